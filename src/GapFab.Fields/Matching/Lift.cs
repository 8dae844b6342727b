using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Height;
using GapFab.Fields.Meshing;
using GapFab.Geometry;

namespace GapFab.Fields.Matching;

/// <summary>
/// Level E at a plate's outer face, over one triangle of an opening in it. Every mode of a layer vanishes there, so the field gains a term a g(z),
/// with g one at that face. g is a straight line across the layer plus the modes solved in plan, so its slope is a sum of those modes alone.
/// </summary>
/// <param name="Patch">Holds the vector functions of a.</param>
/// <param name="Values">The overlap of g with each mode's sine.</param>
/// <param name="Slopes">The overlap of its slope with each mode's cosine.</param>
internal sealed record Lift(PlateId Plate, Patch Patch, double[] Values, double[] Slopes)
{
    /// <summary>The nepers beyond which a tail is left out.</summary>
    private const double TailReach = 4.03;

    /// <param name="rise">From the height where g leaves zero to the face. All layers share it, so that E is continuous over a step under an opening.</param>
    public static Lift Of(PlateId plate, Patch patch, Layer layer, (double From, double To) rise)
    {
        var (values, slopes) = (new double[layer.Modes + 1], new double[layer.Modes + 1]);
        foreach (var (t, weight) in Gauss.Rule(8 + 2 * layer.Modes))
        {
            var height = rise.From + t * (rise.To - rise.From) - layer.Z.Min;
            for (var n = 0; n <= layer.Modes; n++)
            {
                var (sin, cos) = Math.SinCos(layer.Kappa(n) * height);
                values[n] += weight * Math.Abs(rise.To - rise.From) * layer.Amplitude(n) * sin * t * t;
                slopes[n] += weight * Math.Sign(rise.To - rise.From) * layer.Amplitude(n) * cos * 2 * t;
            }
        }

        return new Lift(plate, patch, values, slopes);
    }

    /// <summary>The heights over which each open face's g rises: from the nearest metal that faces one of its openings.</summary>
    /// <param name="faces">The heights of the plates' outer faces.</param>
    public static Dictionary<PlateId, (double From, double To)> Rises(IEnumerable<Interval> air, Interval faces)
    {
        var rises = new Dictionary<PlateId, (double From, double To)>();
        foreach (var plate in Enum.GetValues<PlateId>())
        {
            if (air.Where(z => Reaches(z, faces, plate)).ToList() is { Count: > 0 } open)
            {
                rises[plate] = plate == PlateId.Lid ? (open.Max(z => z.Min), faces.Max) : (open.Min(z => z.Max), faces.Min);
            }
        }

        return rises;
    }

    public static bool Reaches(Interval air, Interval faces, PlateId plate) => plate == PlateId.Lid ? air.Max > faces.Max - 1e-6 : air.Min < faces.Min + 1e-6;

    /// <summary>What the lifts add to K and M: with their cells' modes, with the tails near them and with each other.</summary>
    public static IEnumerable<Piece> Pieces(IEnumerable<Cell> cells, PlanMesh mesh)
    {
        foreach (var open in cells.Where(cell => cell.Lifts.Length > 0).GroupBy(cell => cell.Layer))
        {
            var steps = (
                from cell in open
                from side in Enumerable.Range(0, 3)
                where cell.Tails[side] is not null
                let edge = mesh.Edges[mesh.Triangles[cell.Triangle].Edges[side]]
                select new Step(cell.Tails[side]!, edge.Curve, edge.Left == cell.Triangle ? 1 : -1)).ToList();
            foreach (var cell in open)
            {
                var (first, second, third) = mesh.Map(cell.Triangle);
                var near = first.Bounds.With(second.Bounds).With(third.Bounds).Grown(TailReach / open.Key.Kappa(open.Key.Modes + 1));
                foreach (var piece in cell.Lifts.SelectMany(lift => lift.Pieces(cell, steps.FindAll(step => step.Curve.Bounds.Meets(near)))))
                {
                    yield return piece;
                }
            }
        }
    }

    /// <summary>The overlap of the straight line with each mode's sine.</summary>
    public double[] Line(Layer layer)
    {
        var line = new double[layer.Last + 1];
        for (var n = 1; n < line.Length; n++)
        {
            line[n] = (Plate == PlateId.Lid && n % 2 == 0 ? -1 : 1) * layer.Amplitude(n) / layer.Kappa(n);
        }

        return line;
    }

    private List<Piece> Pieces(Cell cell, List<Step> steps)
    {
        var (layer, line) = (cell.Layer, Line(cell.Layer));
        List<Piece> pieces = [.. cell.Modes.Select((mode, n) => LiftPiece.With(Patch, mode, Values[n], Slopes[n] * (n == 0 ? 1 : layer.Kappa(n))))];
        foreach (var (tail, curve, turn) in steps)
        {
            var overlaps = Array.ConvertAll(layer.Spectra(tail.Profiles), spectrum => Vectors.Dot(line.AsSpan(layer.Modes + 1), spectrum.AsSpan(layer.Modes + 1)));
            pieces.AddRange(LiftPiece.With(cell, Patch, tail, curve, turn, overlaps) is { } piece ? [piece] : []);
        }

        foreach (var other in cell.Lifts.Where(other => other.Plate <= Plate))
        {
            // Over the layer a line's square comes to h/3, and its product with the opposite line to h/6.
            var beyond = layer.Z.Length / (other.Plate == Plate ? 3 : 6) - Vectors.Dot(line.AsSpan(0, layer.Modes + 1), other.Line(layer));
            pieces.Add(LiftPiece.With(Patch, other.Patch, Vectors.Dot(Values, other.Values) + beyond, Vectors.Dot(Slopes, other.Slopes)));
        }

        return pieces;
    }

    private readonly record struct Step(Tail Tail, Segment Curve, int Turn);
}
