using GapFab.Design;
using GapFab.Design.Processes;

namespace GapFab.Workflow;

public static partial class Shop
{
    /// <summary>Sets processes side by side for one design: mass, loss, shift as made, findings and effort.</summary>
    /// <param name="design">The design. Without ports and a sweep it has no loss to compare.</param>
    /// <param name="processes">Built-in processes or process files. None means milled brass, milled aluminium and plated PolyJet.</param>
    /// <param name="asMade">Whether to plan each process's work and solve the part as it leaves it. Without that, any number of surfaces costs one solve.</param>
    /// <param name="options">The tools and the accuracy; its process is not used.</param>
    /// <param name="progress">Told of each step in a few words, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">A process or the tool library cannot be used.</exception>
    /// <exception cref="LimitException">The plates cannot be modelled.</exception>
    public static CompareResult Compare(
        GapDesign design, IReadOnlyList<string>? processes = null, bool asMade = true, ShopOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        var names = processes is { Count: > 0 } ? processes : [ProcessFile.Default, "cnc-aluminium", "polyjet-copper"];
        return new Comparison([.. names.Select(name => new Job(design, (options ?? new()) with { Process = name }, progress, cancellation))], asMade).Run();
    }
}
