using GapFab.Design;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;
using static System.FormattableString;

namespace GapFab.Report;

/// <summary>Toolpaths as polylines for the 3-D view.</summary>
internal static class ToolpathLines
{
    /// <summary>An operation with more moves than this shows only its last level, which keeps a report small.</summary>
    private const int MostMoves = 30_000;

    private const double ChordError = 0.01;

    public static List<ScenePath> Of(MillingPlan plan) =>
    [
        .. plan.Setups.SelectMany(setup => setup.Operations.Select(operation =>
            new ScenePath(Invariant($"{setup.Title}: {operation.Name}, T{operation.Tool.Number}"), setup.Plate, Lines(operation, setup.Frame)))),
    ];

    private static List<IReadOnlyList<Point3>> Lines(Operation operation, Frame frame)
    {
        var highest = operation.Moves.Count > MostMoves ? operation.Bottom : double.PositiveInfinity;
        List<IReadOnlyList<Point3>> lines = [];
        List<Point3>? line = null;
        foreach (var (before, move) in operation.Moves.Zip(operation.Moves.Skip(1)))
        {
            if (move.IsRapid || move.To.Z > highest)
            {
                line = null;
                continue;
            }

            if (line is null)
            {
                lines.Add(line = [frame.ToDesign(before.To)]);
            }

            var path = move.Plan(before.To);
            var chords = path.IsArc ? Paths.ChordCount(path.Radius, path.Sweep, ChordError) : 1;
            line.AddRange(Enumerable.Range(1, chords).Select(i => frame.ToDesign(path.At((double)i / chords), double.Lerp(before.To.Z, move.To.Z, (double)i / chords))));
        }

        return lines;
    }
}
