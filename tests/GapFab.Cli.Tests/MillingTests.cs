using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Cli.Tests;

public sealed class MillingTests : IDisposable
{
    /// <summary>A short guide with a pocket in its floor, whose shape the tests choose.</summary>
    private const string Guide = """
        {"gapfab": 1, "name": "<b>guide</b>", "plates": {"x": [-3, 3], "y": [-5.056, 5.056], "spacing": 3.556, "base": 3, "lid": 3},
         "features": [{"type": "block", "at": [0, -4.306], "size": [6, 1.5], "height": 3.556, "repeat": {"count": [1, 2], "pitch": [0, 8.612]}},
                      {"type": "pocket", "name": "<i>well</i>", "at": [0, 0], SHAPE, "depth": 2}],
         "ports": [{"side": "-x", "at": 0, "guide": "WR-28"}, {"side": "+x", "at": 0, "guide": "WR-28"}],
         "analysis": {"sweep": {"from": 30, "to": 38, "points": 3}, "conductivity": "infinite"}}
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_summary_says_how_to_replay_each_program()
    {
        var summary = Run.Json(0, "build", folder.Write("a.json", Run.SmallDesign), "-o", folder.File("out"), "--post", "linuxcnc");
        var programs = summary["programs"]!;
        Assert.Equal(["base-1.ngc", "base-2.ngc", "lid-1.ngc", "lid-2.ngc"], programs.Select(program => (string?)program["file"]));
        Assert.All(programs, program => Assert.True(File.Exists(folder.File("out/" + program["file"]))));
        static double[] Numbers(JToken token) => [.. token.SelectTokens("$..*").OfType<JValue>().Select(value => (double)value)];
        Assert.Equal([1, 0, 0, 4, 0, 1, 0, 3, 0, 0, 1, 1.5, 0, 0, 0, 1], Numbers(programs[0]!["to_design"]!));
        Assert.Equal([1, 0, 0, 4, 0, -1, 0, 3, 0, 0, -1, 2, 0, 0, 0, 1], Numbers(programs[2]!["to_design"]!));
        Assert.Equal([-1, -1, -7, 9, 7, 2], Numbers(programs[0]!["stock"]!));
        Assert.Equal([-1, -1, 1.5, 9, 7, 8.5], Numbers(programs[2]!["stock"]!));
        Assert.Equal(("endmill", 10.0), ((string?)programs[0]!["tools"]![0]!["kind"], (double)programs[0]!["tools"]![0]!["diameter"]!));
    }

    [Theory]
    [InlineData("in", "", true)]
    [InlineData("in", "--post-units=mm", false)]
    [InlineData("in", "--post-units=in", false)]
    [InlineData("mm", "", false)]
    public void Programs_in_mm_for_a_design_in_inches_are_pointed_out(string unit, string option, bool noted)
    {
        var design = folder.Write("a.json", $$$"""{"gapfab": 1, "units": "{{{unit}}}", "plates": {"x": [0, "8 mm"], "y": [0, "6 mm"], "spacing": "2 mm", "base": "3 mm", "lid": "3 mm"}}""");
        var findings = Run.Json(0, ["build", design, "-o", folder.File("out"), .. option.Split(' ', StringSplitOptions.RemoveEmptyEntries)])["findings"]!;
        Assert.Equal(noted, findings.Any(finding => (string?)finding["rule"] == "post-units"));
    }

    [Fact]
    public void After_an_error_no_program_is_left_and_the_finding_names_the_cutter_to_buy()
    {
        var design = Design("\"size\": [2, 2]");
        Run.Json(0, "build", design, "-o", folder.File("out"), "--no-verify");
        var sheet = File.ReadAllText(folder.File("out/setup.html"));
        Assert.Contains("&lt;i&gt;well", sheet, StringComparison.Ordinal);
        Assert.DoesNotContain("<b>guide", sheet, StringComparison.Ordinal);

        var summary = Run.Json(1, "build", design, "-o", folder.File("out"), "--no-verify", "--tools", folder.Write("tools.csv", "diameter_mm,reach_mm\n3,20\n"));
        Assert.Contains("1.8 mm diameter", (string?)summary["findings"]![0]!["message"], StringComparison.Ordinal);
        Assert.Empty(summary["programs"]!);
        Assert.DoesNotContain(Directory.GetFiles(folder.File("out")), file => file.EndsWith(".nc", StringComparison.Ordinal) || file.EndsWith("setup.html", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--tools", "")]
    [InlineData("--tools", "{\"data\": 3}")]
    [InlineData("--post", "")]
    [InlineData("--post", "{}")]
    [InlineData("--process", "")]
    [InlineData("--process", "{\"gapfab_process\": 1")]
    public void A_broken_library_post_or_process_is_named_and_nothing_is_written(string option, string text)
    {
        var error = Run.Json(2, "build", folder.Write("a.json", Run.SmallDesign), "-o", folder.File("out"), option, folder.Write("mine.json", text));
        Assert.Equal(folder.File("mine.json"), (string?)error["file"]);
        Assert.False(Directory.Exists(folder.File("out")));
    }

    [Fact]
    public void A_copied_post_is_edited_and_used_without_rebuilding()
    {
        var post = folder.File("mine.json");
        Run.Json(0, "copy", "fanuc", "-o", post);
        Run.Json(2, "copy", "fanuc", "-o", post);
        File.WriteAllText(post, File.ReadAllText(post).Replace("\"M8\"", "\"M7\"", StringComparison.Ordinal));
        Run.Json(0, "build", folder.Write("a.json", Run.SmallDesign), "-o", folder.File("out"), "--post", post, "--post-units", "in", "--wear-compensation");
        Assert.Superset(new HashSet<string> { "M7", "G20", "G41" }, File.ReadAllText(folder.File("out/base-1.nc")).Split(' ', '\n').ToHashSet());
    }

    [Fact]
    public void Tools_lists_a_library_in_mm_and_takes_the_flags()
    {
        var tool = Run.Json(0, "tools", folder.Write("tool.tbl", "T3 P3 D0.125\n"), "--tool-units", "in", "--tool-reach", "4")["tools"]![0]!;
        Assert.Equal((3, "endmill", 3.175, 12.7), ((int)tool["number"]!, (string?)tool["kind"], (double)tool["diameter_mm"]!, (double)tool["reach_mm"]!));
    }

    [Fact]
    public void A_square_pocket_cut_by_a_cutter_as_wide_solves_like_a_round_one()
    {
        var tools = folder.Write("tools.csv", "diameter_mm,reach_mm\n4,20\n");
        var round = Solve(Design("\"diameter\": 4"), tools);
        Assert.InRange(Apart(round, Solve(Design("\"size\": [4, 4]"), tools, "--as-made")), 0, 1e-4);
        Assert.InRange(Apart(round, Solve(Design("\"size\": [4, 4]"), tools)), 0.01, 2);
        Assert.Equal(round, Solve(Design("\"diameter\": 4"), tools, "--as-made"));
    }

    [Fact]
    public void A_pocket_that_would_need_a_plunge_gets_its_prediction_but_no_program_until_a_drill_is_listed()
    {
        string[] Build(string tools) => ["build", Design("\"size\": [4, 4]"), "-o", folder.File("out"), "--accuracy", "draft", "--tools", folder.Write("tools.csv", "kind,diameter_mm,reach_mm,point_angle\n" + tools)];

        var refused = Run.Json(1, Build("endmill,4,20,\n"));
        Assert.Equal("plunge", (string?)Assert.Single(refused["findings"]!, finding => (string?)finding["severity"] == "error")["rule"]);
        Assert.Empty(refused["programs"]!);
        var prediction = File.ReadAllText(folder.File("out/as-made.s2p"));

        Assert.NotEmpty(Run.Json(0, Build("endmill,4,20,\ndrill,4,20,180\n"))["programs"]!);
        Assert.Equal(prediction, File.ReadAllText(folder.File("out/as-made.s2p")));
    }

    [Fact]
    public void A_slot_with_round_ends_solves_like_a_square_one_of_the_same_area()
    {
        // Full round ends take (1 - π/4) of its height from a slot's length, which makes 4.5 mm into 4.285 mm.
        const string iris = """
            {"gapfab": 1, "plates": {"x": [0, 1], "y": [-4, 4], "spacing": 3.556, "base": 3, "lid": 3},
             "features": [{"type": "block", "at": [0.5, 0], "size": [1, 8], "height": 3.556}, {"type": "slot", "side": "+x", "at": 0, "z": 1.778, "size": [LENGTH, 1], "depth": 1}],
             "ports": [{"side": "-x", "at": 0, "guide": "WR-28"}, {"side": "+x", "at": 0, "guide": "WR-28"}],
             "analysis": {"sweep": {"from": 30, "to": 38, "points": 3}, "conductivity": "infinite"}}
            """;
        var tools = folder.Write("tools.csv", "diameter_mm,reach_mm\n1,8\n");
        string Iris(string length) => folder.Write("iris.json", iris.Replace("LENGTH", length, StringComparison.Ordinal));

        var made = Solve(Iris("4.5"), tools, "--as-made");

        Assert.InRange(Apart(made, Solve(Iris("4.285"), tools)), 0, 0.01);
        Assert.InRange(Apart(made, Solve(Iris("4.5"), tools)), 0.1, 2);
    }

    [SkippableFact]
    public void The_drawing_is_sound_and_its_dimensions_measure_the_plate()
    {
        var python = Outside.PythonWith("ezdxf");
        Skip.If(python is null, "ezdxf is not installed.");
        Run.Json(0, "build", folder.Write("a.json", Run.SmallDesign), "-o", folder.File("out"));
        const string script = "import ezdxf, sys; d = ezdxf.readfile(sys.argv[1]); a = d.audit(); "
            + "print(len(a.errors) + len(a.fixes), sorted(round(e.get_measurement(), 6) for e in d.modelspace().query('DIMENSION')))";
        Assert.Equal("0 [3.0, 3.0, 4.0, 6.0, 8.0]", Outside.Run(python!, ["-c", script, folder.File("out/base-drawing.dxf")]).Output.Trim());
    }

    private static double Apart(double[] a, double[] b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Max();

    private double[] Solve(string design, string tools, params string[] options)
    {
        Run.Json(0, ["verify", design, "-o", folder.File("a.s2p"), "--tools", tools, "--accuracy", "draft", .. options]);
        return [.. File.ReadLines(folder.File("a.s2p")).Where(line => line is [not ('!' or '#'), ..])
            .SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Select(word => double.Parse(word, System.Globalization.CultureInfo.InvariantCulture))];
    }

    private string Design(string shape) => folder.Write("guide.json", Guide.Replace("SHAPE", shape, StringComparison.Ordinal));
}
