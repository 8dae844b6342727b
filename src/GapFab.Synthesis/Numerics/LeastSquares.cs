using GapFab.Design;
using MathNet.Numerics.LinearAlgebra;

namespace GapFab.Synthesis.Numerics;

/// <summary>
/// Levenberg–Marquardt within bounds. MathNet's maps a bound through a sine, on which a variable that has reached it stays for good.
/// </summary>
internal static class LeastSquares
{
    /// <param name="jacobian">One column a variable; null for forward differences, which need variables of order one.</param>
    public static double[] Minimise(Func<double[], double[]> residuals, double[] start, Interval[]? bounds = null, Func<double[], double[][]>? jacobian = null, int iterations = 60)
    {
        var (x, r, damping) = (start, residuals(start), 1e-4);
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            var (cost, columns) = (Dot(r, r), jacobian?.Invoke(x) ?? Differences(residuals, x, r));
            var slope = Array.ConvertAll(columns, column => Dot(column, r));
            int[] free = [.. Enumerable.Range(0, x.Length).Where(i => bounds is null || !((x[i] <= bounds[i].Min && slope[i] > 0) || (x[i] >= bounds[i].Max && slope[i] < 0)))];
            if (free.Length == 0 || !(cost > 1e-24) || !slope.All(double.IsFinite))
            {
                break;
            }

            var normal = Matrix<double>.Build.Dense(free.Length, free.Length, (i, j) => Dot(columns[free[i]], columns[free[j]]));
            var (downhill, size) = (Vector<double>.Build.Dense(free.Length, i => -slope[free[i]]), normal.Trace() / free.Length + 1e-300);
            for (; damping < 1e6; damping *= 5)
            {
                var step = normal.MapIndexed((i, j, value) => i == j ? value + damping * size : value, Zeros.Include).LU().Solve(downhill);
                var trial = (double[])x.Clone();
                foreach (var (i, variable) in free.Index())
                {
                    trial[variable] = bounds is null ? x[variable] + step[i] : Math.Clamp(x[variable] + step[i], bounds[variable].Min, bounds[variable].Max);
                }

                if (residuals(trial) is var next && Dot(next, next) < cost)
                {
                    (x, r, damping) = (trial, next, Math.Max(1e-13, damping / 10));
                    break;
                }
            }

            if (Dot(r, r) > cost * (1 - 1e-8))
            {
                break;
            }
        }

        return x;
    }

    public static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    private static double[][] Differences(Func<double[], double[]> residuals, double[] x, double[] r) => [.. x.Select((_, variable) =>
    {
        const double Step = 1e-6;
        var moved = (double[])x.Clone();
        moved[variable] += Step;
        return residuals(moved).Select((value, i) => (value - r[i]) / Step).ToArray();
    })];
}
