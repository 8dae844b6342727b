using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GapFab.Fields.Algebra;

namespace GapFab.Fields.Radiation;

/// <summary>
/// A large dense complex symmetric system, solved as L Lᵀ. Its right-hand sides are further rows under the lower triangle.
/// It does not pivot: radiation keeps the pivots of a method of moments off zero.
/// </summary>
internal sealed unsafe class SymmetricSystem
{
    /// <summary>Rows that are factored together, so that they stay in the cache while all before them stream past.</summary>
    private const int Block = 16;

    private readonly int _size;
    private readonly double[][] _real;
    private readonly double[][] _imaginary;

    public SymmetricSystem(int size, int sides)
    {
        (_size, _real, _imaginary) = (size, new double[size + sides][], new double[size + sides][]);
        for (var row = 0; row < size + sides; row++)
        {
            (_real[row], _imaginary[row]) = (new double[Math.Min(row + 1, size)], new double[Math.Min(row + 1, size)]);
        }
    }

    public Complex this[int row, int column]
    {
        get => new(_real[row][column], _imaginary[row][column]);
        set => (_real[row][column], _imaginary[row][column]) = (value.Real, value.Imaginary);
    }

    /// <summary>Replaces each right-hand side by its solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve()
    {
        var inverses = new Complex[_size];
        for (var first = 0; first < _real.Length; first += Block)
        {
            var end = Math.Min(first + Block, _real.Length);
            for (var j = 0; j < Math.Min(end, _size); j++)
            {
                for (var i = Math.Max(first, j); i < end; i++)
                {
                    var rest = this[i, j] - Dot(i, j);
                    if (i == j)
                    {
                        inverses[j] = 1 / Complex.Sqrt(rest);
                    }

                    this[i, j] = rest * inverses[j];
                }
            }
        }

        for (var j = _size - 1; j >= 0; j--)
        {
            for (var side = _size; side < _real.Length; side++)
            {
                var x = this[side, j] *= inverses[j];
                Vectors.Add(_real[side].AsSpan(0, j), -x.Real, _real[j]);
                Vectors.Add(_real[side].AsSpan(0, j), x.Imaginary, _imaginary[j]);
                Vectors.Add(_imaginary[side].AsSpan(0, j), -x.Real, _imaginary[j]);
                Vectors.Add(_imaginary[side].AsSpan(0, j), -x.Imaginary, _real[j]);
            }
        }
    }

    /// <summary>The product of rows i and j over the columns before j.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Complex Dot(int i, int j)
    {
        fixed (double* a = _real[i], b = _imaginary[i], c = _real[j], d = _imaginary[j])
        {
            Vector512<double> ac = default, bd = default, ad = default, bc = default;
            var at = 0;
            for (; at + 8 <= j; at += 8)
            {
                Vector512<double> p = Vector512.Load(a + at), q = Vector512.Load(b + at), r = Vector512.Load(c + at), s = Vector512.Load(d + at);
                ac = Vector512.MultiplyAddEstimate(p, r, ac);
                bd = Vector512.MultiplyAddEstimate(q, s, bd);
                ad = Vector512.MultiplyAddEstimate(p, s, ad);
                bc = Vector512.MultiplyAddEstimate(q, r, bc);
            }

            var (real, imaginary) = (Vector512.Sum(ac - bd), Vector512.Sum(ad + bc));
            for (; at < j; at++)
            {
                real += a[at] * c[at] - b[at] * d[at];
                imaginary += a[at] * d[at] + b[at] * c[at];
            }

            return new Complex(real, imaginary);
        }
    }
}
