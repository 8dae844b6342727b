using System.Globalization;
using System.Text.RegularExpressions;
using GapFab.Design.Processes;
using GapFab.Fabrication.Milling;

namespace GapFab.Fabrication.Tests.Milling;

/// <summary>Each remedy is taken, and the plan that results must take about as long as was promised.</summary>
public class SlowCutTests
{
    private const string Narrow = """{"type": "pocket", "on": "lid", "at": [6, 4], "size": [4.2, 0.8], "depth": 2.3}""";

    private const string Wide = """{"type": "pocket", "on": "lid", "at": [3, 3], "size": [4, 2.5], "through": true, "repeat": {"count": [2, 2], "pitch": [5, 4]}}""";

    [Fact]
    public void A_shorter_cutter_a_wider_one_and_a_faster_spindle_save_what_the_note_says()
    {
        var mill = Samples.Only((0.5, 5));
        var note = Assert.Single(Plan(Narrow, mill).Findings).Message;
        void Takes(string remedy, Mill changed)
        {
            var promised = double.Parse(Regex.Match(note, Regex.Escape(remedy) + @" would take about (\d+) min").Groups[1].Value, CultureInfo.InvariantCulture);
            Assert.InRange(Minutes(Narrow, changed), 0.6 * promised - 0.5, 1.2 * promised + 0.5);
        }

        Assert.Contains("70 levels of up to 0.033 mm, at 17.4 mm/min and 4000 rpm", note, StringComparison.Ordinal);
        Takes("0.5 mm cutter with only 2.4 mm of reach", Samples.Only((0.5, 2.4)));
        Takes("0.7 mm cutter with 2.4 mm of reach", Samples.Only((0.7, 2.4), (0.5, 5)) with { CornerRadius = 0.35 });
        Takes("24000 rpm (max_rpm in the process)", mill with { Machine = mill.Machine with { MaxRpm = 24000 } });
        Assert.DoesNotContain("Only inside corners", note, StringComparison.Ordinal);
    }

    [Fact]
    public void Square_corners_that_call_for_a_thin_cutter_are_named_with_the_radius_to_draw()
    {
        var mill = Samples.Only((2, 6), (0.5, 5));
        Assert.Contains("corner_radius of 1 on the features", Assert.Single(Plan(Wide, mill).Findings).Message, StringComparison.Ordinal);

        var rounded = Wide.Replace("\"through\"", "\"corner_radius\": 1, \"through\"", StringComparison.Ordinal);
        Assert.Empty(Plan(rounded, mill).Findings);
        Assert.InRange(Minutes(rounded, mill), 0, Minutes(Wide, mill) / 2);
    }

    [Fact]
    public void Only_a_program_of_over_a_megabyte_is_called_long()
    {
        var programs = Samples.Released(Samples.With("")).Programs.Select((program, i) => program with { Text = new string(' ', i == 1 ? 2_500_000 : 999_999) });
        Assert.StartsWith("base-2.nc is 2.5 MB", Assert.Single(MillingJob.LongPrograms([.. programs])).Message, StringComparison.Ordinal);
    }

    private static MillingPlan Plan(string feature, Mill mill) => MillingPlan.Of(Samples.Survey(Samples.With(feature), mill));

    private static double Minutes(string feature, Mill mill) =>
        Plan(feature, mill).Setups.SelectMany(setup => setup.Operations).Where(operation => operation.Tool.Number > 1).Sum(operation => operation.Minutes(mill.Machine));
}
