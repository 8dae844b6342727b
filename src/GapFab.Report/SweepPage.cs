using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Report;

/// <summary>A number that a sweep finds at each point, with its key in JSON and CSV.</summary>
internal sealed record SweepFigure(string Key, string Title, string Unit);

/// <param name="Levels">In dB, out of each port for a wave into port 1.</param>
internal sealed record SweepRow(double[] Values, double?[] Figures, double[] Frequencies, double[][] Levels);

/// <summary>A sweep: each figure against the last parameter, with a curve for each setting of the others, and the responses overlaid.</summary>
internal sealed record SweepPage(string Name, IReadOnlyList<string> Parameters, IReadOnlyList<SweepFigure> Figures, IReadOnlyList<SweepRow> Rows, IReadOnlyList<string[]> Table, Specification? Specification)
{
    /// <summary>As many as there are colours.</summary>
    private const int MostCurves = 7;

    public string Render()
    {
        var (families, solved) = (Rows.GroupBy(row => Label(row.Values[..^1])).ToList(), Rows.Where(row => row.Levels.Length > 0).ToList());
        var trends = Figures.Index().Where(figure => Rows.Any(row => row.Figures[figure.Index] is not null)).Select(figure => new Plot(
            figure.Item.Title, new(Parameters[^1]), new(figure.Item.Title, figure.Item.Unit), [.. Spread(families).SelectMany((family, colour) => Trend(family, figure.Index, colour))])
        { Size = (480, 300) }.ToHtml());
        var responses = Enumerable.Range(0, solved.Count == 0 ? 0 : Math.Min(2, solved[0].Levels.Length)).Reverse().Select(port => ResponsePlot.OfPort(
            port, [.. Spread(solved).Select(row => new Curve(Label(row.Values), row.Frequencies, row.Levels[port]))], Specification).ToHtml());
        Section?[] sections =
        [
            new("trends", "Trends", Html.Join([.. trends.Chunk(2).Select(pair => Blocks.Columns(pair.Append(Html.Empty).Take(2))), Thinned(families.Count)])),
            solved.Count == 0 ? null : new("responses", "Responses", Html.Join([.. responses, Thinned(solved.Count)])),
            new("points", "Points", Blocks.Table(Table)),
        ];
        return Page.Render(Name, $"Sweep of {string.Join(", ", Parameters)}", [.. sections.OfType<Section>()]);
    }

    private static IEnumerable<T> Spread<T>(List<T> all) => all.Count <= MostCurves ? all : Enumerable.Range(0, MostCurves).Select(i => all[i * (all.Count - 1) / (MostCurves - 1)]);

    private static Html Thinned(int count) => count <= MostCurves ? Html.Empty : Blocks.Note(Invariant($"{MostCurves} of {count} curves are drawn. The CSV files hold all."));

    private static Curve[] Trend(IGrouping<string, SweepRow> family, int figure, int colour)
    {
        var rows = family.OrderBy(row => row.Values[^1]).ToList();
        var line = new Curve(family.Key.Length > 0 ? family.Key : "solved", [.. rows.Select(row => row.Values[^1])], [.. rows.Select(row => row.Figures[figure] ?? double.NaN)], Colour: colour);
        return [line, line with { Name = "", Stroke = Stroke.Points }];
    }

    private string Label(double[] values) => string.Join(", ", Parameters.Zip(values, (name, value) => $"{name} = {NumberText.Short(value)}"));
}
