using GapFab.Design;

namespace GapFab.Fields;

/// <summary>Each value is also its index in <see cref="Resolution.Levels"/>.</summary>
internal enum Refinement { Draft = 1, Normal = 2, Fine = 3 }

internal sealed record SolveOptions
{
    public Refinement Refinement { get; init; } = Refinement.Normal;

    /// <summary>Whether the next coarser level is solved too, for an error estimate. Loops that solve many variants turn it off.</summary>
    public bool EstimateError { get; init; } = true;

    /// <summary>Whether the walls' currents are found. Without them only lossless walls can be evaluated.</summary>
    public bool WallLoss { get; init; } = true;

    public bool UseSymmetry { get; init; } = true;

    /// <summary>In wavelengths: how far from its openings an antenna's body is solved, for a search that can correct a small error later. Null for all that fits.</summary>
    public double? BodyMargin { get; init; }

    /// <summary>The bytes that a solve may take; by default four fifths of the machine's memory.</summary>
    public double Memory { get; init; } = 0.8 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Told each stage as it starts, from any thread.</summary>
    public Action<string>? Progress { get; init; }

    public CancellationToken Cancel { get; init; }

    public void RequireMemory(double bytes, string bound)
    {
        if (bytes > Memory)
        {
            throw new LimitException(FormattableString.Invariant(
                $"The verifier needs {bound} {bytes / 1e9:0.0#} GB for this part, and has {Memory / 1e9:0.0#} GB. Use --accuracy draft, leave out pins that the field never reaches, or solve the part in sections."));
        }
    }
}
