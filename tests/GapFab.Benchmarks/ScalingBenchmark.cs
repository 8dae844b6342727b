using System.Diagnostics;
using GapFab.Design;
using GapFab.Fields;
using GapFab.Geometry;
using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Benchmarks;

internal sealed class ScalingBenchmark() : Benchmark("scaling", "How the verifier's cost grows with asymmetry, points, length and pins, and what a derivative costs")
{
    public override void Run(string[] arguments)
    {
        using var folder = new ScratchFolder();
        WholeProcess Verify(string name, int runs, Action<JObject> change)
        {
            var design = JObject.Parse(File.ReadAllText(Repository.Case(name + ".json")));
            change(design);
            return WholeProcess.GapFab(["verify", folder.Write("design.json", design.ToString()), "-o", folder.File("out.s2p")], runs);
        }

        var plain = Verify("quadruplet", 5, _ => { });
        Show("quadruplet: wall time", plain.Seconds, "s");
        AtMost("with its symmetry broken, over that", Verify("quadruplet", 3, design => design["features"]![5]!["at"]![0] = -3.29).Seconds / plain.Seconds, 4, "");
        AtMost("with 2001 points, over that", Verify("quadruplet", 5, design => design["analysis"]!["sweep"]!["points"] = 2001).Seconds / plain.Seconds, 1.5, "");

        var (channel, longer) = (Verify("channel-full-pins", 3, _ => { }), Verify("channel-full-pins", 1, design => Lengthen(design, 120, 2)));
        AtMost("a channel ten times as long: wall time", longer.Seconds / channel.Seconds, 12, "");
        AtMost("a channel ten times as long: peak memory", longer.PeakMegabytes / channel.PeakMegabytes, 12, "");

        var large = Verify("channel-full-pins", 1, design =>
        {
            Lengthen(design, 50, 10);
            design["features"]![0]!["at"]![0] = -73.49;
        });
        Show("1,000 pins without symmetry: wall time", large.Seconds, "s");
        AtMost("1,000 pins without symmetry: peak memory", large.PeakMegabytes / 1024, 8, "GB");
        Derivatives();
    }

    private static void Lengthen(JObject channel, int columns, int rows)
    {
        var (halfLength, halfWidth) = (1.5 * columns, 2.556 + 3 * rows);
        (channel["plates"]!["x"], channel["plates"]!["y"]) = (new JArray(-halfLength, halfLength), new JArray(-halfWidth, halfWidth));
        foreach (var (pins, y) in channel["features"]!.Zip([4.056, 1.5 - halfWidth]))
        {
            (pins["at"], pins["repeat"]!["count"]) = (new JArray(1.5 - halfLength, y), new JArray(columns, rows));
        }
    }

    private static void Derivatives()
    {
        static double Seconds(Action work) => Enumerable.Range(0, 5).Min(_ =>
        {
            var clock = Stopwatch.StartNew();
            work();
            return clock.Elapsed.TotalSeconds;
        });

        var design = DesignFile.Read(Repository.Case("quadruplet.json")).Design;
        Solution Solve() => Verifier.Solve(Part.From(design), design.Ports, design.Analysis!, new() { EstimateError = false });
        var (whole, solved) = (Seconds(() => Solve()), Solve());
        foreach (var name in (string[])["tuning 1 and 4", "pins"])
        {
            var moved = design with { Features = [.. design.Features.Select(feature => feature is Boss boss && boss.Name == name ? boss with { Height = boss.Height + 1e-4 } : feature)] };
            Show($"derivative by the height of \"{name}\", over a solve", Seconds(() => _ = solved.Moved(Part.From(moved))!.Bands) / whole, "");
        }
    }
}
