using GapFab.Design;
using GapFab.Fields;
using GapFab.Fields.Algebra;
using GapFab.Fields.Loss;
using GapFab.Fields.Scattering;
using MathNet.Numerics.LinearAlgebra;

namespace GapFab.Synthesis.Tolerances;

/// <summary>The few mixes of a band's fields that its ports excite. S is stationary in the fields, so what is dropped counts only squared.</summary>
internal sealed class SmallBasis
{
    private const double Dropped = 1e-9;

    private readonly double[][] mixes;
    private readonly ReducedModel nominal;
    private readonly double[] entries;

    public SmallBasis(BandModel band, IEnumerable<double> gigahertz, WallImpedance walls)
    {
        var snapshots = gigahertz.SelectMany(f => Solution.Evaluate(band, f, walls).Weights).SelectMany(weights =>
        {
            var size = Math.Sqrt(weights.Sum(weight => weight.Magnitude * weight.Magnitude)) + 1e-300;
            return new[] { weights.Select(weight => weight.Real / size), weights.Select(weight => weight.Imaginary / size) };
        });
        var matrix = Matrix<double>.Build.DenseOfColumns(snapshots);
        var spread = matrix.TransposeAndMultiply(matrix).Evd(Symmetricity.Symmetric);
        mixes = [.. Enumerable.Range(0, matrix.RowCount).Where(i => spread.EigenValues[i].Real > Dropped * spread.EigenValues[^1].Real).Select(i => spread.EigenVectors.Column(i).ToArray())];
        nominal = band.Reduced with { Currents = band.Reduced.Currents is { } currents ? new WallCurrents(Project(currents.Floors), Project(currents.Walls)) : null };
        entries = Entries(band.Reduced);
    }

    /// <summary>How the model's entries change for each mm of a move; null if the move changed the outlets.</summary>
    public double[]? Slope(ReducedModel moved, double step) =>
        moved.Overlaps.Length == nominal.Overlaps.Length ? [.. Entries(moved).Zip(entries, (after, before) => (after - before) / step)] : null;

    /// <summary>The model after several moves. Ports and open sides keep their admittances, which errs by about a move over a port's width.</summary>
    public ReducedModel With(IEnumerable<(double[] Slope, double Size)> moves)
    {
        var sum = (double[])entries.Clone();
        foreach (var (slope, size) in moves)
        {
            Vectors.Add(sum, size, slope);
        }

        var (rows, count) = (sum.Chunk(mixes.Length).ToArray(), mixes.Length);
        return nominal with { Stiffness = rows[..count], Mass = rows[count..(2 * count)], Overlaps = rows[(2 * count)..] };
    }

    private double[] Entries(ReducedModel model) => [.. Project(model.Stiffness).Concat(Project(model.Mass)).Concat(model.Overlaps.Select(Mix)).SelectMany(row => row)];

    private double[] Mix(double[] row) => Array.ConvertAll(mixes, mix => Vectors.Dot(mix, row));

    private double[][] Project(double[][] symmetric) => Array.ConvertAll(mixes, mix => Mix(Array.ConvertAll(symmetric, row => Vectors.Dot(row, mix))));
}
