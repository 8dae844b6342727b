using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GapFab.Fields.Algebra;

namespace GapFab.Fields.Radiation;

/// <summary>
/// The reactions in free space between the currents on two sets of panels. Every pair is integrated by a plain rule.
/// What that misses between near panels is static, so it is worked out once for all wavenumbers.
/// </summary>
internal abstract class Reactions
{
    protected const int Shapes = Panel.Shapes;

    /// <summary>The distance at which a point is taken to lie from itself.</summary>
    protected const double Itself = 1e-7;

    protected static readonly Node[] Plain = Gauss.Rule(2), Close = Gauss.Rule(6);

    private readonly int _rows;
    private readonly (int Place, double Weight)[][] _columns;

    protected Reactions(Panel[] tests, int rows, Panel[] sources, int columns)
    {
        (Tests, Sources, _rows) = (tests, sources, rows);
        var terms = new List<(int, double)>[columns];
        for (var column = 0; column < columns; column++)
        {
            terms[column] = [];
        }

        for (var source = 0; source < sources.Length; source++)
        {
            foreach (var (current, shape, weight) in sources[source].Terms)
            {
                terms[current].Add((Shapes * source + shape, weight));
            }
        }

        _columns = Array.ConvertAll(terms, column => column.ToArray());
    }

    /// <summary>Writes one test panel's reactions with every source: a vector for each source's shape, which holds the four test shapes as complex numbers.</summary>
    protected delegate void Row(int test, Span<Vector512<double>> blocks);

    protected Panel[] Tests { get; }

    protected Panel[] Sources { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool Near(Panel a, Panel b) => (a.Centre - b.Centre).Length < 1.01 * (a.Diagonal + b.Diagonal);

    /// <param name="sum">A matrix to add the reactions to, if not a new one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected Complex[][] Assemble(Row fill, Complex[][]? sum = null)
    {
        var (matrix, blocks, width) = (sum ?? new Complex[_rows][], new Vector512<double>[Shapes * Sources.Length], _columns.Length);
        var sums = new Vector128<double>[Shapes * width];
        for (var row = 0; row < _rows; row++)
        {
            matrix[row] ??= new Complex[width];
        }

        for (var test = 0; test < Tests.Length; test++)
        {
            fill(test, blocks);
            for (var column = 0; column < width; column++)
            {
                var four = Sum(_columns[column], blocks);
                (sums[column], sums[width + column]) = (four.GetLower().GetLower(), four.GetLower().GetUpper());
                (sums[2 * width + column], sums[3 * width + column]) = (four.GetUpper().GetLower(), four.GetUpper().GetUpper());
            }

            foreach (var (current, shape, weight) in Tests[test].Terms)
            {
                Vectors.Add(MemoryMarshal.Cast<Complex, double>(matrix[current].AsSpan()), weight, MemoryMarshal.Cast<Vector128<double>, double>(sums.AsSpan(shape * width, width)));
            }
        }

        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Sum((int Place, double Weight)[] terms, Vector512<double>[] blocks)
    {
        Vector512<double> even = default, odd = default;
        var i = 1;
        for (; i < terms.Length; i += 2)
        {
            even = Vector512.MultiplyAddEstimate(blocks[terms[i - 1].Place], Vector512.Create(terms[i - 1].Weight), even);
            odd = Vector512.MultiplyAddEstimate(blocks[terms[i].Place], Vector512.Create(terms[i].Weight), odd);
        }

        return i == terms.Length ? even + odd + terms[i - 1].Weight * blocks[terms[i - 1].Place] : even + odd;
    }

    /// <summary>A panel's four plain points, one in each lane.</summary>
    protected readonly record struct Four(Vector256<double> X, Vector256<double> Y, Vector256<double> Z, Vector256<double> U, Vector256<double> V)
    {
        public Vector256<double> this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

        public static Four Of(Panel panel)
        {
            var spots = panel.Spots(Plain);
            Vector256<double> Each(Func<Spot, double> part) => Vector256.Create(part(spots[0]), part(spots[1]), part(spots[2]), part(spots[3]));
            return new Four(Each(spot => spot.At.X), Each(spot => spot.At.Y), Each(spot => spot.At.Z), Each(spot => spot.U), Each(spot => spot.V));
        }
    }
}
