using GapFab.Formats;
using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Benchmarks;

internal sealed class DiagnosisBenchmark() : Benchmark("diagnosis", "Faults planted in the quadruplet, behind noise and feed lines")
{
    public override void Run(string[] arguments)
    {
        // A floor cut too deep makes every height greater, and a thin cutter every block wider.
        Find("depth", 0.020, block => block["height"] = (double)block["height"]! + 0.020, 0.020);
        Find("cutter-diameter", -0.015, block => block["size"] = new JArray(block["size"]!.Select(side => (double)side + 0.015)), 0);
    }

    private void Find(string kind, double size, Action<JToken> plant, double spacing)
    {
        using var folder = new ScratchFolder();
        var (template, file) = (Repository.Template("quadruplet"), folder.File("part.s2p"));
        var design = JObject.Parse(WholeProcess.GapFab(["expand", template], runs: 1).Result.Output);

        // The rails lie on the outline, and the field does not reach their sides.
        design["features"]!.Where(feature => (string?)feature["type"] == "block" && (spacing != 0 || (string?)feature["name"] != "rails")).ToList().ForEach(plant);
        design["plates"]!["spacing"] = (double)design["plates"]!["spacing"]! + spacing;
        WholeProcess.GapFab(["verify", folder.Write("part.json", design.ToString()), "-o", file], runs: 1);
        var measured = Bench.Measure(TouchstoneReader.Read(file).Network, 0.003);
        using (var writer = File.CreateText(file))
        {
            TouchstoneWriter.Write(writer, measured, []);
        }

        var fault = JObject.Parse(WholeProcess.GapFab(["measured", file, "--design", template, "--json"], runs: 1).Result.Output)["causes"]![0]!["faults"]![0]!;
        AtLeast($"{kind} is named first", (string?)fault["kind"] == kind ? 1 : 0, 1, "");
        AtMost($"{kind}: error of its size", 100 * Math.Abs((double)fault["size_mm"]! / size - 1), 25, "%");
    }
}
