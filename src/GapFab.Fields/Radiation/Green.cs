using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GapFab.Fields.Radiation;

/// <summary>The Green's function of free space, G = exp(−jkR)/4πR.</summary>
internal static class Green
{
    /// <summary>exp(−jkR) at four distances. It is good to 1e-9, at a fraction of the cost of the library's sine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector256<double> Real, Vector256<double> Imaginary) Phase(Complex k, Vector256<double> distance)
    {
        // The series are for half the angle, once whole turns are taken out.
        var turns = k.Real / Math.Tau * distance;
        var half = Math.PI * (turns - Vector256.Round(turns));
        var x = -half * half;
        var sin = half * Step(Step(Step(Step(Step(Step(Vector256.Create(1 / 6227020800.0), x, 1 / 39916800.0), x, 1 / 362880.0), x, 1 / 5040.0), x, 1 / 120.0), x, 1 / 6.0), x, 1);
        var cos = Step(Step(Step(Step(Step(Step(Step(Vector256.Create(1 / 87178291200.0), x, 1 / 479001600.0), x, 1 / 3628800.0), x, 1 / 40320.0), x, 1 / 720.0), x, 1 / 24.0), x, 0.5), x, 1);
        var size = k.Imaginary == 0 ? Vector256<double>.One : Vector256.Exp(k.Imaginary * distance);
        return (size * (cos * cos - sin * sin), -2 * size * sin * cos);
    }

    /// <summary>The integrals of 1, u and v over a panel against 1/4πR from a point, in closed form.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double One, double U, double V) Static(Panel panel, Triple point)
    {
        static double Arc(double along, double square, double r) => square < 1e-24 ? 0 : Math.CopySign(0.5 * Math.Log((Math.Abs(along) + r) * (Math.Abs(along) + r) / square), along);
        var (offset, one, first, second) = (panel.Centre - point, 0.0, 0.0, 0.0);
        for (var corner = 0; corner < 4; corner++)
        {
            var (a, b) = (corner / 2 - 0.5, corner % 2 - 0.5);
            var (u, v, w) = (offset[panel.U] + a * panel.Size[panel.U], offset[panel.V] + b * panel.Size[panel.V], Math.Abs(offset[panel.Normal]));
            var r = Math.Sqrt(u * u + v * v + w * w);
            var (alongV, alongU, sign) = (Arc(v, u * u + w * w, r), Arc(u, v * v + w * w, r), a * b / Math.PI);
            one += sign * (u * alongV + v * alongU - (w < 1e-12 ? 0 : w * Math.Atan2(u * v, w * r)));
            first += sign * (v * r + (u * u + w * w) * alongV) / 2;
            second += sign * (u * r + (v * v + w * w) * alongU) / 2;
        }

        return (one, (first - offset[panel.U] * one) / panel.Size[panel.U], (second - offset[panel.V] * one) / panel.Size[panel.V]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Step(Vector256<double> sum, Vector256<double> x, double coefficient) => Vector256.MultiplyAddEstimate(sum, x, Vector256.Create(coefficient));
}
