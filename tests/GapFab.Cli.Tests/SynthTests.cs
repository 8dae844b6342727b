using GapFab.Tests;

namespace GapFab.Cli.Tests;

public class SynthTests
{
    /// <summary>A plain guide closed by two irises: one resonator, whose length sets its frequency.</summary>
    private const string OwnDesign = """
        {
          "gapfab": 1, "units": "in", // The user's own comment.
          "parameters": {"cavity": {"value": 0.21, "range": [0.15, 0.25]}, "jamb": 0.08},
          "plates": {"x": [-0.3, 0.3], "y": [-0.14, 0.14], "spacing": 0.14, "base": 0.2, "lid": 0.2},
          "features": [{"type": "standoff", "at": ["-cavity / 2", "jamb / 2 - 0.14"], "size": [0.02, "jamb"], "repeat": {"count": [2, 2], "pitch": ["cavity", "0.28 - jamb"]}}],
          "ports": [{"side": "-x", "at": 0, "guide": "WR-28"}, {"side": "+x", "at": 0, "guide": "WR-28"}],
          "analysis": {"sweep": {"from": 31, "to": 37, "points": 301}, "sides": "metal"},
          "specification": {"passband": {"from": 34.98, "to": 35.02}, "return_loss": 15}
        }
        """;

    [Fact]
    public void A_synthesised_quadruplet_passes_a_fresh_verify_with_its_zeros_in_place()
    {
        using var folder = new ScratchFolder();
        var design = folder.File("filter.json");
        var made = Run.Json(0, "synth", "filter", "--centre", "35.65", "--bandwidth", "0.5", "--order", "4", "--return-loss", "20", "--zeros", "34.89,36.52", "--guide", "WR-28", "-o", design);

        Assert.Equal([34.89, 36.52], made["zeros_ghz"]!.Select(zero => (double)zero), (wanted, found) => Math.Abs(wanted - found) < 0.03);
        var line = Run.Json(0, "verify", design)["specification"]!["requirements"]![0]!;
        Assert.Equal((35.4, 35.9), ((double)line["from_ghz"]!, (double)line["to_ghz"]!));
        Assert.InRange((double)line["worst_db"]!, 20, 25);
    }

    [Fact]
    public void The_quadruplet_tuned_for_printing_keeps_18_dB_as_made()
    {
        using var folder = new ScratchFolder();
        var design = folder.File("printed.json");
        Run.Json(0, "tune", Repository.Template("quadruplet"), "--process", "polyjet-copper", "-o", design);

        var verdict = Run.Json(0, "verify", design, "--process", "polyjet-copper", "--as-made")["specification"]!;
        Assert.True((bool)verdict["met"]!);
        Assert.InRange((double)verdict["requirements"]![0]!["worst_db"]!, 18, 40);
    }

    [Fact]
    public void Tuning_a_users_design_changes_only_the_free_value()
    {
        using var folder = new ScratchFolder();
        var (own, tuned) = (folder.Write("own.json", OwnDesign), folder.File("tuned.json"));
        Assert.False((bool)Run.Json(0, "verify", own)["specification"]!["met"]!);

        var value = (double)Run.Json(0, "tune", own, "-o", tuned)["parameters"]![0]!["value"]!;
        Assert.True((bool)Run.Json(0, "verify", tuned, "--as-made")["specification"]!["met"]!);
        Assert.Equal(OwnDesign.Replace("0.21,", FormattableString.Invariant($"{value},"), StringComparison.Ordinal), File.ReadAllText(tuned));
    }

    [Fact]
    public void A_run_that_falls_short_says_so_and_keeps_its_best()
    {
        using var folder = new ScratchFolder();
        var (own, tuned) = (folder.Write("own.json", OwnDesign.Replace("[0.15, 0.25]", "[0.205, 0.25]", StringComparison.Ordinal)), folder.File("tuned.json"));
        var result = Run.Json(1, "tune", own, "-o", tuned);

        Assert.Contains("end of its range: cavity", (string?)result["findings"]!.Single(finding => (string?)finding["rule"] == "not-tuned")["message"], StringComparison.Ordinal);
        Assert.Contains("\"value\": 0.205,", File.ReadAllText(tuned), StringComparison.Ordinal);
    }

    [Fact]
    public void A_lattice_stops_its_band_with_a_margin()
    {
        using var folder = new ScratchFolder();
        Run.Json(0, "synth", "lattice", "--from", "50", "--to", "75", "-o", folder.File("cell.json"));
        Assert.Contains(Run.Json(0, "stopband", folder.File("cell.json"))["stopbands"]!, band => (double)band["from_ghz"]! < 46 && (double)band["to_ghz"]! > 82);
    }

    [Fact]
    public void A_prototype_finds_its_order_from_a_rejection()
    {
        var prototype = Run.Json(0, "synth", "prototype", "--centre", "35.6", "--bandwidth", "0.712", "--ripple", "0.1", "--rejection", "40", "--at", "36.5");
        Assert.Equal(5, (int)prototype["order"]!);
        Assert.Equal(5.127, (double)prototype["lumped"]![0]!["capacitance_pf"]!, 5e-4);
    }

    [Theory]
    [InlineData("--centre", "35,65", "decimal point")]
    [InlineData("--centre", "50", "outside that of WR-28")]
    public void A_bad_request_writes_nothing(string option, string value, string expected)
    {
        using var folder = new ScratchFolder();
        var refusal = Run.Json(2, "synth", "filter", option, value, "--bandwidth", "0.5", "--order", "4", "--return-loss", "20", "--guide", "WR-28", "-o", folder.File("filter.json"));
        Assert.Contains(expected, (string?)refusal["error"], StringComparison.Ordinal);
        Assert.False(File.Exists(folder.File("filter.json")));
    }
}
