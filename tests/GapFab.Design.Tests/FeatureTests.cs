namespace GapFab.Design.Tests;

public class FeatureTests
{
    [Fact]
    public void A_screw_is_a_clearance_hole_over_a_tapped_one()
    {
        var holes = Sample.Features("""{"type": "screw", "at": [1, 2], "thread": "m3x0.5", "counterbore": true, "depth": 8}""").Cast<Hole>();

        Assert.Equal(
            [(PlateId.Lid, 3.4, null, HoleKind.Clearance, new Counterbore(6.5, 3.3)), (PlateId.Base, 2.5, 8.0, HoleKind.Tapped, null)],
            holes.Select(hole => (hole.On, hole.Diameter, hole.Depth, hole.Kind, hole.Counterbore)));
    }

    [Theory]
    [InlineData("#4-40 UNC", 2.26)]
    [InlineData("6-32", 2.7)]
    [InlineData("8-32", 3.45)]
    [InlineData("M2", 1.6)]
    [InlineData("M2.5", 2.05)]
    public void A_tapped_hole_is_drawn_at_its_tap_drill(string thread, double drill) =>
        Assert.Equal(drill, Assert.IsType<Hole>(Assert.Single(Sample.Features($$"""{"type": "hole", "at": [0, 0], "thread": "{{thread}}"}"""))).Diameter);

    [Fact]
    public void A_dowel_pierces_both_plates_and_a_standoff_spans_the_spacing() => Assert.Equal(
        [
            new Hole("d", PlateId.Base, new(1, 2), 2, 4, HoleKind.Dowel),
            new Hole("d", PlateId.Lid, new(1, 2), 2, 4, HoleKind.Dowel),
            new Boss("standoff 2", PlateId.Lid, new BoxFootprint(new(1, 2), new(5, 6), 1), 3),
        ],
        Sample.Features("""
            {"type": "dowel", "name": "d", "at": [1, 2], "diameter": 2, "depth": 4},
            {"type": "Standoff", "on": "LID", "at": [1, 2], "size": [5, 6], "corner_radius": 1}
            """));

    [Theory]
    [InlineData(""" "through": true """, 12)]
    [InlineData(""" "through": true, "on": "lid" """, 14)]
    [InlineData(""" "depth": "14 + 1e-8", "on": "lid" """, 14)]
    [InlineData(""" "depth": 3, "through": false """, 3)]
    public void A_through_pocket_is_as_deep_as_its_slab_and_expands_to_that_depth(string keys, double depth)
    {
        var expanded = DesignWriter.Expand(Sample.Read($$"""{"type": "pocket", "at": [0, 0], "size": [5, 1], {{keys}}}"""));

        Assert.DoesNotContain("through", expanded, StringComparison.Ordinal);
        Assert.Equal(depth, Assert.IsType<Pocket>(Assert.Single(DesignFile.Parse(expanded, "f").Design.Features)).Depth);
    }

    [Fact]
    public void A_repeat_on_a_side_runs_along_it_and_up() => Assert.Equal(
        [(-3, -4), (-3, -2), (3, -4)],
        Sample.Features("""{"type": "slot", "side": "+y", "at": -3, "z": -4, "size": [2, 1], "depth": 1, "repeat": {"count": [2, 2], "pitch": [6, 2], "skip": [[1, 1]]}}""")
            .Cast<Slot>().Select(slot => (slot.At, slot.Z)));

    [Fact]
    public void A_square_flange_has_four_tapped_holes_about_the_guides_middle()
    {
        var holes = Sample.Features(more: """ "ports": [{"side": "-x", "at": -3.3, "guide": "wr28", "flange": "ug599/u"}] """).Cast<SideHole>().ToList();

        Assert.Equal([(-9.64, -4.952), (3.04, -4.952), (-9.64, 8.508), (3.04, 8.508)], holes.Select(hole => (hole.At, hole.Z)));
        Assert.All(holes, hole => Assert.Equal((Side.MinusX, 2.26, "4-40"), (hole.Side, hole.Diameter, hole.Thread!.Name)));
    }

    [Fact]
    public void A_round_flange_has_screws_on_the_axes_and_dowels_between_them_on_one_circle()
    {
        var holes = Sample.Features(more: """ "ports": [{"side": "+y", "at": 0, "guide": "WR-10", "floor": -0.635, "flange": true}] """).Cast<SideHole>().ToList();

        Assert.All(holes, hole => Assert.Equal(14.29 / 2, double.Hypot(hole.At, hole.Z), 1e-4));
        Assert.Equal(4, holes.Count(hole => hole.Kind == HoleKind.Tapped && hole.At * hole.Z == 0));
        Assert.Equal(4, holes.Count(hole => hole is { Kind: HoleKind.Dowel, Diameter: 1.65 } && Math.Abs(hole.At) == Math.Abs(hole.Z)));
    }

