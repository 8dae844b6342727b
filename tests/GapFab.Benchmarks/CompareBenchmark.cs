using GapFab.Tests;

namespace GapFab.Benchmarks;

internal sealed class CompareBenchmark() : Benchmark("compare", "Four surfaces on the quadruplet against one verify, as whole processes")
{
    public override void Run(string[] arguments)
    {
        using var folder = new ScratchFolder();
        var design = Repository.Template("quadruplet");
        string[] compare = ["compare", design, "--process", "cnc-brass", "--process", "cnc-aluminium", "--process", "cnc-brass-gold", "--process", "polyjet-copper"];
        var verify = WholeProcess.GapFab(["verify", design, "-o", folder.File("one.s2p")], runs: 5);
        var surfaces = WholeProcess.GapFab([.. compare, "--as-drawn"], runs: 5);
        Show("verify: wall time", verify.Seconds, "s");
        AtMost("compare --as-drawn over verify: wall time", surfaces.Seconds / verify.Seconds, 1.3, "");
        AtMost("compare --as-drawn over verify: processor time", surfaces.CpuSeconds / verify.CpuSeconds, 1.3, "");
        Show("compare, each part solved as made too, over verify", WholeProcess.GapFab(compare, runs: 1).Seconds / verify.Seconds, "");
    }
}
