using System.Diagnostics;
using GapFab.Design;
using GapFab.Tests;
using GapFab.Workflow;

namespace GapFab.Cli.Tests;

public sealed class PackageFolderTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Out => scratch.File("out");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_new_build_removes_the_earlier_programs_and_keeps_the_users_files()
    {
        Build("old", "base-1.nc", "base-2.nc", "summary.json");
        Directory.CreateDirectory(Path.Combine(Out, "photos"));
        string[] mine = ["notes.txt", "vice-jaws.nc", "base-1-mine.nc", Path.Combine("photos", "base-1.nc")];
        Array.ForEach(mine, name => File.WriteAllText(Path.Combine(Out, name), "mine"));

        Assert.Empty(Build("new", "base-1.h", "summary.json"));

        Assert.Equal(mine.Select(name => (name, "mine")).Append(("base-1.h", "new")).Append(("summary.json", "new")).ToHashSet(), Visible());
        Assert.Equal([Out], Directory.GetFileSystemEntries(scratch.Path));
    }

    [Fact]
    public void An_edited_program_and_a_file_in_the_way_are_set_aside_and_never_lost()
    {
        Build("old", "base-1.nc");
        string[] mine = ["base-1.nc", "base-1.nc.bak", "lid-7.tap", "report.html"];
        Array.ForEach(mine, name => File.WriteAllText(Path.Combine(Out, name), name));

        Assert.Equal(3, Build("new", "report.html").Count);

        Assert.Equal(
            [("base-1.nc.2.bak", "base-1.nc"), ("base-1.nc.bak", "base-1.nc.bak"), ("lid-7.tap.bak", "lid-7.tap"), ("report.html.bak", "report.html"), ("report.html", "new")], Visible());
    }

    [Fact]
    public void A_record_that_names_a_file_elsewhere_does_not_reach_it()
    {
        Build("old", "base-1.nc");
        var outside = scratch.Write("precious.txt", "old");
        var record = Path.Combine(Out, PackageManifest.Name);
        File.WriteAllText(record, File.ReadAllText(record).Replace("base-1.nc", "../precious.txt", StringComparison.Ordinal));

        Build("new", "summary.json");

        Assert.Equal("old", File.ReadAllText(outside));
    }

    [Fact]
    public void A_swap_that_fails_half_way_is_undone()
    {
        Build("old", "base.step", "base-1.nc", "summary.json");
        Directory.CreateDirectory(Path.Combine(Out, "lid.step"));
        var before = Run.Snapshot(scratch.Path);

        Assert.Throws<InputException>(() => Build("new", "base.step", "lid.step", "summary.json"));

        Assert.Equal(before, Run.Snapshot(scratch.Path));
    }

    [Fact]
    public void Two_builds_cannot_share_a_folder()
    {
        using var first = PackageFolder.Open(Out, default);
        first.WriteText("summary.json", "", "first");

        Assert.Contains("Another build", Assert.Throws<InputException>(() => Build("second", "summary.json")).Message, StringComparison.Ordinal);
        first.Commit();
        Assert.Equal([("summary.json", "first")], Visible());
    }

    [Fact]
    public void A_build_cancelled_at_any_step_leaves_the_folder_as_it_was()
    {
        var steps = 0;
        Shop.Build(GapDesign.Parse(Run.SmallDesign), Out, progress: new OnStep(() => steps++));
        var before = Run.Snapshot(scratch.Path);
        var taller = GapDesign.Parse(Run.SmallDesign, overrides: new() { Settings = ["height=1.7"] });

        Assert.InRange(steps, 3, 100);
        for (var last = 1; last <= steps; last++)
        {
            using var cancellation = new CancellationTokenSource();
            var left = last;
            var progress = new OnStep(() => (Interlocked.Decrement(ref left) == 0 ? cancellation : null)?.Cancel());

            Assert.ThrowsAny<OperationCanceledException>(() => Shop.Build(taller, Out, null, progress, cancellation.Token));
            Assert.Equal(before, Run.Snapshot(scratch.Path));
        }
    }

    [SkippableTheory]
    [InlineData("TERM", 130)]
    [InlineData("KILL", 137)]
    public void A_signal_to_the_real_program_leaves_the_folder_as_it_was(string signal, int status)
    {
        Skip.If(OperatingSystem.IsWindows(), "Needs signals.");
        Build("old", "base-1.nc", "summary.json");
        var before = Run.Snapshot(Out);
        using var process = Process.Start(new ProcessStartInfo(GapFabProgram.Host, [GapFabProgram.Assembly, "build", Repository.Template("quadruplet"), "-o", Out, "--json"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

        Assert.NotNull(process.StandardError.ReadLine());
        Outside.Run("sh", ["-c", FormattableString.Invariant($"kill -{signal} {process.Id}")]);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();

        Assert.Equal(status, process.ExitCode);
        Assert.Equal(before, Run.Snapshot(Out));
        Assert.Equal(signal == "TERM", output.Contains("\"error\"", StringComparison.Ordinal));
        Build("new", "summary.json");
        Assert.Equal([Out], Directory.GetFileSystemEntries(scratch.Path));
    }

    private List<string> Build(string content, params string[] names)
    {
        using var package = PackageFolder.Open(Out, default);
        Array.ForEach(names, name => package.WriteText(name, "", content));
        return package.Commit();
    }

    private HashSet<(string, string)> Visible() => [.. Run.Snapshot(Out).Where(file => file.Key[0] != '.').Select(file => (file.Key, file.Value))];

    private sealed class OnStep(Action action) : IProgress<string>
    {
        public void Report(string value) => action();
    }
}
