using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Benchmarks;

internal sealed class YieldBenchmark() : Benchmark("yield", "1,000 samples of the quadruplet against one verify; with \"full\", also against 200 full solves")
{
    public override void Run(string[] arguments)
    {
        string[] study = ["tolerance", Repository.Template("quadruplet"), "--samples", "1000", "--seed", "1", "--json"];
        var (verify, tolerance) = (WholeProcess.GapFab(["verify", Repository.Template("quadruplet")]), WholeProcess.GapFab(study, runs: 1));
        Show("verify: wall time", verify.Seconds, "s");
        AtMost("tolerance over verify: wall time", tolerance.Seconds / verify.Seconds, 40, "");
        AtMost("tolerance over verify: processor time", tolerance.CpuSeconds / verify.CpuSeconds, 40, "");
        if (arguments.Contains("full"))
        {
            var result = JObject.Parse(WholeProcess.GapFab([.. study, "--checks", "200", "--accuracy", "draft"], runs: 1).Result.Output);
            var check = result["check"]!;
            AtLeast("fast yield, against the full solves' interval", (double)result["yield"]!, Math.Round((double)check["yield_interval"]![0]!, 3), "");
            AtMost("fast yield, against the full solves' interval", (double)result["yield"]!, Math.Round((double)check["yield_interval"]![1]!, 3), "");
            Show("verdicts that agree, of 200", (double)check["agreed"]!, "");
            Show("largest error in |S|", (double)check["s_error"]!, "");
        }
    }
}
