using System.Runtime.CompilerServices;
using GapFab.Fields.Height;
using GapFab.Fields.Plan;

namespace GapFab.Fields.Matching;

/// <summary>One of the two edges at a corner of a layer.</summary>
/// <param name="Columns">Each trace's place among the piece's unknowns.</param>
/// <param name="Rows">Each trace's row in the sums.</param>
/// <param name="End">Which end of the edge is at the corner.</param>
/// <param name="Turn">1 if the edge has the layer on its left, else −1.</param>
/// <param name="Curvature">Positive where the step bends away from the layer, as round the outside of a post.</param>
internal sealed record Arm(Trace[] Traces, int[] Columns, int[] Rows, int End, int Turn, double Length, double Curvature);

/// <summary>
/// K and M of a layer's tail at one edge of a step and at the corner where that edge starts.
/// On a straight wall a mode stores γ² a²/√(γ² + q²) in K and κ² φ² √(γ² + q²)/γ² in M, with q the wavenumber along the step.
/// Both roots are met within 5 % up to q = 3γ by a local part and a smoothed one, and the corner acts on the smoothed values.
/// </summary>
internal sealed class TailEnergy(int size)
{
    private const double Local = 0.2;
    private static readonly double FluxRate = Math.Sqrt(2 * (1 - Local));
    private static readonly double PotentialRate = Math.Sqrt(4 * (1 - Local));

    public double[] Stiffness { get; } = new double[size * size];

    public double[] Mass { get; } = new double[size * size];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddEdge(Arm arm, TailSums sums, Func<double, Smoothing> smoothing)
    {
        var (flux, potential) = (smoothing(FluxRate * sums.Gamma * arm.Length), smoothing(PotentialRate * sums.Gamma * arm.Length));
        var bend = 1 + Math.Clamp(arm.Curvature / (2 * sums.Gamma), -0.5, 0.5);
        for (var i = 0; i < arm.Traces.Length; i++)
        {
            for (var j = 0; j < arm.Traces.Length; j++)
            {
                var (a, b, p, q, at) = (arm.Traces[i], arm.Traces[j], arm.Rows[i], arm.Rows[j], arm.Columns[i] * size + arm.Columns[j]);
                var slope = flux.Slopes[a.Function, b.Function] / arm.Length;
                var fluxSlope = Local * slope + (1 - Local) * flux.SmoothSlopes[a.Function, b.Function] / arm.Length;
                var potentialSlope = Local * slope + (1 - Local) * potential.SmoothSlopes[a.Function, b.Function] / arm.Length;
                Stiffness[at] += a.Along * b.Along * fluxSlope * sums.Magnetic[p, q] / bend;
                Mass[at] += a.Potential * b.Potential * (flux.Values[a.Function, b.Function] * arm.Length * bend * sums.Electric[p, q] + potentialSlope * sums.Short[p, q] / 2)
                    + fluxSlope * sums.Short[p, q] * (a.Along * b.Along / 2 + a.Potential * b.Along + a.Along * b.Potential);
            }
        }
    }

    /// <param name="arms">Both edges, or one if the other is solid wall.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCorner(Arm[] arms, Wedge wedge, TailSums sums, Func<double, Smoothing> smoothing)
    {
        var (mean, jump, level, kink, rows, shortest) = (new double[size], new double[size], new double[size], new double[size], new int[size], double.PositiveInfinity);
        for (var side = 0; side < arms.Length; side++)
        {
            var arm = arms[side];
            var (flux, potential) = (smoothing(FluxRate * sums.Gamma * arm.Length), smoothing(PotentialRate * sums.Gamma * arm.Length));
            shortest = Math.Min(shortest, sums.Gamma * arm.Length);
            for (var i = 0; i < arm.Traces.Length; i++)
            {
                var (trace, column, half) = (arm.Traces[i], arm.Columns[i], arm.Turn / (2 * arm.Length));
                rows[column] = arm.Rows[i];
                mean[column] += half * trace.Along * flux.EndSlopes[arm.End, trace.Function];
                jump[column] += (1 - 2 * side) * half * trace.Along * flux.EndSlopes[arm.End, trace.Function];
                level[column] += trace.Potential * potential.EndValues[arm.End, trace.Function] / 2;
                kink[column] += (1 - 2 * side) * half * trace.Potential * potential.EndSlopes[arm.End, trace.Function];
            }
        }

        // Each side gives way only as far as its own length lets it, and the limits keep every energy positive on the shortest edges.
        double Give(double rate) => 2 / (2 - arms.Length + arms.Sum(arm => 1 / Math.Tanh(rate * sums.Gamma * arm.Length / 2)));
        var (fade, straight) = (Math.Tanh(FluxRate * shortest / 2), -2 * (1 - Local) / FluxRate);
        var ofMean = wedge.Flux * Give(FluxRate);
        var ofJump = Give(FluxRate) * Math.Max(wedge.Jump, straight - 0.6 * fade);
        var ofLevel = arms.Length < 2 ? 0 : Math.Max(wedge.Potential, -1.4 * Math.Tanh(PotentialRate * shortest / 3)) * fade;
        var ofKink = arms.Length < 2 ? 0 : -(1 - Local) / (PotentialRate * sums.Gamma) * Give(PotentialRate);
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
            {
                Stiffness[i * size + j] += (ofMean * mean[i] * mean[j] + ofJump * jump[i] * jump[j]) * sums.Flat[rows[i], rows[j]];
                Mass[i * size + j] += ofLevel * level[i] * level[j] * sums.Flat[rows[i], rows[j]] + ofKink * kink[i] * kink[j] * sums.Short[rows[i], rows[j]];
            }
        }
    }
}

internal sealed class TailPiece(int[] blocks, int[] unknowns, TailEnergy energy) : Piece(blocks, unknowns)
{
    private TailEnergy Energy => energy;

    public override bool IsSameAs(Piece other) => other is TailPiece tail && tail.Energy == energy && tail.Blocks.AsSpan().SequenceEqual(Blocks);

    public override void Fill(double kSquared, Span<double> matrix)
    {
        energy.Stiffness.CopyTo(matrix);
        Algebra.Vectors.Add(matrix[..energy.Mass.Length], -kSquared, energy.Mass);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(Lanes[] x, Lanes[] y, Lanes stiffness, Lanes mass, Lanes[] work)
    {
        var size = Unknowns.Length;
        for (var i = 0; i < size; i++)
        {
            work[i] = x[Unknowns[i]];
        }

        Multiply(energy.Stiffness, size, work, work.AsSpan(size));
        Multiply(energy.Mass, size, work, work.AsSpan(2 * size));
        for (var i = 0; i < size; i++)
        {
            y[Unknowns[i]] += stiffness * work[size + i] + mass * work[2 * size + i];
        }
    }
}
