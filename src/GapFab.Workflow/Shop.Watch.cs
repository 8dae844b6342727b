namespace GapFab.Workflow;

public static partial class Shop
{
    /// <summary>
    /// Builds the package, and builds it again whenever the design, a parameter list, or a process, tool or post file is saved.
    /// A report that is open in a browser follows. Returns once cancelled.
    /// </summary>
    /// <param name="path">The design file.</param>
    /// <param name="folder">As for <see cref="Build"/>.</param>
    /// <param name="built">Told of each finished build.</param>
    /// <param name="failed">Told why a build failed. The folder then stays as it was, and watching goes on.</param>
    /// <param name="overrides">Applied to each build.</param>
    /// <param name="options">Process, tools and post.</param>
    /// <param name="progress">Told of each step in a few words.</param>
    /// <param name="cancellation">Ends the watch.</param>
    public static void Watch(
        string path, string folder, Action<BuildResult> built, Action<Exception> failed,
        DesignOverrides? overrides = null, ShopOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default) =>
        new Watcher(path, folder, overrides ?? new(), options ?? new(), progress).Run(built, failed, cancellation);
}
