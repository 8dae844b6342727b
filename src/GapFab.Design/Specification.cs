using System.Numerics;

namespace GapFab.Design;

/// <summary>At least <paramref name="Decibels"/> of attenuation over a band in GHz, which may be a single frequency.</summary>
internal sealed record Rejection(Interval Band, double Decibels);

/// <summary>One line of a specification, and the worst value that the response reaches in its band. Levels are positive dB.</summary>
/// <param name="Name"><c>return loss</c>, <c>insertion loss</c> or <c>rejection</c>.</param>
/// <param name="Margin">In dB; negative when the line is not met.</param>
internal sealed record Requirement(string Name, Interval Band, double Limit, double Worst, double WorstAt, double Margin)
{
    public bool Met => Margin >= 0;
}

/// <summary>What a filter must do. Return loss is judged at port 1, and at port 2 of a two-port; the rest on S21. Frequencies are GHz and levels positive dB.</summary>
internal sealed record Specification(Interval Passband, double? ReturnLoss, double? InsertionLoss, IReadOnlyList<Rejection> Rejections)
{
    public const int MostResonators = 12;

    /// <summary>The number of resonators, if the design says. It guides tuning and is not judged.</summary>
    public int? Order { get; init; }

    /// <summary>Where the transmission zeros belong. They guide tuning and are not judged.</summary>
    public IReadOnlyList<double> Zeros { get; init; } = [];

    /// <summary>Judges at the network's frequencies within each band, and at the band's ends by interpolating the magnitude.</summary>
    public List<Requirement> Judge(Network network)
    {
        var lines = new List<Requirement>();
        if (ReturnLoss is { } returnLoss)
        {
            var (worst, at) = Losses(network, Passband, s => network.Ports != 2 ? s[0, 0].Magnitude : Math.Max(s[0, 0].Magnitude, s[1, 1].Magnitude)).Min();
            lines.Add(new("return loss", Passband, returnLoss, worst, at, worst - returnLoss));
        }

        if (InsertionLoss is { } insertionLoss)
        {
            var (worst, at) = Losses(network, Passband, s => s[1, 0].Magnitude).Max();
            lines.Add(new("insertion loss", Passband, insertionLoss, worst, at, insertionLoss - worst));
        }

        foreach (var (band, decibels) in Rejections)
        {
            var (worst, at) = Losses(network, band, s => s[1, 0].Magnitude).Min();
            lines.Add(new("rejection", band, decibels, worst, at, worst - decibels));
        }

        return lines;
    }

    private static IEnumerable<(double Loss, double At)> Losses(Network network, Interval band, Func<Complex[,], double> magnitude)
    {
        var frequencies = network.Frequencies.ToArray();
        double Magnitude(double frequency)
        {
            var index = Array.BinarySearch(frequencies, frequency);
            var above = Math.Min(index >= 0 ? index : ~index, frequencies.Length - 1);
            var below = Math.Max(above - 1, 0);
            var share = above == below ? 0 : Math.Min(1, (frequency - frequencies[below]) / (frequencies[above] - frequencies[below]));
            return double.Lerp(magnitude(network.S[below]), magnitude(network.S[above]), share);
        }

        // The floor keeps a perfect match or an exact zero finite.
        return frequencies.Where(f => f > band.Min && f < band.Max).Append(band.Min).Append(band.Max).Select(f => (-20 * Math.Log10(Math.Max(Magnitude(f), 1e-15)), f));
    }
}
