using GapFab.Design;

namespace GapFab.Workflow;

/// <summary>What a sweep finds at each point.</summary>
public enum SweepOf
{
    /// <summary>The S-parameters, as <see cref="Shop.Verify"/> does.</summary>
    Response,

    /// <summary>The widest stopband of the design as a lattice.</summary>
    Stopband,

    /// <summary>The lowest resonances.</summary>
    Resonances,
}

public static partial class Shop
{
    /// <summary>Solves a design for every combination of some parameters' values. A point that cannot be solved is listed with its reason.</summary>
    /// <param name="ranges">Each as <c>NAME=FROM:TO:COUNT</c> or <c>NAME=A,B,C</c>. The last varies fastest.</param>
    /// <returns>Null only for a <paramref name="batch"/> step that gives no result.</returns>
    /// <exception cref="InputException">A range or the work folder cannot be used, or the design has nothing to solve.</exception>
    public static SweepResult? Sweep(
        GapDesign design, IReadOnlyList<string> ranges, SweepOf of = SweepOf.Response, ShopOptions? options = null, BatchOptions? batch = null,
        IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        var run = new SweepRun(design, ranges, of, options ??= new(), progress, cancellation);
        var points = Batch.Run(batch, Batch.Identity(design, options, $"sweep {of} {string.Join('\n', ranges)}"), run.Count, run.Point, cancellation);
        return points is null ? null : new(design, run, points);
    }
}
