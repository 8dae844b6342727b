using System.Numerics;
using System.Runtime.CompilerServices;

namespace GapFab.Fields.Algebra;

/// <summary>A small dense complex system with its right-hand sides beside it, real and imaginary parts apart for SIMD.</summary>
internal sealed unsafe class ComplexSystem(int size, int sides)
{
    private readonly int _width = size + sides;
    private readonly double[] _values = new double[2 * size * (size + sides)];

    public Span<double> Real(int row) => _values.AsSpan(2 * row * _width, _width);

    public Span<double> Imaginary(int row) => _values.AsSpan((2 * row + 1) * _width, _width);

    /// <summary>Adds a multiple of a real vector to the start of a row.</summary>
    public void Add(int row, Complex scale, ReadOnlySpan<double> values)
    {
        if (scale.Real != 0)
        {
            Vectors.Add(Real(row)[..values.Length], scale.Real, values);
        }

        if (scale.Imaginary != 0)
        {
            Vectors.Add(Imaginary(row)[..values.Length], scale.Imaginary, values);
        }
    }

    public void SetSide(int row, int side, Complex value) => (Real(row)[size + side], Imaginary(row)[size + side]) = (value.Real, value.Imaginary);

    /// <summary>Gaussian elimination with row pivoting. Returns one solution for each right-hand side, and spoils the system.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex[][] Solve()
    {
        var rows = new int[size];
        for (var i = 0; i < size; i++)
        {
            rows[i] = 2 * i * _width;
        }

        var (solutions, w) = (new Complex[sides][], _width);
        fixed (double* values = _values)
        {
            for (var j = 0; j < size; j++)
            {
                var (best, largest) = (j, -1.0);
                for (var i = j; i < size; i++)
                {
                    var magnitude = Math.Abs(values[rows[i] + j]) + Math.Abs(values[rows[i] + w + j]);
                    (best, largest) = magnitude > largest ? (i, magnitude) : (best, largest);
                }

                (rows[j], rows[best]) = (rows[best], rows[j]);
                var pivot = values + rows[j] + j;
                var inverse = -1 / new Complex(pivot[0], pivot[w]);
                for (var i = j + 1; i < size; i++)
                {
                    var row = values + rows[i] + j;
                    var factor = inverse * new Complex(row[0], row[w]);
                    Vectors.Add(row, factor.Real, pivot, w - j);
                    Vectors.Add(row, -factor.Imaginary, pivot + w, w - j);
                    Vectors.Add(row + w, factor.Real, pivot + w, w - j);
                    Vectors.Add(row + w, factor.Imaginary, pivot, w - j);
                }
            }

            for (var side = 0; side < sides; side++)
            {
                var x = solutions[side] = new Complex[size];
                for (var i = size - 1; i >= 0; i--)
                {
                    var row = values + rows[i];
                    var sum = new Complex(row[size + side], row[w + size + side]);
                    for (var j = i + 1; j < size; j++)
                    {
                        sum -= new Complex(row[j], row[w + j]) * x[j];
                    }

                    x[i] = sum / new Complex(row[i], row[w + i]);
                }
            }
        }

        return solutions;
    }
}
