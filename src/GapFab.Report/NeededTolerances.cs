using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Report;

/// <summary>A tolerance in mm either way, and what the process usually holds.</summary>
/// <param name="Feature">Null for an error that the whole part shares.</param>
internal sealed record NeededTolerance(string Name, string Kind, string? Feature, double Needed, double Usual)
{
    public string InMillimetres => Invariant($"±{Needed:0.000#}");
}

/// <summary>The tolerances that a yield needs, most important first, as the sheets and drawings show them.</summary>
internal sealed record NeededTolerances(string Summary, IReadOnlyList<NeededTolerance> Lines)
{
    /// <summary>A sheet's section: the tolerances, or for a design with a specification how to get them.</summary>
    public static Section[] Sections(NeededTolerances? tolerances, PartDesign design) => tolerances is null && design.Specification is null ? []
        : [new("tolerances", "Tolerances", tolerances?.Render() ?? Blocks.Paragraph("Build with --tolerances to list here what the specification needs."))];

    /// <summary>A drawing's line for one feature, if it has any tolerance.</summary>
    public IEnumerable<string> Of(string feature) =>
        Lines.Where(line => line.Feature == feature).OrderBy(line => line.Kind, StringComparer.Ordinal).Chunk(4).Select(own => "each: " + string.Join(", ", own.Select(line => $"{line.Kind} {line.InMillimetres}")));

    private Html Render() => Lines.Count == 0 ? Blocks.Paragraph(Summary) : Html.Join(
    [
        Blocks.Paragraph(Summary),
        Blocks.Table(["Dimension", "Hold to", "Usual", ""], Lines.Select(line => new Html[]
        {
            line.Name, line.InMillimetres, (line with { Needed = line.Usual }).InMillimetres, line.Needed < line.Usual ? Blocks.Badge("tighter than usual", Tone.Doubtful) : Html.Empty,
        })),
    ]);
}
