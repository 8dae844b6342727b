using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Plating;
using GapFab.Fabrication.Printing;
using static System.FormattableString;

namespace GapFab.Report;

/// <summary>One plate's core as the printer gets it.</summary>
/// <param name="Size">As it lies on the tray.</param>
internal sealed record PrintedPlate(PlateId Id, Point3 Size, PlateMass Mass);

/// <summary>print.html: what the people who print, clean and plate a part need at the bench.</summary>
internal sealed record PrintSheet(PartDesign Design, Process Process, IReadOnlyList<Finding> Findings, IReadOnlyList<PrintedPlate> Plates, IReadOnlyList<SnappedSize> Sizes, bool HasTray)
{
    public NeededTolerances? Tolerances { get; init; }

    private Printer Printer => Process.Printer!;

    public string Render()
    {
        var errors = Findings.Count(finding => finding.Severity == Severity.Error);
        List<Tile> tiles =
        [
            errors > 0 ? new("Ready to print?", "No", "mend the errors below first", Tone.Bad) : new("Ready to print?", "Yes", Printer.Name, Tone.Good),
            new("Core", Invariant($"{Plates.Sum(plate => plate.Mass.CoreVolume) / 1000:F2} cm³"), Invariant($"{Plates.Sum(plate => plate.Mass.Core):F2} g of {Process.Material.Name}")),
        ];
        List<Section> sections = [new("findings", "Findings", Blocks.Findings(Findings)), new("print", "Print", Print()), new("clean", "Clean", Clean())];
        if (Process.Plating.Count > 0)
        {
            tiles.Add(new("Area to plate", Invariant($"{Plates.Sum(plate => plate.Mass.PlatedArea) / 100:F2} cm²"), "both plates, every face"));
            tiles.Add(new("Metal", Invariant($"{Plates.Sum(plate => plate.Mass.Plating):F3} g"), Invariant($"{1000 * Process.PlatingThickness:0.###} µm thick")));
            sections.Add(PlatingSection.Of(Design, Process, [.. Plates.Select(plate => plate.Mass)]));
        }

        sections.Add(SizesSection(Process, Sizes));
        sections.AddRange(NeededTolerances.Sections(Tolerances, Design));
        return Page.Render(Design.Name, $"Print sheet: {Process.Name}", sections, Blocks.Tiles(tiles));
    }

    /// <summary>What snapping to layers and voxels does to each size.</summary>
    public static Section SizesSection(Process process, IReadOnlyList<SnappedSize> sizes)
    {
        const int mostRows = 300;
        static Html Made(Interval made) => made.Length < 5e-4 ? Html.Of($"{made.Middle:F3}") : Html.Of($"{made.Min:F3} to {made.Max:F3}");
        var shown = sizes.OrderByDescending(size => size.Kind is not (SizeKind.WidthX or SizeKind.WidthY)).Take(mostRows).ToHashSet();
        var rows = sizes.Where(shown.Contains).Select(size => new[]
        {
            size.Feature ?? "the plates", size.What, Html.Of($"{Math.Max(0, size.Drawn):F3}"), Made(size.Made), Html.Of($"{1000 * size.Change:+0;−0;0}"),
        });
        var voxel = 1000 * process.Printer!.Voxel;
        return new("sizes", "Sizes as printed", Html.Join(
        [
            Blocks.Paragraph(Html.Of($"The finished sizes once the core is snapped to voxels of {voxel.X:0.#} × {voxel.Y:0.#} µm in layers of {voxel.Z:0.#} µm. A gap is the air over a feature when the plates are together.")),
            Blocks.Table(["Feature", "Size", "Drawn (mm)", "As made (mm)", "Largest change (µm)"], rows),
            sizes.Count > mostRows ? Blocks.Note(Html.Of($"{sizes.Count - mostRows} more are in summary.json.")) : Html.Empty,
            Blocks.Note("Heights hold wherever a plate lies on the tray. Widths assume that its corner lies on the voxel grid. The printer's own errors come on top."),
        ]));
    }

    private Html Print()
    {
        var rows = Plates.Select(plate => new[]
        {
            Html.Of($"<a href=\"{Words.Of(plate.Id)}.3mf\">{Words.Of(plate.Id)}.3mf</a> or <a href=\"{Words.Of(plate.Id)}.stl\">.stl</a>"),
            Html.Of($"{plate.Size.X:F3} × {plate.Size.Y:F3} × {plate.Size.Z:F3}"), Html.Of($"{plate.Size.Z / Printer.Voxel.Z:F0}"),
            Html.Of($"{plate.Mass.CoreVolume / 1000:F3}"), Html.Of($"{plate.Mass.Core:F2}"),
        });
        Html[] steps =
        [
            HasTray ? Html.Of($"Load <a href=\"tray.3mf\">tray.3mf</a>, which holds both plates, or each plate's own file. The units are mm.") : "Load each plate's file as a job of its own. The units are mm.",
            Html.Of($"Print in {Process.Material.Name} on the {Printer.Name}, solid, in layers of {1000 * Printer.Voxel.Z:0.#} µm."),
            "Leave the plates as they lie, with the pins up. Turn off automatic orientation and scaling.",
            Process.Plating.Count > 0
                ? Html.Of($"Add no allowance for plating: every face is already set back by {1000 * Process.PlatingThickness:0.###} µm, and every hole is as much wider.")
                : "The files have the drawn size, with no allowance for finishing.",
        ];
        return Html.Join([Blocks.Steps(steps), Blocks.Table(["File", "Size of the core (mm)", "Layers", "Volume (cm³)", "Mass (g)"], rows)]);
    }

    private Html Clean() => Blocks.Steps(
    [
        .. Printer.Cleaning.Select(step => (Html)step),
        Html.Of($"Under a lens, check that no {Printer.Residue} is left between the pins or in a hole, and that every pin stands upright. Hold the plates by their edges."),
    ]);
}
