using System.Text.Json;
using GapFab.Tests;

namespace GapFab.Benchmarks;

internal sealed class FreeCadBenchmark() : Benchmark("freecad", "A change of a parameter in FreeCAD's window, and the size of the report")
{
    public override void Run(string[] arguments)
    {
        using var home = new FreeCadHome(FreeCadHome.Programs(other: false) ?? throw new InvalidOperationException("FreeCAD is not on the path."));
        var window = home.RunWindow("redraw.py");
        var times = Path.Combine(home.Folder, "times.json");
        var runs = File.Exists(times) ? JsonSerializer.Deserialize<double[][]>(File.ReadAllText(times))! : throw new InvalidOperationException(window.Output + window.Error);
        var median = runs.OrderBy(run => run[0]).ElementAt(runs.Length / 2);
        AtMost("quadruplet: change to painted view, median wall time", median[0], 2, "s");
        Show("processor time of that change", median[1], "s");

        var (design, folder) = (Repository.Template("quadruplet"), Path.Combine(home.Folder, "out"));
        Show("of which gapfab solids", WholeProcess.GapFab(["solids", design, "-o", Path.Combine(home.Folder, "solids")]).CpuSeconds, "s");
        WholeProcess.GapFab(["build", design, "-o", folder], runs: 1);
        AtMost("quadruplet: report.html", new FileInfo(Path.Combine(folder, "report.html")).Length / 1e6, 3, "MB");
    }
}
