using GapFab.Design;
using GapFab.Fabrication.Assembly;
using GapFab.Geometry;

namespace GapFab.Fabrication.Tests.Milling;

public class CheckTests
{
    private const string Ring = """{"type": "block", "name": "pins", "at": [4, 3], "size": [0.6, 0.6], "height": 2, "repeat": {"count": [2, 2], "pitch": [4, 4]}}""";

    [Theory]
    [InlineData("""{"type": "block", "name": "f", "at": [4, 5], "size": [1, 1], "height": 2, "repeat": {"count": [2, 1], "pitch": [1.7, 0]}}""", "tool-radius", "0.7 mm wide", "0.6 mm diameter with at least 2.1 mm")]
    [InlineData("""{"type": "post", "name": "f", "at": [4, 5], "diameter": 1, "height": 2, "repeat": {"count": [2, 1], "pitch": [1.9, 0]}}""", "tool-radius", "0.9 mm wide", "0.8 mm diameter")]
    [InlineData("""{"type": "pocket", "name": "f", "at": [4, 5], "diameter": 0.8, "depth": 1, "on": "lid"}""", "tool-radius", "0.8 mm wide", "0.7 mm diameter")]
    [InlineData("""{"type": "slot", "name": "f", "side": "+x", "at": 5, "z": -2, "size": [5, 0.6], "depth": 1}""", "tool-radius", "0.6 mm wide", "0.5 mm diameter")]
    [InlineData("""{"type": "block", "name": "f", "at": [4, 5], "size": [1, 1], "height": 3, "repeat": {"count": [2, 1], "pitch": [2.5, 0]}}""", "tool-reach", "reach only 2.5 mm", "1.3 mm diameter with at least 3.1 mm")]
    public void A_gap_that_no_cutter_enters_is_an_error_that_says_what_to_buy(string feature, string rule, string figure, string buy)
    {
        var finding = Assert.Single(Samples.Survey(Samples.With(feature), Samples.Only((1, 2.5))).Findings, finding => finding.Severity == Severity.Error);
        Assert.Equal((rule, "f"), (finding.Rule, finding.Feature));
        Assert.Contains(figure, finding.Message, StringComparison.Ordinal);
        Assert.Contains(buy, finding.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_place_of_a_gap_on_the_lid_is_in_design_coordinates()
    {
        var design = Samples.With("""{"type": "block", "at": [4, 2], "size": [1, 1], "height": 2, "on": "lid", "repeat": {"count": [2, 1], "pitch": [1.2, 0]}}""");
        var at = Assert.Single(Samples.Survey(design).Findings).At!.Value;
        Assert.Equal((4.6, 3), (Math.Round(at.X, 9), Math.Round(at.Z, 9)));
        Assert.InRange(at.Y, 1.5 - 1e-9, 2.5 + 1e-9);
    }

    [Fact]
    public void A_floor_beyond_every_cutter_is_an_error()
    {
        var mill = Samples.Brass with { Tools = [Samples.Brass.Tools[^1]] };
        var survey = Samples.Survey(Samples.With("""{"type": "pocket", "name": "well", "at": [6, 5], "size": [4, 3], "depth": 3.5}"""), mill);
        Assert.Contains(survey.Findings, finding => finding is { Rule: "tool-reach", Severity: Severity.Error, Feature: "well" });
    }

    [Theory]
    [InlineData("""{"type": "pocket", "at": [6, 5], "size": [4, 3], "depth": 1}""", "inside-corner")]
    [InlineData("""{"type": "pocket", "at": [6, 5], "size": [4, 3], "depth": 1, "corner_radius": 0.5}""", null)]
    [InlineData("""{"type": "post", "at": [6, 5], "diameter": 0.4, "height": 2.8}""", "slender-pin")]
    [InlineData("""{"type": "post", "at": [6, 5], "diameter": 0.4, "height": 2.8}, {"type": "post", "at": [6, 5], "diameter": 3, "height": 1}""", null)]
    [InlineData("""{"type": "block", "at": [4, 5], "size": [1, 1], "height": 2, "repeat": {"count": [2, 1], "pitch": [1.3, 0]}}""", null)]
    public void Lesser_shortcomings_are_warnings(string features, string? rule) =>
        Assert.Equal(rule is null ? [] : [(rule, Severity.Warning)], Samples.Survey(Samples.With(features)).Findings.Select(finding => (finding.Rule, finding.Severity)));

    [Fact]
    public void A_plate_beyond_the_machines_travel_is_an_error() => Assert.Contains(
        Samples.Survey(Samples.Read("""{"gapfab": 1, "plates": {"x": [0, 20], "y": [0, 300], "spacing": 3, "base": 4, "lid": 4}}""")).Findings, finding => finding.Rule == "machine-travel");

    [Theory]
    [InlineData("""{"type": "post", "at": [6, 5], "diameter": 1, "height": 2}, {"type": "post", "at": [6.9, 5], "diameter": 1, "height": 1.1, "on": "lid"}""", "plates-collide", true)]
    [InlineData("""{"type": "post", "at": [6, 5], "diameter": 1, "height": 2}, {"type": "post", "at": [6.8, 5.8], "diameter": 1, "height": 2, "on": "lid"}""", "plates-collide", false)]
    [InlineData("""{"type": "post", "at": [6, 5], "diameter": 1, "height": 2}, {"type": "post", "at": [6, 5], "diameter": 1, "height": 1, "on": "lid"}""", "plates-collide", false)]
    [InlineData(Ring, "spacing", true)]
    [InlineData("""{"type": "block", "at": [1, 5], "size": [2, 10], "height": 3}""", "spacing", true)]
    [InlineData("""{"type": "block", "at": [1, 5], "size": [2, 10], "height": 3, "repeat": {"count": [2, 1], "pitch": [10, 0]}}""", "spacing", false)]
    [InlineData(Ring, "fasteners", true)]
    [InlineData("""{"type": "screw", "at": [3, 3], "thread": "M2"}""", "fasteners", false)]
    [InlineData(Ring + """, {"type": "hole", "at": [6, 5], "diameter": 1}""", "hole-in-rf", true)]
    [InlineData(Ring + """, {"type": "hole", "at": [6, 5], "diameter": 1, "on": "lid", "depth": 1}""", "hole-in-rf", true)]
    [InlineData(Ring + """, {"type": "hole", "at": [10.5, 5], "diameter": 1}""", "hole-in-rf", false)]
    [InlineData(Ring + """, {"type": "hole", "at": [6, 5], "diameter": 1}, {"type": "post", "at": [6, 5], "diameter": 2, "height": 3}""", "hole-in-rf", false)]
    [InlineData(Ring + """, {"type": "hole", "at": [6.6, 5], "diameter": 1}, {"type": "post", "at": [6, 5], "diameter": 2, "height": 3}""", "hole-in-rf", true)]
    public void The_plates_must_go_together(string features, string rule, bool found) => Assert.Equal(found, Assembly(Samples.With(features)).Any(finding => finding.Rule == rule));

    [Theory]
    [InlineData(-0.3, 3, null)]
    [InlineData(-0.3, 5, "hole-in-rf")]
    [InlineData(-2, 5, null)]
    [InlineData(-2, 9, "hole-in-rf")]
    [InlineData(-3.2, 11, "holes-meet")]
    public void A_side_hole_must_keep_out_of_the_gap_and_of_pockets(double z, double depth, string? rule)
    {
        var design = Samples.With(Ring + """, {"type": "pocket", "at": [9, 5], "size": [1, 2], "depth": 2}, {"type": "hole", "at": [11, 5], "diameter": 1}""");
        var findings = Assembly(design with { Features = [.. design.Features, new SideHole("flange", Side.MinusX, 5, z, 1, depth, HoleKind.Clearance)] });
        Assert.Equal(rule, findings.SingleOrDefault(finding => finding.Feature == "flange")?.Rule);
    }

    private static List<Finding> Assembly(PartDesign design) => [.. AssemblyChecks.Run(design, Part.From(design))];
}
