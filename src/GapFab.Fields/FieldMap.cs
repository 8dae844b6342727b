using System.Numerics;
using System.Runtime.CompilerServices;
using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Matching;
using GapFab.Fields.Plan;
using GapFab.Fields.Scattering;
using GapFab.Geometry;

namespace GapFab.Fields;

/// <summary>The field in plan for a wave into port 1.</summary>
/// <param name="Values">By x, then y: the RMS of E_z over the air's height, in V/m for 1 W. NaN where there is no air.</param>
/// <param name="Outlines">Where the air changes.</param>
internal sealed record FieldMap(double Gigahertz, Box2 Area, double[,] Values, IReadOnlyList<Segment> Outlines)
{
    private const int Divisions = 6;

    /// <param name="pixels">Along the longer side.</param>
    public static FieldMap Of(Solution solution, double gigahertz, WallImpedance walls, int pixels)
    {
        var (band, enclosure) = (Solution.BandAt(solution.Bands, gigahertz), solution.Enclosure);
        var (area, weights) = (enclosure.Outline, Solution.Evaluate(band, gigahertz, walls).Weights[0]);
        var pixel = Math.Max(area.X.Length, area.Y.Length) / pixels;
        var map = new FieldMap(gigahertz, area, new double[(int)Math.Ceiling(area.X.Length / pixel), (int)Math.Ceiling(area.Y.Length / pixel)], [.. enclosure.Whole.Edges.Select(edge => edge.Curve)]);
        for (var i = 0; i < map.Values.Length; i++)
        {
            map.Values[i / map.Values.GetLength(1), i % map.Values.GetLength(1)] = double.NaN;
        }

        // Lanes 2r and 2r + 1 are the real and imaginary parts in reflection r. A unit wave carries 1/(2 k η) W, with lengths in mm.
        var reflections = enclosure.Reflections();
        var scale = 1e3 * Math.Sqrt(2 * gigahertz * Band.PerGigahertz * 376.730313 / reflections.Count);
        var (coefficients, field) = (new Lanes[weights.Length], new Lanes[band.Field.Count]);
        for (var i = 0; i < weights.Length; i++)
        {
            Complex Weight(int r) => r >= reflections.Count ? 0 : weights[i] * (band.Space.ClassOf[i] == 1 && reflections[r].Contains(enclosure.Split) ? -scale : scale);
            coefficients[i] = Bundles.Each(lane => lane % 2 == 0 ? Weight(lane / 2).Real : Weight(lane / 2).Imaginary);
        }

        band.Space.Combine(coefficients, field);
        var lattice = new ShapeValues[(Divisions + 1) * (Divisions + 1)];
        for (var i = 0; i < lattice.Length; i++)
        {
            // Points past the diagonal are never painted; all are drawn in a little from the corners, where the field is infinite.
            var (u, v) = (i / (Divisions + 1), Math.Min(i % (Divisions + 1), Divisions - i / (Divisions + 1)));
            lattice[i] = band.Field.Shapes.At((u + 1e-6) / (Divisions + 3e-6), (v + 1e-6) / (Divisions + 3e-6), 0);
        }

        foreach (var cell in band.Field.Cells)
        {
            map.Paint(cell, lattice, field, reflections);
        }

        return map;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Paint(Cell cell, ShapeValues[] lattice, Lanes[] field, List<Mirror[]> reflections)
    {
        var (element, squares, places) = (cell.Element, new Lanes[lattice.Length], new Point2[lattice.Length]);
        var (values, spare, local) = (new double[lattice.Length * element.Scalars], new double[element.Vectors], new Lanes[element.Scalars + element.Vectors]);
        for (var i = 0; i < lattice.Length; i++)
        {
            element.Evaluate(lattice[i], values.AsSpan(i * element.Scalars, element.Scalars), spare, spare, spare);
            places[i] = cell.Origin + element.Map.Offset(lattice[i].U, lattice[i].V);
        }

        foreach (var patch in cell.Modes)
        {
            patch.Gather(field, local);
            for (var i = 0; i < lattice.Length; i++)
            {
                var sum = Lanes.Zero;
                for (var s = 0; s < element.Scalars; s++)
                {
                    sum += local[s] * values[i * element.Scalars + s];
                }

                squares[i] += sum * sum * ((patch.Kappa == 0 ? 1 : patch.Kappa * patch.Kappa) / cell.Layer.Z.Length);
            }
        }

        for (var r = 0; r < reflections.Count; r++)
        {
            (Point2, double) Corner(int i)
            {
                var place = Mirror.Image(reflections[r], places[i]);
                var pixel = new Point2((place.X - Area.MinX) / Area.X.Length * Values.GetLength(0) - 0.5, (place.Y - Area.MinY) / Area.Y.Length * Values.GetLength(1) - 0.5);
                return (pixel, Math.Sqrt(squares[i][2 * r] + squares[i][2 * r + 1]));
            }

            for (var u = 0; u < Divisions; u++)
            {
                for (int v = 0, i = u * (Divisions + 1); u + v < Divisions; v++, i++)
                {
                    Fill(Corner(i), Corner(i + Divisions + 1), Corner(i + 1));
                    if (u + v < Divisions - 1)
                    {
                        Fill(Corner(i + Divisions + 2), Corner(i + Divisions + 1), Corner(i + 1));
                    }
                }
            }
        }
    }

    /// <summary>Where several layers lie over one place, the strongest field shows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill((Point2 At, double Value) a, (Point2 At, double Value) b, (Point2 At, double Value) c)
    {
        var (box, area) = (Box2.Around(a.At).With(b.At).With(c.At).Grown(0.01), (b.At - a.At).Cross(c.At - a.At));
        for (var x = Math.Max(0, (int)Math.Ceiling(box.MinX)); x <= Math.Min(Values.GetLength(0) - 1, box.MaxX); x++)
        {
            for (var y = Math.Max(0, (int)Math.Ceiling(box.MinY)); y <= Math.Min(Values.GetLength(1) - 1, box.MaxY); y++)
            {
                var offset = new Point2(x, y) - a.At;
                var (u, v) = (offset.Cross(c.At - a.At) / area, (b.At - a.At).Cross(offset) / area);
                if (Math.Min(Math.Min(u, v), 1 - u - v) > -0.01)
                {
                    Values[x, y] = double.MaxNumber(Values[x, y], Math.Max(0, a.Value + u * (b.Value - a.Value) + v * (c.Value - a.Value)));
                }
            }
        }
    }
}
