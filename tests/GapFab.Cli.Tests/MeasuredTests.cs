using GapFab.Formats;
using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Cli.Tests;

/// <summary>Faults are planted through the design's own parameters, so the diagnosis shares no geometry with them.</summary>
public sealed class MeasuredTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("under=0.015", "cutter-diameter", -0.015)]
    [InlineData("second=-0.03", "height", -0.03)]
    public void A_planted_fault_is_found_behind_noise_and_feed_lines(string fault, string kind, double size)
    {
        var result = Diagnose(fault);
        var found = Assert.Single(result["causes"]![0]!["faults"]!);
        Assert.Equal(kind, (string?)found["kind"]);
        Assert.Equal(size, (double)found["size_mm"]!, 0.25 * Math.Abs(size));
        Assert.Equal(0.003 * Math.Sqrt(2), (double)result["noise"]!, 0.001);
        Assert.Equal(4, result["coupling_matrix"]!["measured"]!.Count());
    }

    /// <summary>This filter hardly feels its spacing, so a deep floor looks just like tops left high. The benchmark's quadruplet tells them apart.</summary>
    [Fact]
    public void A_deep_floor_is_found_with_what_looks_like_it()
    {
        var result = Diagnose("deep=0.02");
        var floor = result["causes"]!.Single(cause => ((string)cause["faults"]![0]!["description"]!).StartsWith("The floor", StringComparison.Ordinal));
        Assert.Equal((true, true, "depth"), ((bool)floor["fits_data"]!, (bool)result["ambiguous"]!, (string?)result["causes"]![0]!["faults"]![0]!["kind"]));
        Assert.Equal(0.02, (double)floor["faults"]![0]!["size_mm"]!, 0.005);
    }

    [Fact]
    public void Two_faults_are_found_together()
    {
        var faults = Diagnose("under=0.015 second=0.03")["causes"]![0]!["faults"]!.ToDictionary(fault => (string)fault["kind"]!, fault => (double)fault["size_mm"]!);
        Assert.Equal(-0.015, faults["cutter-diameter"], 0.25 * 0.015);
        Assert.Equal(0.03, faults["height"], 0.25 * 0.03);
    }

    [Fact]
    public void A_good_part_shows_no_fault()
    {
        var result = Diagnose("deep=0");
        Assert.Empty(result["causes"]!);
        Assert.True((bool)result["explained"]!);
        Assert.Equal(0, (double)result["shift_ghz"]!, 0.005);
    }

    /// <summary>Thicker plating widens every feature, just as a thinner cutter does.</summary>
    [Fact]
    public void Causes_that_do_the_same_are_not_told_apart()
    {
        var result = Diagnose("under=0.015", "cnc-brass-silver");
        Assert.True((bool)result["ambiguous"]!);
        Assert.Superset(new HashSet<string> { "plating", "cutter-diameter" }, result["causes"]!.Where(cause => (bool)cause["fits_data"]!).Select(cause => (string)cause["faults"]![0]!["kind"]!).ToHashSet());
    }

    [Fact]
    public void Another_part_is_not_explained() => Assert.False((bool)Diagnose("middle=0.5")["explained"]!);

    [Fact]
    public void Plain_reading_gives_rows_of_pairs()
    {
        var result = Run.Json(0, "measured", folder.Write("a.s2p", "# MHz S RI\n500 1 2 3 4 5 6 7 8"));
        Assert.True(JToken.DeepEquals(JArray.Parse("[[[[1, 2], [5, 6]], [[3, 4], [7, 8]]]]"), result["s"]));
        Assert.Equal([0.5], result["frequencies_ghz"]!.Values<double>());
        Assert.Contains("Only 0 points", (string?)Run.Json(2, "measured", folder.File("a.s2p"), "--design", StudyTests.TwoPole)["error"], StringComparison.Ordinal);
    }

    private JObject Diagnose(string fault, string process = "cnc-brass")
    {
        var file = folder.File("part.s2p");
        Run.Json(0, ["verify", StudyTests.TwoPole, .. fault.Split(' ').Select(setting => "--set=" + setting), "--process", process, "--as-made", "-o", file]);
        var measured = Bench.Measure(TouchstoneReader.Read(file).Network, 0.003);
        using (var writer = File.CreateText(file))
        {
            TouchstoneWriter.Write(writer, measured, []);
        }

        return Run.Json(0, "measured", file, "--design", StudyTests.TwoPole, "--process", process, "-o", folder.File("a.html"));
    }
}
