using GapFab.Design;

namespace GapFab.Report;

/// <summary>A tolerance study: the yield, the dimensions by their effect, the envelope of responses, and the check on the fast model.</summary>
/// <param name="Envelopes">For each port, levels in dB: without errors, least, 5 %, 95 % and most.</param>
/// <param name="Checks">The least margin in dB of each sample that was solved both ways.</param>
internal sealed record TolerancePage(
    string Name, IReadOnlyList<Tile> Tiles, IReadOnlyList<string> Notes, IReadOnlyList<Finding> Findings, IReadOnlyList<string[]> Table,
    Specification Specification, double[] Frequencies, IReadOnlyList<List<double[]>> Envelopes, IReadOnlyList<(double Full, double Fast)> Checks)
{
    private static readonly (string Name, Stroke Stroke, int Colour)[] Styles =
        [("without errors", Stroke.Solid, 6), ("least", Stroke.Dotted, 3), ("5 % of parts are lower", Stroke.Dashed, 2), ("5 % are higher", Stroke.Dashed, 2), ("most", Stroke.Dotted, 3)];

    public string Render()
    {
        var band = Specification.Passband;
        var plots = Envelopes.Select((levels, port) =>
        {
            var plot = ResponsePlot.OfPort(port, [.. Styles.Zip(levels, (style, level) => new Curve(style.Name, Frequencies, level, style.Stroke, style.Colour))], Specification);
            return port > 0 || band.Length == 0 ? plot : plot with { X = plot.X with { Min = Math.Max(Frequencies[0], band.Min - band.Length / 2), Max = Math.Min(Frequencies[^1], band.Max + band.Length / 2) } };
        });
        Section?[] sections =
        [
            new("yield", "Yield", Html.Join([Blocks.List(Notes.Select(note => (Html)note)), Findings.Count == 0 ? Html.Empty : Blocks.Findings(Findings)])),
            new("dimensions", "Dimensions by effect", Html.Join([Blocks.Table(Table), Blocks.Note("An error that uses 100 % of the margin fails the part by itself when it is at its tolerance. That figure is to first order.")])),
            new("envelope", "Envelope", Html.Join(plots.Select(plot => plot.ToHtml()))),
            Checks.Count == 0 ? null : new("check", "The fast model against full solves", Agreement().ToHtml()),
        ];
        return Page.Render(Name, "Tolerances and yield", [.. sections.OfType<Section>()], Blocks.Tiles(Tiles));
    }

    private Plot Agreement()
    {
        var sorted = Checks.Order().ToList();
        double[] ends = [Math.Min(0, sorted[0].Full) - 0.5, Math.Max(0, sorted[^1].Full) + 0.5];
        return new("Least margin of each sample", new("Full solve", "dB"), new("Fast model", "dB"),
            [new("samples", [.. sorted.Select(check => check.Full)], [.. sorted.Select(check => check.Fast)], Stroke.Points), new("", ends, ends, Stroke.Dotted, 6)]);
    }
}
