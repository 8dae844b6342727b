using System.Numerics;
using GapFab.Synthesis.Prototypes;
using MathNet.Numerics.LinearAlgebra;

namespace GapFab.Synthesis.Extraction;

/// <summary>Vector fitting: S11, S21 and S22 as common poles over a smooth background. It needs no first guess.</summary>
/// <param name="Delays">The slope of the background's phase in S11 and in S22, in radians a unit of Ω.</param>
internal sealed record PoleFit(Pole[] Poles, (double Source, double Load) Delays)
{
    private const int Relocations = 12;

    /// <param name="waves">S11, S21 and S22, each at every Ω. A one-port's S11 alone stands for all three.</param>
    /// <param name="terms">Of the background polynomial, at least two.</param>
    public static PoleFit Of(double[] omegas, Complex[][] waves, int order, int terms)
    {
        var (middle, half) = ((omegas[0] + omegas[^1]) / 2, (omegas[^1] - omegas[0]) / 2);
        Matrix<Complex> Basis(Complex[] poles) => Matrix<Complex>.Build.Dense(omegas.Length, order + terms, (row, column) =>
            column < order ? 1 / (omegas[row] - poles[column]) : Math.Pow((omegas[row] - middle) / half, column - order));

        Complex[] poles = [.. Enumerable.Range(0, order).Select(k => new Complex(-Math.Cos((k + 0.5) * Math.PI / order), 0.3))];
        for (var (pass, moved) = (0, 1.0); pass < Relocations && moved > 1e-4; pass++)
        {
            (poles, moved) = Relocate(poles, Basis(poles), waves);
        }

        var factors = Basis(poles).QR();
        var fits = Array.ConvertAll(waves, wave => factors.Solve(CreateVector.DenseOfArray(wave)));
        double Delay(int wave) => (fits[wave][order + 1] / fits[wave][order]).Imaginary / half;
        return new([.. poles.Select((pole, k) => new Pole(pole, fits[0][k], fits[fits.Length / 2][k], fits[^1][k]))], (Delay(0), Delay(fits.Length - 1)));
    }

    /// <summary>Finds the weight 1 + Σ c / (Ω − pole) that brings each wave within the basis. Its zeros are better poles.</summary>
    private static (Complex[] Poles, double Moved) Relocate(Complex[] poles, Matrix<Complex> basis, Complex[][] waves)
    {
        var (span, order) = (basis.QR().Q, poles.Length);
        var stacked = waves
            .Select(wave => Matrix<Complex>.Build.Dense(wave.Length, order + 1, (row, column) => column < order ? wave[row] * basis[row, column] : -wave[row]))
            .Select(block => block - span * span.ConjugateTransposeThisAndMultiply(block))
            .Aggregate((upper, lower) => upper.Stack(lower));
        var weights = stacked.RemoveColumn(order).QR().Solve(stacked.Column(order));
        if (!weights.All(Complex.IsFinite))
        {
            return (poles, 0);
        }

        var zeros = Matrix<Complex>.Build.Dense(order, order, (row, column) => (row == column ? poles[row] : 0) - weights[column]).Evd().EigenValues;
        return ([.. zeros.Select(zero => new Complex(zero.Real, Math.Max(1e-9, Math.Abs(zero.Imaginary))))], weights.InfinityNorm());
    }
}
