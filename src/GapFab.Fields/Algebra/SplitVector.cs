using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GapFab.Fields.Algebra;

/// <summary>A complex vector with its real and imaginary parts apart.</summary>
internal sealed record SplitVector(double[] Real, double[] Imaginary)
{
    public SplitVector(int length)
        : this(new double[length], new double[length])
    {
    }

    public Complex this[int i]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Real[i], Imaginary[i]);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => (Real[i], Imaginary[i]) = (value.Real, value.Imaginary);
    }

    /// <summary>The product, without a conjugate, of some entries with as many of another's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe Complex Dot(int from, int count, SplitVector other, int otherFrom)
    {
        fixed (double* a = Real.AsSpan(from, count), b = Imaginary.AsSpan(from, count), c = other.Real.AsSpan(otherFrom, count), d = other.Imaginary.AsSpan(otherFrom, count))
        {
            Vector512<double> ac = default, bd = default, ad = default, bc = default;
            var at = 0;
            for (; at + 8 <= count; at += 8)
            {
                Vector512<double> p = Vector512.Load(a + at), q = Vector512.Load(b + at), r = Vector512.Load(c + at), s = Vector512.Load(d + at);
                ac = Vector512.MultiplyAddEstimate(p, r, ac);
                bd = Vector512.MultiplyAddEstimate(q, s, bd);
                ad = Vector512.MultiplyAddEstimate(p, s, ad);
                bc = Vector512.MultiplyAddEstimate(q, r, bc);
            }

            var (real, imaginary) = (Vector512.Sum(ac - bd), Vector512.Sum(ad + bc));
            for (; at < count; at++)
            {
                real += a[at] * c[at] - b[at] * d[at];
                imaginary += a[at] * d[at] + b[at] * c[at];
            }

            return new Complex(real, imaginary);
        }
    }
}
