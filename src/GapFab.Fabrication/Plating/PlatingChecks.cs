using GapFab.Design;
using GapFab.Design.Processes;
using static System.FormattableString;

namespace GapFab.Fabrication.Plating;

/// <summary>Judges plating against the skin depth at the lowest frequency, where current goes deepest.</summary>
internal static class PlatingChecks
{
    public const double EnoughSkinDepths = 5;

    // Under one skin depth on an insulator the wall's resistance climbs without limit.
    private const double LeastSkinDepths = 1;

    private const double LightSpeed = 299.792458;

    /// <summary>In GHz: the start of the sweep, or else the lowest cutoff of a port; null if the design gives neither.</summary>
    public static double? LowestFrequency(PartDesign design) =>
        design.Analysis?.Sweep.From ?? (design.Ports.Count == 0 ? null : LightSpeed / (2 * design.Ports.Max(port => port.A)));

    public static IEnumerable<Finding> Run(PartDesign design, Process process)
    {
        if (process.Plating.LastOrDefault(layer => layer.Material.Conductivity > 0) is not { } outer)
        {
            yield break;
        }

        if (LowestFrequency(design) is not { } ghz)
        {
            yield return new("skin-depth", Severity.Note, "The plating was not checked against the skin depth, because the design names no frequency. Add a sweep under \"analysis\".");
            yield break;
        }

        var depth = Surfaces.SkinDepth(outer.Material, ghz);
        if (outer.Thickness >= EnoughSkinDepths * depth)
        {
            yield break;
        }

        var total = process.Plating.Sum(layer => layer.Thickness / Surfaces.SkinDepth(layer.Material, ghz));
        var leaks = process.Material.Conductivity == 0 && total < EnoughSkinDepths;
        var ratio = Surfaces.Smooth(process.Material, process.Plating, ghz).Real / Surfaces.Smooth(outer.Material, [], ghz).Real;
        yield return new(
            "skin-depth",
            leaks && total < LeastSkinDepths ? Severity.Error : Severity.Warning,
            Invariant($"The {1000 * outer.Thickness:0.###} µm of {outer.Material.Name} is {outer.Thickness / depth:0.##} skin depths at {ghz:0.###} GHz, where one is {1000 * depth:0.###} µm. ")
            + Invariant($"Current reaches {(leaks ? "through to the " + process.Material.Name : "the metal beneath")}, and the wall has {ratio:0.##} times the resistance of thick plating. ")
            + Invariant($"Plate at least {Math.Ceiling(1e4 * EnoughSkinDepths * depth) / 10:0.#} µm, which is five skin depths."));
    }
}
