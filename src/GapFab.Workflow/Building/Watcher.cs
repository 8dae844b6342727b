using GapFab.Design;
using GapFab.Report;

namespace GapFab.Workflow;

/// <summary>
/// Rebuilds a package when its inputs change. It polls, because change notices are lost on network drives and when an editor saves by renaming.
/// </summary>
internal sealed class Watcher(string path, string folder, DesignOverrides overrides, ShopOptions options, IProgress<string>? progress) : IProgress<string>
{
    private const string OutOfDate = "This report and its package are from an earlier save.";

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(150);

    private readonly Lock gate = new();
    private long lastBuild;
    private bool current;

    public void Run(Action<BuildResult> built, Action<Exception> failed, CancellationToken cancellation)
    {
        while (Settled(cancellation) is { } seen)
        {
            using var overtaken = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            var build = Task.Run(() => Build(built, failed, overtaken.Token), CancellationToken.None);
            while (!cancellation.WaitHandle.WaitOne(Interval) && !build.IsFaulted && seen.SequenceEqual(Stamps()))
            {
            }

            overtaken.Cancel();
            build.GetAwaiter().GetResult();
        }

        Tell(current ? "" : OutOfDate, failed: !current, watching: false);
    }

    public void Report(string value)
    {
        progress?.Report(value);
        Tell($"Rebuilding. {value}", failed: false);
    }

    /// <summary>The inputs' stamps once they have stopped changing, so that a half-written file is not read. Null if cancelled.</summary>
    private List<(long, DateTime)>? Settled(CancellationToken cancellation)
    {
        for (var before = Stamps(); !cancellation.WaitHandle.WaitOne(Interval); before = Stamps())
        {
            if (before.SequenceEqual(Stamps()))
            {
                return before;
            }
        }

        return null;
    }

    private List<(long, DateTime)> Stamps() => [.. new[] { path, options.Process, options.Tools, options.Post }.Concat(overrides.ParameterFiles).Select(Stamp)];

    private static (long Length, DateTime Written) Stamp(string? name)
    {
        try
        {
            var file = File.Exists(name) ? File.ResolveLinkTarget(Path.GetFullPath(name), returnFinalTarget: true) as FileInfo ?? new FileInfo(name) : null;
            return file is null ? default : (file.Length, file.LastWriteTimeUtc);
        }
        catch (IOException)
        {
            // It went away between the two questions, as it does in the middle of a save.
            return default;
        }
    }

    private void Build(Action<BuildResult> built, Action<Exception> failed, CancellationToken cancellation)
    {
        current = false;
        var number = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        BuildResult result;
        try
        {
            result = Shop.Build(GapDesign.Load(path, overrides), folder, options with { LiveBuild = number }, this, cancellation);
        }
        catch (Exception e)
        {
            if (!cancellation.IsCancellationRequested)
            {
                Tell($"{e.Message}\n{OutOfDate}", failed: true);
                failed(e);
            }

            return;
        }

        (lastBuild, current) = (number, true);
        Tell("", failed: false);
        built(result);
    }

    private void Tell(string message, bool failed, bool watching = true)
    {
        lock (gate)
        {
            try
            {
                if (File.Exists(Path.Combine(folder, "report.html")))
                {
                    OutputFile.Write(Path.Combine(folder, LiveReport.StatusFile), writer => writer.Write(LiveReport.Status(lastBuild, message, failed, watching)));
                }
            }
            catch (InputException e)
            {
                progress?.Report($"An open report may not follow. {e.Message}");
            }
        }
    }
}
