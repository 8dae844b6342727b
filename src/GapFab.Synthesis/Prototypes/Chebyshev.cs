using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;

namespace GapFab.Synthesis.Prototypes;

/// <summary>
/// A generalised Chebyshev response: S11 = −F / E and S21 = jP / (εE), with the three polynomials monic in Ω and held by their roots.
/// </summary>
/// <param name="ReturnLoss">In dB, at each ripple.</param>
/// <param name="Zeros">The roots of P: real, outside ±1, and at least two fewer than the order.</param>
internal sealed record Chebyshev(int Order, double ReturnLoss, IReadOnlyList<double> Zeros)
{
    /// <summary>|S11 / S21| at each ripple.</summary>
    public double Ripple => 1 / Math.Sqrt(Math.Pow(10, ReturnLoss / 10) - 1);

    /// <summary>The roots of F, rising.</summary>
    public double[] ReflectionZeros() => [.. Enumerable.Range(0, Order).Select(k => WherePhaseIs(Order - k - 0.5))];

    /// <summary>Where the reflection peaks, rising, with both edges of the band.</summary>
    public double[] Peaks() => [-1, .. Enumerable.Range(1, Order - 1).Select(k => WherePhaseIs(Order - k)), 1];

    /// <summary>The ε of S21.</summary>
    public double Epsilon() => Ripple * (Product(Zeros, 1) / Product(ReflectionZeros(), 1)).Magnitude;

    /// <summary>The roots of E, with the residues there.</summary>
    public Pole[] Poles()
    {
        // |E|² = |F + jP/ε|² on the real axis, so E has that sum's roots, each taken above the axis.
        var (reflections, weight) = (ReflectionZeros(), Complex.ImaginaryOne / Epsilon());
        var (f, p) = (Coefficients(reflections), Coefficients(Zeros));
        var companion = Matrix<Complex>.Build.Dense(Order, Order, (row, column) =>
            column == Order - 1 ? -(f[row] + weight * p.ElementAtOrDefault(row)) : row == column + 1 ? 1 : 0);
        Complex[] roots = [.. companion.Evd().EigenValues.Select(root => new Complex(root.Real, Math.Abs(root.Imaginary)))];
        return [.. roots.Select((root, i) =>
        {
            var slope = roots.Where((_, j) => j != i).Aggregate(Complex.One, (product, other) => product * (root - other));
            var reflected = -Product(reflections, root) / slope;
            return new Pole(root, reflected, weight * Product(Zeros, root) / slope, reflected);
        })];
    }

    public CouplingMatrix Folded() => Folding.Fold(Poles());

    private static Complex Product(IEnumerable<double> roots, Complex omega) => roots.Aggregate(Complex.One, (product, root) => product * (omega - root));

    /// <summary>Of the monic polynomial with these roots, the constant first.</summary>
    private static double[] Coefficients(IEnumerable<double> roots) => roots.Aggregate((double[])[1], (lower, root) =>
        [.. Enumerable.Range(0, lower.Length + 1).Select(k => lower.ElementAtOrDefault(k - 1) - root * lower.ElementAtOrDefault(k))]);

    /// <summary>In the band F / P is the cosine of a phase that falls steadily from N half turns to none.</summary>
    private double WherePhaseIs(double halfTurns) => Brent.FindRoot(
        omega => (Order - Zeros.Count) * Math.Acos(omega) + Zeros.Sum(zero => Math.Acos(Math.Clamp((omega * zero - 1) / (zero - omega), -1, 1))) - halfTurns * Math.PI, -1, 1, 1e-12, 200);
}
