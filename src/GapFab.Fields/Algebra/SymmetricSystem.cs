using System.Numerics;
using System.Runtime.CompilerServices;

namespace GapFab.Fields.Algebra;

/// <summary>Large dense complex symmetric systems, solved as L Lᵀ. It does not pivot: radiation keeps the pivots of a method of moments off zero.</summary>
/// <param name="most">The largest size that it will be given.</param>
/// <param name="sides">The number of right-hand sides, which ride as further rows under the lower triangle.</param>
internal sealed unsafe class SymmetricSystem(int most, int sides)
{
    /// <summary>Columns that are factored together.</summary>
    private const int Block = 48;

    private readonly int _stride = most + sides;
    private readonly SplitVector _columns = new((most + sides) * most);
    private readonly double[] _panel = new double[2 * Block * (most + sides)];

    /// <summary>Solves with the mean of a matrix and its transpose, cut down to some of its rows and columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SplitVector[] Solve(Complex[][] matrix, int[] kept, SplitVector[] rightSides)
    {
        var size = kept.Length;
        Fill(matrix, kept, rightSides);
        for (var first = 0; first < size; first += Block)
        {
            var end = Math.Min(first + Block, size);
            Factor(first, end, size + sides);
            Update(first, end, size);
        }

        var solutions = Array.ConvertAll(rightSides, _ => new SplitVector(size));
        for (var j = size - 1; j >= 0; j--)
        {
            var inverse = 1 / _columns[j * _stride + j];
            for (var side = 0; side < sides; side++)
            {
                solutions[side][j] = inverse * (_columns[j * _stride + size + side] - _columns.Dot(j * _stride + j + 1, size - j - 1, solutions[side], j + 1));
            }
        }

        return solutions;
    }

    /// <summary>A few columns at a time, so that the transpose is read along its rows too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Complex[][] matrix, int[] kept, SplitVector[] rightSides)
    {
        var (real, imaginary) = _columns;
        for (var first = 0; first < kept.Length; first += 8)
        {
            for (var i = first; i < kept.Length; i++)
            {
                for (var j = first; j < Math.Min(first + 8, kept.Length); j++)
                {
                    var (a, b) = (matrix[kept[i]][kept[j]], matrix[kept[j]][kept[i]]);
                    (real[j * _stride + i], imaginary[j * _stride + i]) = ((a.Real + b.Real) / 2, (a.Imaginary + b.Imaginary) / 2);
                }
            }
        }

        for (var i = 0; i < kept.Length * sides; i++)
        {
            _columns[i / sides * _stride + kept.Length + i % sides] = rightSides[i % sides][i / sides];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factor(int first, int end, int rows)
    {
        fixed (double* real = _columns.Real, imaginary = _columns.Imaginary)
        {
            for (var j = first; j < end; j++)
            {
                var own = j * _stride + j;
                for (var before = first * _stride + j; before < own; before += _stride)
                {
                    Vectors.Add(real + own, -real[before], real + before, rows - j);
                    Vectors.Add(real + own, imaginary[before], imaginary + before, rows - j);
                    Vectors.Add(imaginary + own, -real[before], imaginary + before, rows - j);
                    Vectors.Add(imaginary + own, -imaginary[before], real + before, rows - j);
                }

                var scale = 1 / Complex.Sqrt(_columns[own]);
                for (var i = own; i < own + rows - j; i++)
                {
                    (real[i], imaginary[i]) = (scale.Real * real[i] - scale.Imaginary * imaginary[i], scale.Real * imaginary[i] + scale.Imaginary * real[i]);
                }
            }
        }
    }

    /// <summary>Takes (A + jB)(A + jB)ᵀ from the later columns, as real squares: A² − B², and half of (A + B)² − (A − B)².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int first, int end, int size)
    {
        var (rows, depth) = (size + sides - end, end - first);
        var weights = stackalloc double[2 * Block];
        fixed (double* real = _columns.Real, imaginary = _columns.Imaginary, panel = _panel)
        {
            for (var part = 0; part < 2 && end < size; part++)
            {
                for (var j = 0; j < depth; j++)
                {
                    double* a = real + (first + j) * _stride + end, b = imaginary + (first + j) * _stride + end;
                    (weights[2 * j], weights[2 * j + 1]) = part == 0 ? (-1, 1) : (-0.5, 0.5);
                    for (var i = 0; i < rows; i++)
                    {
                        (panel[2 * j * rows + i], panel[(2 * j + 1) * rows + i]) = (a[i] + part * b[i], b[i] - part * a[i]);
                    }
                }

                Products.AddWeighted(new Panel(part == 0 ? real : imaginary, _stride).From(end, end), new Panel(panel, rows), weights, rows, size - end, 2 * depth);
            }
        }
    }
}
