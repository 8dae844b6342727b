using GapFab.Design;
using GapFab.Design.Processes;
using static System.FormattableString;
using static GapFab.Synthesis.Dimensioning.Draft;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>What makes a two-port's pins a part that bolts together: slabs, a rail along each side, screws, dowels and flanges.</summary>
internal sealed class Housing(Guide guide, Process process)
{
    /// <summary>In mm: room for two screws and a dowel in each rail.</summary>
    public const double LeastLength = 17;

    private const double ScrewSpan = 45;

    private readonly Flange? flange = guide.Flange is { } name ? Flanges.Find(name) : null;

    /// <summary>In mm: the depth of the flange's holes that lie level with the guide, and so need solid metal; 0 if none does.</summary>
    public double LevelHoleDepth => flange is { Dowels.Count: > 0 } ? Math.Round(2.5 * FlangeThread) : 0;

    private double FlangeThread => flange is null ? 0 : Threads.Find(flange.Thread)!.Thread.Major;

    /// <summary>How far the flange's holes, with metal round them, reach from the middle of the guide.</summary>
    private Point2 FlangeReach => flange is null ? new(guide.A / 2 + 8, guide.B / 2 + 8) : new(flange.Screws.Max(hole => hole.X) + FlangeThread, flange.Screws.Max(hole => hole.Y) + FlangeThread);

    /// <summary>Adds the housing round the pins, and returns the ports.</summary>
    /// <param name="length">In pitches.</param>
    /// <param name="halfWidth">In pitches, from the middle to the centres of the outer pins.</param>
    /// <param name="portAt">In pitches.</param>
    public string Add(Draft draft, Lattice lattice, int length, double halfWidth, double portAt)
    {
        var screw = Threads.Find(guide.A > 12 ? "M3" : "M2")!;
        var (head, inner) = (screw.Head.Diameter, (halfWidth + 1) * lattice.Pitch - lattice.PinWidth / 2);
        var line = Math.Ceiling(2 * (Math.Max(inner + 1, Math.Abs(portAt) * lattice.Pitch + FlangeReach.X) + head / 2)) / 2;
        var width = 2 * Math.Ceiling(line + head / 2 + 1);

        // A printer counts its voxels from one corner. Both halves snap alike only if the core is a whole number of them long.
        string OnVoxels(string size, double voxel) => process.PlatingThickness is var skin && skin > 0
            ? $"{Number(voxel)} * round(({size}) / {Number(voxel)}) + {Number(2 * skin)}"
            : $"{Number(voxel)} * round(({size}) / {Number(voxel)})";
        draft.Parameter("length", process.Printer is { } printer ? OnVoxels(Pitches(length), printer.Voxel.X) : Pitches(length), "Between the flanges");
        draft.Parameter("width", width, "Of the plates");
        draft.Parameter("slab", Math.Ceiling(FlangeReach.Y + Math.Max(guide.B / 2 - lattice.Spacing, -guide.B / 2)), "Thickness of each plate's slab");
        draft.Parameter("rail", $"width / 2 - {Pitches(halfWidth + 1)} + pin_width / 2", "Width of each rail that holds the plates apart and carries the fasteners");
        draft.Block("rails", ("0", "-(width - rail) / 2"), ("length", "rail"), null, Grid(1, "0", 2, "width - rail"));

        var (count, inset) = (2 * (int)Math.Ceiling((length * lattice.Pitch / ScrewSpan + 1) / 2), head / 2 + 1);
        draft.Feature(
            "screw", "screws", ($"-length / 2 + {Number(inset)}", Number(-line)), $"\"thread\": \"{screw.Thread.Name}\", \"head\": \"base\", \"depth\": {Number(3 * screw.Thread.Major)}, \"counterbore\": true",
            Grid(count, Invariant($"(length - {Number(2 * inset)}){(count > 2 ? Invariant($" / {count - 1}") : "")}"), 2, Number(2 * line)));

        // The dowels are unevenly placed, so that the lid fits one way only.
        draft.Feature("dowel", "front dowel", ("-1", Number(-line)), $"\"diameter\": {Number(screw.Thread.Major)}");
        draft.Feature("dowel", "back dowel", ("0", Number(line)), $"\"diameter\": {Number(screw.Thread.Major)}");
        string Port(string side) => $"{{\"side\": \"{side}\", \"at\": {Value(Pitches(portAt))}, \"guide\": \"{guide.Name}\"{(flange is null ? "" : $", \"flange\": \"{flange.Name}\"")}}}";
        return $"\"ports\": [\n    {Port("-x")},\n    {Port("+x")}\n  ]";
    }
}
