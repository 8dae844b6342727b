using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>The settings of a tolerance study.</summary>
public sealed record ToleranceOptions
{
    /// <summary>The number of parts that the fast model simulates.</summary>
    public int Samples { get; init; } = 1000;

    /// <summary>The same seed gives the same parts.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How many of the first samples are also solved in full, to check the fast model.</summary>
    public int Checks { get; init; } = 4;

    /// <summary>The yield, from 0.5 to 0.995, for which tolerances are found.</summary>
    public double TargetYield { get; init; } = 0.95;

    internal int FullSolves => Math.Min(Checks, Samples);
}

public static partial class Shop
{
    /// <summary>Simulates parts with the errors of their process, and finds the yield and the tolerances that matter.</summary>
    /// <returns>Null only for a <paramref name="batch"/> step that gives no result.</returns>
    /// <exception cref="InputException">The design has nothing to solve, a setting is out of range, or the work folder cannot be used.</exception>
    /// <exception cref="LimitException">The process cannot make the part, or the verifier refuses it.</exception>
    public static ToleranceResult? Tolerance(
        GapDesign design, ToleranceOptions? study = null, ShopOptions? options = null, BatchOptions? batch = null, IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        (study, options) = (study ?? new(), options ?? new());
        if (study.Samples is < 1 or > Limits.Samples || study.Checks is < 0 or > Limits.Solves || study.Seed < 0 || study.TargetYield is not (>= 0.5 and <= 0.995))
        {
            throw new InputException(null, null, "A setting of the study is out of range.",
                Invariant($"Give 1 to {Limits.Samples:N0} samples, 0 to {Limits.Solves:N0} checks, a seed of 0 or more, and a target from 0.5 to 0.995."));
        }

        var job = new Job(design, options, progress, cancellation);
        job.RequirePorts();
        var run = new ToleranceRun(job, study);
        var pieces = Batch.Run(batch, Batch.Identity(design, options, $"tolerance {study.Samples} {study.Seed} {study.FullSolves} {study.TargetYield}"), run.Pieces, run.Piece, cancellation);
        return pieces is null ? null : new(job, study, pieces[0].Sensitivities!, [.. pieces[1..(1 + run.FastPieces)].SelectMany(piece => piece.Trials)], pieces[(1 + run.FastPieces)..]);
    }
}
