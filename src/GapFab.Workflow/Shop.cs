using GapFab.Design;

namespace GapFab.Workflow;

/// <summary>What can be done with a design. The <c>gapfab</c> program is a thin shell over these.</summary>
public static partial class Shop
{
    /// <summary>Says whether a design can be made, without writing anything.</summary>
    /// <exception cref="InputException">The process or the tool library cannot be used.</exception>
    public static CheckResult Check(GapDesign design, ShopOptions? options = null, CancellationToken cancellation = default)
    {
        var job = new Job(design, options ?? new(), null, cancellation);
        return new CheckResult(design.Name, job.Process.Name, [.. job.Check(), .. job.CheckLattice()]);
    }

    /// <summary>
    /// Writes the shop package into a folder. A part that fails a check gets its models and report but no program.
    /// If the build throws, the folder stays as it was.
    /// </summary>
    /// <param name="design">The design.</param>
    /// <param name="folder">New or existing. The user's own files in it are kept.</param>
    /// <param name="options">Process, tools and post.</param>
    /// <param name="progress">Told of each step in a few words.</param>
    /// <param name="cancellation">Stops the build.</param>
    /// <exception cref="InputException">The process, tools or post cannot be used, or the folder cannot be written.</exception>
    /// <exception cref="LimitException">The plates cannot be modelled.</exception>
    public static BuildResult Build(GapDesign design, string folder, ShopOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        var job = new Job(design, options ?? new(), progress, cancellation);
        using var package = PackageFolder.Open(folder, cancellation);
        var result = new PackageBuild(job, package).Run();
        foreach (var name in package.Commit())
        {
            progress?.Report($"Kept as {name}: a file that was not as a build had left it.");
        }

        return result;
    }
}
