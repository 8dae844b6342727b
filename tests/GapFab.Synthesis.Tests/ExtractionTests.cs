using System.Numerics;
using GapFab.Design;
using GapFab.Synthesis.Extraction;
using GapFab.Synthesis.Prototypes;

namespace GapFab.Synthesis.Tests;

public class ExtractionTests
{
    [Theory]
    [InlineData(2, 0.5, 0, 1e-6)]
    [InlineData(4, 1.0, 0, 1e-6)]
    [InlineData(5, 0.3, 0.003, 0.01)]
    [InlineData(8, 0.4, 0, 1e-5)]
    public void ADetunedLossyFilterBehindLinesGivesBackItsMatrix(int order, double detuning, double noise, double tolerance)
    {
        var (random, band, places) = (new Random(order), new Passband(30, 0.02), CouplingMatrix.FoldedPlaces(order));
        double Scatter(double size) => size * (2 * random.NextDouble() - 1);
        var ideal = new Chebyshev(order, 20, order == 4 ? [-2, 3] : []).Folded();
        double[] values = [.. places.Select(at => at.Row == at.Column ? Scatter(detuning) : ideal[at.Row, at.Column] * (1 + Scatter(0.15)))];
        var truth = new FilterModel(band, CouplingMatrix.Of(order, places, values), band.Dissipation(2000), new(1.1, -0.4), new(-2.5, -0.1));
        var frequencies = new Sweep(28.9, 31.2, 121).Frequencies();
        Complex[,] Noisy(Complex[,] s)
        {
            Complex Noise() => new(Scatter(noise), Scatter(noise));
            return new[,] { { s[0, 0] + Noise(), s[0, 1] + Noise() }, { s[1, 0] + Noise(), s[1, 1] + Noise() } };
        }

        var found = MatrixFit.Extract(new Network(frequencies, [.. frequencies.Select(truth.At).Select(Noisy)]), band, order);
        Assert.Equal(values, found.Matrix.Values(places), (a, b) => Math.Abs(a - b) < tolerance);
        Assert.Equal(2000, found.UnloadedQ, 2000 * 5 * tolerance);
    }
}
