using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Height;
using GapFab.Fields.Meshing;
using GapFab.Geometry;

namespace GapFab.Fields.Matching;

/// <summary>
/// Level E at a plate's outer face, over one triangle of an opening in it. Every mode of a layer vanishes there, so the field gains a term
/// a g(z), with g a straight line from zero at the layer's far end to one at that face.
/// On a step under the opening the two layers' lines differ. The first profile's integral makes up the difference, so a drives that profile too.
/// </summary>
/// <param name="Patch">Holds the vector functions of a.</param>
internal sealed record Lift(PlateId Plate, Patch Patch)
{
    /// <summary>The nepers beyond which a tail is left out.</summary>
    private const double TailReach = 4.03;

    /// <summary>1 where g rises with z, and −1 where it falls.</summary>
    public static int Sense(PlateId plate) => plate == PlateId.Lid ? 1 : -1;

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

    /// <summary>Of g with a mode's sine.</summary>
    public double Overlap(Layer layer, int mode) => mode == 0 ? 0 : (Plate == PlateId.Lid && mode % 2 == 0 ? -1 : 1) * layer.Amplitude(mode) / layer.Kappa(mode);

    private List<Piece> Pieces(Cell cell, List<Step> steps)
    {
        var (layer, line) = (cell.Layer, Enumerable.Range(0, cell.Layer.Last + 1).Select(n => Overlap(cell.Layer, n)).ToArray());
        List<Piece> pieces = [.. cell.Modes.Select((mode, n) => LiftPiece.With(Patch, mode, line[n], n == 0 ? Sense(Plate) * layer.Amplitude(0) : 0))];
        foreach (var (tail, curve, turn) in steps)
        {
            var overlaps = Array.ConvertAll(layer.Spectra(tail.Profiles), spectrum => Vectors.Dot(line.AsSpan(layer.Modes + 1), spectrum.AsSpan(layer.Modes + 1)));
            pieces.AddRange(LiftPiece.With(cell, Patch, tail, curve, turn, overlaps) is { } piece ? [piece] : []);
        }

        foreach (var other in cell.Lifts.Where(other => other.Plate <= Plate))
        {
            // Over the layer a line's square comes to h/3, and its product with the opposite line to h/6.
            pieces.Add(LiftPiece.With(Patch, other.Patch, layer.Z.Length / (other.Plate == Plate ? 3 : 6), Sense(Plate) * Sense(other.Plate) / layer.Z.Length));
        }

        return pieces;
    }

    private readonly record struct Step(Tail Tail, Segment Curve, int Turn);
}
