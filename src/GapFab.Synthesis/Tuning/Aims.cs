using System.Numerics;
using GapFab.Design;
using GapFab.Synthesis.Prototypes;

namespace GapFab.Synthesis.Tuning;

/// <summary>What a descent makes small: misses worked out from a reading.</summary>
/// <param name="Enough">The sum of squared misses at which to stop.</param>
internal sealed record Aim(Gauge Gauge, Func<double[], double[]> Misses, double Enough)
{
    public double Cost(double[] numbers) => Misses(numbers).Sum(miss => miss * miss) is var cost && double.IsFinite(cost) ? cost : double.MaxValue;
}

/// <summary>The three things to aim at: an ideal's coupling matrix, its ripples and zeros, or a specification's margins.</summary>
internal static class Aims
{
    /// <summary>In dB: how far past its limit the return loss is pushed.</summary>
    public const double ReturnLossMargin = 3;

    /// <summary>The resonators, the main line and the cross couplings. It leads home from far away, but leaves dispersion out.</summary>
    public static Aim Matrix(Chebyshev ideal, Passband band, double[] window) => Matrix(ideal, new Gauge([band.Centre], band, ideal.Order, window, ideal.Folded()));

    /// <summary>The same on another aim's gauge, so that slopes can pass between the two.</summary>
    public static Aim Matrix(Chebyshev ideal, Gauge gauge)
    {
        var target = ideal.Folded();
        (int Row, int Column)[] places = [.. CouplingMatrix.InlinePlaces(ideal.Order)
            .Union(CouplingMatrix.FoldedPlaces(ideal.Order).Where(at => at.Row + at.Column == ideal.Order + 1 && Math.Abs(target[at.Row, at.Column]) > 1e-6))];
        double Miss(CouplingMatrix m, int row, int column) => (column - row) switch
        {
            0 => m[row, row] - target[row, row],
            1 => Math.Log(m[row, column] / target[row, column]),
            _ => 0.2 * (m[row, column] / target[row, column] - 1),
        };
        return new(gauge, numbers => gauge.Matrix(numbers) is var m ? [.. places.Select(at => Miss(m, at.Row, at.Column))] : [], 0.004 * ideal.Order);
    }

    /// <summary>S11 / S21 as the ideal has it at each peak, and the zeros in place. A miss of 0.1 is about 1 dB.</summary>
    public static Aim Ripples(Chebyshev ideal, Passband band, double[] window)
    {
        // Dispersion moves the peaks within the band, so each is probed on both sides too, and taken at the top of the parabola.
        var (peaks, target) = (ideal.Peaks(), ideal.Folded());
        double[] omegas = [.. peaks.SelectMany((peak, i) => (i == 0 || i == ideal.Order ? 0 : 0.05 * (peaks[i + 1] - peaks[i - 1])) is var step ? new[] { peak - step, peak, peak + step } : [])];
        var (gauge, zeros) = (new Gauge([.. omegas.Concat(ideal.Zeros).Select(band.Gigahertz)], band, ideal.Order, window), ZeroMisses(ideal, band));
        double[] Misses(double[] numbers)
        {
            var response = gauge.Response(numbers);
            var found = response.Select(waves => (waves.S11 / waves.S21).Imaginary / ideal.Ripple).Chunk(3);
            var wanted = omegas.Select(omega => target.At(omega, gauge.Dissipation(numbers))).Select(waves => (waves.S11 / waves.S21).Imaginary / ideal.Ripple).Chunk(3);
            static double Miss(double[] found, double[] wanted) => wanted[0] + wanted[2] - 2 * wanted[1] is var bend && bend == 0 ? found[1] - wanted[1]
                : found[1] - wanted[1] - Math.Clamp((Math.Pow(found[2] - found[0], 2) - Math.Pow(wanted[2] - wanted[0], 2)) / (8 * bend), -0.5, 0.5);
            return [.. found.Zip(wanted, Miss), .. zeros(response[omegas.Length..])];
        }

        return new(gauge, Misses, 0.0005 * ideal.Order);
    }

