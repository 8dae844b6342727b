using GapFab.Design;

namespace GapFab.Report;

/// <summary>What one process adds to the page.</summary>
/// <param name="Thickness">Loss in dB against the outer layer's thickness in µm; none without plating.</param>
/// <param name="Roughness">Loss in dB against roughness in µm, by the process's own model and then by others.</param>
internal sealed record ComparedCurves(string Name, string Surface, IReadOnlyList<Finding> Findings, Network? Drawn, Network? Made, IReadOnlyList<Curve> Thickness, IReadOnlyList<Curve> Roughness);

/// <summary>Processes side by side: the table, the responses overlaid, and loss against plating and roughness.</summary>
/// <param name="Table">The row of headings, then a row for each figure.</param>
internal sealed record ComparePage(string Name, IReadOnlyList<string[]> Table, IReadOnlyList<ComparedCurves> Processes, IReadOnlyList<string> Notes, Specification? Specification)
{
    public IReadOnlyList<Tile> Tiles { get; init; } = [];

    public string Render()
    {
        Html[] figures =
        [
            Blocks.Table(Table),
            .. Notes.Select(note => Blocks.Note(note)),
            Blocks.Facts(Processes.Select(process => (process.Name, (Html)process.Surface))),
        ];
        Section?[] sections =
        [
            new("figures", "Figures", Html.Join(figures)),
            Responses("drawn", "As drawn", "The drawn geometry with each process's surface.", process => process.Drawn),
            Responses("made", "As made", "The geometry as each process leaves it, with its surface.", process => process.Made),
            Loss(
                "plating", "How much plating is enough", new("Thickness of the outer layer", "µm", Logarithmic: true), process => process.Thickness,
                "Past about three skin depths more metal gains nothing. Five leave room for the thinner coat between pins. A dot marks each process's own thickness."),
            Loss(
                "roughness", "What roughness costs", new("Roughness of every face", "µm", Logarithmic: true), process => process.Roughness,
                "Hammerstad's model can at most double the loss. The gradient model has no such limit, and overstates the loss of waves that are much longer than they are high, as layer lines are."),
            new("findings", "Findings", Html.Join(Processes.Select(process => Html.Of($"<h3>{process.Name}</h3>{Blocks.Findings(process.Findings)}")))),
        ];
        return Page.Render(Name, "Processes compared", [.. sections.OfType<Section>()], Blocks.Tiles(Tiles));
    }

    private Section? Responses(string id, string title, string words, Func<ComparedCurves, Network?> networkOf)
    {
        var solved = Processes.Index().Where(entry => networkOf(entry.Item) is not null).Select(entry => (Colour: entry.Index, entry.Item.Name, Network: networkOf(entry.Item)!)).ToList();
        if (solved.Count == 0)
        {
            return null;
        }

        List<Curve> Curves(int port) => [.. solved.Select(entry => new Curve(
            FormattableString.Invariant($"S{port + 1}1 {entry.Name}"), entry.Network.Frequencies, ResponsePlot.Decibels(entry.Network, port, 0),
            port == 0 && entry.Network.Ports > 1 ? Stroke.Dashed : Stroke.Solid, entry.Colour))];
        var whole = ResponsePlot.Magnitudes([.. solved.Select(entry => new Response(entry.Name, entry.Network))]);
        if (solved[0].Network.Ports == 1)
        {
            return new(id, title, Html.Join([Blocks.Paragraph(words), (whole with { Curves = Curves(0) }).ToHtml()]));
        }

        var through = Curves(1);
        var band = Specification?.Passband ?? Bands.HalfPower(solved[0].Network);
        var x = band is { } near ? whole.X with { Min = near.Min - near.Length / 2, Max = near.Max + near.Length / 2 } : whole.X;
        var worst = through.Min(curve => band is null ? curve.Y.Min() : curve.Y.Max());
        var close = new Plot("Transmission, close up", x, whole.Y with { Min = Math.Min(-0.01, band is null ? 1.1 * worst : 2 * worst - 0.5), Max = 0 }, through) { Size = (960, 300) };
        return new(id, title, Html.Join([Blocks.Paragraph(words), (whole with { Curves = [.. through, .. Curves(0)] }).ToHtml(), close.ToHtml()]));
    }

    private Section? Loss(string id, string title, PlotAxis x, Func<ComparedCurves, IReadOnlyList<Curve>> curvesOf, string words)
    {
        List<Curve> curves = [.. Processes.SelectMany((process, index) => curvesOf(process).Select(curve => curve with { Colour = index }))];
        if (curves.Count == 0)
        {
            return null;
        }

        // The steep ends would flatten the part that a user chooses from.
        var top = Math.Min(1.05 * curves.Max(curve => curve.Y.Max()), 4 * curves.Max(curve => curve.Y.Min()));
        var plot = new Plot("Insertion loss", x, new("Loss", "dB", 0, Math.Max(top, 0.01)), curves);
        return new(id, title, Html.Join([plot.ToHtml(), Blocks.Note(words)]));
    }
}