    [Theory]
    [InlineData("""{"type": "block", "at": [0, 0], "size": [1, 1], "hieght": 1}""", "features[0].hieght: Unknown key \"hieght\". Did you mean \"height\"?")]
    [InlineData("""{"tpye": "block", "at": [0, 0], "size": [1, 1], "height": 1}""", "Did you mean \"type\"?")]
    [InlineData("""{"type": "blok"}""", "Did you mean \"block\"?")]
    [InlineData("""{"type": "block", "at": [0, 0], "size": [1, 1]}""", "\"height\" is missing")]
    [InlineData("""{"type": "block", "at": [0, 0], "size": [1, -1], "height": 1}""", "features[0].size[1]: A size must be positive")]
    [InlineData("""{"type": "block", "at": [0, 0], "size": [0,7, 0,7], "height": 1}""", "found 4")]
    [InlineData("""{"type": "block", "at": [0, NaN], "size": [1, 1], "height": 1}""", "finite")]
    [InlineData("""{"type": "block", "at": [0, 1e300], "size": [1, 1], "height": 1}""", "limit of 10000 mm")]
    [InlineData("""{"type": "block", "at": [0, 0], "size": [1, 1e-6], "height": 1}""", "limit of 0.001 mm")]
    [InlineData("""{"type": "block", "at": [0, 0], "size": [1, 1], "height": "2 GHz"}""", "a length belongs")]
    [InlineData("""{"type": "block", "at": [19.6, 0], "size": [1, 1], "height": 1}""", "off the plate: it spans x = 19.1 to 20.1 mm")]
    [InlineData("""{"type": "block", "at": [0, 0], "size": [1, 1], "height": 3.001}""", "more than the spacing")]
    [InlineData("""{"type": "block", "at": [0, 0], "size": [1, 2], "height": 1, "corner_radius": 0.6}""", "at most half")]
    [InlineData("""{"type": "post", "at": [0, 0], "diameter": 1, "height": 1, "repeat": {"count": [1, 9], "pitch": [0, 2]}}""", "Copy [0, 8]")]
    [InlineData("""{"type": "post", "at": [0, 0], "diameter": 1, "height": 1, "repeat": {"count": [2, 1], "pitch": [0, 2]}}""", "pitch of zero")]
    [InlineData("""{"type": "post", "at": [0, 0], "diameter": 1, "height": 1, "repeat": {"count": [2.5, 1], "pitch": [2, 2]}}""", "whole number")]
    [InlineData("""{"type": "post", "at": [0, 0], "diameter": 1, "height": 1, "repeat": {"count": [2, 2], "pitch": [2, 2], "skip": [[2, 2]]}}""", "no copy [2, 2]")]
    [InlineData("""{"type": "post", "at": [0, 0], "diameter": 1, "height": 1, "repeat": {"count": [100000, 100000], "pitch": [2, 2]}}""", "10000000000 features")]
    [InlineData("""{"type": "pocket", "at": [0, 0], "diameter": 1, "depth": 12.001}""", "right through the 12 mm base. Make it shallower or the slab thicker, or write \"through\": true")]
    [InlineData("""{"type": "pocket", "at": [0, 0], "diameter": 1, "depth": 12, "through": true}""", "no depth of its own")]
    [InlineData("""{"type": "pocket", "at": [0, 0], "diameter": 1, "through": false}""", "\"depth\" is missing")]
    [InlineData("""{"type": "pocket", "at": [0, 0], "diameter": 1, "size": [1, 1], "depth": 1}""", "exactly one")]
    [InlineData("""{"type": "pocket", "at": [20.1, 0], "diameter": 1, "depth": 1}""", "off the plate")]
    [InlineData("""{"type": "slot", "side": "-x", "at": 14.5, "z": -1, "size": [2, 1], "depth": 1}""", "y = 13.5 to 15.5")]
    [InlineData("""{"type": "slot", "side": "-x", "at": 0, "z": 5, "size": [2, 1], "depth": 1}""", "other plate")]
    [InlineData("""{"type": "slot", "side": "-y", "at": 0, "z": -1, "size": [2, 1], "depth": 31}""", "30 mm across")]
    [InlineData("""{"type": "hole", "at": [0, 0], "thread": "M3x0.35"}""", "Unknown thread")]
    [InlineData("""{"type": "hole", "at": [0, 0], "thread": "M3", "diameter": 3}""", "cannot be tapped")]
    [InlineData("""{"type": "hole", "at": [0, 0], "thread": "M3", "kind": "clearance", "diameter": 2.9}""", "does not pass")]
    [InlineData("""{"type": "hole", "at": [0, 0], "diameter": 3, "counterbore": {"diameter": 2, "depth": 1}}""", "no wider")]
    [InlineData("""{"type": "hole", "at": [0, 0], "diameter": 3, "depth": 2, "counterbore": {"diameter": 5, "depth": 1}}""", "blind hole")]
    [InlineData("""{"type": "screw", "at": [17, 0], "thread": "M3", "counterbore": true}""", "off the plate")]
    [InlineData("""{"type": "side_hole", "side": "+x", "at": 0, "z": 16.5, "diameter": 2, "depth": 3}""", "z = 15.5 to 17.5")]
    public void A_bad_feature_gets_its_line_and_cause(string feature, string phrase) => Sample.AssertRefused(() => Sample.Read(feature), 3, "sample.json:3: ", phrase);

