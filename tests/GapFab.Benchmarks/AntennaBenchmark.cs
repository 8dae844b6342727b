using GapFab.Tests;

namespace GapFab.Benchmarks;

/// <summary>The comparison needs the reference solvers in ../shared/peers.</summary>
internal sealed class AntennaBenchmark() : Benchmark("antenna", "The slot antenna with one pattern, by GapFab and by openEMS, as whole processes on one thread")
{
    public override void Run(string[] arguments)
    {
        using var folder = new ScratchFolder();
        var (design, output) = (Repository.Case("slot-antenna.json"), folder.File("out.s1p"));
        Dictionary<string, string> oneThread = new() { ["DOTNET_PROCESSOR_COUNT"] = "1", ["THREADS"] = "1", ["PYTHONDONTWRITEBYTECODE"] = "1" };
        var ours = WholeProcess.Of(GapFabProgram.Host, [GapFabProgram.Assembly, "verify", design, "-o", output], runs: 3, environment: oneThread);
        Show("GapFab: wall time", ours.Seconds, "s");
        AtMost("GapFab: peak memory", ours.PeakMegabytes / 1024, 2, "GB");
        if (Repository.Shared("peers") is not { } peers)
        {
            Console.WriteLine("  The peers are not beside this checkout, in ../shared/peers.");
            return;
        }

        var theirs = WholeProcess.Of("/usr/bin/python3", [Path.Combine(peers, "fdtd.py"), design, "0.5", output, "-45", "6500"], folder: folder.Path, environment: oneThread);
        AtLeast("openEMS over GapFab: wall time", theirs.Seconds / ours.Seconds, 10, "");
    }
}
