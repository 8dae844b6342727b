using GapFab.Design;
using GapFab.Design.Processes;
using static System.FormattableString;
using static GapFab.Synthesis.Dimensioning.Draft;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>What makes pins a part that bolts together: slabs, a rail along each side, screws, dowels and flanges.</summary>
internal sealed class Housing(Guide guide, Process process)
{
    /// <summary>In mm: room for two screws and a dowel in each rail.</summary>
    public const double LeastLength = 17;

    private const double ScrewSpan = 45;

    private readonly Flange? flange = guide.Flange is { } name ? Flanges.Find(name) : null;
    private readonly Screw screw = Threads.Find(guide.A > 12 ? "M3" : "M2")!;

    /// <summary>In mm: the depth of the flange's holes that lie level with the guide, and so need solid metal; 0 if none does.</summary>
    public double LevelHoleDepth => flange is { Dowels.Count: > 0 } ? FlangeDepth : 0;

    /// <summary>In mm: room for two screws and a dowel in each rail, beyond the flange's holes.</summary>
    public double LeastAntennaLength => FlangeDepth + 2 * (screw.Head.Diameter + 1) + screw.Thread.Major + 1;

    private double ScrewDepth => 3 * screw.Thread.Major;

    private double FlangeDepth => Math.Round(2.5 * FlangeThread);

    private double FlangeThread => flange is null ? 0 : Threads.Find(flange.Thread)!.Thread.Major;

    /// <summary>How far the flange's holes, with metal round them, reach from the middle of the guide.</summary>
    private Point2 FlangeReach => flange is null ? new(guide.A / 2 + 8, guide.B / 2 + 8) : new(flange.Screws.Max(hole => hole.X) + FlangeThread, flange.Screws.Max(hole => hole.Y) + FlangeThread);

    /// <summary>The comment that heads a design: how it was made, what touches, and what it lacks.</summary>
    public string Comment(string command, string contact) =>
        $"Made by: {command}\nIt is tuned as made by {string.Concat(process.Name.Where(letter => !char.IsControl(letter)))}. For another process, run gapfab tune first.\n{contact}"
        + (flange is null ? $"\nNo flange is on file for {guide.Name}: add its holes as \"side_hole\" features." : "");

    /// <summary>Adds the housing round a two-port's pins, and returns the ports.</summary>
    /// <param name="length">In pitches.</param>
    /// <param name="halfWidth">In pitches, from the middle to the centres of the outer pins.</param>
    /// <param name="portAt">In pitches.</param>
    public string Add(Draft draft, Lattice lattice, int length, double halfWidth, double portAt)
    {
        var (head, inner) = (screw.Head.Diameter, (halfWidth + 1) * lattice.Pitch - lattice.PinWidth / 2);
        var line = Math.Ceiling(2 * (Math.Max(inner + 1, Math.Abs(portAt) * lattice.Pitch + FlangeReach.X) + head / 2)) / 2;
        draft.Parameter("length", process.Printer is { } printer ? OnVoxels(Pitches(length), printer.Voxel.X) : Pitches(length), "Between the flanges");
        draft.Parameter("width", 2 * Math.Ceiling(line + head / 2 + 1), "Of the plates");
        AddSlabsAndRails(draft, lattice.Spacing, $"width / 2 - {Pitches(halfWidth + 1)} + pin_width / 2");

        var (count, inset) = (2 * (int)Math.Ceiling((length * lattice.Pitch / ScrewSpan + 1) / 2), head / 2 + 1);
        AddScrews(draft, line, count, inset, inset);

        // The dowels are unevenly placed, so that the lid fits one way only.
        AddDowels(draft, line, -1, 0);
        return $"\"ports\": [\n    {Port("-x", Pitches(portAt))},\n    {Port("+x", Pitches(portAt))}\n  ]";
    }

    /// <summary>
    /// Adds the housing round a one-port's pins, and returns the port. The screws stand beyond the flange's holes, not beside them,
    /// since a smaller body is quicker to solve round.
    /// </summary>
    /// <param name="inner">In mm, from the middle to each rail.</param>
    /// <param name="length">In mm.</param>
    /// <param name="fastened">False for the body alone, with no holes.</param>
    public string AddToAntenna(Draft draft, double inner, double length, bool fastened)
    {
        var head = screw.Head.Diameter;
        var line = Math.Ceiling(2 * (inner + head / 2)) / 2;
        var width = Number(Math.Ceiling(2 * Math.Max(line + head / 2 + 0.7, FlangeReach.X)));
        draft.Parameter("width", process.Printer is { } printer ? OnVoxels(width, printer.Voxel.Y) : width, "Of the plates");
        AddSlabsAndRails(draft, guide.B, "(width - guide_width) / 2 - wall_thickness - pitch + pin_width");
        if (fastened)
        {
            var (first, last) = (FlangeDepth + head / 2 + 0.7, head / 2 + 0.7);
            var count = 1 + (int)Math.Ceiling((length - first - last) / ScrewSpan);
            AddScrews(draft, line, count, first, last);

            // Between the first two screws. A lid that is turned round then misses them.
            var between = Math.Round(first + (length - first - last) / (count - 1) / 2 - length / 2, 1);
            AddDowels(draft, line, between, between);
        }

        return $"\"ports\": [{Port("-x", "0", fastened)}]";
    }

    /// <summary>A printer counts its voxels from one corner. Both halves snap alike only if the core is a whole number of them across.</summary>
    private string OnVoxels(string size, double voxel) => $"{Number(voxel)} * round(({size}) / {Number(voxel)}){(process.PlatingThickness > 0 ? $" + {Number(2 * process.PlatingThickness)}" : "")}";

    private void AddSlabsAndRails(Draft draft, double spacing, string rail)
    {
        draft.Parameter("slab", Math.Ceiling(Math.Max(FlangeReach.Y + Math.Max(guide.B / 2 - spacing, -guide.B / 2), ScrewDepth + 1)), "Thickness of each plate's slab");
        draft.Parameter("rail", rail, "Width of each rail that holds the plates apart and carries the fasteners");
        draft.Block("rails", ("0", "-(width - rail) / 2"), ("length", "rail"), null, Grid(1, "0", 2, "width - rail"));
    }

    /// <param name="first">In mm from the end at port 1, as <paramref name="last"/> is from the other.</param>
    private void AddScrews(Draft draft, double line, int count, double first, double last) => draft.Feature(
        "screw", "screws", ($"-length / 2 + {Number(first)}", Number(-line)), $"\"thread\": \"{screw.Thread.Name}\", \"head\": \"base\", \"depth\": {Number(ScrewDepth)}, \"counterbore\": true",
        Grid(count, Invariant($"(length - {Number(first + last)}){(count > 2 ? Invariant($" / {count - 1}") : "")}"), 2, Number(2 * line)));

    private void AddDowels(Draft draft, double line, double front, double back)
    {
        draft.Feature("dowel", "front dowel", (Number(front), Number(-line)), $"\"diameter\": {Number(screw.Thread.Major)}");
        draft.Feature("dowel", "back dowel", (Number(back), Number(line)), $"\"diameter\": {Number(screw.Thread.Major)}");
    }

    private string Port(string side, string at, bool flanged = true) =>
        $"{{\"side\": \"{side}\", \"at\": {Value(at)}, \"guide\": \"{guide.Name}\"{(flange is null || !flanged ? "" : $", \"flange\": \"{flange.Name}\"")}}}";
}
