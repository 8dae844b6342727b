using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Milling;
using static System.FormattableString;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>A square lattice of square pins, in mm.</summary>
/// <param name="Wall">The height of the wall that each row stands on; 0 for full pins.</param>
/// <param name="NarrowestGap">The least room between two features that the process can make at this depth.</param>
internal sealed record Lattice(double Pitch, double PinWidth, double PinHeight, double Spacing, double Wall, double NarrowestGap)
{
    /// <summary>A cutter needs room for a finishing pass on each side.</summary>
    private const double CutterRoom = 1.12;

    /// <summary>Proportions whose stopband lies about a frequency, with the pins no thinner and no closer than the process allows.</summary>
    /// <param name="gap">Over the pins, in wavelengths. A smaller one widens the stopband, but its tolerance matters more.</param>
    /// <exception cref="LimitException">No cutter reaches the floor.</exception>
    public static Lattice For(double gigahertz, Process process, bool onWall, double gap)
    {
        var wavelength = Guides.SpeedOfLight / gigahertz;
        var layer = process.Printer?.Voxel.Z ?? 0.01;
        double Whole(double length) => Units.Snap(layer * Math.Max(1, Math.Round(length / layer)));
        var spacing = Whole(0.34 * wavelength);
        var height = Units.Snap(spacing - Whole(gap * wavelength));
        var (thinnest, narrowest) = Least(process, height, spacing);
        var width = Up(Math.Max(0.1 * wavelength, thinnest));
        return new(Up(Math.Max(0.25 * wavelength, width + narrowest)), width, height, spacing, onWall ? Whole(height / 2) : 0, Up(narrowest));
    }

    /// <summary>The thinnest pin of a height, and the narrowest gap of a depth, that a process makes.</summary>
    /// <exception cref="LimitException">No cutter reaches so deep.</exception>
    public static (double Pin, double Gap) Least(Process process, double height, double depth) => process.Printer is { } printer
        ? (printer.SmallestFeature + 2 * process.PlatingThickness, printer.SmallestGap)
        : (height / process.Mill!.SlenderPin, CutterRoom * Thinnest(process.Mill, depth));

    /// <summary>One period as a design, for <c>stopband</c> and to copy from.</summary>
    public string Cell(string description, Interval sweep) => Invariant($$"""
        {
          "gapfab": 1,
          "name": "lattice",
          "description": "{{description}}",
          "parameters": {
            "pitch": {"value": {{Pitch}}, "description": "Period of the lattice"},
            "pin_width": {"value": {{PinWidth}}, "description": "Side of each square pin"},
            "pin_height": {"value": {{PinHeight}}, "description": "Height of the pins' tops"},
            "spacing": {"value": {{Spacing}}, "description": "Distance between the plates' inner faces"}
          },
          "plates": {"x": ["-pitch / 2", "pitch / 2"], "y": ["-pitch / 2", "pitch / 2"], "spacing": "spacing", "base": 3, "lid": 3},
          "features": [{{(Wall == 0 ? "" : Invariant($"\n    {{\"type\": \"block\", \"name\": \"wall\", \"at\": [0, 0], \"size\": [\"pitch\", \"pin_width\"], \"height\": {Wall}}},"))}}
            {"type": "block", "name": "pin", "at": [0, 0], "size": ["pin_width", "pin_width"], "height": "pin_height"}
          ],
          "analysis": {"sweep": {"from": {{sweep.Min:0.###}}, "to": {{sweep.Max:0.###}}, "points": 101} }
        }

        """);

    /// <summary>To the next hundredth of a mm.</summary>
    public static double Up(double length) => Math.Ceiling(100 * length - 1e-6) / 100;

    private static double Thinnest(Mill mill, double depth) =>
        mill.Tools.Where(tool => tool.Kind == ToolKind.EndMill && tool.Diameter >= Tool.SmallestDiameter && tool.Reach >= depth + Band.ShankClearance).MinBy(tool => tool.Diameter)?.Diameter
        ?? throw new LimitException(Invariant($"The pins' floor is {depth:0.##} mm deep, and no flat end mill reaches it. Add one with a reach of {Up(depth + Band.ShankClearance):0.##} mm, or choose a printed process."));
}
