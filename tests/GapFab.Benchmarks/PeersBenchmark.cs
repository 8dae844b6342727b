using System.Runtime.Intrinsics.X86;
using GapFab.Formats;
using GapFab.Report;
using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Benchmarks;

/// <summary>Needs the reference solvers in ../shared/peers. With the argument <c>quick</c> it leaves out openEMS, which takes minutes.</summary>
internal sealed class PeersBenchmark() : Benchmark("peers", "The quadruplet by GapFab, finite elements and openEMS: time, memory and error, as whole processes")
{
    private const string Python = "/usr/bin/python3";

    public override void Run(string[] arguments)
    {
        using var folder = new ScratchFolder();
        var (design, output) = (Repository.Case("quadruplet.json"), folder.File("out.s2p"));
        var edges = JObject.Parse(File.ReadAllText(Repository.Case("answers.json")))["quadruplet"]!["edges_3db_ghz"]!.Values<double>().ToArray();
        double Report(string solver, WholeProcess run)
        {
            var band = Bands.HalfPower(TouchstoneReader.Read(output).Network)!.Value;
            Show($"{solver}: wall time", run.Seconds, "s");
            Show($"{solver}: peak memory", run.PeakMegabytes, "MB");
            return 100 * Math.Max(Math.Abs(band.Min / edges[0] - 1), Math.Abs(band.Max / edges[1] - 1));
        }

        var ours = WholeProcess.GapFab(["verify", design, "-o", output], runs: 7);
        AtMost("GapFab: error of the band edges", Report("GapFab", ours), 0.02, "%");
        AtMost("GapFab: peak memory against its limit", ours.PeakMegabytes / 1024, 1, "GB");
        if (Repository.Shared("peers") is not { } peers)
        {
            Console.WriteLine("  The peers are not beside this checkout, in ../shared/peers.");
            return;
        }

        // The settings of the peers' env.sh, on as many threads as GapFab has.
        var threads = Environment.ProcessorCount.ToString(System.Globalization.CultureInfo.InvariantCulture);
        Dictionary<string, string> environment = new()
        {
            ["OPENBLAS_NUM_THREADS"] = threads,
            ["THREADS"] = threads,
            ["MALLOC_MMAP_MAX_"] = "0",
            ["MALLOC_TRIM_THRESHOLD_"] = "8000000000",
            ["PYTHONDONTWRITEBYTECODE"] = "1",
        };
        Environment.SetEnvironmentVariable("OPENBLAS_L2_SIZE", null);
        Environment.SetEnvironmentVariable("OPENBLAS_CORETYPE", Avx512F.IsSupported ? "SkylakeX" : null);
        void Against(string solver, double target, params string[] command)
        {
            var run = WholeProcess.Of(Python, command, folder: folder.Path, environment: environment);
            Show($"{solver}: error of the band edges", Report(solver, run), "%");
            AtLeast($"{solver} over GapFab: wall time", run.Seconds / ours.Seconds, target, "");
        }

        Against("solve.py", 10, Path.Combine(peers, "solve.py"), "scatter", design, "4", "0", output);
        if (arguments is not ["quick"])
        {
            Against("openEMS", 70, Path.Combine(peers, "fdtd.py"), design, "0.15", output, "-40");
        }
    }
}
