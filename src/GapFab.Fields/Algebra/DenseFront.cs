using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GapFab.Fields.Algebra;

/// <summary>
/// The lower triangle of one front, in two parts: the pivot columns, which stay as part of the factor (D on the diagonal, L under it),
/// and the update that goes to the parent.
/// </summary>
internal readonly unsafe struct DenseFront(Panel columns, Panel update, int size, int pivots)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        NativeMemory.Clear(columns.Start, (nuint)size * (nuint)pivots * sizeof(double));
        for (var j = 0; j < size - pivots; j++)
        {
            // The kernel's tiles reach a little above the diagonal, where stray denormals would slow it.
            var top = Math.Max(0, j - 24);
            new Span<double>(update.Column(j) + top, size - pivots - top).Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddElement(double[] matrix, int[] unknowns, int[] place)
    {
        var count = unknowns.Length;
        var order = stackalloc int[count];
        var rows = stackalloc int[count];
        for (var i = 0; i < count; i++)
        {
            var (row, at) = (place[unknowns[i]], i);
            for (; at > 0 && rows[at - 1] > row; at--)
            {
                rows[at] = rows[at - 1];
                order[at] = order[at - 1];
            }

            rows[at] = row;
            order[at] = i;
        }

        fixed (double* values = matrix)
        {
            for (var j = 0; j < count; j++)
            {
                double* target = Column(rows[j]), source = values + order[j] * count;
                for (var i = j; i < count; i++)
                {
                    target[rows[i]] += source[order[i]];
                }
            }
        }
    }

    /// <summary>Adds a child's update, whose unknowns stand in this front's order and mostly in long runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddUpdate(double* values, ReadOnlySpan<int> unknowns, int[] place)
    {
        var count = unknowns.Length;
        var rows = stackalloc int[count + 1];
        var run = stackalloc int[count + 1];
        rows[count] = -1;
        for (var i = count - 1; i >= 0; i--)
        {
            rows[i] = place[unknowns[i]];
            run[i] = rows[i + 1] == rows[i] + 1 ? run[i + 1] + 1 : 1;
        }

        for (var j = 0; j < count; j++, values += count)
        {
            var target = Column(rows[j]);
            for (var i = j; i < count; i += run[i])
            {
                Vectors.Add(target + rows[i], 1, values + i, run[i]);
            }
        }
    }

    /// <summary>Factors the pivot columns, completes the update, and returns the number of negative pivots.</summary>
    public int Eliminate()
    {
        fixed (double* weights = new double[pivots + 1])
        {
            var negative = Eliminate(0, pivots, weights);
            Products.AddWeighted(update, columns.From(pivots, 0), weights, size - pivots, size - pivots, pivots);
            return negative;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(Lanes[] work)
    {
        fixed (Lanes* x = work)
        {
            var j = 0;
            for (; j + 4 <= pivots; j += 4)
            {
                double* a = columns.Column(j), b = a + size, c = b + size, d = c + size;
                var p = -x[j];
                var q = -(x[j + 1] += p * a[j + 1]);
                var r = -(x[j + 2] += p * a[j + 2] + q * b[j + 2]);
                var s = -(x[j + 3] += p * a[j + 3] + q * b[j + 3] + r * c[j + 3]);
                for (nint i = j + 4; i < size; i++)
                {
                    x[i] = Add(Add(Add(Add(x[i], p, a[i]), q, b[i]), r, c[i]), s, d[i]);
                }
            }

            for (; j < pivots; j++)
            {
                var a = columns.Column(j);
                var p = -x[j];
                for (nint i = j + 1; i < size; i++)
                {
                    x[i] = Add(x[i], p, a[i]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(Lanes[] work)
    {
        fixed (Lanes* x = work)
        {
            var j = pivots - 4;
            for (; j >= 0; j -= 4)
            {
                double* a = columns.Column(j), b = a + size, c = b + size, d = c + size;
                Lanes p = default, q = default, r = default, s = default;
                for (nint i = j + 4; i < size; i++)
                {
                    var known = x[i];
                    p = Add(p, known, a[i]);
                    q = Add(q, known, b[i]);
                    r = Add(r, known, c[i]);
                    s = Add(s, known, d[i]);
                }

                s = x[j + 3] -= s;
                r = x[j + 2] -= r + s * c[j + 3];
                q = x[j + 1] -= q + s * b[j + 3] + r * b[j + 2];
                x[j] -= p + s * a[j + 3] + r * a[j + 2] + q * a[j + 1];
            }

            for (j += 3; j >= 0; j--)
            {
                var a = columns.Column(j);
                Lanes sum = default;
                for (nint i = j + 1; i < size; i++)
                {
                    sum = Add(sum, x[i], a[i]);
                }

                x[j] -= sum;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Add(Lanes sum, Lanes x, double factor) => Vector512.MultiplyAddEstimate(x, Vector512.Create(factor), sum);

    /// <summary>Column j, to be indexed by the front's row whichever part it is in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double* Column(int j) => j < pivots ? columns.Column(j) : update.Column(j - pivots) - pivots;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Eliminate(int from, int to, double* weights)
    {
        var negative = 0;
        if (to - from > 8)
        {
            var middle = from + ((to - from) / 2 + 3) / 4 * 4;
            negative = Eliminate(from, middle, weights);
            Products.AddWeighted(columns.From(middle, middle), columns.From(middle, from), weights + from, size - middle, to - middle, middle - from);
            return negative + Eliminate(middle, to, weights);
        }

        for (var j = from; j < to; j++)
        {
            var column = columns.Column(j);
            for (var k = from; k < j; k++)
            {
                Vectors.Add(column + j, weights[k] * columns.Column(k)[j], columns.Column(k) + j, size - j);
            }

            weights[j] = -column[j];
            negative += column[j] < 0 ? 1 : 0;
            var (inverse, i) = (1 / column[j], j + 1);
            for (; i + 8 <= size; i += 8)
            {
                (Vector512.Load(column + i) * inverse).Store(column + i);
            }

            for (; i < size; i++)
            {
                column[i] *= inverse;
            }
        }

        return negative;
    }
}
