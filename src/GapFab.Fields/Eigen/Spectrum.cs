using GapFab.Design;
using GapFab.Fields.Algebra;
using MathNet.Numerics.LinearAlgebra;

namespace GapFab.Fields.Eigen;

/// <summary>A solution of (K − k² M) x = 0 with xᵀ M x = 1.</summary>
internal sealed record Mode(double K, Func<double[]> Field);

/// <summary>
/// Every mode between two wavenumbers. The signs of the pivots at the two ends say how many there are (Sylvester's law),
/// and a block Krylov space grows until it holds just that many, so none is missed and none invented.
/// </summary>
internal sealed class Spectrum(IPencil pencil, Func<double, SparseFactor> factor, CancellationToken cancel)
{
    private const int MostAtOnce = 32;

    /// <summary>The number of modes below a wavenumber, static fields included.</summary>
    public int Below(double k)
    {
        using var pivots = factor(k);
        return pivots.NegativePivots;
    }

    /// <summary>The modes in rising order, given the counts <see cref="Below"/> both ends.</summary>
    public List<Mode> Between(double low, double high, int belowLow, int belowHigh)
    {
        if (belowHigh <= belowLow)
        {
            return [];
        }

        var middle = Math.Sqrt(0.4871 * low * low + 0.5129 * high * high);
        int belowMiddle;
        using (var pivots = factor(middle))
        {
            belowMiddle = pivots.NegativePivots;
            if (belowHigh - belowLow <= MostAtOnce && Search(pivots, low, high, belowHigh - belowLow) is { } found)
            {
                return found;
            }
        }

        return high - low > 1e-6 * high
            ? [.. Between(low, middle, belowLow, belowMiddle), .. Between(middle, high, belowMiddle, belowHigh)]
            : throw new LimitException(FormattableString.Invariant(
                $"The verifier cannot tell apart the {belowHigh - belowLow} modes at {middle / Band.PerGigahertz:0.####} GHz. Solve one of the equal cavities alone."));
    }

    private List<Mode>? Search(SparseFactor pivots, double low, double high, int count)
    {
        var (space, random, classes) = (new Subspace(pencil, 1), new Random(1), new int[Bundles.Width]);
        var (start, next) = (new Lanes[pencil.Count], new Lanes[pencil.Count]);
        foreach (ref var value in Bundles.Flat(start))
        {
            value = random.NextDouble() - 0.5;
        }

        // M first smooths the noise; K then clears out the static fields, which would otherwise fill the space.
        pencil.Apply(start, next, Lanes.Zero, Lanes.One);
        pivots.Solve(next, Lanes.One);
        (start, next) = (next, start);
        List<Mode> before = [];
        for (var round = 0; round < 16 + count / 2; round++)
        {
            cancel.ThrowIfCancellationRequested();
            pencil.Apply(start, next, Lanes.One, Lanes.Zero);
            pivots.Solve(next, Lanes.One);
            var added = space.Grow(next, classes, 1e-7);
            var modes = round < 2 && added > 0 ? [] : Ritz(space, low, high);
            if (modes.Count == count && (added == 0 || (before.Count == count && modes.Zip(before).All(pair => Math.Abs(pair.First.K / pair.Second.K - 1) < 1e-7))))
            {
                return modes;
            }

            Bundles.Pack(space.Fields.GetRange(space.Count - added, added), start);
            before = modes;
        }

        return null;
    }

    /// <summary>K + k² M is definite where neither alone need be, so the small problem is posed against it.</summary>
    private static List<Mode> Ritz(Subspace space, double low, double high)
    {
        var (stiffness, mass) = (Matrix<double>.Build.DenseOfRowArrays(space.Stiffness), Matrix<double>.Build.DenseOfRowArrays(space.Mass));
        var inverse = (stiffness + high * high * mass).Cholesky().Factor.Inverse();
        var small = (inverse * mass).TransposeAndMultiply(inverse);
        var eigen = ((small + small.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        var modes = new List<Mode>();
        for (var i = space.Count - 1; i >= 0; i--)
        {
            var (value, column) = (eigen.EigenValues[i].Real, i);
            if (value > 0 && Math.Sqrt(1 / value - high * high) is var k && k > low && k < high)
            {
                modes.Add(new Mode(k, () =>
                {
                    var (weights, field) = (inverse.TransposeThisAndMultiply(eigen.EigenVectors.Column(column)), new double[space.Fields[0].Length]);
                    for (var j = 0; j < weights.Count; j++)
                    {
                        Vectors.Add(field, weights[j] / Math.Sqrt(value), space.Fields[j]);
                    }

                    return field;
                }));
            }
        }

        return modes;
    }
}
