using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>A written program, with all that is needed to run it.</summary>
internal sealed record ShopProgram(string File, Setup Setup, IReadOnlyList<Tool> Tools, string Text);

internal enum FaultKind { Unreadable, Gouge, NotAsMade, Leftover, Rapid, Shank, Flutes, Plunge }

/// <param name="Line">0 where no one line is at fault.</param>
/// <param name="At">In design coordinates.</param>
internal sealed record Fault(FaultKind Kind, string File, int Line, Point3 At, string Detail = "");

/// <summary>The first fault of each kind in a plate's programs, and the length of their feed moves, in all and in stock.</summary>
internal sealed record ReplayResult(IReadOnlyList<Fault> Faults, double FeedLength, double CuttingLength);

/// <summary>Reads a plate's programs back from their text, cuts a model of the blank with them, and compares it with the part.</summary>
internal static class Replay
{
    private sealed record Run(Setup Setup, List<Motion> Motions, List<string> Files, CutStock Stock)
    {
        /// <summary>Keeps the first fault of each kind, given the number of its move, or -1, and its place in the program's coordinates.</summary>
        public Action<FaultKind, int, Point3> Reporter(Dictionary<FaultKind, Fault> faults) => (kind, time, at) =>
            faults.TryAdd(kind, new(kind, time < 0 ? Files[^1] : Files[time], time < 0 ? 0 : Motions[time].Line, Setup.Frame.ToDesign(at)));
    }

    /// <param name="programs">All of one plate's, in running order.</param>
    public static ReplayResult Of(PlateSurvey plate, Plates plates, IReadOnlyList<ShopProgram> programs, Post post, CancellationToken cancellation = default)
    {
        List<Run> runs = [];
        foreach (var setup in programs.GroupBy(program => program.Setup.Frame))
        {
            var (motions, files) = (new List<Motion>(), new List<string>());
            foreach (var program in setup)
            {
                try
                {
                    motions.AddRange(ProgramReader.Read(program.Text, post, program.Tools));
                    files.AddRange(Enumerable.Repeat(program.File, motions.Count - files.Count));
                }
                catch (ProgramException e)
                {
                    return new([new(FaultKind.Unreadable, program.File, e.Line, setup.Key.Origin, e.Message)], 0, 0);
                }
            }

            files.Add(setup.Last().File);
            runs.Add(new(setup.First().Setup, motions, files, new(setup.First().Setup.ProgramStock, motions)));
        }

        // The two judgements only read the stock, so they take a core each.
        Dictionary<FaultKind, Fault> flaws = [], crashes = [];
        var inspecting = Task.Run(() => Inspect(plate, plates, runs, flaws, cancellation), cancellation);
        var followed = runs.Select((run, number) => Follow(run, runs[..number], crashes, cancellation)).ToList();
        inspecting.GetAwaiter().GetResult();
        return new([.. flaws.Values, .. crashes.Values], followed.Sum(run => run.FeedLength), followed.Sum(run => run.CuttingLength));
    }

    private static Collisions Follow(Run run, List<Run> earlier, Dictionary<FaultKind, Fault> faults, CancellationToken cancellation)
    {
        var collisions = new Collisions(run.Stock, point => earlier.Count > 0 && IsRemoved(earlier, run.Setup.Frame.ToDesign(point)), run.Reporter(faults));
        foreach (var (time, motion) in run.Motions.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            collisions.Follow(time, motion);
        }

        return collisions;
    }

    private static void Inspect(PlateSurvey plate, Plates plates, List<Run> runs, Dictionary<FaultKind, Fault> faults, CancellationToken cancellation)
    {
        var (drawn, asMade, blank) = (new PointModel(plate.Plate, plates), new PointModel(plate.Milled, plates), runs[0].Setup.Stock);
        bool IsCut(Point3 point) => !blank.Contains(point) || IsRemoved(runs, point);
        foreach (var (number, run) in runs.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var (frame, report) = (run.Setup.Frame, run.Reporter(faults));
            var inspection = new Inspection(frame, run.Stock, drawn, asMade, IsCut, report);
            inspection.AlongWalls(Edges(plate, plates, run.Setup));
            inspection.AlongCuts();
            foreach (var point in number == 0 ? Landmarks(plate, plates, blank).Where(point => !IsCut(point) && inspection.IsWaste(point)) : [])
            {
                report(FaultKind.Leftover, -1, frame.ToProgram(point));
            }
        }
    }

    private static bool IsRemoved(List<Run> runs, Point3 point) => runs.Exists(run => run.Stock.IsSwept(run.Setup.Frame.ToProgram(point)));

    /// <summary>The edges of the walls that stand parallel to a setup's spindle, in its coordinates.</summary>
    private static IEnumerable<Segment> Edges(PlateSurvey plate, Plates plates, Setup setup)
    {
        var frame = setup.Frame;
        if (frame.IsUpright)
        {
            return plate.Milled.Prisms.Where((prism, i) => setup.Kind == SetupKind.InnerFace || i == 0 || prism.Source is Hole).SelectMany(prism => frame.ToProgram(prism.Plan).Segments);
        }

        var slots = plate.Plate.Prisms.Where(prism => prism.Source is Slot slot && slot.Side == setup.Side).Select(prism => frame.ToProgram(Cuboid.Of(prism)).Plan);
        var holes = plate.Plate.SideHoles.Where(hole => hole.Side == setup.Side).Select(hole => Region.Circle(frame.ToProgram(hole.Mouth(plates)).Plan(), hole.Diameter / 2));
        var corners = plate.Sides[setup.Side!.Value].Bands.SelectMany(fit => fit.Rest);
        return slots.Select(box => Region.Rectangle(box.X, box.Y)).Concat(holes).Concat(corners).SelectMany(region => region.Segments);
    }

    /// <summary>Points that stay if a whole setup is missing: the blank's corners and the middle of each opening.</summary>
    private static IEnumerable<Point3> Landmarks(PlateSurvey plate, Plates plates, Cuboid blank) =>
        plate.Plate.Prisms.Where(prism => !prism.Adds).Select(Cuboid.Of).Select(box => 0.5 * (box.Min + box.Max))
            .Concat(plate.Plate.SideHoles.Select(hole => hole.Mouth(plates) - hole.Depth / 2 * hole.Side.Outward()))
            .Concat([blank.Min + 1e-3 * blank.Size, blank.Max - 1e-3 * blank.Size]);
}