    /// <summary>
    /// Each line's shortfall from a comfortable margin, cubed so that the worst rules. A miss is 1 at the line's limit and 0 at that margin.
    /// </summary>
    public static Aim Margins(Specification specification, Sweep sweep, int order, int ports = 2)
    {
        var band = BandOf(specification);
        List<(double At, Func<Waves, double[]> Misses)> probes = [];
        foreach (var at in Across(specification.Passband, order == 0 ? 25 : 7 * order + 1))
        {
            probes.Add((at, waves =>
            [
                .. specification.ReturnLoss is { } least ? new[] { waves.S11, waves.S22 }.Take(ports).Select(wave => Shortfall(Loss(wave) - least, ReturnLossMargin)) : [],
                .. specification.InsertionLoss is { } most ? [Shortfall(most - Loss(waves.S21), 0.1 * most)] : Array.Empty<double>(),
            ]));
        }

        foreach (var (span, least) in specification.Rejections)
        {
            probes.AddRange(Across(span, 11).Select(at => (at, (Func<Waves, double[]>)(waves => [Shortfall(Loss(waves.S21) - least, Math.Min(1.5, 0.1 * least))]))));
        }

        var ideal = IdealOf(specification, order);
        var zeros = ideal is { Zeros.Count: > 0 } ? ZeroMisses(ideal, band) : _ => [];
        var gauge = new Gauge([.. probes.Select(probe => probe.At), .. (ideal?.Zeros ?? []).Select(band.Gigahertz)], band, order, order == 0 ? [] : Gauge.Window(band, order, specification.Zeros, sweep, ports), ideal?.Folded());
        return new(gauge, numbers => gauge.Response(numbers) is var response ? [.. probes.SelectMany((probe, i) => probe.Misses(response[i])), .. zeros(response[probes.Count..])] : [], 0.02);
    }

    public static Passband BandOf(Specification specification) =>
        Passband.Between(specification.Passband) is var band && band.Fraction > 1e-6 ? band : band with { Fraction = 0.01 };

    /// <summary>The equal-ripple filter that would meet a specification, or null for an order too low to have one.</summary>
    public static Chebyshev? IdealOf(Specification specification, int order) => order < 2 ? null
        : new(order, (specification.ReturnLoss ?? 17) + ReturnLossMargin, specification.Zeros.Count <= order - 2 ? [.. specification.Zeros.Select(BandOf(specification).Omega).Where(zero => Math.Abs(zero) > 1.001)] : []);

    /// <summary>In GHz: how near a transmission zero must come to count as placed.</summary>
    public static double ZeroTolerance(Passband band) => band.Centre * Math.Min(0.06 * band.Fraction, 0.001);

    /// <summary>How far each zero is from its place, by the ideal's slope there; 0.15 at the tolerance.</summary>
    private static Func<Waves[], IEnumerable<double>> ZeroMisses(Chebyshev ideal, Passband band)
    {
        var (matrix, tolerance) = (ideal.Folded(), 2 * ZeroTolerance(band) / (band.Centre * band.Fraction));
        Complex[] slopes = [.. ideal.Zeros.Select(zero => (matrix.At(zero + 1e-4).S21 - matrix.At(zero - 1e-4).S21) / 2e-4)];
        return response => slopes.Select((slope, i) => 0.15 * (response[i].S21 / slope).Real / tolerance);
    }

    /// <summary>Closest at the ends, as a filter's ripples are.</summary>
    private static IEnumerable<double> Across(Interval band, int count) =>
        Enumerable.Range(0, count).Select(i => band.Middle - band.Length / 2 * Math.Cos(i * Math.PI / (count - 1))).Distinct();

    private static double Loss(Complex wave) => -10 * Math.Log10(wave.Real * wave.Real + wave.Imaginary * wave.Imaginary + 1e-30);

    private static double Shortfall(double margin, double wanted) => Math.Max(0, 1 - margin / wanted) is var share ? share * share * share : 0;
}
