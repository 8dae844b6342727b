using GapFab.Design;

namespace GapFab.Geometry.Tests;

public class AirMapTests
{
    private static Part PartWith(params Feature[] features) => Part.From(new("test", new(new(0, 10), new(0, 6), 0.3, 2, 2), features, [], null));

    private static BoxFootprint Box(double x, double y, double width, double length) => new(new(x, y), new(width, length));

    [Fact]
    public void Bosses_that_meet_but_for_rounding_close_the_gap()
    {
        var map = AirMap.Of(PartWith(new Boss("a", PlateId.Base, Box(2, 2, 1, 1), 0.1), new Boss("b", PlateId.Lid, Box(2, 2, 1, 1), 0.2), new Boss("c", PlateId.Lid, Box(3, 2, 1, 1), 0.1 + 0.2)));
        Assert.Equal([0, 1], map.Zones.Select(zone => zone.Count).Order());
        Assert.Equal((8, 8), (map.Vertices.Count, map.Edges.Count));
    }

    [Fact]
    public void Slots_and_pockets_count_and_holes_do_not()
    {
        var map = AirMap.Of(PartWith(
            new Slot("slot", PlateId.Base, Side.PlusX, 3, -1, 2, 0.5, 1),
            new Pocket("pocket", PlateId.Lid, new RoundFootprint(new(4, 3), 2), 1),
            new Hole("hole", PlateId.Base, new(1, 1), 1, null, HoleKind.Clearance)));
        double AreaOf(params Interval[] air)
        {
            var zone = map.Zones.Index().Single(entry => entry.Item.SequenceEqual(air)).Index;
            return map.Edges.Sum(edge => ((edge.Left == zone ? 1 : 0) - (edge.Right == zone ? 1 : 0)) * edge.Curve.AreaFrom(default));
        }

        Assert.Equal(3, map.Zones.Count);
        Assert.Equal(2, AreaOf(new(-1.25, -0.75), new(0, 0.3)), 1e-12);
        Assert.Equal(Math.PI, AreaOf(new Interval(0, 1.3)), 1e-12);
        Assert.Equal(58 - Math.PI, AreaOf(new Interval(0, 0.3)), 1e-12);
    }

    [Fact]
    public void A_pocket_cuts_the_bosses_over_it_whatever_the_order()
    {
        var plate = PartWith(new Pocket("pocket", PlateId.Base, Box(3, 2, 2, 4), 1), new Boss("wall", PlateId.Base, Box(2, 2, 2, 1), 0.2)).Base;
        Assert.Equal([-2, -1, 0, 0.2], plate.Levels());
        Assert.Equal([60, 52, 1, 0], plate.Levels().Select(z => Math.Round(plate.Section(z).Area, 9)));
    }
}
