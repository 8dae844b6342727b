using System.Numerics;
using GapFab.Design;
using GapFab.Synthesis.Numerics;
using GapFab.Synthesis.Prototypes;
using MathNet.Numerics;

namespace GapFab.Synthesis.Extraction;

/// <summary>Extracts a coupling matrix from a two-port's S-parameters, computed or measured, wherever its reference planes lie. A one-port goes to <see cref="ReflectionFit"/>.</summary>
internal sealed class MatrixFit
{
    /// <summary>Weak transmission counts for more, down to this level, so that the zeros are fitted too.</summary>
    private const double WeakestWeighted = 0.05;

    private readonly Passband band;
    private readonly double[] omegas;
    private readonly Complex[][] waves;

    private MatrixFit(Network network, Passband band)
    {
        (this.band, omegas) = (band, [.. network.Frequencies.Select(band.Omega)]);
        waves = [[.. network.S.Select(s => s[0, 0])], [.. network.S.Select(s => (s[1, 0] + s[0, 1]) / 2)], [.. network.S.Select(s => s[1, 1])]];
    }

    /// <summary>The folded matrix of a filter, however detuned, with no first guess. Judge the result by its misfit.</summary>
    /// <param name="network">Should span the filter's resonances and a bandwidth or two beyond, in at least 4 × order + 10 points.</param>
    public static FilterModel Extract(Network network, Passband band, int order)
    {
        if (network.Ports == 1)
        {
            return ReflectionFit.Extract(network, band, order);
        }

        var fit = new MatrixFit(network, band);
        var best = fit.Refine(fit.FromPoles(order, 6), CouplingMatrix.FoldedPlaces(order));

        // A rich background suits computed data, but can swallow a broad pole of a noisy or short sweep.
        return best.Misfit < 0.01 || fit.Refine(fit.FromPoles(order, 3), CouplingMatrix.FoldedPlaces(order)) is var plain && !(plain.Misfit < best.Misfit || double.IsNaN(best.Misfit))
            ? best
            : plain;
    }

    /// <summary>The nearest model to a known one that fits the data.</summary>
    /// <param name="places">The entries that may be other than zero; by default those of the folded form.</param>
    public static FilterModel Refit(Network network, FilterModel start, (int Row, int Column)[]? places = null) =>
        network.Ports == 1 ? ReflectionFit.Refit(network, start) : new MatrixFit(network, start.Band).Refine(start, places ?? CouplingMatrix.FoldedPlaces(start.Matrix.Order));

    /// <summary>A start for <see cref="Refit"/>: a likely matrix, between the equal lines that best account for the data's phase.</summary>
    public static FilterModel Around(Network network, Passband band, CouplingMatrix likely)
    {
        double[] omegas = [.. network.Frequencies.Select(band.Omega)];
        Complex[] turns = [.. omegas.Select((omega, i) => likely.At(omega) is var (s11, _, _) ? network.S[i][0, 0] * s11.Conjugate() : 0)];
        Complex Agreement(double slope) => turns.Select((turn, i) => turn * Complex.FromPolarCoordinates(1, -slope * omegas[i])).Aggregate(Complex.Add);
        var delay = Enumerable.Range(0, 100).Select(step => -0.02 * step).MaxBy(slope => Agreement(slope).Magnitude);
        var line = new FeedPhase(Agreement(delay).Phase / 2, delay / 2);
        return network.Ports == 1 ? new(band, likely, 0, line, default) : WithSignOf(network.S.Select(s => s[1, 0]), omegas, new(band, likely, 0, line, line));
    }

    /// <summary>Reflections fix each line's phase only to half a turn, and the transmission decides.</summary>
    private static FilterModel WithSignOf(IEnumerable<Complex> transmission, double[] omegas, FilterModel model) =>
        transmission.Zip(omegas, (wave, omega) => (model.At(model.Band.Gigahertz(omega))[1, 0] * wave.Conjugate()).Real).Sum() >= 0 ? model
            : model with { Load = model.Load with { AtCentre = model.Load.AtCentre + Math.PI } };

    private FilterModel FromPoles(int order, int terms)
    {
        // Long feeds turn the phase faster than a polynomial follows, so most of the delay comes off first.
        var (source, load) = (RoughDelay(waves[0]), RoughDelay(waves[2]));
        var fit = PoleFit.Of(omegas, Behind(source, load), order, terms);
        (source, load) = (source with { PerOmega = source.PerOmega + fit.Delays.Source / 2 }, load with { PerOmega = load.PerOmega + fit.Delays.Load / 2 });
        var poles = PoleFit.Of(omegas, Behind(source, load), order, terms).Poles;

        // At the filter's own planes the residues of a reflection add up to −2j m², with m the feed's coupling.
        double Phase(Func<Pole, Complex> residue) => (poles.Aggregate(Complex.Zero, (sum, pole) => sum + residue(pole)) * Complex.ImaginaryOne).Phase / 2;
        (source, load) = (source with { AtCentre = Phase(pole => pole.R11) }, load with { AtCentre = Phase(pole => pole.R22) });
        var (first, second) = (source.At(0), load.At(0));
        var matrix = Folding.Fold([.. poles.Select(pole => new Pole(pole.Omega, pole.R11 / (first * first), pole.R21 / (first * second), pole.R22 / (second * second)))]);
        return WithSignOf(waves[1], omegas, new(band, matrix, 0, source, load));
    }

