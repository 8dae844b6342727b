using GapFab.Design;
using GapFab.Design.Processes;
using static System.FormattableString;
using static GapFab.Synthesis.Dimensioning.Draft;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>An antenna's resonators in mm, from the port to the slot.</summary>
/// <param name="Posts">The height of the post that each resonator starts at; none for a slot that is matched as it is.</param>
/// <param name="Lengths">From each post's middle to the next one's, and from the last to the end wall.</param>
internal sealed record AntennaSizes(double Slot, double[] Posts, double[] Lengths);

/// <summary>
/// Writes a slot antenna as a design: a guide of one row of pins on walls, with a slot in its end wall and round posts down its middle.
/// Nothing in the guide touches the lid. A block on each side of the end wall closes the channels behind the rows, so that only the front radiates.
/// </summary>
internal sealed class AntennaLayout
{
    public const string SlotName = "slot_length";

    private readonly AntennaBrief brief;
    private readonly Process process;
    private readonly Housing housing;
    private readonly double pitch, pinWidth, thickness, wall, gap, slotHeight, narrowest;

    /// <exception cref="LimitException">The process cannot make such a guide with a slot in it.</exception>
    public AntennaLayout(AntennaBrief brief, Process process)
    {
        (this.brief, this.process, housing) = (brief, process, new(brief.Guide, process));
        var (wavelength, spacing, layer) = (brief.Wavelength, brief.Guide.B, process.Printer?.Voxel.Z ?? 0.01);
        double Layers(double length) => Units.Snap(layer * Math.Ceiling(length / layer - 1e-6));
        (var thinnest, narrowest) = Lattice.Least(process, spacing / 2, spacing);

        // A printed face may move by half a voxel each way.
        var spare = process.Printer is { } printer ? Math.Max(printer.Voxel.X, printer.Voxel.Y) : 0;
        (thickness, pinWidth) = (Lattice.Up(Math.Max(0.1 * wavelength, thinnest + spare)), Lattice.Up(Math.Max(0.125 * wavelength, thinnest + spare)));
        pitch = Units.Snap(pinWidth + Lattice.Up(Math.Max(0.125 * wavelength, narrowest)));
        var (bridge, leastSlot) = (Layers(process.Printer is null ? Math.Max(0.03 * wavelength, 0.2) : Math.Max(0.036 * wavelength + 2 * process.PlatingThickness, thinnest)), Layers(Lattice.Least(process, 0, thickness).Gap));
        wall = Layers(Math.Max(0.48 * spacing, bridge + leastSlot));
        slotHeight = Units.Snap(Math.Min(wall - bridge, Math.Max(leastSlot, Layers(0.13 * wavelength))));

        // A row resonates, as grooves between the capacitances of the pins' tops, up to a frequency that this gap puts at about 0.75 of the centre.
        // Any higher, and it would trap resonances in the sweep.
        gap = Units.Snap(layer * Math.Floor((spacing - wall) * (pitch - pinWidth) * pinWidth / (0.2 * wavelength * wavelength) / layer + 0.2));
        PostDiameter = Math.Round(Math.Min(0.2 * wavelength, (brief.Guide.A - 2 * narrowest) / 1.3), 2);
        if (gap < Math.Max(layer, 0.02) || PostDiameter < 1.3 * thinnest || brief.Guide.A < pitch + 2 * narrowest)
        {
            throw new LimitException(Invariant(
                $"{brief.Guide.Name} is too small for this process: it needs gaps of {narrowest:0.##} mm, and a wall {wall:0.##} mm high to hold the slot, which leaves no room for pins and posts. ")
                + $"Use {(process.Printer is null ? "a smaller cutter" : "a finer printer")} or another process.");
        }
    }

    public double PostDiameter { get; }

    /// <summary>From the lowest that can be made to one that clears the lid as the pins do.</summary>
    public Interval PostHeights => new(Math.Max(0.03 * brief.Guide.B, 2 * process.Printer?.Voxel.Z ?? 0), brief.Guide.B - Math.Max(gap, 0.04 * brief.Guide.B));

    /// <summary>From the pilot's port to the inner face of its end wall.</summary>
    public double PilotFeed => Length(2) - thickness;

    /// <summary>The front of the antenna alone, with no fasteners, to solve the slot in.</summary>
    public string Pilot() => Write(new(0.45 * brief.Wavelength, [], []), 2, new(0.99 * brief.Centre, 1.01 * brief.Centre, 3), fastened: false);

    public string Write(AntennaSizes sizes)
    {
        // The first post keeps clear of the port, however far tuning draws the resonators out.
        var length = Math.Max(housing.LeastAntennaLength, thickness + sizes.Lengths.Sum(each => Lengths(each).Max) + 0.3 * brief.Wavelength);
        return Write(sizes, (int)Math.Ceiling((length - thickness) / pitch), brief.Sweep, fastened: true);
    }

    private double Length(int pins) => pins * pitch + thickness;

    private Interval Lengths(double length) => new(length - 0.09 * brief.Wavelength, length + 0.09 * brief.Wavelength);

