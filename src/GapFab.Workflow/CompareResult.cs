using System.Globalization;
using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Report;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>What one process makes of a design. A figure that does not apply, or was not asked for, is null.</summary>
/// <param name="Process">The process's name.</param>
/// <param name="Findings">The gravest first.</param>
public sealed record ProcessFigures(string Process, IReadOnlyList<CheckFinding> Findings)
{
    /// <summary>Whether no finding is an error.</summary>
    public bool Passed => Findings.All(finding => finding.Severity != FindingSeverity.Error);

    /// <summary>Both plates, plating included.</summary>
    public double MassGrams => CoreGrams + PlatingGrams;

    /// <summary>Both plates before plating.</summary>
    public double CoreGrams { get; init; }

    /// <summary>Every layer of plating on both plates.</summary>
    public double PlatingGrams { get; init; }

    /// <summary>The volume of both plates before plating.</summary>
    public double MaterialCubicCentimetres { get; init; }

    /// <summary>The estimated time of all milling programs.</summary>
    public double? MachineMinutes { get; init; }

    /// <summary>The least loss of the drawn geometry with this process's surface.</summary>
    public double? InsertionLossDb { get; init; }

    /// <summary>Where that loss is; for a part without ports, its lowest resonance; for an antenna with one port, where its gain is taken.</summary>
    public double? LossAtGhz { get; init; }

    /// <summary>A filter's unloaded Q, from its dissipation and group delay at the band's centre, or that resonance's.</summary>
    public double? UnloadedQ { get; init; }

    /// <summary>A line's dissipation at the middle of the sweep.</summary>
    public double? LossDbPerCm { get; init; }

    /// <summary>The least loss of the part as made.</summary>
    public double? MadeInsertionLossDb { get; init; }

    /// <summary>The centre of a filter's 3 dB band, or that resonance, as made, less that as drawn.</summary>
    public double? CentreShiftMhz { get; init; }

    /// <summary>An antenna's radiated power over that radiated and lost, for the drawn geometry.</summary>
    public double? Efficiency { get; init; }

    /// <summary>An antenna's realised gain at its peak, for the drawn geometry.</summary>
    public double? RealizedGainDbi { get; init; }

    /// <summary>The same as made.</summary>
    public double? MadeRealizedGainDbi { get; init; }
}

/// <summary>Processes side by side.</summary>
public sealed class CompareResult
{
    private static readonly (string Key, string Title, string Format, Func<ProcessFigures, double?> Value)[] Figures =
    [
        ("mass_g", "Mass (g)", "F2", entry => entry.MassGrams),
        ("core_g", "Core (g)", "F2", entry => entry.CoreGrams),
        ("plating_g", "Plating (g)", "F2", entry => entry.PlatingGrams),
        ("insertion_loss_db", "Insertion loss (dB)", "F3", entry => entry.InsertionLossDb),
        ("loss_at_ghz", "Frequency (GHz)", "F3", entry => entry.LossAtGhz),
        ("unloaded_q", "Unloaded Q", "F0", entry => entry.UnloadedQ),
        ("loss_db_per_cm", "Loss (dB/cm)", "F4", entry => entry.LossDbPerCm),
        ("made_insertion_loss_db", "Insertion loss as made (dB)", "F3", entry => entry.MadeInsertionLossDb),
        ("centre_shift_mhz", "Centre shift as made (MHz)", "+0.0;-0.0;0.0", entry => entry.CentreShiftMhz),
        ("efficiency", "Efficiency", "0.0 %", entry => entry.Efficiency),
        ("realized_gain_dbi", "Realised gain (dBi)", "F2", entry => entry.RealizedGainDbi),
        ("made_realized_gain_dbi", "Realised gain as made (dBi)", "F2", entry => entry.MadeRealizedGainDbi),
        ("machine_time_min", "Machine time (min)", "F0", entry => entry.MachineMinutes),
        ("material_cm3", "Material (cm³)", "F2", entry => entry.MaterialCubicCentimetres),
        ("errors", "Errors", "F0", entry => entry.Findings.Count(finding => finding.Severity == FindingSeverity.Error)),
        ("warnings", "Warnings", "F0", entry => entry.Findings.Count(finding => finding.Severity == FindingSeverity.Warning)),
    ];

    private readonly PartDesign design;
    private readonly IReadOnlyList<Func<ComparedCurves>> curves;

    internal CompareResult(PartDesign design, IReadOnlyList<ProcessFigures> processes, IReadOnlyList<Func<ComparedCurves>> curves, IReadOnlyList<string> notes) =>
        (this.design, Processes, this.curves, Notes) = (design, processes, curves, notes);

    /// <summary>In the order asked for.</summary>
    public IReadOnlyList<ProcessFigures> Processes { get; }

    /// <summary>What the figures rest on, or why some are missing.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The figures as text: a row of headings, then a row for each figure that some process has.</summary>
    public IReadOnlyList<string[]> ToTable() =>
    [
        ["", .. Processes.Select(entry => entry.Process)],
        .. Figures.Where(figure => Processes.Any(entry => figure.Value(entry) is not null)).Select(figure =>
            (string[])[figure.Title, .. Processes.Select(entry => figure.Value(entry)?.ToString(figure.Format, CultureInfo.InvariantCulture) ?? "-")]),
    ];

    /// <summary>What <c>gapfab compare --json</c> prints.</summary>
    public string ToJson() => JsonOutput.Text(new JsonObject
    {
        ["name"] = design.Name,
        ["processes"] = JsonOutput.List(Processes, entry => new JsonObject(
        [
            new("process", entry.Process),
            new("passed", entry.Passed),
            .. Figures.Select(figure => KeyValuePair.Create(figure.Key, (JsonNode?)figure.Value(entry))),
            new("findings", CheckFinding.ToJson(entry.Findings)),
        ])),
        ["notes"] = JsonOutput.List(Notes, note => note),
    });

    /// <summary>Writes a row for each process, under the keys of the JSON.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void WriteCsv(string path) => OutputFile.Write(path, writer =>
    {
        writer.WriteLine(string.Join(',', Figures.Select(figure => figure.Key).Prepend("process")));
        foreach (var entry in Processes)
        {
            writer.WriteLine(string.Join(',', Figures.Select(figure => Invariant($"{figure.Value(entry):0.######}")).Prepend(CsvTable.TextCell(entry.Process))));
        }
    });

    /// <summary>Writes one page, which needs no network, with the table, the responses, and loss against plating and roughness.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void WritePage(string path)
    {
        var tiles = Processes.Select(entry => new Tile(
            entry.Process,
            Invariant($"{entry.MassGrams:F1} g") + (entry.InsertionLossDb is { } loss ? Invariant($", {loss:F2} dB") : entry.RealizedGainDbi is { } gain ? Invariant($", {gain:F1} dBi") : ""),
            entry.Passed ? "can be made" : "cannot be made",
            entry.Passed ? Tone.Plain : Tone.Bad));
        OutputFile.Write(path, writer => writer.Write(new ComparePage(design.Name, ToTable(), [.. curves.Select(find => find())], Notes, design.Specification) { Tiles = [.. tiles] }.Render()));
    }
}