    /// <summary>The resonators only ever add delay, so the sweep's ends bound the line's.</summary>
    private FeedPhase RoughDelay(Complex[] reflection)
    {
        var span = Math.Max(1, omegas.Length / 10);
        double Slope(int from) => Enumerable.Range(from, span).Sum(i => (reflection[i + 1] * reflection[i].Conjugate()).Phase) / (omegas[from + span] - omegas[from]);
        return new(0, Math.Max(Slope(0), Slope(omegas.Length - 1 - span)) / 2);
    }

    private Complex[][] Behind(FeedPhase source, FeedPhase load) =>
        [.. waves.Select((wave, w) => wave.Select((value, i) => value / ((w < 2 ? source : load).At(omegas[i]) * (w < 1 ? source : load).At(omegas[i]))).ToArray())];

    private FilterModel Refine(FilterModel start, (int Row, int Column)[] places)
    {
        FilterModel Model(double[] x) => new(band, CouplingMatrix.Of(start.Matrix.Order, places, x), x[^5], new(x[^4], x[^3]), new(x[^2], x[^1]));
        var fitted = Model(LeastSquares.Minimise(
            x => Residuals(Model(x), WeakestWeighted),
            [.. start.Matrix.Values(places), start.Dissipation, start.Source.AtCentre, start.Source.PerOmega, start.Load.AtCentre, start.Load.PerOmega],
            jacobian: x => Jacobian(Model(x), places)));
        var misses = Residuals(fitted, double.PositiveInfinity);
        return fitted with { Misfit = Math.Sqrt(LeastSquares.Dot(misses, misses) / (3 * omegas.Length)) };
    }

    private double Weight(int wave, int point, double floor) => wave == 1 ? 1 / Math.Min(1, waves[1][point].Magnitude + floor) : 1;

    private double[] Residuals(FilterModel model, double floor)
    {
        var residuals = new double[6 * omegas.Length];
        for (var i = 0; i < omegas.Length; i++)
        {
            var s = model.At(band.Gigahertz(omegas[i]));
            for (var w = 0; w < 3; w++)
            {
                Put(residuals, i, w, (s[(w + 1) / 2, w / 2] - waves[w][i]) * Weight(w, i, floor));
            }
        }

        return residuals;
    }

    private double[][] Jacobian(FilterModel model, (int Row, int Column)[] places)
    {
        var nodes = model.Matrix.Order + 2;
        double[][] columns = [.. Enumerable.Range(0, places.Length + 5).Select(_ => new double[6 * omegas.Length])];
        Complex[] source = new Complex[nodes], load = new Complex[nodes];
        foreach (var (i, omega) in omegas.Index())
        {
            var (s11, s21, s22) = model.Matrix.At(omega, model.Dissipation, source, load);
            for (var w = 0; w < 3; w++)
            {
                var (u, v) = (w < 2 ? source : load, w < 1 ? source : load);
                var outside = (w < 2 ? model.Source : model.Load).At(omega) * (w < 1 ? model.Source : model.Load).At(omega) * Weight(w, i, WeakestWeighted);
                var (scale, stored) = (outside * new Complex(0, w == 1 ? 2 : -2), Complex.Zero);
                foreach (var (p, (row, column)) in places.Index())
                {
                    Put(columns[p], i, w, scale * (row == column ? u[row] * v[row] : u[row] * v[column] + u[column] * v[row]));
                }

                for (var k = 1; k < nodes - 1; k++)
                {
                    stored += u[k] * v[k];
                }

                var turned = Complex.ImaginaryOne * outside * (w == 0 ? s11 : w == 1 ? s21 : s22);
                Put(columns[^5], i, w, -Complex.ImaginaryOne * scale * stored);
                Put(columns[^4], i, w, (2 - w) * turned);
                Put(columns[^3], i, w, (2 - w) * omega * turned);
                Put(columns[^2], i, w, w * turned);
                Put(columns[^1], i, w, w * omega * turned);
            }
        }

        return columns;
    }

    private static void Put(double[] target, int point, int wave, Complex value) => (target[6 * point + 2 * wave], target[6 * point + 2 * wave + 1]) = (value.Real, value.Imaginary);
}