    [Theory]
    [InlineData(""" "units": "yd" """, "mm, in, mil, um")]
    [InlineData(""" "prots": [] """, "Did you mean \"ports\"?")]
    [InlineData(""" "parameters": {"2a": 1} """, "cannot name")]
    [InlineData(""" "ports": [{"side": "x", "at": 0, "guide": "WR-28"}] """, "Unknown value \"x\"")]
    [InlineData(""" "ports": [{"side": "-x", "at": 0, "guide": "WR-29"}] """, "Unknown guide")]
    [InlineData(""" "ports": [{"side": "-x", "at": 12, "guide": "WR-28"}] """, "off the -x side")]
    [InlineData(""" "ports": [{"side": "-x", "at": 0, "size": [3, 7]}] """, "broad wall first")]
    [InlineData(""" "ports": [{"side": "-x", "at": 0, "guide": "WR-28"}, {"side": "-x", "at": 7, "guide": "WR-28"}] """, "Port 2 overlaps port 1")]
    [InlineData(""" "ports": [{"side": "-x", "at": 0, "guide": "WR-90", "flange": true}] """, "UG-39 flange is off")]
    [InlineData(""" "ports": [{"side": "-x", "at": 0, "guide": "WR-90", "flange": "UG-387"}] """, "opening of port 1")]
    [InlineData(""" "ports": [{"side": "-x", "at": 0, "guide": "WR-34", "flange": true}] """, "side_hole")]
    [InlineData(""" "ports": [{"side": "-x", "at": 0, "guide": "WR-28"}], "analysis": {"sweep": {"from": 21, "to": 40, "points": 3}} """, "cut off below 21.0765 GHz")]
    [InlineData(""" "analysis": {"sweep": {"from": 40, "to": 30, "points": 3}} """, "Swap")]
    [InlineData(""" "analysis": {"sweep": {"from": 30e9, "to": 40e9, "points": 3}} """, "Give it in GHz")]
    [InlineData(""" "analysis": {"sweep": {"from": 30, "to": 40, "points": 1e9}} """, "limit of 100001")]
    [InlineData(""" "analysis": {"sweep": {"from": 30, "to": 40, "points": 3}, "conductivity": 58} """, "S/m")]
    [InlineData(""" "specification": {"passband": {"from": 30, "to": 31}, "return_loss": 20} """, "needs \"ports\"")]
    public void A_bad_port_or_analysis_gets_its_line_and_cause(string more, string phrase) => Sample.AssertRefused(() => Sample.Read(more: more), 4, phrase);

    [Theory]
    [InlineData("""{"gapfab": 2, "polygons": []}""", "format version 2")]
    [InlineData("""{"name": "x"}""", "\"gapfab\" is missing")]
    [InlineData("""[1]""", "Expected an object")]
    [InlineData("""{"gapfab": 1, "plates": {"x": [1, -1], "y": [0, 1], "spacing": 1, "base": 1, "lid": 1}}""", "[least, greatest]")]
    public void What_is_no_design_is_refused(string text, string phrase) => Sample.AssertRefused(() => DesignFile.Parse(text, "f"), 1, phrase);
}
