using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Plating;

/// <summary>What a plate weighs, in g.</summary>
/// <param name="CoreVolume">mm³.</param>
/// <param name="PlatedArea">mm²; zero without plating.</param>
/// <param name="Layers">The mass of each layer of plating, the innermost first.</param>
internal sealed record PlateMass(double CoreVolume, double PlatedArea, double Core, IReadOnlyList<double> Layers)
{
    public double Plating => Layers.Sum();

    public double Total => Core + Plating;

    /// <summary>A milled plate is cut to the drawing, and its plating comes on top.</summary>
    public static PlateMass OfMilled(Process process, Measures drawn) => Of(process, drawn.Volume, drawn.Area, drawn.Area * process.PlatingThickness);

    /// <summary>For a printed plate whose core cannot be modelled: the plating is taken as area times thickness.</summary>
    public static PlateMass Estimated(Process process, Measures drawn) =>
        OfPrinted(process, drawn, drawn with { Volume = Math.Max(0, drawn.Volume - drawn.Area * process.PlatingThickness) });

    /// <summary>A printed plate's plating fills the space between its core and the drawing.</summary>
    public static PlateMass OfPrinted(Process process, Measures drawn, Measures core) => Of(process, core.Volume, core.Area, drawn.Volume - core.Volume);

    private static PlateMass Of(Process process, double coreVolume, double area, double platingVolume) => new(
        coreVolume,
        process.Plating.Count == 0 ? 0 : area,
        process.Material.Density * coreVolume / 1000,
        [.. process.Plating.Select(layer => layer.Material.Density * platingVolume * layer.Thickness / process.PlatingThickness / 1000)]);
}
