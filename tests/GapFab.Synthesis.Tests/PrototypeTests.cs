using GapFab.Synthesis.Prototypes;

namespace GapFab.Synthesis.Tests;

/// <summary>Published values are from B. Al-Juboori (Mousa), PhD thesis, University of Liverpool, 2022, chapters 3 and 6 and appendix A.</summary>
public class PrototypeTests
{
    [Fact]
    public void LaddersHaveThePublishedValues()
    {
        Assert.Equal([1, 1.1468, 1.3712, 1.9750, 1.3712, 1.1468, 1], Ladder.Chebyshev(5, 0.1).G.Select(g => Math.Round(g, 4)));
        Assert.Equal([1, 1, 2, 1, 1], Ladder.Butterworth(3).G.Select(g => Math.Round(g, 12)));
    }

    [Theory]
    [InlineData(35.6, 5.127)]
    [InlineData(35.0, 5.2148)]
    public void TheLumpedFilterHasThePublishedCapacitor(double centre, double picofarads)
    {
        var resonators = Ladder.Chebyshev(5, 0.1).Lumped(new(centre, 0.02), 50);
        Assert.Equal(picofarads, resonators[0].Capacitance * 1e12, 2e-4);
        Assert.Equal(1.3712 * 50 / (0.02 * Math.Tau * centre), resonators[1].Inductance * 1e9, 1e-3);
        Assert.All(resonators, each => Assert.Equal(centre, 1e-9 / (Math.Tau * Math.Sqrt(each.Inductance * each.Capacitance)), 1e-9));
    }

    [Fact]
    public void TheThirdOrderFilterHasThePublishedCouplings()
    {
        var (matrix, band) = (Ladder.Chebyshev(3, 0.1).Inverters(), new Passband(30.5, 0.063));
        Assert.Equal(16.37, matrix.ExternalQ(band).Source, 0.005);
        Assert.Equal(0.058, matrix.Coefficient(2, 3, band), 5e-4);
    }

    [Fact]
    public void TheQuasiEllipticFilterHasThePublishedElements()
    {
        var m = new Chebyshev(4, 20, [-2, 2]).Folded();
        var c1 = 1 / (m[0, 1] * m[0, 1]);
        var c2 = 1 / (c1 * m[1, 2] * m[1, 2]);
        Assert.Equal([0.95449, 1.38238, -0.16274, 1.06059], [c1, c2, m[1, 4] * c1, m[2, 3] * c2], (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void TheQuadrupletsResponseNeedsTheRecomputedMatrix()
    {
        var m = new Chebyshev(4, 22, [-3.26, 3.26]).Folded();
        Assert.Equal([0.9456, 0.7518, -0.0668], [m[1, 2], m[2, 3], m[1, 4]], (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(61.58, m.ExternalQ(new(35.65, 0.5 / 35.65)).Source, 0.15);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(8)]
    public void WithoutZerosTheFoldedMatrixIsTheLadder(int order)
    {
        var places = CouplingMatrix.FoldedPlaces(order);
        Assert.Equal(Ladder.Chebyshev(order, Ladder.Complement(20)).Inverters().Values(places), new Chebyshev(order, 20, []).Folded().Values(places), (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Theory]
    [InlineData(3, new[] { 2.5 })]
    [InlineData(4, new[] { -3.07, 3.44 })]
    [InlineData(6, new[] { -2, -1.3, 1.5, 4 })]
    [InlineData(8, new[] { -1.2, 1.2 })]
    public void TheFoldedMatrixHasEqualRipplesAndItsZeros(int order, double[] zeros)
    {
        var response = new Chebyshev(order, 23, zeros);
        var m = response.Folded();
        Assert.All(response.Peaks(), omega => Assert.Equal(-23, 20 * Math.Log10(m.At(omega).S11.Magnitude), 1e-5));
        Assert.All(response.ReflectionZeros(), omega => Assert.Equal(0, m.At(omega).S22.Magnitude, 1e-7));
        Assert.All(zeros, omega => Assert.Equal(0, m.At(omega).S21.Magnitude, 1e-8));
    }

    [Fact]
    public void TheOrderIsTheLeastThatRejectsEnough()
    {
        static double Rejection(Ladder ladder) => -20 * Math.Log10(ladder.Inverters().At(2).S21.Magnitude);
        var (flat, rippled) = (Ladder.ButterworthOrder(40, 2), Ladder.ChebyshevOrder(0.1, 40, -2));
        Assert.InRange(40, Rejection(Ladder.Butterworth(flat - 1)), Rejection(Ladder.Butterworth(flat)));
        Assert.InRange(40, Rejection(Ladder.Chebyshev(rippled - 1, 0.1)), Rejection(Ladder.Chebyshev(rippled, 0.1)));
    }

    [Fact]
    public void FiniteQCostsWhatCohnsFormulaSays()
    {
        var (ladder, band) = (Ladder.Butterworth(4), new Passband(10, 0.02));
        var loss = -20 * Math.Log10(ladder.Inverters().Response(band, [10], 4000).S[0][1, 0].Magnitude);
        Assert.Equal(4.343 * ladder.G.Skip(1).Take(4).Sum() / (0.02 * 4000), loss, 1e-3);
    }
}
