using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Report;

/// <summary>The report's account of the predicted response: the verdict, the plots, and drawn against as made.</summary>
internal static class ResponseSection
{
    /// <summary>The part as made decides, where it was solved.</summary>
    public static Tile Verdict(ReportPage report)
    {
        const string question = "Meets its spec?";
        if ((report.Made ?? report.Drawn) is not { } network)
        {
            return new Tile(question, "Not verified", "no response was solved");
        }

        return report.Specification?.Judge(network).MinBy(line => line.Margin) switch
        {
            null => new Tile(question, "None given", "the design has no specification"),
            { Met: true } line => new Tile(question, "Yes", Invariant($"{State(report)}, with {line.Margin:F2} dB to spare"), Tone.Good),
            var line => new Tile(question, "No", Invariant($"{State(report)}, {line.Name} is {line.Worst:F2} dB, not {line.Limit:0.##}"), Tone.Bad),
        };
    }

    public static IEnumerable<Tile> Loss(ReportPage report)
    {
        if ((report.Made ?? report.Drawn) is { } network)
        {
            var (loss, at) = Best(network, report.Specification?.Passband);
            yield return new Tile(LossName(network), Invariant($"{loss:F2} dB"), Invariant($"at best ({at:0.###} GHz), {State(report)}"));
        }
    }

    public static Section? Of(ReportPage report)
    {
        List<Response> solved = report.Drawn is { } drawn ? [new("as drawn", drawn)] : [];
        if (report.Made is { } made)
        {
            solved.Add(new Response("as made", made));
        }

        var notes = report.ResponseNotes.Select(note => Blocks.Note(note));
        if (solved.Count == 0)
        {
            return report.ResponseNotes.Count == 0 ? null : new Section("response", "Response", Html.Join(notes));
        }

        var plot = ResponsePlot.Magnitudes(solved, ResponsePlot.Masks(report.Specification));
        Html[] body = [plot.ToHtml(), PassbandPlots(plot, report.Specification?.Passband), Figures(solved, report.Specification), .. notes];
        return new Section("response", "Response", Html.Join(body));
    }

    private static string State(ReportPage report) => report.Made is null ? "as drawn" : "as made";

    private static string LossName(Network network) => network.Ports switch { 1 => "Return loss", 2 => "Insertion loss", _ => "Loss to all outputs" };

    /// <summary>The least insertion loss, or a one-port's greatest return loss, within the passband if the sweep has points there.</summary>
    public static (double Loss, double At) Best(Network network, Interval? passband)
    {
        var outputs = network.Ports == 1 ? [0] : Enumerable.Range(1, network.Ports - 1).ToArray();
        var all = network.S.Zip(network.Frequencies, (s, f) =>
            (Loss: Math.Max(0, -10 * Math.Log10(Math.Max(outputs.Sum(port => Math.Pow(s[port, 0].Magnitude, 2)), 1e-30))), At: f)).ToList();
        var inside = all.Where(point => passband is { } band && point.At >= band.Min && point.At <= band.Max).ToList();
        var points = inside.Count > 0 ? inside : all;
        return network.Ports == 1 ? points.MaxBy(point => point.Loss) : points.MinBy(point => point.Loss);
    }

    private static Html PassbandPlots(Plot whole, Interval? passband)
    {
        if (passband is not { } band)
        {
            return Html.Empty;
        }

        var x = whole.X with { Min = band.Min - band.Length / 4, Max = band.Max + band.Length / 4 };
        Plot? Close(string title, string[] parameters, Func<double, double> floorForPeak)
        {
            var curves = whole.Curves.Where(curve => parameters.Contains(curve.Name.Split(' ')[0])).ToList();
            if (curves.Count == 0 || curves[0].X.Count(f => f >= band.Min && f <= band.Max) < 3)
            {
                return null;
            }

            var y = whole.Y with { Min = floorForPeak(curves.Min(curve => curve.Y.Max())), Max = 0 };
            var masks = whole.Masks.Where(mask => mask.Colour == curves[0].Colour && mask.XFrom < x.Max && mask.XTo > x.Min);
            return new Plot(title, x, y, curves) { Masks = [.. masks], Size = (480, 300) };
        }

        Plot?[] plots = [Close("Passband: reflection", ["S11", "S22"], _ => -40), Close("Passband: transmission", ["S21"], peak => Math.Floor(peak - 2))];

        // A lone plot keeps its half of the page, where it would otherwise be blown up.
        return Blocks.Columns(plots.OrderBy(plot => plot is null).Select(plot => plot?.ToHtml() ?? Html.Empty));
    }

    private static Html Figures(List<Response> solved, Specification? specification)
    {
        var judged = solved.Select(response => specification?.Judge(response.Network) ?? []).ToList();
        var rows = judged[0].Select((line, i) =>
            Row(Title(line), Limit(line), judged.Select(lines => Judged(lines[i])), Change(judged[^1][i].Worst - line.Worst))).ToList();
        var losses = solved.Select(response => Best(response.Network, specification?.Passband).Loss).ToList();
        rows.Add(Row(LossName(solved[0].Network) + " at best", "", losses.Select(loss => Html.Of($"{loss:F2} dB")), Change(losses[^1] - losses[0])));
        if (Bands.Of([.. solved.Select(response => response.Network)]) is { Each: var each } bands)
        {
            rows.Add(Row(bands.Name is null ? "Best match at" : $"Centre of the {bands.Name}", "", each.Select(band => Html.Of($"{band.Middle:F3} GHz")), Shift(bands.Shift)));
            if (bands.Name is not null)
            {
                rows.Add(Row($"Width of the {bands.Name}", "", each.Select(band => Html.Of($"{1000 * band.Length:F0} MHz")), Shift(each[^1].Length - each[0].Length)));
            }
        }

        string[] headings = ["Figure", "Specified", .. solved.Select(entry => "A" + entry.Name[1..]), "Change"];
        var columns = Enumerable.Range(0, headings.Length)
            .Where(column => column == 1 ? judged[0].Count > 0 : column < headings.Length - 1 || solved.Count > 1).ToList();
        return Blocks.Table([.. columns.Select(column => headings[column])], rows.Select(row => columns.Select(column => row[column]).ToArray()));
    }

    private static Html[] Row(string name, string asked, IEnumerable<Html> values, Html change) => [name, asked, .. values, change];

    private static string Title(Requirement line) => line.Band.Length == 0
        ? Invariant($"Worst {line.Name} at {line.Band.Min:0.###} GHz")
        : Invariant($"Worst {line.Name}, {line.Band.Min:0.###} to {line.Band.Max:0.###} GHz");

    private static string Limit(Requirement line) => Invariant($"{(line.Name == "insertion loss" ? "≤" : "≥")} {line.Limit:0.##} dB");

    private static Html Judged(Requirement line) => Html.Of($"{line.Worst:F2} dB {(line.Met ? Blocks.Badge("pass", Tone.Good) : Blocks.Badge("fail", Tone.Bad))}");

    private static Html Change(double decibels) => Html.Of($"{decibels:+0.00;−0.00;0} dB");

    private static Html Shift(double gigahertz) => Html.Of($"{1000 * gigahertz:+0.0;−0.0;0} MHz");
}
