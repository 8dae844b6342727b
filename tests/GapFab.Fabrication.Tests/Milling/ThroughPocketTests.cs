using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Milling;
using GapFab.Fabrication.Plating;
using GapFab.Fabrication.Printing;
using GapFab.Geometry;
using GapFab.Tests;

namespace GapFab.Fabrication.Tests.Milling;

public class ThroughPocketTests
{
    private const string InLid = """{"type": "pocket", "name": "slot", "on": "lid", "at": [6, 4], "size": [6, 1], "through": true}""";

    [Theory]
    [InlineData("base", 1, 1)]
    [InlineData("lid", 1, 1)]
    [InlineData("lid", 5, 2)]
    public void It_is_cut_into_the_grip_and_keeps_the_cutters_radius_through_the_slab(string plate, double width, double cutter)
    {
        var design = Samples.With(FormattableString.Invariant($$"""{"type": "pocket", "on": "{{plate}}", "at": [6, 4], "size": [6, {{width}}], "through": true}"""));
        var (job, id) = (Samples.Released(design, mill: Samples.Only((cutter, 5))), plate == "lid" ? PlateId.Lid : PlateId.Base);

        Assert.Equal(4 * (120 - 6 * width + (4 - Math.PI) * cutter * cutter / 4), Solid.Of(job.Survey.AsMade, id).Measure().Volume, 8);
        Assert.Equal(-4.3, job.Plan.Setups.First(setup => setup.Plate == id).Operations[^1].Bottom, 9);
    }

    [Fact]
    public void The_reach_that_it_needs_counts_from_the_tallest_feature_to_beyond_the_slab()
    {
        var survey = Samples.Survey(Samples.With(InLid + """, {"type": "post", "on": "lid", "at": [6, 8], "diameter": 1, "height": 2}"""), Samples.Only((0.8, 6.3)));
        var finding = Assert.Single(survey.Findings, finding => finding.Severity == Severity.Error);

        Assert.Equal(("tool-reach", "slot"), (finding.Rule, finding.Feature));
        Assert.Contains("0.9 mm diameter with at least 6.4 mm of reach", finding.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Programs_that_leave_a_skin_under_it_fail_the_replay()
    {
        var (mill, post) = (Samples.Only((1, 5)), Post.Load("haas"));
        var blind = Samples.Released(Samples.With(InLid.Replace("\"through\": true", "\"depth\": 3.996", StringComparison.Ordinal)), mill: mill);
        var through = Samples.Survey(Samples.With(InLid), mill);

        var faults = Replay.Of(through.Plates[1], through.Part.Plates, [.. blind.Programs.Where(program => program.Setup.Plate == PlateId.Lid)], post).Faults;

        Assert.Equal(FaultKind.Leftover, Assert.Single(faults).Kind);
    }

    [Fact]
    public void A_ring_of_them_would_free_a_slug_and_is_refused()
    {
        var part = Part.From(Samples.With("""
            {"type": "pocket", "at": [6, 3], "size": [6, 1], "through": true, "repeat": {"count": [1, 2], "pitch": [0, 4]}},
            {"type": "pocket", "at": [3.5, 5], "size": [1, 5], "through": true, "repeat": {"count": [2, 1], "pitch": [5, 0]}}
            """));
        Assert.Contains("2 pieces", Assert.Throws<LimitException>(() => Solid.Of(part, PlateId.Base)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Random_parts_with_them_pass_the_replay() =>
        Assert.All(Enumerable.Range(100, 10), seed => Assert.NotEmpty(Samples.Released(TouchingDesigns.Pierced(seed), mill: Samples.WithFlatDrills).Programs));

    [Fact]
    public void It_stays_open_when_printed_and_when_plated()
    {
        var (part, polyJet) = (Part.From(Samples.With(InLid)), ProcessFile.Load("polyjet-copper"));
        var printed = PrintedPart.Of(part, polyJet);

        Assert.Equal(3.96 * (11.96 * 9.96 - 6.04 * 1.04), Solid.Of(Skin.Removed(part, PlateId.Lid, 0.02), PlateId.Lid).Measure().Volume, 8);
        Assert.Equal(4.04 * (120 - 5.96 * 0.96), Solid.Of(Skin.Added(part, 0.02), PlateId.Lid).Measure().Volume, 8);
        Assert.Equal(printed.Part.Plates.Spacing + printed.Part.Plates.Lid, AirMap.Of(printed.Part).Zones.Max(air => air[^1].Max), 9);
        Assert.Empty(PrintChecks.Run(part, polyJet, printed));
    }
}
