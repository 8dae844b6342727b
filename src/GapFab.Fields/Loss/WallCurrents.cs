using System.Runtime.CompilerServices;
using GapFab.Fields.Algebra;
using GapFab.Fields.Height;
using GapFab.Fields.Matching;

namespace GapFab.Fields.Loss;

/// <summary>
/// ∫ (n × curl E)·(n × curl E′) over the metal between every two of some fields, for level faces and upright ones apart.
/// A surface impedance Z adds −Z/(jωμ) times these to K − k² M, so a change of material needs no new solve.
/// </summary>
internal sealed record WallCurrents(double[][] Floors, double[][] Walls)
{
    private static readonly ConditionalWeakTable<FieldModel, EdgeLoss?[][]> KnownBorders = [];

    /// <summary>Over the whole part, fields of different symmetry have no product, whatever they have over the meshed half.</summary>
    public static WallCurrents Between(FieldModel model, Subspace space)
    {
        var currents = new WallCurrents(new double[space.Count][], new double[space.Count][]);
        foreach (var symmetry in space.ClassOf.Distinct())
        {
            var members = Enumerable.Range(0, space.Count).Where(i => space.ClassOf[i] == symmetry).ToList();
            var within = Between(model, members.ConvertAll(i => space.Fields[i]));
            for (var i = 0; i < members.Count; i++)
            {
                var (floors, walls) = (currents.Floors[members[i]] = new double[space.Count], currents.Walls[members[i]] = new double[space.Count]);
                for (var j = 0; j < members.Count; j++)
                {
                    (floors[members[j]], walls[members[j]]) = (within.Floors[i][j], within.Walls[i][j]);
                }
            }
        }

        return currents;
    }

    public static WallCurrents Between(FieldModel model, List<double[]> fields)
    {
        var bundles = Bundles.Of(fields);
        var borders = KnownBorders.GetValue(model, Borders);
        const int parts = 4;
        var sums = Work.Map(parts, part =>
        {
            var sum = new CurrentSums(model, bundles);
            for (var c = model.Cells.Length * part / parts; c < model.Cells.Length * (part + 1) / parts; c++)
            {
                sum.Add(model.Cells[c], borders[c]);
            }

            return sum;
        });

        double[][] Total(Func<CurrentSums, Lanes[]> of)
        {
            for (var part = 1; part < parts; part++)
            {
                Vectors.Add(Bundles.Flat(of(sums[0])), 1, Bundles.Flat(of(sums[part])));
            }

            var (rows, width) = (new double[fields.Count][], bundles.Length * Bundles.Width);
            var lower = Bundles.Flat(of(sums[0]));
            for (var i = 0; i < rows.Length; i++)
            {
                rows[i] = new double[rows.Length];
                for (var j = 0; j < rows.Length; j++)
                {
                    rows[i][j] = lower[Math.Max(i, j) * width + Math.Min(i, j)];
                }
            }

            return rows;
        }

        return new WallCurrents(Total(sum => sum.Floors), Total(sum => sum.Walls));
    }

    private static EdgeLoss?[][] Borders(FieldModel model)
    {
        var known = new Dictionary<object[], EdgeLoss>(SameItems<object>.Comparer);
        return Array.ConvertAll(model.Cells, cell =>
        {
            var borders = new EdgeLoss?[3];
            for (var side = 0; side < 3; side++)
            {
                var edge = model.Mesh.Triangles[cell.Triangle].Edges[side];
                if (!model.Junctions.RunsThroughEdge(cell.Layer, edge))
                {
                    var openings = Array.FindAll(model.Junctions.AtEdge[edge], profiles => cell.Layer.Holds(profiles.Z));
                    var driving = cell.Tails[side]?.Profiles ?? [];
                    object[] key = [.. driving, cell.Layer, .. openings];
                    borders[side] = known.TryGetValue(key, out var border) ? border
                        : known[key] = new EdgeLoss(cell.Layer, [.. cell.Layer.Spectra(driving), .. cell.Lifts.Select(lift => Tailed(lift, cell.Layer))], Array.ConvertAll(openings, profiles => profiles.Z));
                }
            }

            return borders;
        });
    }

    /// <summary>The spectrum that gives a lift's H_z beyond the modes solved in plan, as a profile's gives a step's.</summary>
    private static double[] Tailed(Lift lift, Layer layer) => [0, .. Enumerable.Range(1, layer.Last).Select(n => lift.Overlap(layer, n) / layer.Kappa(n))];
}
