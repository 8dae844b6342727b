using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Plating;

namespace GapFab.Report;

/// <summary>What a plater needs: each layer's thickness and mass, and the area to cover.</summary>
internal static class PlatingSection
{
    /// <param name="plates">The base, then the lid.</param>
    public static Section Of(PartDesign design, Process process, IReadOnlyList<PlateMass> plates)
    {
        var ghz = PlatingChecks.LowestFrequency(design);
        var rows = process.Plating.Select((layer, i) => new[]
        {
            layer.Material.Name, Html.Of($"{1000 * layer.Thickness:0.###}"),
            ghz is null ? "–" : Html.Of($"{layer.Thickness / Surfaces.SkinDepth(layer.Material, ghz.Value):0.#}"),
            Html.Of($"{plates[0].Layers[i]:F3}"), Html.Of($"{plates[1].Layers[i]:F3}"),
        });
        Html[] steps =
        [
            Html.Of($"Plate every face, in the order of the table: {plates[0].PlatedArea / 100:F2} cm² on the base and {plates[1].PlatedArea / 100:F2} cm² on the lid."),
            "Keep the bath moving between the pins. The floor there, and the pins' sides, carry the current.",
            "Weigh each plate dry, before and after. Its gain against the table gives the mean thickness.",
        ];
        var depths = ghz is null ? "Skin depths" : FormattableString.Invariant($"Skin depths at {ghz:0.###} GHz");
        return new("plate", "Plate", Html.Join([Blocks.Steps(steps), Blocks.Table(["Layer", "Thickness (µm)", depths, "On the base (g)", "On the lid (g)"], rows)]));
    }
}
