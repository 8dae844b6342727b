using System.Numerics;
using GapFab.Design;
using GapFab.Fields;
using GapFab.Synthesis.Extraction;
using GapFab.Synthesis.Prototypes;

namespace GapFab.Synthesis.Tuning;

/// <summary>The S-parameters that a specification speaks of, at one frequency.</summary>
internal readonly record struct Waves(Complex S11, Complex S21, Complex S22);

/// <summary>A solved part as a list of numbers that depend almost linearly on its dimensions.</summary>
/// <param name="Model">Null unless the part is read as a filter.</param>
internal sealed record Reading(double[] Numbers, FilterModel? Model);

/// <summary>
/// Turns solutions into readings and readings back into responses, which is the space mapping. A filter's S-parameters are far from
/// linear in its dimensions but its coupling matrix is nearly so. A reading is that matrix, its loss, and then whatever the matrix
/// leaves unexplained at each probe frequency. For any other part the matrix is empty and the remainder is the response itself.
/// </summary>
/// <param name="order">0 for a part that is not read as a filter.</param>
/// <param name="likely">A matrix to try first. The poles of a wide filter of low order are too broad to be found without one.</param>
internal sealed class Gauge(double[] probes, Passband band, int order, double[] window, CouplingMatrix? likely = null)
{
    /// <summary>A fit that misses by more than this may have stopped at the wrong minimum.</summary>
    private const double Doubtful = 0.01;

    private readonly (int Row, int Column)[] places = order == 0 ? [] : CouplingMatrix.FoldedPlaces(order);

    public IReadOnlyList<double> Probes => probes;

    public Passband Band => band;

    public int Order => order;

    /// <summary>The frequencies to fit a matrix over: the band, its zeros, and as far as a detuned resonator may lie.</summary>
    /// <param name="ports">A reflection alone shows nothing of a resonator outside the window, so a one-port's is wider.</param>
    public static double[] Window(Passband band, int order, IEnumerable<double> zeros, Sweep sweep, int ports = 2)
    {
        var reach = zeros.Select(zero => 1.2 * Math.Abs(zero - band.Centre)).Append(band.Centre * ((order <= 2 ? 1.6 : 1) * band.Fraction + (ports == 1 ? 0.035 : 0.015))).Max();
        var (from, to, count) = (band.Omega(Math.Max(sweep.From, band.Centre - reach)), band.Omega(Math.Min(sweep.To, band.Centre + reach)), 31 + 6 * order);

        // Closest in the band, where the response turns fastest.
        return [.. Enumerable.Range(0, count).Select(i => band.Gigahertz(Math.Sinh(double.Lerp(Math.Asinh(from), Math.Asinh(to), i / (count - 1.0)))))];
    }

    /// <param name="near">A model of a similar part, to start from.</param>
    /// <param name="trust">Whether the part is so near to that model's that no other fit need be tried.</param>
    /// <exception cref="LimitException">The part does not behave as a filter of the order.</exception>
    public Reading Read(Solution solution, WallImpedance walls, FilterModel? near = null, bool trust = false)
    {
        var model = order == 0 ? null : Fit(solution.Response(walls, window), near, trust);
        List<double> numbers = [.. places.Select(at => IsMainLine(at) ? Math.Log(model!.Matrix[at.Row, at.Column]) : model!.Matrix[at.Row, at.Column]), model?.Dissipation ?? 0];
        foreach (var (omega, s) in probes.Select(band.Omega).Zip(solution.Response(walls, probes).S))
        {
            var (source, load) = (model?.Source.At(omega) ?? 1, model?.Load.At(omega) ?? 1);
            var (s11, s21, s22) = model?.Matrix.At(omega, model.Dissipation) ?? default;
            Complex[] rest = s.Length == 1 ? [s[0, 0] / (source * source) - s11, 0, 0] : [s[0, 0] / (source * source) - s11, s[1, 0] / (source * load) - s21, s.Length == 4 ? s[1, 1] / (load * load) - s22 : 0];
            numbers.AddRange(rest.SelectMany(wave => new[] { wave.Real, wave.Imaginary }));
        }

        return numbers.TrueForAll(double.IsFinite) ? new([.. numbers], model)
            : throw new LimitException(FormattableString.Invariant($"The response is not that of a filter with {order} resonators near its passband. Check \"order\" and \"passband\", or bring the dimensions nearer."));
    }

    public CouplingMatrix Matrix(double[] numbers) => CouplingMatrix.Of(order, places, [.. places.Select((at, i) => IsMainLine(at) ? Math.Exp(numbers[i]) : numbers[i])]);

    public double Dissipation(double[] numbers) => numbers[places.Length];

    /// <summary>At each probe; for a filter, with its feeds' phase taken off.</summary>
    public Waves[] Response(double[] numbers)
    {
        var (matrix, response) = (order == 0 ? null : Matrix(numbers), new Waves[probes.Length]);
        for (var (i, at) = (0, places.Length + 1); i < probes.Length; i++, at += 6)
        {
            var (s11, s21, s22) = matrix?.At(band.Omega(probes[i]), Dissipation(numbers)) ?? default;
            response[i] = new(s11 + new Complex(numbers[at], numbers[at + 1]), s21 + new Complex(numbers[at + 2], numbers[at + 3]), s22 + new Complex(numbers[at + 4], numbers[at + 5]));
        }

        return response;
    }

    /// <summary>These couplings grow as a power of their openings, so they are held as logarithms.</summary>
    private static bool IsMainLine((int Row, int Column) place) => place.Column == place.Row + 1;

    private FilterModel Fit(Network network, FilterModel? near, bool trust)
    {
        double Misfit(FilterModel? model) => model is { Misfit: >= 0 } && places.Where(IsMainLine).All(at => model.Matrix[at.Row, at.Column] > 0) ? model.Misfit : double.PositiveInfinity;
        near ??= likely is null ? null : MatrixFit.Around(network, band, likely);
        var nearest = near is null ? null : MatrixFit.Refit(network, near);
        return nearest is not null && (trust || Misfit(nearest) < Doubtful) ? nearest
            : MatrixFit.Extract(network, band, order) is var fresh && (nearest is null || Misfit(fresh) < 0.99 * Misfit(nearest)) ? fresh
            : nearest;
    }
}
