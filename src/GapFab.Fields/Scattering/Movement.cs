using System.Runtime.CompilerServices;
using GapFab.Fields.Algebra;
using GapFab.Fields.Matching;
using GapFab.Fields.Meshing;

namespace GapFab.Fields.Scattering;

/// <summary>
/// The same fields on the mesh moved to a nearby part. S is stationary in the fields, so this is exact to first order in the move,
/// and only the pieces that the move touches are worked out again. The walls' currents are left as they were.
/// </summary>
internal static class Movement
{
    /// <summary>Null if the nearby part needs other unknowns.</summary>
    public static BandModel? To(BandModel band, Enclosure nearby)
    {
        var old = band.Field;
        if (Morph.Move(old.Mesh, band.Reduced.Surroundings.Enclosure.Map, nearby.Map) is not { } mesh)
        {
            return null;
        }

        var model = new FieldModel(mesh, old.Scale with { Faces = nearby.OpenFaces }, old.Shelf);
        if (!model.Starts.AsSpan().SequenceEqual(old.Starts) || model.Pieces.Length != old.Pieces.Length)
        {
            return null;
        }

        var (changed, touched) = (new List<int>(), new SortedSet<int>());
        for (var i = 0; i < model.Pieces.Length; i++)
        {
            if (!model.Pieces[i].IsSameAs(old.Pieces[i]))
            {
                changed.Add(i);
                touched.UnionWith(model.Pieces[i].Blocks);
                touched.UnionWith(old.Pieces[i].Blocks);
            }
        }

        var (space, stiffness, mass) = (band.Space, Copy(band.Reduced.Stiffness), Copy(band.Reduced.Mass));
        var unknowns = touched.SelectMany(block => Enumerable.Range(model.Starts[block], model.Starts[block + 1] - model.Starts[block])).ToArray();
        var bundles = changed.Count > 0 ? space.Packed : [];
        Work.For(2 * bundles.Length, job =>
        {
            var (product, work) = (System.Buffers.ArrayPool<Lanes>.Shared.Rent(model.Count), new Lanes[model.WorkSize]);
            var (ofStiffness, ofMass) = job % 2 == 0 ? (Lanes.One, Lanes.Zero) : (Lanes.Zero, Lanes.One);
            Array.ForEach(unknowns, unknown => product[unknown] = Lanes.Zero);
            foreach (var i in changed)
            {
                model.Pieces[i].Apply(bundles[job / 2], product, ofStiffness, ofMass, work);
                old.Pieces[i].Apply(bundles[job / 2], product, -ofStiffness, -ofMass, work);
            }

            AddProducts(job % 2 == 0 ? stiffness : mass, space, job / 2 * Bundles.Width, product, unknowns);
            System.Buffers.ArrayPool<Lanes>.Shared.Return(product);
        });

        var surroundings = new Surroundings(nearby, old.Scale.Band, old.Scale.Resolution);
        var overlaps = Outlets.Overlaps(Outlets.Forms(model, nearby, surroundings.Outlets), space);
        return band with { Field = model, Reduced = new ReducedModel(surroundings, stiffness, mass, overlaps, band.Reduced.Currents) };
    }

    private static double[][] Copy(double[][] matrix) => Array.ConvertAll(matrix, row => (double[])row.Clone());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProducts(double[][] matrix, Subspace space, int first, Lanes[] product, int[] unknowns)
    {
        for (var i = first; i < space.Count; i++)
        {
            var (field, sum) = (space.Fields[i], Lanes.Zero);
            foreach (var unknown in unknowns)
            {
                sum += product[unknown] * field[unknown];
            }

            for (var j = first; j <= Math.Min(i, first + Bundles.Width - 1); j++)
            {
                matrix[i][j] = matrix[j][i] += space.ClassOf[i] == space.ClassOf[j] ? sum[j - first] : 0;
            }
        }
    }
}
