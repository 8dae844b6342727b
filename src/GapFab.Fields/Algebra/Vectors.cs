using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GapFab.Fields.Algebra;

/// <summary>Sums over long vectors. <see cref="Vector512"/> runs as two or four registers where the hardware is narrower.</summary>
internal static unsafe class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        fixed (double* x = a, y = b[..a.Length])
        {
            Vector512<double> first = default, second = default;
            var i = 0;
            for (; i + 16 <= a.Length; i += 16)
            {
                first = Vector512.MultiplyAddEstimate(Vector512.Load(x + i), Vector512.Load(y + i), first);
                second = Vector512.MultiplyAddEstimate(Vector512.Load(x + i + 8), Vector512.Load(y + i + 8), second);
            }

            var sum = Vector512.Sum(first + second);
            for (; i < a.Length; i++)
            {
                sum += x[i] * y[i];
            }

            return sum;
        }
    }

    public static double Norm(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    /// <summary>target += scale × source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<double> target, double scale, ReadOnlySpan<double> source)
    {
        fixed (double* x = target, y = source[..target.Length])
        {
            Add(x, scale, y, target.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(double* target, double scale, double* source, int count)
    {
        var factor = Vector512.Create(scale);
        var i = 0;
        for (; i + 8 <= count; i += 8)
        {
            Vector512.MultiplyAddEstimate(Vector512.Load(source + i), factor, Vector512.Load(target + i)).Store(target + i);
        }

        for (; i < count; i++)
        {
            target[i] += scale * source[i];
        }
    }

    /// <summary>The weighted products of every two of some vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[,] Gram(double[][] vectors, double[] weights)
    {
        var (from, to) = (Math.Max(0, Array.FindIndex(weights, weight => weight != 0)), Array.FindLastIndex(weights, weight => weight != 0) + 1);
        var (gram, weighted) = (new double[vectors.Length, vectors.Length], new double[to - from]);
        for (var i = 0; i < vectors.Length; i++)
        {
            for (var n = from; n < to; n++)
            {
                weighted[n - from] = vectors[i][n] * weights[n];
            }

            for (var j = 0; j <= i; j++)
            {
                gram[i, j] = gram[j, i] = Dot(weighted, vectors[j].AsSpan(from));
            }
        }

        return gram;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<double> target, double scale)
    {
        foreach (ref var value in target)
        {
            value *= scale;
        }
    }
}
