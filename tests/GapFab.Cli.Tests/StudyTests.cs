using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Cli.Tests;

/// <summary>The <c>sweep</c> and <c>tolerance</c> commands, whole and in shards.</summary>
public sealed class StudyTests : IDisposable
{
    /// <summary>An empty guide, whose every figure has a closed form.</summary>
    private const string Guide = """
        {"gapfab": 1, "name": "guide", "parameters": {"length": 10, "a": 7.112},
         "plates": {"x": [0, "length"], "y": ["-a / 2", "a / 2"], "spacing": 3.556, "base": 3, "lid": 3},
         "ports": [{"side": "-x", "at": 0, "size": ["a", 3.556]}, {"side": "+x", "at": 0, "size": ["a", 3.556]}],
         "analysis": {"sweep": {"from": 30, "to": 30, "points": 1}, "conductivity": 1e7, "sides": "metal"}}
        """;

    private readonly ScratchFolder folder = new();

    public static string TwoPole { get; } = Path.Combine(Repository.Root, "tests", "GapFab.Cli.Tests", "two-pole.json");

    private string[] Sweep => ["sweep", folder.Write("it's a $guide.json", Guide), "--vary", "a=7.112,0.25 in", "--vary", "Length=10:30:3"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_sweep_gives_a_guides_attenuation_at_every_point()
    {
        var points = Run.Json(0, [.. Sweep, "--csv", folder.File("a.csv"), "--responses", folder.File("b.csv"), "-o", folder.File("a.html")])["points"]!;
        Assert.Equal([(7.112, 10), (7.112, 20), (7.112, 30), (6.35, 10), (6.35, 20), (6.35, 30)], points.Select(point => ((double)point["parameters"]!["a"]!, (int)point["parameters"]!["length"]!)));
        foreach (var point in points)
        {
            var (a, length) = ((double)point["parameters"]!["a"]!, (double)point["parameters"]!["length"]!);
            var (resistance, square) = (Math.Sqrt(Math.PI * 30e9 * 4e-7 * Math.PI / 1e7), Math.Pow(299.792458 / (2 * a * 30), 2));
            var decibels = 8.685889638 * length * resistance / (376.7303 * 3.556 * Math.Sqrt(1 - square)) * (1 + 2 * 3.556 / a * square);
            Assert.Equal(decibels, (double)point["insertion_loss_db"]!, 0.01 * decibels);
        }

        Assert.StartsWith("\"a\",\"length\",centre_ghz,", File.ReadAllText(folder.File("a.csv")), StringComparison.Ordinal);
        Assert.StartsWith("6.35,30,30,", File.ReadAllLines(folder.File("b.csv"))[^1], StringComparison.Ordinal);
        Assert.Contains("<svg", File.ReadAllText(folder.File("a.html")), StringComparison.Ordinal);
    }

    /// <summary>A box's lowest resonance is TM110, whose Q follows from the loss in its six walls.</summary>
    [Fact]
    public void A_sweep_of_resonances_follows_a_box_and_leaves_empty_what_is_not_there()
    {
        var box = folder.Write("box.json", """
            {"gapfab": 1, "parameters": {"a": 10}, "plates": {"x": [0, "a"], "y": [0, 10], "spacing": 3, "base": 3, "lid": 3},
             "analysis": {"sweep": {"from": 18, "to": 24, "points": 2}, "conductivity": 1e7, "sides": "metal"}}
            """);
        var points = Run.Json(0, "sweep", box, "--of", "resonances", "--vary", "a=9,12,6", "--csv", folder.File("a.csv"), "-o", folder.File("a.html"))["points"]!;
        foreach (var (a, point) in new[] { 9.0, 12 }.Zip(points))
        {
            var frequency = 299.792458 / 2 * double.Hypot(1 / a, 0.1);
            var skinDepth = 1e3 / Math.Sqrt(Math.PI * frequency * 1e9 * 4e-7 * Math.PI * 1e7);
            var q = 1 / skinDepth / (1 / 3.0 + 2 * (1 / Math.Pow(a, 3) + 1e-3) / (1 / (a * a) + 1e-2));
            Assert.Equal(frequency, (double)point["f1_ghz"]!, 1e-3 * frequency);
            Assert.Equal(q, (double)point["q1"]!, 0.02 * q);
            Assert.Null((double?)point["f2_ghz"]);
        }

        Assert.Equal("6,,,,,,", File.ReadAllLines(folder.File("a.csv"))[^1][..7]);
        Assert.Contains("<svg", File.ReadAllText(folder.File("a.html")), StringComparison.Ordinal);
    }

    /// <summary>With perfect walls, the reference's stopband falls in frequency as the lattice grows.</summary>
    [Fact]
    public void A_sweep_of_stopbands_scales_with_the_lattice()
    {
        var cell = folder.Write("cell.json", """
            {"gapfab": 1, "parameters": {"s": 1}, "plates": {"x": [0, "2.2 * s"], "y": [0, "2.2 * s"], "spacing": "3.1 * s", "base": 3, "lid": 3},
             "features": [{"type": "block", "at": ["1.1 * s", "1.1 * s"], "size": ["0.7 * s", "0.7 * s"], "height": "2.1 * s"}],
             "analysis": {"sweep": {"from": 10, "to": 48, "points": 2}, "conductivity": "infinite"}}
            """);
        var reference = JObject.Parse(File.ReadAllText(Repository.Case("answers.json")))["cell-square-pin"]!["stopband_ghz"]!.Values<double>().ToList();
        var points = Run.Json(0, "sweep", cell, "--of", "stopband", "--vary", "s=1,1.25,0.25", "--accuracy", "draft", "-o", folder.File("a.html"))["points"]!;
        foreach (var (scale, point) in new[] { 1, 1.25 }.Zip(points))
        {
            Assert.Equal(1, (double)point["from_ghz"]! * scale / reference[0], 0.005);
            Assert.Equal(1, (double)point["to_ghz"]! * scale / reference[1], 0.005);
        }

        Assert.Equal((null, null), ((double?)points[2]!["from_ghz"], (string?)points[2]!["error"]));
        Assert.Contains("Stopband from", File.ReadAllText(folder.File("a.html")), StringComparison.Ordinal);
    }

    /// <summary>A thin slot resonates at about half a wavelength, so its frequency falls as its length grows. Much of that is decided outside the body.</summary>
    [Fact]
    public void An_antennas_slot_errs_in_length_and_height_as_full_solves_say()
    {
        var antenna = folder.Write("antenna.json", """
            {"gapfab": 1, "plates": {"x": [0, 3], "y": [-4, 4], "spacing": 3.556, "base": 0.5, "lid": 0.5},
             "features": [{"type": "standoff", "at": [2.75, 0], "size": [0.5, 8]}, {"type": "standoff", "at": [1.5, -3.778], "size": [3, 0.444], "repeat": {"count": [1, 2], "pitch": [0, 7.556]}},
                          {"type": "slot", "name": "slot", "side": "+x", "at": 0, "z": 1.778, "size": [4.8, 0.8], "depth": 0.5}],
             "ports": [{"side": "-x", "at": 0, "guide": "WR-28"}], "analysis": {"sweep": {"from": 29, "to": 33, "points": 9}}}
            """);
        var process = folder.Write("process.json", """{"gapfab_process": 1, "name": "loose", "based_on": "cnc-brass", "errors": {"pin_width_um": 60, "pin_height_um": 60}}""");
        var study = Run.Json(0, "tolerance", antenna, "--process", process, "--samples", "20", "--checks", "2", "--accuracy", "draft");
        JToken Effect(string kind) => study["dimensions"]!.Single(dimension => (string?)dimension["feature"] == "slot" && (string?)dimension["kind"] == kind);

        Assert.Equal(-299792.458 / 2 / 4.8 / 4800, (double)Effect("length")["shift_mhz_per_um"]!, 1.0);
        Assert.NotEqual(0, (double)Effect("height")["margin_used"]!);

        // A full solve meshes afresh, which alone moves |S| by some thousandths at draft accuracy.
        Assert.InRange((double)study["check"]!["s_error"]!, 0, 0.01);
    }

    [Fact]
    public void A_point_that_cannot_be_solved_is_listed_with_its_reason()
    {
        var points = Run.Json(0, "sweep", folder.Write("a.json", Guide), "--vary", "a=4,7")["points"]!;
        Assert.Contains("analysis.sweep.from", (string?)points[0]!["error"], StringComparison.Ordinal);
        Assert.Null((string?)points[1]!["error"]);
    }

    [Theory]
    [InlineData("sweep --vary lenght=1,2", "Did you mean \"length\"")]
    [InlineData("sweep --vary a=1:2", "three parts")]
    [InlineData("sweep --vary a=7:8:200 --vary length=1:2:200", "limit")]
    [InlineData("sweep --vary a=7 --shard 1/2", "--work")]
    [InlineData("sweep --vary a=7 --work w --shard 3/2", "2/8")]
    [InlineData("tolerance --samples 0", "out of range")]
    [InlineData("tolerance --target NaN", "out of range")]
    public void Mistakes_are_named(string words, string message) =>
        Assert.Contains(message, (string?)Run.Json(2, [.. words.Split(' '), folder.Write("a.json", Guide)])["error"], StringComparison.Ordinal);

    [Fact]
    public void Shards_resume_and_merge_to_the_whole_result_whatever_the_split()
    {
        string[] kept = [.. Sweep, "--work", folder.File("work")];
        Run.Json(0, [.. kept, "--shard", "1/2"]);
        Assert.Contains("missing", (string?)Run.Json(2, [.. kept, "--merge"])["error"], StringComparison.Ordinal);

        // A power cut can leave half a file.
        var piece = Path.Combine(folder.File("work"), "piece-000002.json");
        File.WriteAllText(piece, File.ReadAllText(piece)[..100]);
        Assert.Equal(["Point 3 of 6", "Point 6 of 6"], Run.Command([.. kept, "--shard", "3/3"]).Error.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
        Run.Json(0, [.. kept, "--shard", "2/2"]);
        Assert.Equal(Run.Json(0, Sweep).ToString(), Run.Json(0, [.. kept, "--merge"]).ToString());
        Assert.Contains("another design", (string?)Run.Json(2, [.. kept, "--process", "cnc-aluminium"])["error"], StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_real_Slurm_gives_the_same_result()
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        var run = Outside.Run(Path.Combine(Repository.Root, "tests", "slurm", "run"), [folder.Path, GapFabProgram.Host, GapFabProgram.Assembly, .. Sweep, "--slurm", "--shards=2", "--csv", "a.csv", "--json"], folder.Path);
        Skip.If(run.Status == 77, run.Error);
        Assert.True(run.Status == 0, run.Error);
        Assert.Equal(Run.Json(0, Sweep).ToString(), JObject.Parse(File.ReadAllText((string)JObject.Parse(run.Output)["result"]!)).ToString());
        Assert.Equal(7, File.ReadAllLines(folder.File("a.csv")).Length);
    }

    [Fact]
    public void The_yield_agrees_with_full_solves_and_does_not_depend_on_the_split()
    {
        string[] study = ["tolerance", TwoPole, "--samples", "300", "--seed", "7", "--checks", "6", "--accuracy", "draft"];
        var whole = Run.Json(0, [.. study, "-o", folder.File("a.html"), "--csv", folder.File("a.csv")]);
        Assert.InRange((double)whole["yield"]!, (double)whole["check"]!["yield_interval"]![0]!, (double)whole["check"]!["yield_interval"]![1]!);
        Assert.InRange((double)whole["check"]!["s_error"]!, 0, 0.01);
        Assert.InRange((double)whole["yield_at_needed"]!, 0.92, 0.99);
        var used = whole["dimensions"]!.Select(dimension => (double)dimension["margin_used"]!).ToList();
        Assert.Equal(used.OrderDescending(), used, (a, b) => Math.Abs(a - b) < 1e-5);

        Run.Json(0, [.. study, "--work", folder.File("work"), "--shard", "2/3"]);
        Assert.Equal(whole.ToString(), Run.Json(0, [.. study, "--work", folder.File("work")]).ToString());
    }

    [Fact]
    public void A_build_puts_the_needed_tolerances_on_the_sheet_and_the_drawing()
    {
        var summary = Run.Json(0, "build", TwoPole, "-o", folder.File("out"), "--tolerances", "--no-verify", "--accuracy", "draft");
        var needed = FormattableString.Invariant($"{(double)summary["tolerances"]!.Single(line => (string?)line["kind"] == "spacing")["needed_mm"]!:0.000#}");
        Assert.Matches($"Plate spacing</td>\\s*<td[^>]*>±{needed}<", File.ReadAllText(Path.Combine(folder.File("out"), "setup.html")));
        Assert.Matches($"Plate spacing: .*{needed}", File.ReadAllText(Path.Combine(folder.File("out"), "base-drawing.dxf")));
    }
}
