using GapFab.Design;
using GapFab.Synthesis.Prototypes;
using MathNet.Numerics.RootFinding;
using static System.FormattableString;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>The filter that is asked for. Frequencies are GHz.</summary>
/// <param name="Zeros">Rising.</param>
internal sealed record FilterBrief(double Centre, double Bandwidth, int Order, double ReturnLoss, IReadOnlyList<double> Zeros, Guide Guide, bool OnWall = false, bool Screws = false)
{
    public const int MostResonators = 8;

    /// <summary>In dB: the ripples are drawn this much lower than asked, so that the specification is met with room to spare.</summary>
    private const double Headroom = 2;

    public Interval Edges => new(Units.Snap(Centre - Bandwidth / 2), Units.Snap(Centre + Bandwidth / 2));

    /// <summary>A little wider than asked, by the verifier's error and the pull of the walls' reactance, since the band's edges are steep.</summary>
    public Passband Band => Math.Clamp(0.0004 * Centre, 0.015 * Bandwidth, 0.04 * Bandwidth) is var guard ? Passband.Between(new(Edges.Min - guard, Edges.Max + guard)) : default;

    public Chebyshev Ideal => new(Order, ReturnLoss + Headroom, [.. Zeros.Select(Band.Omega)]);

    public double Wavelength => Guides.SpeedOfLight / Centre;

    /// <summary>
    /// Over the pins, in wavelengths. A narrow filter needs little stopband, and gets a wide gap whose error matters less.
    /// A wall reaches under the whole gap, which must then be small.
    /// </summary>
    public double PinGap => OnWall ? 0.04 : double.Lerp(0.095, 0.05, Math.Clamp((Bandwidth / Centre - 0.02) / 0.03, 0, 1));

    public bool IsFolded => Zeros.Count > 0;

    /// <summary>Wide enough to show the skirts and the zeros, with points enough for the ripples.</summary>
    public Sweep Sweep
    {
        get
        {
            var reach = Zeros.Select(zero => 1.6 * Math.Abs(zero - Centre)).Append(2.2 * Bandwidth).Append(0.03 * Centre).Max();
            reach = Math.Min(reach, 0.15 * Centre);
            return new(Math.Round(Centre - reach, 2), Math.Round(Centre + reach, 2), 1 + 100 * (int)Math.Clamp(Math.Ceiling(0.24 * Order * reach / Bandwidth), 2, 10));
        }
    }

    /// <summary>A point on each skirt, where the ideal rejects 25 dB if it does so near the band.</summary>
    public double[] Skirts()
    {
        var (matrix, band, sweep) = (Ideal.Folded(), Band, Sweep);
        double Loss(double gigahertz) => -20 * Math.Log10(matrix.At(band.Omega(gigahertz)).S21.Magnitude + 1e-12);
        double Towards(double edge, double far) =>
            Math.Clamp(Math.Round(Loss(far) <= 25 ? far : Bisection.FindRoot(f => Loss(f) - 25, Math.Min(edge, far), Math.Max(edge, far), 1e-6, 200), 3), sweep.From, sweep.To);
        return [Towards(Edges.Min, IsFolded ? Zeros[0] : band.Gigahertz(-4)), Towards(Edges.Max, IsFolded ? Zeros[^1] : band.Gigahertz(4))];
    }

    /// <summary>Refuses what no layout could meet, and names the nearest that one can.</summary>
    /// <exception cref="InputException">The brief contradicts itself, its guide, or the layouts that there are.</exception>
    public void Check() => Check("filter", 2, MostResonators);

    /// <summary>The same for any kind of part that is a chain of resonators.</summary>
    public void Check(string kind, int fewest, int most)
    {
        static InputException Refuse(FormattableString cause, FormattableString remedy) => new(null, null, Invariant(cause), Invariant(remedy));
        if (!(Centre > 0 && Bandwidth > 0 && Bandwidth < Centre))
        {
            throw Refuse($"A band {Bandwidth} GHz wide about {Centre} GHz is not possible.", $"Give both in GHz, as in --centre 35.65 --bandwidth 0.5.");
        }

        if (Order < fewest || Order > most)
        {
            throw Refuse($"A {kind} has from {fewest} to {most} resonators, not {Order}.", $"The nearest is --order {Math.Clamp(Order, fewest, most)}.");
        }

        if (ReturnLoss is not (>= 6 and <= 35))
        {
            throw Refuse($"The return loss must be from 6 to 35 dB, not {ReturnLoss}.", $"The nearest is --return-loss {Math.Clamp(Math.Abs(ReturnLoss), 6, 35)}.");
        }

        if (Edges.Min < Guide.From || Edges.Max > Guide.To)
        {
            var (other, width) = (GuideFor(Edges), Math.Min(Bandwidth, Guide.To - Guide.From));
            var moved = Invariant($"--centre {Math.Clamp(Centre, Guide.From + width / 2, Guide.To - width / 2):0.####}{(width < Bandwidth ? Invariant($" --bandwidth {width:0.###}") : "")}");
            throw Refuse(
                $"The band, {Edges.Min:0.###} to {Edges.Max:0.###} GHz, is outside that of {Guide.Name}, {Guide.From} to {Guide.To} GHz.",
                $"The nearest is {(other is null ? "" : $"--guide {other.Name}, or ")}{moved} in this guide.");
        }

        if (IsFolded)
        {
            CheckZeros(Refuse);
        }
    }

    /// <summary>The guide that holds a band nearest the middle of its own, and has a flange if one such has.</summary>
    public static Guide? GuideFor(Interval band) => Guides.All.Where(guide => guide.From <= band.Min && band.Max <= guide.To)
        .MinBy(guide => Math.Abs(Math.Log(band.Middle / Math.Sqrt(guide.From * guide.To))) + (guide.Flange is null ? 1 : 0));

    private void CheckZeros(Func<FormattableString, FormattableString, InputException> refuse)
    {
        // Nearer than this, the lobes beyond the zeros rise to the pass band's level.
        var (closest, furthest) = (0.6 * Bandwidth, 0.12 * Centre);
        var offset = Math.Clamp(Zeros.Select(zero => Math.Abs(zero - Centre)).Where(away => away >= closest).DefaultIfEmpty(Bandwidth).Min(), closest, Math.Max(closest, furthest));
        var pair = Invariant($"--zeros {Centre - offset:0.###},{Centre + offset:0.###}");
        foreach (var zero in Zeros)
        {
            var away = Math.Abs(zero - Centre);
            if (!(away >= closest - 1e-3 && away <= furthest + 1e-3))
            {
                var place = away <= Bandwidth / 2 ? "is inside" : away < closest ? "is too near" : "is too far from";
                throw refuse(
                    $"The zero at {zero} GHz {place} the passband, {Edges.Min:0.###} to {Edges.Max:0.###} GHz.",
                    $"Zeros may lie from {closest:0.###} to {furthest:0.###} GHz off the centre, about equally on both sides, as in {pair}.");
            }
        }

        if (Zeros.Count != 2 || Zeros[0] > Centre || Zeros[1] < Centre)
        {
            throw refuse($"The folded layout makes two zeros, one on each side of the passband.", $"The nearest is {pair}.");
        }

        if (Order < 4 || Order % 2 == 1)
        {
            throw refuse($"Zeros need a folded filter, whose order is 4, 6 or 8, not {Order}.", $"The nearest is --order {Math.Max(4, Order + 1)}, or leave out --zeros.");
        }
    }
}
