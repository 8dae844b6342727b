using GapFab.Tests;

namespace GapFab.Cli.Tests;

public class AddinWindowTests
{
    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_real_window_loads_the_workbench_and_runs_its_commands(bool other)
    {
        var programs = FreeCadHome.Programs(other);
        Skip.If(programs is null || Outside.Find("xvfb-run") is null, "This FreeCAD, or Xvfb, is not installed.");
        using var home = new FreeCadHome(programs);

        // The slowest steps spend their time in gapfab, so one FreeCAD is enough for them.
        home.Variables["GAPFAB_BRIEF"] = other ? "1" : "";
        var run = home.RunWindow("window.py");
        var verdict = Path.Combine(home.Folder, "verdict.txt");
        var log = (File.Exists(verdict) ? File.ReadAllText(verdict) : "no verdict\n") + run.Output + run.Error;

        // Python only prints an error raised in a signal's handler. The one expected is FreeCAD's report of the bad value that the script types.
        Assert.True(log.StartsWith("PASSED", StringComparison.Ordinal) && log.AsSpan().Count("Traceback") <= 1, log);
    }
}
