using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;

namespace GapFab.Synthesis.Tolerances;

/// <summary>
/// The cutter that finishes each wall and each level face. At any place that is the widest of the program's cutters that fits,
/// and a face goes whole to the one that finishes most of it.
/// </summary>
internal sealed class CutterMap(Survey survey)
{
    private const int LevelSamples = 300;

    private readonly List<Tool>[] chosen = [.. survey.Plates.Select(plate => Chosen(survey, plate.Inner))];

    private readonly Dictionary<(PlateId Plate, Side Side), List<Tool>> fromSides =
        survey.Plates.SelectMany(plate => plate.Sides.Select(side => ((plate.Plate.Id, side.Key), Chosen(survey, side.Value)))).ToDictionary();

    /// <summary>The cutter of a slot's long faces. Null if none reaches.</summary>
    public Tool? Of(Slot slot) => fromSides.GetValueOrDefault((slot.On, slot.Side), []) is var tools
        ? tools.Find(tool => tool.Reach >= slot.Depth && Cavity.Roughs(tool, Math.Min(slot.Length, slot.Height))) ?? tools.LastOrDefault() : null;

    /// <summary>Null if no cutter reaches the wall.</summary>
    public Tool? Of(Wall wall) => wall.Feature is Slot slot ? Of(slot) : Most(wall.Pieces.Select(piece =>
        (Widest(piece.Plate, piece.Z, radius => [piece.Curve.At(0.5) + (radius + 1e-3) * piece.Normal]), piece.Curve.Length)));

    /// <summary>The cutter of some faces at one height. Null for the face that is only skimmed, from which depths count.</summary>
    public Tool? Of(IReadOnlyList<Level> levels)
    {
        var plan = new Region([.. levels.SelectMany(level => level.Plan.Loops)]);
        var (box, index) = (plan.Bounds, plan.Index());
        var points = Enumerable.Range(1, LevelSamples).Select(i => new Point2(box.MinX + i * 0.7548776662 % 1 * box.X.Length, box.MinY + i * 0.5698402910 % 1 * box.Y.Length)).Where(index.Contains);
        var above = levels[0].Z + (levels[0].Plate == PlateId.Base ? 1e-4 : -1e-4);
        return Most(points.Select(point => (Widest(levels[0].Plate, above, radius =>
            Enumerable.Range(0, 8).Select(turn => point + radius * new Point2(double.CosPi(turn / 4.0), double.SinPi(turn / 4.0))).Prepend(point)), 1.0)));
    }

    private static List<Tool> Chosen(Survey survey, Cavity cavity) => cavity.Bands.Any(fit => fit.Finisher is null) ? [] : CutterChoice.Fastest(cavity, survey.Cutters, survey.Mill, null);

    private static Tool? Most(IEnumerable<(Tool? Tool, double Share)> votes) =>
        votes.Where(vote => vote.Tool is not null).GroupBy(vote => vote.Tool).MaxBy(own => Math.Round(own.Sum(vote => vote.Share), 6))?.Key;

    /// <param name="centres">For a cutter's radius, the places from which it would do the work.</param>
    private Tool? Widest(PlateId plate, double z, Func<double, IEnumerable<Point2>> centres)
    {
        var cavity = survey.Plates[(int)plate].Inner;
        var depth = cavity.Frame.ToProgram(new Point3(0, 0, z)).Z;
        return cavity.Bands.FirstOrDefault(fit => fit.Band.Floor <= depth && depth <= fit.Band.Top) is not { Band: var band } fitted ? null
            : chosen[(int)plate].Find(tool => band.IsReachedBy(tool) && centres(tool.Radius).Select(centre => cavity.Frame.ToProgram(centre))
                .Any(centre => band.Walls.Distance(centre, tool.Radius) >= tool.Radius - Walls.Slack && !band.Walls.InMetal(centre))) ?? fitted.Finisher;
    }
}
