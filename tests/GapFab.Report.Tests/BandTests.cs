using System.Numerics;
using GapFab.Design;

namespace GapFab.Report.Tests;

public class BandTests
{
    [Fact]
    public void The_half_power_band_of_a_resonator_matches_the_closed_form()
    {
        var band = Bands.HalfPower(Samples.Resonator(35.51, 0.4, 0.9))!.Value;
        Assert.Equal(35.51, band.Middle, 1e-5);
        Assert.Equal(0.4 * Math.Sqrt(Math.Pow(10, 0.3) - 1), band.Length, 1e-5);
    }

    [Fact]
    public void A_band_that_runs_off_the_sweep_has_no_centre()
    {
        Assert.Null(Bands.HalfPower(Samples.Resonator(36.9, 0.4, 0.9)));
        Assert.Null(Bands.Of(Samples.Resonator(35.5, 0.4, 0.9), Samples.Resonator(36.9, 0.4, 0.9)));
    }

    /// <summary>A matched resonator accepts 1 / (1 + x²) of the power. At a width of 1.9 GHz only the shifted one's 3 dB band runs off the sweep.</summary>
    [Theory]
    [InlineData(0.4, "3 dB band", 3)]
    [InlineData(1.9, "1 dB band", 1)]
    [InlineData(4, "0.5 dB band", 0.5)]
    [InlineData(8, null, 0)]
    public void A_one_port_has_the_widest_band_that_every_sweep_holds(double width, string? name, double drop)
    {
        Network Matched(double centre) => OnePort(f => 2 * (f - centre) / width, points: 2001);
        var bands = Bands.Of(Matched(10), Matched(10.1234))!;
        Assert.Equal(name, bands.Name);
        Assert.Equal(0.1234, bands.Shift, 1e-4);
        Assert.All(bands.Each, band => Assert.Equal(width * Math.Sqrt(Math.Pow(10, drop / 10) - 1), band.Length, 1e-4));
    }

    /// <summary>The poles of a Chebyshev response lie 260 MHz apart here, and which of them is deepest depends on where the sweep's points fall.</summary>
    [Fact]
    public void A_filtering_antenna_shifts_with_its_band_and_not_with_its_deepest_pole()
    {
        static Network Chebyshev(double centre, double halfWidth) => OnePort(f => (f - centre) / halfWidth is var x ? 0.15 * (4 * x * x * x - 3 * x) : 0);
        var report = Samples.Report() with { Drawn = Chebyshev(10, 0.3), Made = Chebyshev(10.005, 0.3), Specification = null };
        Assert.Contains("+5.0 MHz", report.Render(), StringComparison.Ordinal);

        // A sweep within the ripples shows no edge.
        Assert.Null(Bands.Of(Chebyshev(10, 1), Chebyshev(10.005, 1)));
    }

    [Fact]
    public void A_trapped_resonance_beside_the_band_is_no_part_of_it()
    {
        var band = Bands.HalfPower(OnePort(f => Math.Abs(f - 10.8) < 0.001 ? 0.5 : 5 * (f - 10)))!.Value;
        Assert.Equal(10, band.Middle, 1e-6);
    }

    [Fact]
    public void A_short_circuit_has_no_band() => Assert.Null(Bands.Of(OnePort(f => 1e4 * (1 + 100 * (f - 10) * (f - 10)))));

    /// <summary>A matched load behind a series reactance of 2x.</summary>
    private static Network OnePort(Func<double, double> x, int points = 201)
    {
        var frequencies = new Sweep(9, 11, points).Frequencies();
        return new Network(frequencies, [.. frequencies.Select(f => new[,] { { new Complex(0, x(f)) / new Complex(1, x(f)) } })]);
    }
}
