using System.Text.Json.Nodes;

namespace GapFab.Workflow;

/// <summary>A lattice of square pins, in mm, and its stopband at draft accuracy.</summary>
/// <param name="PinHeight">Of the pins' tops.</param>
/// <param name="WallHeight">Of the wall under each row; 0 for full pins.</param>
/// <param name="Cell">One period as a design.</param>
public sealed record LatticeResult(double Pitch, double PinWidth, double PinHeight, double WallHeight, double Spacing, double StopsFromGhz, double StopsToGhz, GapDesign Cell)
{
    /// <summary>What <c>gapfab synth lattice --json</c> prints.</summary>
    public string ToJson() => JsonOutput.Text(new JsonObject
    {
        ["pitch_mm"] = Pitch,
        ["pin_width_mm"] = PinWidth,
        ["pin_height_mm"] = PinHeight,
        ["wall_height_mm"] = WallHeight,
        ["spacing_mm"] = Spacing,
        ["stopband"] = new JsonObject { ["from_ghz"] = StopsFromGhz, ["to_ghz"] = StopsToGhz },
    });
}
