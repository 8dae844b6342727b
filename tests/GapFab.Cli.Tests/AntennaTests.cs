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
    public void A_part_without_a_far_field_writes_no_cuts()
    {
        using var folder = new ScratchFolder();
        var result = Run.Command("verify", Repository.Case("iris.json"), "--accuracy", "draft", "--cuts", folder.File("cuts.csv"));
        Assert.NotEqual(0, result.Status);
        Assert.Contains("patterns", result.Error, StringComparison.Ordinal);
        Assert.Empty(Run.Snapshot(folder.Path));
    }
}
