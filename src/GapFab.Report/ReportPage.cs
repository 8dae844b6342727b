using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Report;

/// <param name="Volume">As drawn, in mm³.</param>
/// <param name="Area">As drawn, in mm².</param>
/// <param name="Mass">With plating, in g.</param>
internal sealed record PlateFigures(PlateId Plate, double Volume, double Area, double Mass);

/// <summary>Everything that report.html shows. A new kind of result goes into <see cref="Sections"/> and, if it is a headline, <see cref="Tiles"/>.</summary>
internal sealed record ReportPage(string Name, string Process, IReadOnlyList<Finding> Findings, IReadOnlyList<PlateFigures> Plates)
{
    public Scene? Scene { get; init; }

    public Network? Drawn { get; init; }

    public Network? Made { get; init; }

    public Specification? Specification { get; init; }

    /// <summary>What the response rests on (walls, sides, error estimate), or why there is none.</summary>
    public IReadOnlyList<string> ResponseNotes { get; init; } = [];

    /// <summary>The package's other files, each with what it is for.</summary>
    public IReadOnlyList<(string File, string Purpose)> Files { get; init; } = [];

    /// <summary>An antenna's headline, which stands in place of the loss.</summary>
    public Tile? Gain { get; init; }

    public IReadOnlyList<Tile> Tiles { get; init; } = [];

    public IReadOnlyList<Section> Sections { get; init; } = [];

    public string Render()
    {
        Section?[] sections =
        [
            Scene is null ? null : new Section("part", "Part", Scene.ToHtml()),
            new Section("findings", "Findings", Blocks.Findings(Findings, withButtons: Scene is not null)),
            ResponseSection.Of(this),
            .. Sections,
            new Section("mass", "Mass", MassTable()),
            Files.Count == 0 ? null : new Section("files", "Files", Blocks.Table(["File", "For"], Files.Select(FileRow))),
        ];
        Tile[] verdict = [CanBeMade(), ResponseSection.Verdict(this), new("Mass", Grams(Plates.Sum(plate => plate.Mass)), "both plates"), .. Gain is null ? ResponseSection.Loss(this) : [Gain], .. Tiles];
        var scripts = Scene is null ? Html.Empty : Html.Join([Page.Script("three.min.js"), Page.Script("scene.js"), Page.Script("viewer.js")]);
        return Page.Render(Name, Process, [.. sections.OfType<Section>()], Blocks.Tiles(verdict), scripts);
    }

    private Tile CanBeMade()
    {
        var errors = Findings.Count(finding => finding.Severity == Severity.Error);

        // A missed specification has a tile of its own.
        var warnings = Findings.Count(finding => finding.Severity == Severity.Warning && finding.Rule != "specification");
        var tone = errors > 0 ? Tone.Bad : warnings > 0 ? Tone.Doubtful : Tone.Good;
        return new Tile("Can it be made?", errors > 0 ? "No" : "Yes", $"{Count(errors, "error")}, {Count(warnings, "warning")}", tone);
    }

    private Html MassTable() => Blocks.Table(
        ["Plate", "Volume as drawn (mm³)", "Area as drawn (mm²)", "Mass with any plating (g)"],
        Plates.Select(plate => new[] { plate.Plate.ToString(), Html.Of($"{plate.Volume:F2}"), Html.Of($"{plate.Area:F2}"), Html.Of($"{plate.Mass:F2}") }));

    private static Html[] FileRow((string File, string Purpose) entry) =>
        [Html.Of($"<a href=\"{Uri.EscapeDataString(entry.File)}\">{entry.File}</a>"), entry.Purpose];

    private static string Grams(double mass) => mass < 10 ? Invariant($"{mass:F2} g") : Invariant($"{mass:F1} g");

    private static string Count(int count, string noun) => count == 0 ? $"no {noun}s" : Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");
}
