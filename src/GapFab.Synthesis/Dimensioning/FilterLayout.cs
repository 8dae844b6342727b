using GapFab.Design;
using GapFab.Design.Processes;
using static System.FormattableString;
using static GapFab.Synthesis.Dimensioning.Draft;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>
/// Writes a filter as a design. Cavities are three pitches square in a fixed lattice, behind two rows of pins, and are tuned by how far
/// the pins of the inner row reach in. So no knob changes a gap that a cutter must pass, other than the irises' own openings.
/// </summary>
internal abstract class FilterLayout(FilterBrief brief, Sizes sizes, Process process)
{
    /// <summary>The parameters that hold the rejection below and above the band. They are set once the filter has been solved.</summary>
    public static readonly string[] SkirtNames = ["lower_rejection", "upper_rejection"];

    protected static readonly (string, string) Pin = ("pin_width", "pin_width");

    protected Draft Draft { get; } = new();

    protected Housing Housing { get; } = new(brief.Guide, process);

    protected FilterBrief Brief => brief;

    protected Sizes Sizes => sizes;

    protected Lattice Lattice => sizes.Lattice;

    protected bool IsPrinted => process.Printer is not null;

    /// <summary>The largest screw that leaves a cavity a cavity, or null if even the smallest does not.</summary>
    public static Screw? TuningScrew(FilterBrief brief) => Array.FindLast(Threads.All, screw => screw.Thread.Name[0] == 'M' && screw.Thread.Major <= Math.Max(0.15 * brief.Wavelength, Math.Min(1.6, 0.27 * brief.Wavelength)));

    public static string Write(FilterBrief brief, Sizes sizes, Process process) =>
        (brief.IsFolded ? new FoldedLayout(brief, sizes, process) : (FilterLayout)new InlineLayout(brief, sizes, process)).Write();

    public static string InsetName(int cavity) => Invariant($"inset_{cavity}");

    public static string OpeningName(int iris) => iris == 0 ? "feed_opening" : Invariant($"opening_{iris}{iris + 1}");

    /// <summary>Adds the parameters and features of its own, and the housing. Returns the ports.</summary>
    protected abstract string AddFeatures();

    /// <summary>In pitches, the middle of a cavity in the half nearer port 1.</summary>
    protected abstract Point2 Middle(int cavity);

    /// <summary>The numbers of a cavity and of its mirror image.</summary>
    protected string Both(int cavity) => 2 * cavity > brief.Order ? Invariant($"{cavity}") : Invariant($"{cavity} and {brief.Order + 1 - cavity}");

    /// <summary>A wall under a row of pins, if the pins stand on one.</summary>
    protected void Wall(string name, (string, string) at, (string, string) size, string repeat = "")
    {
        if (brief.OnWall)
        {
            Draft.Block(name, at, size, "wall_height", repeat);
        }
    }

    private string Cavities(int cavity) => $"{(2 * cavity > brief.Order ? "cavity" : "cavities")} {Both(cavity)}";

