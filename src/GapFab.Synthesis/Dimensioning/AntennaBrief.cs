using GapFab.Design;
using GapFab.Synthesis.Prototypes;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>The slot antenna that is asked for. Frequencies are GHz.</summary>
/// <param name="Order">The number of resonators, of which the slot is the last; null for the fewest that will do.</param>
/// <param name="Filters">Whether it is a filtering antenna, which has two resonators or more.</param>
internal sealed record AntennaBrief(double Centre, double Bandwidth, int? Order, double ReturnLoss, Guide Guide, bool Filters)
{
    public const int MostResonators = 6;

    public int FewestResonators => Filters ? 2 : 1;

    /// <summary>The filter whose load the radiation stands for.</summary>
    public FilterBrief Filter => new(Centre, Bandwidth, Order ?? FewestResonators, ReturnLoss, [], Guide);

    public double Wavelength => Filter.Wavelength;

    public string Kind => Filters ? "filtering antenna" : "slot antenna";

    /// <summary>Wide enough to show the skirts, but clear of the guide's cutoff, of its second mode, and of the end of the pins' stopband.</summary>
    public Sweep Sweep
    {
        get
        {
            var reach = Math.Clamp(1.2 * Bandwidth, 0.04 * Centre, 0.6 * Bandwidth + 0.05 * Centre);
            var (lowest, highest) = (1.15 * Guides.Cutoff(Guide.A), 0.97 * Guides.Cutoff(Math.Max(Guide.A / 2, Guide.B)));
            var (from, to) = (Math.Round(Math.Max(lowest, Centre - reach), 2), Math.Round(Math.Min(highest, Centre + reach), 2));
            return new(from, to, 1 + 100 * (int)Math.Clamp(Math.Ceiling(0.4 * Filter.Order * reach / Bandwidth), 1, 10));
        }
    }

    /// <summary>The band with its guard on each side, as far as the sweep allows.</summary>
    public Interval Guarded => new(Math.Max(Sweep.From, Filter.Band.Gigahertz(-1)), Math.Min(Sweep.To, Filter.Band.Gigahertz(1)));

    /// <summary>The radiation Q that the ideal filter asks of its last resonator.</summary>
    public double RadiationQ => Ladder.ExternalQ(Filter.Band).Load;

    public CouplingMatrix Ladder => Filter.Ideal.Folded();

    /// <summary>In radians a mm, in the solid guide.</summary>
    public double PhaseConstant(double gigahertz) => Math.Tau / Guides.SpeedOfLight * Math.Sqrt(gigahertz * gigahertz - Math.Pow(Guides.Cutoff(Guide.A), 2));

    /// <exception cref="InputException">The brief contradicts itself or its guide.</exception>
    public void Check() => Filter.Check(Kind, FewestResonators, MostResonators);
}
