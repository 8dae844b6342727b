using GapFab.Design;

namespace GapFab.Report;

/// <summary>How a result should strike the reader. Each has a colour and, for grey print, a sign.</summary>
internal enum Tone { Plain, Good, Doubtful, Bad }

/// <summary>One headline answer, such as "Mass", "112 g", "both plates".</summary>
internal sealed record Tile(string Label, string Value, string Detail = "", Tone Tone = Tone.Plain);

/// <summary>The pieces that pages are made of.</summary>
internal static class Blocks
{
    public static Html Paragraph(Html text) => Html.Of($"<p>{text}</p>");

    /// <summary>Small print: an assumption, a method or a limit.</summary>
    public static Html Note(Html text) => Html.Of($"<p class=\"note\">{text}</p>");

    public static Html List(IEnumerable<Html> items) => Html.Of($"<ul>{items.Select(item => Html.Of($"<li>{item}</li>"))}</ul>");

    public static Html Steps(IEnumerable<Html> items) => Html.Of($"<ol>{items.Select(item => Html.Of($"<li>{item}</li>"))}</ol>");

    /// <summary>Blocks side by side where there is room, and stacked where there is not.</summary>
    public static Html Columns(params IEnumerable<Html> blocks) =>
        Html.Of($"<div class=\"columns\">{blocks.Select(block => Html.Of($"<div>{block}</div>"))}</div>");

    public static Html Figure(Html picture, string caption) => Html.Of($"<figure>{picture}<figcaption>{caption}</figcaption></figure>");

    public static Html Tiles(IEnumerable<Tile> tiles) => Html.Of($"<div class=\"tiles\">{tiles.Select(Render)}</div>");

    /// <summary>Names on the left and their values on the right.</summary>
    public static Html Facts(params IEnumerable<(string Name, Html Value)> facts) =>
        Html.Of($"<dl>{facts.Select(fact => Html.Of($"<dt>{fact.Name}</dt><dd>{fact.Value}</dd>"))}</dl>");

    /// <summary>A table. A column whose every cell starts with a number is set flush right.</summary>
    public static Html Table(IReadOnlyList<string> headings, IEnumerable<Html[]> rows)
    {
        var body = rows.ToList();
        var classes = headings.Select((_, column) => body.All(row => IsNumber(row[column].ToString())) ? "number" : "text").ToList();
        var head = headings.Select((heading, column) => Html.Of($"<th class=\"{classes[column]}\">{heading}</th>"));
        var lines = body.Select(row => Html.Of($"<tr>{row.Select((cell, column) => Html.Of($"<td class=\"{classes[column]}\">{cell}</td>"))}</tr>"));
        return Html.Of($"<div class=\"table\"><table><thead><tr>{head}</tr></thead><tbody>{lines}</tbody></table></div>");
    }

    /// <summary>A table of text whose first row is its headings.</summary>
    public static Html Table(IReadOnlyList<string[]> rows) => Table(rows[0], rows.Skip(1).Select(row => Array.ConvertAll(row, cell => (Html)cell)));

    public static Html Badge(string text, Tone tone) => Html.Of($"<span class=\"badge {Class(tone)}\">{text}</span>");

    /// <summary>Findings, worst first.</summary>
    /// <param name="withButtons">Whether the page has a 3-D view to fly to each place.</param>
    public static Html Findings(IEnumerable<Finding> findings, bool withButtons = false)
    {
        var items = findings.OrderByDescending(finding => finding.Severity).Select(finding => Render(finding, withButtons)).ToList();
        return items.Count == 0 ? Paragraph("No check found anything.") : Html.Of($"<ul class=\"findings\">{items}</ul>");
    }

    private static Html Render(Tile tile) =>
        Html.Of($"<div class=\"tile {Class(tile.Tone)}\"><span>{tile.Label}</span><strong>{tile.Value}</strong><small>{tile.Detail}</small></div>");

    private static Html Render(Finding finding, bool withButton)
    {
        var (word, tone) = finding.Severity switch
        {
            Severity.Error => ("error", Tone.Bad),
            Severity.Warning => ("warning", Tone.Doubtful),
            _ => ("note", Tone.Plain),
        };
        var place = finding.At is { } at ? Html.Of($" · at {at.X:0.###}, {at.Y:0.###}, {at.Z:0.###}") : Html.Empty;
        var feature = finding.Feature is null ? Html.Empty : Html.Of($" · {finding.Feature}");
        var button = withButton && finding.At is { } p
            ? Html.Of($"<button type=\"button\" data-at=\"{p.X:R} {p.Y:R} {p.Z:R}\" data-severity=\"{word}\" data-feature=\"{finding.Feature}\">Show</button>")
            : Html.Empty;
        return Html.Of($"<li>{Badge(word, tone)}<div><span>{finding.Message}</span><small>{finding.Rule}{feature}{place}</small></div>{button}</li>");
    }

    private static string Class(Tone tone) => tone.ToString().ToLowerInvariant();

    private static bool IsNumber(string cell) => cell.TrimStart('-', '+', '−', '±', '–') is var rest && (rest.Length == 0 || char.IsAsciiDigit(rest[0]));
}
