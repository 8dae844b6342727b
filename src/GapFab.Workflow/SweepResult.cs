using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Report;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>One point of a sweep.</summary>
/// <param name="Parameters">Each varied parameter's value, in the design's unit.</param>
/// <param name="Figures">By their keys in JSON and CSV; null where one does not exist.</param>
/// <param name="Error">Why the point could not be solved, or null.</param>
public sealed record SweptPoint(IReadOnlyDictionary<string, double> Parameters, IReadOnlyDictionary<string, double?> Figures, string? Error);

/// <summary>A design's figures against its parameters.</summary>
public sealed class SweepResult
{
    private readonly GapDesign design;
    private readonly SweepRun run;
    private readonly SweepPoint[] points;

    internal SweepResult(GapDesign design, SweepRun run, SweepPoint[] points)
    {
        (this.design, this.run, this.points) = (design, run, points);
        Points = [.. points.Select((point, i) => new SweptPoint(Names.Zip(run.Values(i)).ToDictionary(), run.Figures.Select(figure => figure.Key).Zip(point.Figures).ToDictionary(), point.Error))];
    }

    /// <summary>With the last parameter varying fastest.</summary>
    public IReadOnlyList<SweptPoint> Points { get; }

    private IEnumerable<string> Names => run.Axes.Select(axis => axis.Name);

    /// <summary>The row of headings, then a row for each point. A column that would be empty is left out.</summary>
    public IReadOnlyList<string[]> ToTable()
    {
        string[][] rows =
        [
            [.. Names, .. run.Figures.Select(figure => $"{figure.Title}, {figure.Unit}".TrimEnd(',', ' ')), "Not solved"],
            .. points.Select((point, i) => (string[])[.. run.Values(i).Select(NumberText.Short), .. point.Figures.Select(figure => Invariant($"{figure:0.000}")), point.Error ?? ""]),
        ];
        var filled = rows[0].Select((_, column) => rows.Skip(1).Any(row => row[column].Length > 0)).ToList();
        return Array.ConvertAll(rows, row => row.Where((_, column) => filled[column]).ToArray());
    }

    /// <summary>What <c>gapfab sweep --json</c> prints.</summary>
    public string ToJson() => JsonOutput.Text(new JsonObject
    {
        ["name"] = design.Name,
        ["units"] = design.Unit,
        ["points"] = JsonOutput.List(Points, point => new JsonObject(point.Figures.Select(figure => KeyValuePair.Create<string, JsonNode?>(figure.Key, figure.Value))
            .Prepend(new("parameters", new JsonObject(point.Parameters.Select(value => KeyValuePair.Create<string, JsonNode?>(value.Key, value.Value))))).Append(new("error", point.Error)))),
    });

    /// <summary>Writes a row for each point.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void WriteCsv(string path) => Write(path, [.. run.Figures.Select(figure => figure.Key), "error"],
        point => [[.. point.Figures.Select(figure => Invariant($"{figure:0.######}")), point.Error is null ? "" : CsvTable.TextCell(point.Error)]]);

    /// <summary>Writes a row for each point and frequency, with what leaves each port for a wave into port 1.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void WriteResponses(string path) => Write(path, ["frequency_ghz", .. design.Part.Ports.Select((_, port) => Invariant($"s{port + 1}1_db"))],
        point => point.Frequencies.Select((f, i) => point.Levels.Select(levels => levels[i]).Prepend(f).Select(NumberText.Exact).ToArray()));

    /// <summary>Writes one page, which needs no network, with each figure against the last parameter, and the responses.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void WritePage(string path) => OutputFile.Write(path, writer => writer.Write(new SweepPage(
        design.Name, [.. Names], run.Figures, [.. points.Select((point, i) => new SweepRow(run.Values(i), point.Figures, point.Frequencies, point.Levels))], ToTable(), design.Part.Specification).Render()));

    private void Write(string path, string[] keys, Func<SweepPoint, IEnumerable<string[]>> rows) => OutputFile.Write(path, writer =>
    {
        writer.WriteLine(string.Join(',', Names.Select(CsvTable.TextCell).Concat(keys)));
        foreach (var (i, point) in points.Index())
        {
            rows(point).ToList().ForEach(row => writer.WriteLine(string.Join(',', run.Values(i).Select(NumberText.Exact).Concat(row))));
        }
    });
}
