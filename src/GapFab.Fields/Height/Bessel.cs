using System.Runtime.CompilerServices;

namespace GapFab.Fields.Height;

/// <summary>Bessel functions of orders 1/6, 7/6, 13/6 ..., all at once, since each spectrum needs thousands of such runs.</summary>
internal static class Bessel
{
    private const double Lowest = 1.0 / 6;
    private const double GammaOfSevenSixths = 0.9277193336300392;

    /// <summary>Writes Γ(7/6) (2/x)^(1/6) J(m + 1/6, x) for m = 0, 1, ...; the first is 1 at x = 0. Good to about 1e-10.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scaled(double x, Span<double> values)
    {
        values.Clear();
        if (x < 1e-9)
        {
            values[0] = 1;
            return;
        }

        if (x > 15 + values.Length)
        {
            var scale = GammaOfSevenSixths * Math.Sqrt(Math.Cbrt(2 / x) * 2 / (Math.PI * x));
            var (sin, cos) = Math.SinCos(x - Math.PI / 3);
            var (value, next) = (scale * Hankel(Lowest, x, sin, cos), scale * Hankel(Lowest + 1, x, -cos, sin));
            for (var m = 0; m < values.Length; m++)
            {
                (values[m], value, next) = (value, next, 2 * (m + 1 + Lowest) / x * next - value);
            }

            return;
        }

        // Miller's downward run, scaled by the Neumann series for (x/2)^ν, whose weights are nested from the top.
        var (above, here, sum) = (0.0, 1e-280, 0.0);
        for (var m = 2 * ((int)(Math.Max(x, values.Length) + 4 + 8 * Math.Cbrt(x)) / 2 + 1); ; m--)
        {
            if (m < values.Length)
            {
                values[m] = here;
            }

            if (m == 0)
            {
                break;
            }

            sum = m % 2 == 0 ? (m + Lowest) * here + sum * (m / 2 + Lowest) / (m / 2 + 1) : sum;
            (above, here) = (here, 2 * (m + Lowest) / x * here - above);
        }

        foreach (ref var value in values)
        {
            value /= here + sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Hankel(double order, double x, double sin, double cos)
    {
        var (term, sum) = (1.0, cos);
        for (var k = 1; k < 16 && Math.Abs(term) > 1e-12; k++)
        {
            term *= (4 * order * order - (2 * k - 1) * (2 * k - 1)) / (8 * k * x);
            (sin, cos) = (cos, -sin);
            sum += term * cos;
        }

        return sum;
    }
}
