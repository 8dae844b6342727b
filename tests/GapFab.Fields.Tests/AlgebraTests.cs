using System.Runtime.Intrinsics;
using GapFab.Fields.Algebra;
using GapFab.Fields.Height;
using GapFab.Fields.Plan;
using GapFab.Fields.Scattering;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GapFab.Fields.Tests;

/// <summary>Each fast path against a plain one.</summary>
public class AlgebraTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(25, 7, 3)]
    [InlineData(53, 53, 200)]
    [InlineData(803, 410, 170)]
    public unsafe void The_dense_kernel_matches_plain_loops_at_every_width(int rows, int columns, int depth)
    {
        var (a, weights) = (Matrix<double>.Build.Random(rows, depth, 1), MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Random(depth, 2));
        var expected = (a * Matrix<double>.Build.DiagonalOfDiagonalVector(weights)).TransposeAndMultiply(a).SubMatrix(0, rows, 0, columns).LowerTriangle();
        foreach (var width in new[] { 512, 256, 128 })
        {
            var c = new double[rows * columns];
            fixed (double* target = c, source = a.AsColumnMajorArray(), scales = weights.AsArray())
            {
                delegate*<Panel, Panel, double*, int, int, int, void> kernel = width switch
                {
                    512 => &Products.AddWeighted<Vector512<double>, Simd512>,
                    256 => &Products.AddWeighted<Vector256<double>, Simd256>,
                    _ => &Products.AddWeighted<Vector128<double>, Simd128>,
                };
                kernel(new Panel(target, rows), new Panel(source, rows), scales, rows, columns, depth);
            }

            Assert.InRange((Matrix<double>.Build.Dense(rows, columns, c).LowerTriangle() - expected).Enumerate().Max(Math.Abs), 0, 1e-11);
        }
    }

    [Fact]
    public void The_sparse_factor_matches_a_dense_solve_with_and_without_its_held_blocks()
    {
        var grid = new Grid();
        var held = Enumerable.Range(0, Grid.Side * Grid.Side).Select(block => block < Grid.Side).ToArray();
        using var factor = new SparseFactor(new Elimination([.. Enumerable.Range(0, held.Length + 1).Select(block => Grid.Block * block)], grid.Blocks, held), grid, default);
        var (whole, fixedRows) = (grid.Dense(), Grid.Side * Grid.Block);
        Assert.Equal(whole.Evd(Symmetricity.Symmetric).EigenValues.Count(value => value.Real < 0), factor.NegativePivots);

        var drive = MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Random(whole.RowCount, 3);
        var x = drive.Select(Vector512.Create).ToArray();
        factor.Solve(x, Bundles.Each(lane => lane % 2));
        var rest = whole.RowCount - fixedRows;
        double[] pinned = [.. new double[fixedRows], .. whole.SubMatrix(fixedRows, rest, fixedRows, rest).Solve(drive.SubVector(fixedRows, rest))];
        Assert.InRange(Distance.Chebyshev(whole.Solve(drive).ToArray(), Array.ConvertAll(x, row => row[7])), 0, 1e-8);
        Assert.InRange(Distance.Chebyshev(pinned, Array.ConvertAll(x, row => row[2])), 0, 1e-8);
    }

    [Theory]
    [InlineData(0.003)]
    [InlineData(2.5)]
    [InlineData(26.9)]
    [InlineData(27.1)]
    [InlineData(400)]
    public void Bessel_functions_match_the_library(double x)
    {
        var values = new double[12];
        Bessel.Scaled(x, values);
        Assert.All(values.Index(), entry =>
            Assert.Equal(SpecialFunctions.Gamma(7.0 / 6) * Math.Pow(2 / x, 1.0 / 6) * SpecialFunctions.BesselJ(entry.Index + 1.0 / 6, x), entry.Item, 1e-9));
    }

    [Fact]
    public void A_right_angle_has_the_energies_that_images_give()
    {
        var (square, straight) = (Wedge.Of(Math.PI / 2), Wedge.Of(Math.PI));
        Assert.All(
            [(-4 / Math.PI, square.Potential), (2, square.Flux), (-2, square.Jump), (0, straight.Potential), (0, straight.Flux), (-4 / Math.PI, straight.Jump)],
            ((double Expected, double Actual) pair) => Assert.Equal(pair.Expected, pair.Actual, 1e-6));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(9)]
    [InlineData(15)]
    public void The_strips_kernel_is_the_mean_of_K0(double x) => Assert.Equal(
        Integrate.DoubleExponential(t => 2 * (1 - t) * SpecialFunctions.BesselK0(x * t), 1e-14, 1), OpenSide.MeanKernel(x * x).Real, 1e-6);

    /// <summary>Square elements on a grid of blocks, with diagonals of both signs.</summary>
    private sealed class Grid : IElements
    {
        public const int Side = 8;
        public const int Block = 5;

        public int[][] Blocks { get; } = [.. from i in Enumerable.Range(0, Side - 1) from j in Enumerable.Range(0, Side - 1) let first = i * Side + j select new[] { first + Side, first, first + Side + 1, first + 1 }];

        public int[] Unknowns(int element) => [.. Blocks[element].SelectMany(block => Enumerable.Range(Block * block, Block))];

        public void Fill(int element, Span<double> matrix)
        {
            var noise = Matrix<double>.Build.Random(4 * Block, 4 * Block, element);
            (noise + noise.Transpose() + Matrix<double>.Build.DenseDiagonal(4 * Block, 4 * Block, i => i % Block == 0 ? -20 : 20)).ToColumnMajorArray().CopyTo(matrix);
        }

        public Matrix<double> Dense()
        {
            var (whole, local) = (Matrix<double>.Build.Dense(Side * Side * Block, Side * Side * Block), new double[16 * Block * Block]);
            for (var element = 0; element < Blocks.Length; element++)
            {
                var unknowns = Unknowns(element);
                Fill(element, local);
                for (var i = 0; i < local.Length; i++)
                {
                    whole[unknowns[i / unknowns.Length], unknowns[i % unknowns.Length]] += local[i];
                }
            }

            return whole;
        }
    }
}
