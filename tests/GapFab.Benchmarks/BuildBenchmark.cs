using GapFab.Tests;

namespace GapFab.Benchmarks;

internal sealed class BuildBenchmark() : Benchmark("build", "The quadruplet's whole shop package, as a whole process")
{
    public override void Run(string[] arguments)
    {
        using var folder = new ScratchFolder();
        string[] build = ["build", Repository.Template("quadruplet"), "-o", folder.File("out")];
        Show("start-up (--version)", WholeProcess.GapFab(["--version"], runs: 5).Seconds, "s");
        Show("start-up and reading the design (expand)", WholeProcess.GapFab(["expand", build[1]], runs: 5).Seconds, "s");
        Show("build --no-verify", WholeProcess.GapFab([.. build, "--no-verify"]).Seconds, "s");

        var whole = WholeProcess.GapFab(build);
        AtLeast("build: responses written", Directory.GetFiles(folder.File("out"), "*.s2p").Length, 1, "");
        AtLeast("build: programs written", Directory.GetFiles(folder.File("out"), "*.nc").Length, 2, "");
        AtMost("build: wall time", whole.Seconds, 20, "s");
        Show("build: processor time", whole.CpuSeconds, "s");
        AtMost("build: peak memory", whole.PeakMegabytes, 2048, "MB");
    }
}
