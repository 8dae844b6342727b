using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GapFab.Fields.Algebra;

/// <summary>Bundles of eight long vectors, interleaved so that one SIMD operation serves them all.</summary>
internal static class Bundles
{
    public const int Width = 8;

    public static Span<double> Flat(Lanes[] bundle) => MemoryMarshal.Cast<Lanes, double>(bundle.AsSpan());

    public static Lanes Each(Func<int, double> value) => Vector512.Create(value(0), value(1), value(2), value(3), value(4), value(5), value(6), value(7));

    public static Lanes[][] Of(List<double[]> vectors) => Work.Map((vectors.Count + Width - 1) / Width, b =>
    {
        var bundle = GC.AllocateUninitializedArray<Lanes>(vectors[0].Length);
        Pack(vectors.GetRange(b * Width, Math.Min(Width, vectors.Count - b * Width)), bundle);
        return bundle;
    });

    /// <summary>Interleaves up to eight vectors; lanes left over are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Pack(IReadOnlyList<double[]> vectors, Lanes[] bundle)
    {
        const int chunk = 256;
        var flat = Flat(bundle);
        for (var start = 0; start < bundle.Length; start += chunk)
        {
            var end = Math.Min(bundle.Length, start + chunk);
            bundle.AsSpan(start..end).Clear();
            for (var lane = 0; lane < vectors.Count; lane++)
            {
                var vector = vectors[lane];
                for (var i = start; i < end; i++)
                {
                    flat[i * Width + lane] = vector[i];
                }
            }
        }
    }

    /// <summary>Copies the first lanes out, one to each vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unpack(Lanes[] bundle, double[][] vectors)
    {
        const int chunk = 256;
        var flat = Flat(bundle);
        for (var start = 0; start < bundle.Length; start += chunk)
        {
            for (var lane = 0; lane < vectors.Length; lane++)
            {
                var vector = vectors[lane];
                for (int i = start, end = Math.Min(bundle.Length, start + chunk); i < end; i++)
                {
                    vector[i] = flat[i * Width + lane];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Squares(Lanes[] bundle)
    {
        var sum = Lanes.Zero;
        foreach (var value in bundle)
        {
            sum = Vector512.MultiplyAddEstimate(value, value, sum);
        }

        return sum;
    }

    /// <summary>Each vector's product with each lane of a bundle.</summary>
    public static Lanes[] Products(IReadOnlyList<double[]> vectors, Lanes[] bundle)
    {
        var products = new Lanes[vectors.Count + 3];
        Work.For((vectors.Count + 3) / 4, group => FourProducts(vectors, 4 * group, bundle, products));
        return products[..vectors.Count];
    }

    /// <summary>bundle += Σ vector × its factors, lane by lane.</summary>
    public static void Add(Lanes[] bundle, IReadOnlyList<double[]> vectors, Lanes[] factors)
    {
        const int chunk = 4096;
        Work.For((bundle.Length + chunk - 1) / chunk, part => Add(bundle, vectors, factors, part * chunk, Math.Min(bundle.Length, (part + 1) * chunk)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void FourProducts(IReadOnlyList<double[]> vectors, int first, Lanes[] bundle, Lanes[] products)
    {
        var last = vectors.Count - 1;
        fixed (double* a = vectors[first], b = vectors[Math.Min(last, first + 1)], c = vectors[Math.Min(last, first + 2)], d = vectors[Math.Min(last, first + 3)])
        {
            Lanes p = default, q = default, r = default, s = default;
            for (var i = 0; i < bundle.Length; i++)
            {
                var x = bundle[i];
                p = Vector512.MultiplyAddEstimate(x, Vector512.Create(a[i]), p);
                q = Vector512.MultiplyAddEstimate(x, Vector512.Create(b[i]), q);
                r = Vector512.MultiplyAddEstimate(x, Vector512.Create(c[i]), r);
                s = Vector512.MultiplyAddEstimate(x, Vector512.Create(d[i]), s);
            }

            (products[first], products[first + 1], products[first + 2], products[first + 3]) = (p, q, r, s);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void Add(Lanes[] bundle, IReadOnlyList<double[]> vectors, Lanes[] factors, int from, int to)
    {
        for (int first = 0, last = vectors.Count - 1; first <= last; first += 4)
        {
            Lanes Factor(int i) => i <= last ? factors[i] : Lanes.Zero;
            var (p, q, r, s) = (Factor(first), Factor(first + 1), Factor(first + 2), Factor(first + 3));
            fixed (double* a = vectors[first], b = vectors[Math.Min(last, first + 1)], c = vectors[Math.Min(last, first + 2)], d = vectors[Math.Min(last, first + 3)])
            {
                for (var i = from; i < to; i++)
                {
                    var sum = Vector512.MultiplyAddEstimate(p, Vector512.Create(a[i]), bundle[i]);
                    sum = Vector512.MultiplyAddEstimate(q, Vector512.Create(b[i]), sum);
                    sum = Vector512.MultiplyAddEstimate(r, Vector512.Create(c[i]), sum);
                    bundle[i] = Vector512.MultiplyAddEstimate(s, Vector512.Create(d[i]), sum);
                }
            }
        }
    }
}