    private string Write(AntennaSizes sizes, int pins, Sweep sweep, bool fastened)
    {
        var (draft, guide, filter) = (new Draft(), brief.Guide, brief.Filter);
        draft.Parameter(SlotName, sizes.Slot, "Length of the slot; longer tunes down and radiates more", new(0.8 * sizes.Slot, Math.Min(1.2 * sizes.Slot, 0.95 * guide.A)));
        AddResonators(draft, sizes);
        draft.Parameter("slot_height", slotHeight, "Height of the slot, from the guide's floor");
        draft.Parameter("guide_width", guide.A, "Distance between the walls");
        draft.Parameter("spacing", guide.B, "Distance between the plates' inner faces");
        draft.Parameter("wall_height", wall, "Height of the walls that the pins stand on");
        draft.Parameter("wall_thickness", thickness, "Of the walls and their pins");
        draft.Parameter("gap", gap, "Air between the pins and the lid");
        draft.Parameter("pitch", pitch, "Period of the pins");
        draft.Parameter("pin_width", pinWidth, "Of each pin, along its wall");
        draft.Parameter("length", Invariant($"{pins} * pitch + wall_thickness"), "From the flange to the slot's face");
        AddGuide(draft, pins);
        var ports = housing.AddToAntenna(draft, guide.A / 2 + thickness + pitch - pinWidth, Length(pins), fastened);

        var command = Invariant($"gapfab synth {(brief.Filters ? "filtenna" : "antenna")} --centre {brief.Centre} --bandwidth {brief.Bandwidth} --order {filter.Order} --return-loss {brief.ReturnLoss} --guide {guide.Name}");
        return draft.Text(
            housing.Comment(command, "The rails and the two cheeks touch the lid; the pins and posts do not."),
            Invariant($"{brief.Centre} GHz {brief.Kind}"),
            Invariant($"Order {filter.Order} {brief.Kind} at {brief.Centre} GHz, {100 * brief.Bandwidth / brief.Centre:0.#} % wide, on pin-on-wall guide with a {guide.Name} port"),
            ports,
            Invariant($"\"analysis\": {{\"sweep\": {{\"from\": {sweep.From}, \"to\": {sweep.To}, \"points\": {sweep.Points}}}, \"patterns\": [{brief.Centre}]}}"),
            Invariant($"\"specification\": {{\"passband\": {{\"from\": {Math.Max(sweep.From, filter.Edges.Min)}, \"to\": {Math.Min(sweep.To, filter.Edges.Max)}}}, \"return_loss\": {brief.ReturnLoss}, \"order\": {filter.Order}}}"));
    }

    /// <summary>Counted back from the end wall, so that tuning leaves the outline, and with it the outside's solution, alone.</summary>
    private void AddResonators(Draft draft, AntennaSizes sizes)
    {
        var (order, reach) = (sizes.Posts.Length, 0.15 * brief.Guide.B);
        for (var k = 1; k <= order; k++)
        {
            var (height, place) = (sizes.Posts[k - 1], k == 1 ? "between the port and resonator 1" : Invariant($"between resonators {k - 1} and {k}"));
            draft.Parameter(Invariant($"post_{k}"), height, $"Height of the post {place}; lower couples more", new(Math.Max(PostHeights.Min, height - reach), Math.Min(PostHeights.Max, height + reach)));

            // A printer moves a post's top by whole layers, but follows its circle closely.
            draft.Parameter(Invariant($"diameter_{k}"), PostDiameter, "Of that post", process.Printer is null ? null : new(0.77 * PostDiameter, 1.3 * PostDiameter));
            draft.Parameter(Invariant($"resonator_{k}"), sizes.Lengths[k - 1], $"From that post's middle to {(k < order ? "the next one's" : "the end wall")}; longer tunes down", Lengths(sizes.Lengths[k - 1]));
            var back = string.Concat(Enumerable.Range(k, order + 1 - k).Select(each => Invariant($" - resonator_{each}")));
            draft.Feature("post", Invariant($"post {k}"), ($"length / 2 - wall_thickness{back}", "0"), Invariant($"\"diameter\": \"diameter_{k}\", \"height\": \"post_{k}\""));
        }
    }

    private void AddGuide(Draft draft, int pins)
    {
        const string Front = "(length - wall_thickness) / 2", Walls = "guide_width + wall_thickness", Top = "spacing - gap";
        draft.Block("side walls", ("0", $"-({Walls}) / 2"), ("length", "wall_thickness"), "wall_height", Grid(1, "0", 2, Walls));
        draft.Block("side pins", ("(pin_width - length) / 2", $"-({Walls}) / 2"), ("pin_width", "wall_thickness"), Top, Grid(pins, "pitch", 2, Walls));
        draft.Block("end wall", (Front, "0"), ("wall_thickness", "guide_width"), "wall_height");

        // The end wall's pins are widened to fill it, so that the grooves between them stay as narrow as the sides'.
        var count = (int)Math.Floor((brief.Guide.A - pitch + pinWidth) / pitch);
        draft.Parameter("end_pitch", Invariant($"(guide_width - pitch + pin_width) / {count}"), "Period of the pins on the end wall");
        draft.Block("end pins", (Front, Invariant($"{(1 - count) / 2.0} * end_pitch")), ("wall_thickness", "end_pitch - pitch + pin_width"), Top, Grid(1, "0", count, "end_pitch"));
        draft.Block("cheeks", (Front, "-(width + guide_width) / 4"), ("wall_thickness", "(width - guide_width) / 2"), null, Grid(1, "0", 2, "(width + guide_width) / 2"));
        draft.Slot("radiating slot", "+x", "slot_height / 2", (SlotName, "slot_height"), "wall_thickness");
    }
}
