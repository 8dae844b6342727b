using System.Globalization;
using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Cli.Tests;

public class AntennaDesignTests
{
    /// <summary>A solid WR-90 guide with an iris ahead of a short slot: one resonator, which starts about 4 % low. It does not say its order.</summary>
    private const string OwnDesign = """
        {
          "gapfab": 1,
          "parameters": {"cavity": {"value": 16.5, "range": [11, 19]}, "opening": {"value": 12, "range": [8, 17]}},
          "plates": {"x": [0, 26], "y": [-13.43, 13.43], "spacing": 10.16, "base": 2, "lid": 2},
          "features": [
            {"type": "standoff", "at": [13, -12.43], "size": [26, 2], "repeat": {"count": [1, 2], "pitch": [0, 24.86]}},
            {"type": "standoff", "at": [25, 0], "size": [2, 26.86]},
            {"type": "standoff", "at": ["23 - cavity", "-(22.86 + opening) / 4"], "size": [2, "(22.86 - opening) / 2"], "repeat": {"count": [1, 2], "pitch": [0, "(22.86 + opening) / 2"]}},
            {"type": "slot", "side": "+x", "at": 0, "z": 5.08, "size": [12.5, 3], "depth": 2}
          ],
          "ports": [{"side": "-x", "at": 0, "guide": "WR-90"}],
          "analysis": {"sweep": {"from": 9.3, "to": 10.7, "points": 141}},
          "specification": {"passband": {"from": 9.98, "to": 10.02}, "return_loss": 12}
        }
        """;

    [Theory]
    [InlineData]
    [InlineData("--as-made")]
    public void The_filtering_antenna_shows_three_poles_over_its_published_band(params string[] how)
    {
        using var folder = new ScratchFolder();
        var result = Run.Json(0, ["verify", Repository.Template("filtering-antenna"), "--accuracy", "draft", "-o", folder.File("a.s1p"), .. how]);
        Assert.DoesNotContain(result["findings"]!, finding => (string?)finding["rule"] is "no-far-field" or "radiation-approximate");

        // 6.3 % about 30.5 GHz is from 29.54 to 31.46.
        var curve = Reflection(folder.File("a.s1p"));
        Assert.InRange(curve.Where(point => point.At is >= 29.5 and <= 31.5).Max(point => point.Size), 0, Math.Pow(10, -14 / 20.0));
        Assert.Equal(3, Poles(curve, 29.54, 31.46));
    }

    [Theory]
    [InlineData("filtering-antenna", "cnc-brass")]
    [InlineData("filtering-antenna", "polyjet-copper")]
    [InlineData("slot-antenna", "polyjet-copper")]
    public void An_antenna_template_builds_with_its_pins_in_their_stopband(string template, string process)
    {
        using var folder = new ScratchFolder();
        Assert.DoesNotContain(Run.Json(0, "check", Repository.Template(template), "--process", process)["findings"]!, finding => (string?)finding["rule"] == "stopband");
        Run.Json(0, "build", Repository.Template(template), "--process", process, "--no-verify", "-o", folder.File("out"));
    }

    [Fact]
    public void A_synthesised_filtenna_passes_a_fresh_verify_with_every_pole_in_its_band()
    {
        using var folder = new ScratchFolder();
        var design = folder.File("filtenna.json");
        Run.Json(0, "synth", "filtenna", "--centre", "9.4", "--bandwidth", "0.3", "--order", "2", "--accuracy", "draft", "-o", design);

        var result = Run.Json(0, "verify", design, "--as-made", "--accuracy", "draft", "-o", folder.File("a.s1p"));
        var line = result["specification"]!["requirements"]![0]!;
        Assert.Equal((9.25, 9.55), ((double)line["from_ghz"]!, (double)line["to_ghz"]!));
        Assert.InRange((double)line["worst_db"]!, 16, 21);
        Assert.Equal(2, Poles(Reflection(folder.File("a.s1p")), 9.25, 9.55));
        Assert.InRange((double)Assert.Single(result["patterns"]!)["efficiency"]!, 0.9, 1);
    }

    [Fact]
    public void A_users_detuned_antenna_is_tuned_as_made()
    {
        using var folder = new ScratchFolder();
        var (own, tuned) = (folder.Write("own.json", OwnDesign), folder.File("tuned.json"));
        JToken Verdict(string design) => Run.Json(0, "verify", design, "--as-made", "--accuracy", "draft")["specification"]!;
        Assert.InRange((double)Verdict(own)["requirements"]![0]!["worst_db"]!, 0, 2);

        Run.Json(0, "tune", own, "--accuracy", "draft", "-o", tuned);
        Assert.True((bool)Verdict(tuned)["met"]!);
    }

    [Theory]
    [InlineData(2, "filtenna", "50", "1", "outside that of WR-90")]
    [InlineData(1, "filtenna", "10", "3", "radiation Q")]
    public void A_request_that_cannot_be_met_names_the_nearest_and_writes_nothing(int status, string kind, string centre, string bandwidth, string expected)
    {
        using var folder = new ScratchFolder();
        var refusal = (string?)Run.Json(status, "synth", kind, "--centre", centre, "--bandwidth", bandwidth, "--guide", "WR-90", "-o", folder.File("a.json"))["error"];
        Assert.Contains(expected, refusal, StringComparison.Ordinal);
        Assert.Contains("The nearest", refusal, StringComparison.Ordinal);
        Assert.Empty(Run.Snapshot(folder.Path));
    }

    /// <summary>|S11| at a Touchstone file's points.</summary>
    private static (double At, double Size)[] Reflection(string path) =>
    [
        .. File.ReadLines(path).Where(line => line[0] is not ('!' or '#')).Select(line => Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), word => double.Parse(word, CultureInfo.InvariantCulture)))
            .Select(row => (row[0], double.Hypot(row[1], row[2]))),
    ];

    /// <summary>The minima within a band from which the curve rises by at least 0.5 dB on each side before it falls lower.</summary>
    private static int Poles((double At, double Size)[] curve, double from, double to) => curve.Where((point, i) => point.At >= from && point.At <= to
        && new[] { curve[..i].Reverse(), curve[(i + 1)..] }.All(side => side.TakeWhile(other => other.Size >= point.Size).Any(other => other.Size > 1.06 * point.Size))).Count();
}
