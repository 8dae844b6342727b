using System.Numerics;
using System.Runtime.CompilerServices;
using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Height;

namespace GapFab.Fields.Scattering;

/// <summary>A sine along an open side, of the voltage across its openings.</summary>
internal sealed record SideWave(Side Side, Interval Span, int HalfWaves) : SideOutlet(Side, 0)
{
    public override (double Upright, double Level) At(double along, Layer layer) =>
        (Math.Sqrt(2 * layer.Z.Length / Span.Length) * Math.Sin(HalfWaves * Math.PI * (along - Span.Min) / Span.Length), 0);
}

/// <summary>
/// A side that faces free space. The voltage across its openings radiates as a strip of magnetic current on an endless metal plane.
/// That is close for the weak leakage past a lattice; it is no model of an antenna.
/// </summary>
internal sealed class OpenSide
{
    private readonly double _height;
    private readonly double _step;
    private readonly double[][] _single;
    private readonly double[][] _double;

    /// <param name="height">The mean height of the openings.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public OpenSide(Side side, Interval span, double height, Band band)
    {
        Waves = new SideWave[4 + (int)(1.3 * band.High * span.Length / Math.PI)];
        (_height, _step, _single, _double) = (height, Math.PI / (6 * span.Length), new double[Waves.Length][], new double[Waves.Length][]);

        // Two sines' spectra multiply to partial fractions, so each sine needs only these two weights over the wavenumber q along the side.
        for (var m = 0; m < Waves.Length; m++)
        {
            (Waves[m], _single[m], _double[m]) = (new SideWave(side, span, m + 1), new double[30 * Waves.Length], new double[30 * Waves.Length]);
            for (var i = 0; i < _single[m].Length; i++)
            {
                var q = (i + 0.5) * _step;
                var apart = Math.Pow(Wavenumber(m), 2) - q * q;
                _single[m][i] = 4 * _step / (Math.PI * span.Length) * (1 + (m % 2 == 0 ? 1 : -1) * Math.Cos(q * span.Length)) / apart;
                _double[m][i] = _single[m][i] / apart;
            }
        }
    }

    public SideWave[] Waves { get; }

    /// <summary>The mean of K0(α |z − z′|) over a strip, from the square of α times its height; a negative square radiates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Complex MeanKernel(double square)
    {
        if (Math.Abs(square) > 200)
        {
            return Math.PI / Complex.Sqrt(square) - 2 / square;
        }

        var (plain, rest, term, harmonic) = (0.0, 0.0, 1.0, 0.0);
        for (var n = 0; n < 3 || Math.Abs(term) > 1e-12; n++)
        {
            var (a, b) = (1.0 / (2 * n + 1), 1.0 / (2 * n + 2));
            plain += 2 * term * (a - b);
            rest += 2 * term * (harmonic * (a - b) + a * a - b * b);
            (term, harmonic) = (term * square / (4 * (n + 1) * (n + 1)), harmonic + 1.0 / (n + 1));
        }

        const double euler = 0.5772156649015329;
        return rest - plain * new Complex(Math.Log(Math.Max(Math.Abs(square), 1e-30) / 4) / 2 + euler, square < 0 ? Math.PI / 2 : 0);
    }

    /// <summary>Writes the admittance between the waves, from row and column <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Admittance(double k, Complex[,] admittance, int first)
    {
        var (real, imaginary, sums) = (new double[_single[0].Length], new double[_single[0].Length], new Complex[Waves.Length]);
        for (var i = 0; i < real.Length; i++)
        {
            var square = Math.Pow((i + 0.5) * _step, 2) - k * k;
            var kernel = square / Math.PI * MeanKernel(square * _height * _height);
            (real[i], imaginary[i]) = (kernel.Real, kernel.Imaginary);
        }

        for (var m = 0; m < sums.Length; m++)
        {
            sums[m] = new Complex(Vectors.Dot(real, _single[m]), Vectors.Dot(imaginary, _single[m]));
            admittance[first + m, first + m] = Math.Pow(Wavenumber(m), 2) * new Complex(Vectors.Dot(real, _double[m]), Vectors.Dot(imaginary, _double[m]));
            for (var n = m - 2; n >= 0; n -= 2)
            {
                var (a, b) = (Wavenumber(m), Wavenumber(n));
                admittance[first + m, first + n] = admittance[first + n, first + m] = a * b / (b * b - a * a) * (sums[m] - sums[n]);
            }
        }
    }

    private double Wavenumber(int wave) => 6 * _step * (wave + 1);
}
