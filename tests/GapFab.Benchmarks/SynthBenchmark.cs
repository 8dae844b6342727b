using GapFab.Tests;

namespace GapFab.Benchmarks;

internal sealed class SynthBenchmark() : Benchmark("synth", "A fourth-order filter from its specification, against one verify of the result, as whole processes")
{
    public override void Run(string[] arguments)
    {
        using var folder = new ScratchFolder();
        var design = folder.File("filter.json");
        var synth = WholeProcess.GapFab(
            ["synth", "filter", "--centre", "35.65", "--bandwidth", "0.5", "--order", "4", "--return-loss", "20", "--zeros", "34.89,36.52", "--guide", "WR-28", "-o", design], runs: 1);
        var verify = WholeProcess.GapFab(["verify", design]);
        Show("synth filter: processor time", synth.CpuSeconds, "s");
        Show("verify: processor time", verify.CpuSeconds, "s");
        AtLeast("synth filter: lines of progress", synth.Result.Error.Count(letter => letter == '\n'), 5, "");
        AtMost("synth over verify: processor time", synth.CpuSeconds / verify.CpuSeconds, 60, "times");
        AtMost("synth over verify: wall time", synth.Seconds / verify.Seconds, 60, "times");
    }
}
