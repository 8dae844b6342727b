using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GapFab.Fields.Algebra;

/// <summary>A column-major matrix in memory that someone else owns.</summary>
internal readonly unsafe struct Panel(double* start, int stride)
{
    public double* Start { get; } = start;

    public int Stride { get; } = stride;

    public double* Column(int j) => Start + (long)j * Stride;

    public Panel From(int row, int column) => new(Column(column) + row, Stride);
}

/// <summary>The one dense kernel: nearly all of a solve's arithmetic passes through it.</summary>
internal static unsafe class Products
{
    private const int Depth = 192;
    private const int TileColumns = 4;
    private const int RowsInCache = 384;

    /// <summary>
    /// C += A diag(weights) Aᵀ on and under the diagonal, for the first <paramref name="columns"/> columns of C.
    /// A has <paramref name="rows"/> rows and <paramref name="depth"/> columns. Entries just above the diagonal may change too.
    /// </summary>
    public static void AddWeighted(Panel c, Panel a, double* weights, int rows, int columns, int depth)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            AddWeighted<Vector512<double>, Simd512>(c, a, weights, rows, columns, depth);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            AddWeighted<Vector256<double>, Simd256>(c, a, weights, rows, columns, depth);
        }
        else
        {
            AddWeighted<Vector128<double>, Simd128>(c, a, weights, rows, columns, depth);
        }
    }

    public static void AddWeighted<T, TSimd>(Panel c, Panel a, double* weights, int rows, int columns, int depth)
        where T : unmanaged
        where TSimd : ISimd<T>
    {
        var strips = (rows + RowsInCache - 1) / RowsInCache;
        if (strips > 1 && (double)rows * columns * depth > 5e7)
        {
            InParallel<T, TSimd>(c, a, weights, rows, columns, depth, strips);
            return;
        }

        for (var strip = 0; strip < strips; strip++)
        {
            Strip<T, TSimd>(c, a, weights, strip * RowsInCache, rows, columns, depth);
        }
    }

    private static void InParallel<T, TSimd>(Panel c, Panel a, double* weights, int rows, int columns, int depth, int strips)
        where T : unmanaged
        where TSimd : ISimd<T> =>
        Work.For(strips, strip => Strip<T, TSimd>(c, a, weights, (strips - 1 - strip) * RowsInCache, rows, columns, depth));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Strip<T, TSimd>(Panel c, Panel a, double* weights, int top, int rows, int columns, int depth)
        where T : unmanaged
        where TSimd : ISimd<T>
    {
        var height = 3 * TSimd.Count;
        var bottom = Math.Min(rows, top + RowsInCache);
        var rented = ArrayPool<double>.Shared.Rent((RowsInCache + TileColumns) * Depth + 8);
        var spare = stackalloc double[24 * TileColumns];
        fixed (double* unaligned = rented)
        {
            var left = (double*)(((nuint)unaligned + 63) & ~(nuint)63);
            var right = left + RowsInCache * Depth;
            for (var first = 0; first < depth; first += Depth)
            {
                var count = Math.Min(Depth, depth - first);
                for (var i = top; i < bottom; i += height)
                {
                    Pack<T, TSimd>(a.From(i, first), left + (i - top) * count, Math.Min(height, bottom - i), count);
                }

                for (var j = 0; j < Math.Min(columns, bottom); j += TileColumns)
                {
                    var width = Math.Min(TileColumns, columns - j);
                    PackWeighted(a.From(j, first), weights + first, right, width, count);
                    for (var i = top + Math.Max(0, j - top) / height * height; i < bottom; i += height)
                    {
                        var target = c.From(i, j);
                        if (width == TileColumns && i + height <= bottom)
                        {
                            Tile<T, TSimd>(left + (i - top) * count, right, count, target);
                            continue;
                        }

                        new Span<double>(spare, height * TileColumns).Clear();
                        Tile<T, TSimd>(left + (i - top) * count, right, count, new Panel(spare, height));
                        for (int s = 0, used = Math.Min(height, bottom - i); s < width; s++)
                        {
                            var column = target.Column(s);
                            for (var r = 0; r < used; r++)
                            {
                                column[r] += spare[s * height + r];
                            }
                        }
                    }
                }
            }
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack<T, TSimd>(Panel a, double* to, int rows, int count)
        where T : unmanaged
        where TSimd : ISimd<T>
    {
        for (var k = 0; k < count; k++, to += 3 * TSimd.Count)
        {
            var from = a.Column(k);
            if (rows == 3 * TSimd.Count)
            {
                ((T*)to)[0] = Unsafe.ReadUnaligned<T>(from);
                ((T*)to)[1] = Unsafe.ReadUnaligned<T>(from + TSimd.Count);
                ((T*)to)[2] = Unsafe.ReadUnaligned<T>(from + 2 * TSimd.Count);
                continue;
            }

            ((T*)to)[0] = ((T*)to)[1] = ((T*)to)[2] = default;
            for (var r = 0; r < rows; r++)
            {
                to[r] = from[r];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PackWeighted(Panel a, double* weights, double* to, int width, int count)
    {
        for (var k = 0; k < count; k++, to += TileColumns)
        {
            var from = a.Column(k);
            if (width == TileColumns)
            {
                (Vector256.Load(from) * weights[k]).Store(to);
                continue;
            }

            for (var s = 0; s < TileColumns; s++)
            {
                to[s] = s < width ? from[s] * weights[k] : 0;
            }
        }
    }

    // Twelve sums, three operands and a broadcast fill AVX2's sixteen registers and hide the latency of two FMA pipes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile<T, TSimd>(double* left, double* right, int count, Panel c)
        where T : unmanaged
        where TSimd : ISimd<T>
    {
        T c00 = default, c10 = default, c20 = default, c01 = default, c11 = default, c21 = default;
        T c02 = default, c12 = default, c22 = default, c03 = default, c13 = default, c23 = default;
        for (var a = (T*)left; count > 0; count--, a += 3, right += TileColumns)
        {
            T a0 = a[0], a1 = a[1], a2 = a[2];
            var b = TSimd.Spread(right[0]);
            c00 = TSimd.MultiplyAdd(a0, b, c00);
            c10 = TSimd.MultiplyAdd(a1, b, c10);
            c20 = TSimd.MultiplyAdd(a2, b, c20);
            b = TSimd.Spread(right[1]);
            c01 = TSimd.MultiplyAdd(a0, b, c01);
            c11 = TSimd.MultiplyAdd(a1, b, c11);
            c21 = TSimd.MultiplyAdd(a2, b, c21);
            b = TSimd.Spread(right[2]);
            c02 = TSimd.MultiplyAdd(a0, b, c02);
            c12 = TSimd.MultiplyAdd(a1, b, c12);
            c22 = TSimd.MultiplyAdd(a2, b, c22);
            b = TSimd.Spread(right[3]);
            c03 = TSimd.MultiplyAdd(a0, b, c03);
            c13 = TSimd.MultiplyAdd(a1, b, c13);
            c23 = TSimd.MultiplyAdd(a2, b, c23);
        }

        Add<T, TSimd>(c.Column(0), c00, c10, c20);
        Add<T, TSimd>(c.Column(1), c01, c11, c21);
        Add<T, TSimd>(c.Column(2), c02, c12, c22);
        Add<T, TSimd>(c.Column(3), c03, c13, c23);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T, TSimd>(double* to, T a, T b, T c)
        where T : unmanaged
        where TSimd : ISimd<T>
    {
        var one = TSimd.Spread(1);
        Unsafe.WriteUnaligned(to, TSimd.MultiplyAdd(a, one, Unsafe.ReadUnaligned<T>(to)));
        Unsafe.WriteUnaligned(to + TSimd.Count, TSimd.MultiplyAdd(b, one, Unsafe.ReadUnaligned<T>(to + TSimd.Count)));
        Unsafe.WriteUnaligned(to + 2 * TSimd.Count, TSimd.MultiplyAdd(c, one, Unsafe.ReadUnaligned<T>(to + 2 * TSimd.Count)));
    }
}
