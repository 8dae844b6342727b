using System.Globalization;
using GapFab.Tests;

namespace GapFab.Cli.Tests;

public class AntennaTests
{
    [Fact]
    public void The_antenna_template_is_matched_over_five_per_cent_and_writes_its_far_field()
    {
        using var folder = new ScratchFolder();
        var (cuts, gain) = (folder.File("cuts.csv"), folder.File("gain.csv"));
        var result = Run.Json(0, "verify", Repository.Template("slot-antenna"), "--accuracy", "draft", "--cuts", cuts, "--gain", gain);
        var band = result["gain"]!.Where(point => (double)point["frequency_ghz"]! is >= 9.75 and <= 10.25).ToList();
        Assert.Equal(21, band.Count);
        Assert.All(band, point => Assert.InRange((double)point["accepted"]!, 0.9, 1));

        var pattern = Assert.Single(result["patterns"]!);
        var (directivity, realised) = ((double)pattern["peak_directivity_dbi"]!, (double)pattern["realized_gain_dbi"]!);
        Assert.Equal(directivity + 10 * Math.Log10((double)pattern["accepted"]! - (double)pattern["lost"]!), realised, 0.09);
        var rows = File.ReadAllLines(cuts).Skip(1).Select(line => line.Split(',')).ToList();
        Assert.Equal(2 * 181, rows.Count);
        Assert.Equal(realised, rows.Max(row => double.Parse(row[3], CultureInfo.InvariantCulture)), 0.05);
        Assert.Equal(1 + 65, File.ReadAllLines(gain).Length);
    }

    [Fact]
    public void The_slot_array_is_matched_and_has_the_beam_of_four_slots_in_phase()
    {
        var result = Run.Json(0, "verify", Repository.Template("slot-array"), "--accuracy", "draft");
        var band = result["gain"]!.Where(point => (double)point["frequency_ghz"]! is >= 9.85 and <= 10.15).ToList();
        Assert.Equal(15, band.Count);
        Assert.All(band, point => Assert.InRange((double)point["accepted"]!, 0.9, 1));
        Assert.All(result["gain"]!, point => Assert.InRange(((double)point["radiated"]! + (double)point["lost"]!) / (double)point["accepted"]!, 0.98, 1.02));

        // The first nulls of N sources d apart lie at asin(λ / N d).
        var pattern = Assert.Single(result["patterns"]!);
        Assert.Equal(("+z", "+x"), ((string?)pattern["boresight"], (string?)pattern["h_plane"]!["towards"]));
        Assert.Equal((double)pattern["realized_gain_dbi"]!, (double)pattern["boresight_gain_dbi"]!, 0.3);
        var cut = pattern["angles_deg"]!.Zip(pattern["h_plane"]!["co_dbi"]!, (angle, gain) => (Angle: (double)angle, Gain: (double)gain)).ToList();
        foreach (var side in (int[])[-1, 1])
        {
            Assert.Equal(double.RadiansToDegrees(Math.Asin(29.98 / (4 * 19.6))), side * cut.Where(point => side * point.Angle is > 0 and < 34).MinBy(point => point.Gain).Angle, 2.0);
        }
    }

    [Fact]
    public void Processes_are_compared_by_an_antennas_efficiency_and_gain()
    {
        using var folder = new ScratchFolder();
        var design = folder.File("antenna.json");
        File.WriteAllText(design, File.ReadAllText(Path.Combine(Repository.Root, "tests", "antennas", "lid-slot.json")).Replace("\"conductivity\": \"infinite\", ", "", StringComparison.Ordinal));
        var compared = Run.Json(0, "compare", design, "--process", "cnc-brass", "--process", "cnc-aluminium", "--as-drawn", "--accuracy", "draft")["processes"]!;
        var verified = Run.Json(0, "verify", design, "--process", "cnc-aluminium", "--accuracy", "draft")["patterns"]![0]!;
        Assert.Equal((double)verified["realized_gain_dbi"]!, (double)compared[1]!["realized_gain_dbi"]!, 1e-3);
        Assert.InRange((double)compared[1]!["efficiency"]!, (double)compared[0]!["efficiency"]! + 1e-5, 1);
    }

    [Fact]
    public void A_package_holds_the_far_field_as_drawn_and_as_made()
    {
        using var folder = new ScratchFolder();
        var summary = Run.Json(0, "build", Path.Combine(Repository.Root, "tests", "antennas", "lid-slot.json"), "-o", folder.File("out"));
        double Gain(string file, int row) => double.Parse(File.ReadAllLines(Path.Combine(folder.File("out"), file))[row].Split(',')[2], CultureInfo.InvariantCulture);
        Assert.Equal((double)summary["as_made"]!["patterns"]![0]!["realized_gain_dbi"]!, Gain("as-made-gain.csv", 6));

        // Round corners shorten the slot, so it passes less below its resonance.
        Assert.InRange(Gain("gain.csv", 1) - Gain("as-made-gain.csv", 1), 0.01, 1);
        var report = File.ReadAllText(Path.Combine(folder.File("out"), "report.html"));
        Assert.Contains("For the part as made", report, StringComparison.Ordinal);
        Assert.Contains("straight ahead", report, StringComparison.Ordinal);

        // They take (4 − π) r² from the slot's area, and its cutoff rises by that share.
        var rise = 299792.458 / 2 / 15 * (4 - Math.PI) * 0.25 * 0.25 / (15 * 2.5);
        Assert.InRange((double)summary["as_made"]!["centre_shift_mhz"]!, rise / 2, rise * 2);
    }

    [Fact]
    public void A_part_without_a_far_field_writes_no_cuts()
    {
        using var folder = new ScratchFolder();
        var result = Run.Command("verify", Repository.Case("iris.json"), "--accuracy", "draft", "--cuts", folder.File("cuts.csv"));
        Assert.NotEqual(0, result.Status);
        Assert.Contains("patterns", result.Error, StringComparison.Ordinal);
        Assert.Empty(Run.Snapshot(folder.Path));
    }
}
