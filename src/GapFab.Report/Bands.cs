using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Report;

/// <summary>One band for each of several responses, all found by the same rule, so that they can be compared.</summary>
/// <param name="Name">As "3 dB band". Null where each band is only the frequency of a one-port's best match.</param>
internal sealed record Bands(string? Name, IReadOnlyList<Interval> Each)
{
    /// <summary>In dB under the peak. A wide antenna's sweep often ends before its 3 dB band does.</summary>
    private static readonly double[] OnePortDrops = [3, 1, 0.5];

    /// <summary>The last one's centre less the first one's, in GHz.</summary>
    public double Shift => Each[^1].Middle - Each[0].Middle;

    /// <summary>Null if no rule holds for them all.</summary>
    public static Bands? Of(params IReadOnlyList<Network> networks)
    {
        Bands? By(string? name, Func<Network, Interval?> rule) => networks.Select(rule).OfType<Interval>().ToList() is var each && each.Count == networks.Count ? new(name, each) : null;
        return networks[0].Ports > 1 ? By("3 dB band", HalfPower)
            : OnePortDrops.Select(drop => By(Invariant($"{drop} dB band"), network => Accepted(network, drop))).FirstOrDefault(bands => bands is not null) ?? By(null, LoneMatch);
    }

    /// <summary>
    /// Where transmission, or the power that a one-port accepts, is within 3 dB of its peak, with the edges interpolated in dB.
    /// Null when that band runs off the sweep, as it does for a line.
    /// </summary>
    public static Interval? HalfPower(Network network)
    {
        if (network.Ports < 2)
        {
            return Accepted(network, 3);
        }

        var level = ResponsePlot.Decibels(network, 1, 0);
        var edge = level.Max() - 3;
        return Between(network, level, edge, Array.FindIndex(level, value => value >= edge) - 1, Array.FindLastIndex(level, value => value >= edge) + 1);
    }

    /// <summary>Only the stretch round the peak counts, since the gap over a row of pins may trap resonances beyond it.</summary>
    private static Interval? Accepted(Network network, double drop)
    {
        double[] level = [.. Reflected(network).Select(power => 10 * Math.Log10(Math.Max(1 - power, 1e-9)))];
        var (peak, edge) = (Array.IndexOf(level, level.Max()), level.Max() - drop);

        // What a lossless one-port seems to accept is rounding error.
        return level[peak] < -60 ? null : Between(network, level, edge, Array.FindLastIndex(level, peak, value => value < edge), Array.FindIndex(level, peak, value => value < edge));
    }

    /// <summary>From the first points outside the band on either side.</summary>
    private static Interval? Between(Network network, double[] level, double edge, int below, int above)
    {
        var f = network.Frequencies;
        double Crossing(int i) => f[i] + (f[i + 1] - f[i]) * (edge - level[i]) / (level[i + 1] - level[i]);
        return below < 0 || above < 0 || above == level.Length ? null : new Interval(Crossing(below), Crossing(above - 1));
    }

    /// <summary>By a parabola through three points. Of several dips, the deepest may change from one response to the next, so then there is none.</summary>
    private static Interval? LoneMatch(Network network)
    {
        var (f, power) = (network.Frequencies, Reflected(network));
        if (Enumerable.Range(1, Math.Max(0, power.Length - 2)).Where(k => power[k] < power[k - 1] && power[k] <= power[k + 1]).ToList() is not [var i] || power[i] > Math.Min(power.Min(), 1 - 1e-6))
        {
            return null;
        }

        var (before, after) = ((power[i] - power[i - 1]) / (f[i] - f[i - 1]), (power[i + 1] - power[i]) / (f[i + 1] - f[i]));
        var at = (f[i - 1] + f[i]) / 2 + (f[i + 1] - f[i - 1]) / 2 * before / (before - after);
        return new Interval(at, at);
    }

    private static double[] Reflected(Network network) => [.. network.S.Select(s => Math.Pow(s[0, 0].Magnitude, 2))];
}
