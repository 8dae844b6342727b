using System.Numerics;
using GapFab.Design;
using GapFab.Synthesis.Numerics;
using GapFab.Synthesis.Prototypes;

namespace GapFab.Synthesis.Extraction;

/// <summary>
/// Extracts a chain of resonators from a one-port's reflection alone. The load is whatever drains the last resonator, which in an antenna is its radiation.
/// </summary>
internal sealed class ReflectionFit
{
    /// <summary>Loss in the resonators is hard to tell from the load, and in a lone resonator impossible. This keeps it small where the data leave it open.</summary>
    private const double LossWeight = 0.03;

    private readonly Passband band;
    private readonly double[] omegas;
    private readonly Complex[] reflection;

    private ReflectionFit(Network network, Passband band) =>
        (this.band, omegas, reflection) = (band, [.. network.Frequencies.Select(band.Omega)], [.. network.S.Select(s => s[0, 0])]);

    /// <summary>The chain, however detuned, with no first guess. Judge the result by its misfit.</summary>
    public static FilterModel Extract(Network network, Passband band, int order)
    {
        // Resonances that overlap leave no quiet end of the sweep to read the feed's delay from, so several shares of the whole delay are tried.
        var fit = new ReflectionFit(network, band);
        var delay = Enumerable.Range(1, fit.omegas.Length - 1).Sum(i => (fit.reflection[i] * Complex.Conjugate(fit.reflection[i - 1])).Phase) / (fit.omegas[^1] - fit.omegas[0]);
        return Enumerable.Range(0, 4).Select(share => fit.Refine(fit.FromPoles(order, share * delay / 6, 2 + share % 2 * 2))).MinBy(model => double.IsFinite(model.Misfit) ? model.Misfit : double.MaxValue)!;
    }

    /// <summary>The nearest model to a known one that fits the data.</summary>
    public static FilterModel Refit(Network network, FilterModel start) => new ReflectionFit(network, start.Band).Refine(start);

    private FilterModel FromPoles(int order, double delay, int terms)
    {
        PoleFit Behind(double slope) => PoleFit.Of(omegas, [[.. reflection.Select((value, i) => value * Complex.FromPolarCoordinates(1, -2 * slope * omegas[i]))]], order, terms);
        delay += Behind(delay).Delays.Source / 2;
        var poles = Behind(delay).Poles;

        // The residues add up to −2j m², with m the feed's coupling. Lanczos's recurrence, with their shares as weights, turns the poles into a chain.
        var total = poles.Aggregate(Complex.Zero, (sum, pole) => sum + pole.R11);
        var (m, feed) = (new double[order + 2, order + 2], total.Magnitude / 2);
        var (now, before, link) = (Array.ConvertAll(poles, pole => Complex.Sqrt(pole.R11 / total)), new Complex[order], Complex.Zero);
        m[0, 1] = m[1, 0] = Math.Sqrt(feed);
        for (var k = 1; k <= order; k++)
        {
            var own = poles.Select((pole, i) => pole.Omega * now[i] * now[i]).Aggregate(Complex.Add);
            Complex[] next = [.. poles.Select((pole, i) => (pole.Omega - own) * now[i] - link * before[i])];
            link = Complex.Sqrt(next.Aggregate(Complex.Zero, (sum, value) => sum + value * value));
            m[k, k] = -own.Real;
            m[k, k + 1] = m[k + 1, k] = k < order ? link.Magnitude : Math.Sqrt(Math.Max(0.01, own.Imaginary - (order == 1 ? feed : 0)));
            (before, now) = (now, Array.ConvertAll(next, value => value / link));
        }

        return new(band, new(m), 0, new((total * Complex.ImaginaryOne).Phase / 2, delay), default);
    }

    private FilterModel Refine(FilterModel start)
    {
        var (order, places) = (start.Matrix.Order, CouplingMatrix.InlinePlaces(start.Matrix.Order));

        // A reflection does not show a coupling's sign.
        FilterModel Model(double[] x) => new(band, CouplingMatrix.Of(order, places, [.. x.Select((value, i) => i < order ? value : Math.Abs(value))]), x[^3], new(x[^2], x[^1]), default);
        IEnumerable<Complex> Misses(FilterModel model) => omegas.Select((omega, i) => model.Matrix.At(omega, model.Dissipation).S11 * Complex.Pow(model.Source.At(omega), 2) - reflection[i]);
        var fitted = Model(LeastSquares.Minimise(
            x => [.. Misses(Model(x)).SelectMany(miss => new[] { miss.Real, miss.Imaginary }), (order == 1 ? 1 : LossWeight) * x[^3]],
            [.. start.Matrix.Values(places), start.Dissipation, start.Source.AtCentre, start.Source.PerOmega]));
        return fitted with { Misfit = Math.Sqrt(Misses(fitted).Average(miss => miss.Magnitude * miss.Magnitude)) };
    }
}
