using GapFab.Design;

namespace GapFab.Report;

/// <summary>A network and what it stands for, such as "as drawn" or "measured".</summary>
internal sealed record Response(string Name, Network Network);

/// <summary>Plots of S-parameter magnitudes.</summary>
internal static class ResponsePlot
{
    // Below this nothing is measurable, and a null would squash the rest of the plot.
    private const double FloorDb = -80;

    /// <summary>20 log |S| out of port <paramref name="to"/> for a wave into port <paramref name="from"/>, both counted from 0.</summary>
    public static double[] Decibels(Network network, int to, int from) => [.. network.S.Select(s => 20 * Math.Log10(Math.Max(s[to, from].Magnitude, 1e-15)))];

    /// <summary>The regions that a specification forbids, each in the colour of its curve.</summary>
    public static List<Mask> Masks(Specification? specification)
    {
        var masks = new List<Mask>();
        if (specification is null)
        {
            return masks;
        }

        var band = specification.Passband;
        if (specification.ReturnLoss is { } returnLoss)
        {
            masks.Add(new Mask("Reflection must stay out", band.Min, band.Max, -returnLoss, double.PositiveInfinity, Colour: 0));
        }

        if (specification.InsertionLoss is { } insertionLoss)
        {
            masks.Add(new Mask("Transmission must stay out", band.Min, band.Max, double.NegativeInfinity, -insertionLoss));
        }

        // A rejection at one frequency would be too thin to see.
        var least = band.Length / 100;
        masks.AddRange(specification.Rejections.Select(stop => new Mask(
            "Transmission must stay out", Math.Min(stop.Band.Min, stop.Band.Middle - least), Math.Max(stop.Band.Max, stop.Band.Middle + least), -stop.Decibels, double.PositiveInfinity)));
        return masks;
    }

    /// <summary>
    /// What leaves each port for a wave into port 1. A colour stands for a port and a stroke for a response;
    /// with more responses than strokes it is the other way round.
    /// </summary>
    public static Plot Magnitudes(IReadOnlyList<Response> responses, IReadOnlyList<Mask>? masks = null)
    {
        var curves = responses.SelectMany((response, index) => Enumerable.Range(0, response.Network.Ports).Select(port =>
        {
            var (stroke, colour) = responses.Count <= 2 ? (index, port) : (port == 0 ? 1 : port == 1 ? 0 : 2, index);
            var name = FormattableString.Invariant($"S{port + 1}1 {response.Name}").TrimEnd();
            return new Curve(name, response.Network.Frequencies, Decibels(response.Network, port, 0), (Stroke)stroke, colour);
        })).ToList();

        // A specification judges the match at both ends, so the far one is shown wherever it would be a different curve.
        if (responses.Count <= 2 && responses.Any(response => response.Network.Ports == 2 && response.Network.S.Any(s => Math.Abs(s[0, 0].Magnitude - s[1, 1].Magnitude) > 0.005)))
        {
            curves.AddRange(responses.Index().Where(entry => entry.Item.Network.Ports == 2).Select(entry =>
                new Curve($"S22 {entry.Item.Name}".TrimEnd(), entry.Item.Network.Frequencies, Decibels(entry.Item.Network, 1, 1), (Stroke)entry.Index, Colour: 5)));
        }

        return Of("S-parameters", curves, masks);
    }

    /// <summary>Curves of what leaves one port, counted from 0, with that port's part of the specification.</summary>
    public static Plot OfPort(int port, IReadOnlyList<Curve> curves, Specification? specification) =>
        Of(FormattableString.Invariant($"S{port + 1}1"), curves, Masks(specification).FindAll(mask => mask.Colour == port));

    private static Plot Of(string title, IReadOnlyList<Curve> curves, IReadOnlyList<Mask>? masks)
    {
        var levels = (masks ?? []).SelectMany(mask => new[] { mask.YFrom, mask.YTo }).Where(double.IsFinite).Select(level => level - 5);
        var lowest = Math.Clamp(curves.SelectMany(curve => curve.Y).Concat(levels).Min(), FloorDb, -10);
        var y = new PlotAxis("Magnitude", "dB", Math.Floor(lowest / 10) * 10, -lowest / 40);
        return new Plot(title, new PlotAxis("Frequency", "GHz"), y, curves) { Masks = masks ?? [] };
    }
}