    private string Write()
    {
        var wavelength = brief.Wavelength;
        Draft.Parameter("pitch", Lattice.Pitch, "Period of the pin lattice; each cavity is three pitches square");
        Draft.Parameter("pin_width", Lattice.PinWidth, "Side of each square pin, and thickness of the irises");
        Draft.Parameter("pin_height", Lattice.PinHeight, "Height of the pins' tops");
        if (brief.OnWall)
        {
            Draft.Parameter("wall_height", Lattice.Wall, "Height of the walls that the pins stand on");
        }

        Draft.Parameter("spacing", Lattice.Spacing, "Distance between the plates' inner faces");
        foreach (var (iris, opening) in sizes.Openings.Index())
        {
            Draft.Parameter(OpeningName(iris), opening, iris == 0 ? "Iris between each port and its cavity" : Invariant($"Iris between cavities {iris} and {iris + 1}; wider couples more"), new(Lattice.NarrowestGap, sizes.WidestOpening(iris)));
        }

        foreach (var (i, inset) in sizes.Insets.Index())
        {
            Draft.Parameter(InsetName(i + 1), inset, $"How far the tuning pins reach into {Cavities(i + 1)}; further tunes up", new(0, Math.Max(inset, 0.06 * wavelength) + 0.06 * wavelength));
        }

        var ports = AddFeatures();
        for (var cavity = 1; cavity <= sizes.Insets.Length; cavity++)
        {
            AddTrimmer(cavity);
        }

        Array.ForEach(SkirtNames, name => Draft.Parameter(name, 1, "In dB, a little under what the filter gives, so that tuning cannot buy return loss by widening the band"));
        var (sweep, kind) = (brief.Sweep, $"{(brief.IsFolded ? "folded" : "inline")} filter");
        var command = Invariant($"gapfab synth filter --centre {brief.Centre} --bandwidth {brief.Bandwidth} --order {brief.Order} --return-loss {brief.ReturnLoss}")
            + (brief.IsFolded ? $" --zeros {string.Join(',', brief.Zeros.Select(Number))}" : "") + $" --guide {brief.Guide.Name}{(brief.OnWall ? " --pins wall" : "")}{(brief.Screws ? " --screws" : "")}";
        return Draft.Text(
            Housing.Comment(command, "The irises touch the lid; the pins do not."),
            Invariant($"{brief.Centre} GHz {kind}"),
            Invariant($"Order {brief.Order} {kind} at {brief.Centre} GHz, {100 * brief.Bandwidth / brief.Centre:0.#} % wide, with {brief.Guide.Name} ports"),
            ports, Invariant($"\"analysis\": {{\"sweep\": {{\"from\": {sweep.From}, \"to\": {sweep.To}, \"points\": {sweep.Points}}}}}"), Specification());
    }

    /// <summary>A printer moves a flat face by whole voxels, too coarse for a resonator, but follows a circle's area closely.</summary>
    private void AddTrimmer(int cavity)
    {
        var (middle, name, wavelength) = (Middle(cavity), Invariant($"trim_{cavity}"), brief.Wavelength);
        var (at, twice) = ((Pitches(middle.X), Pitches(middle.Y)), Grid(middle.X == 0 ? 1 : 2, Pitches(-2 * middle.X), 1, "0"));
        if (brief.Screws)
        {
            var thread = TuningScrew(brief)!.Thread;
            Draft.Parameter(Invariant($"screw_{cavity}"), Math.Round(0.02 * wavelength, 2), $"How far the tuning screws of {Cavities(cavity)} stand out of the lid; further tunes down");
            var recess = $"{{\"depth\": \"slab - {Number(2 * thread.Major)}\"}}";
            Draft.Feature("hole", $"tuning screws {Both(cavity)}", at, Invariant($"\"on\": \"lid\", \"thread\": \"{thread.Name}\", \"counterbore\": {recess}, \"tuning_screw\": \"screw_{cavity}\""), twice);
        }

        if (process.Printer is { } printer)
        {
            var least = printer.SmallestFeature + 2 * process.PlatingThickness;
            var range = new Interval(least, least + 0.12 * wavelength);
            Draft.Parameter(name, range.Middle, $"Diameter of the trimming post in {Cavities(cavity)}; wider tunes down", range);
            Draft.Feature("post", $"trimming posts {Both(cavity)}", at, $"\"diameter\": \"{name}\", \"height\": {Number(printer.Voxel.Z * Math.Ceiling(0.025 * wavelength / printer.Voxel.Z))}", twice);
        }
    }

    private string Specification()
    {
        var skirts = string.Join(", ", brief.Skirts().Zip(SkirtNames, (at, name) => Invariant($"{{\"at\": {at}, \"db\": \"{name}\"}}")));
        string[] lines =
        [
            Invariant($"\"passband\": {{\"from\": {brief.Edges.Min}, \"to\": {brief.Edges.Max}}}"), Invariant($"\"return_loss\": {brief.ReturnLoss}"), $"\"rejection\": [{skirts}]", Invariant($"\"order\": {brief.Order}"),
            .. brief.IsFolded ? [$"\"zeros\": [{string.Join(", ", brief.Zeros.Select(Number))}]"] : Array.Empty<string>(),
        ];
        return $"\"specification\": {{\n    {string.Join(",\n    ", lines)}\n  }}";
    }
}
