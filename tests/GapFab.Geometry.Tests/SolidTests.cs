using GapFab.Design;
using GapFab.Tests;

namespace GapFab.Geometry.Tests;

public class SolidTests
{
    private static Part PartWith(params Feature[] features) => Part.From(new("test", new(new(0, 10), new(0, 6), 2, 3, 3), features, [], null));

    private static Solid BaseWith(params Feature[] features) => Solid.Of(PartWith(features), PlateId.Base);

    private static BoxFootprint Box(double x, double y, double width, double length) => new(new(x, y), new(width, length));

    private static SideHole Level(Side side, double at, double z, double diameter, double depth) => new("flange hole", side, at, z, diameter, depth, HoleKind.Clearance);

    private static void AssertMeasures(Solid solid, double area, params (double Volume, Point3 Centre)[] parts)
    {
        var (measures, volume) = (solid.Measure(), parts.Sum(part => part.Volume));
        Assert.Equal(volume, measures.Volume, 1e-10);
        Assert.Equal(area, measures.Area, 1e-10);
        Assert.Equal(0, (parts.Aggregate(default(Point3), (sum, part) => sum + part.Volume / volume * part.Centre) - measures.Centre).Length, 1e-10);
    }

    [Fact]
    public void A_post_and_a_counterbored_hole_measure_as_worked_by_hand() => AssertMeasures(
        BaseWith(new Boss("post", PlateId.Base, new RoundFootprint(new(2, 2), 2), 1.5), new Hole("hole", PlateId.Base, new(7, 3), 1, null, HoleKind.Clearance, null, new(3, 1))),
        216 + 3 * Math.PI + 2 * Math.PI + 3 * Math.PI - Math.PI / 2,
        (180, new(5, 3, -1.5)), (1.5 * Math.PI, new(2, 2, 0.75)), (-Math.PI / 2, new(7, 3, -1)), (-2.25 * Math.PI, new(7, 3, -2.5)));

    [Fact]
    public void A_level_hole_on_the_inner_face_cuts_half_a_cylinder() => AssertMeasures(
        BaseWith(Level(Side.PlusY, 4, 0, 2, 3)),
        216 - 6 + 3 * Math.PI,
        (180, new(5, 3, -1.5)), (-1.5 * Math.PI, new(4, 4.5, -4 / (3 * Math.PI))));

    [Fact]
    public void A_level_hole_may_break_into_a_pocket() => AssertMeasures(
        BaseWith(new Pocket("pocket", PlateId.Base, Box(4, 3, 4, 4), 1.5), Level(Side.MinusX, 3, -1.5, 2, 3)),
        216 + 24 - Math.PI - Math.PI / 2 - 2 + 4 * Math.PI + Math.PI + Math.PI / 2,
        (180, new(5, 3, -1.5)), (-24, new(4, 3, -0.75)), (-2 * Math.PI, new(1, 3, -1.5)), (-Math.PI / 2, new(2.5, 3, -1.5 - 4 / (3 * Math.PI))));

    [Fact]
    public void Level_holes_from_opposite_sides_may_meet() => AssertMeasures(
        BaseWith(Level(Side.MinusX, 3, -1.5, 2, 6), Level(Side.PlusX, 3, -1.5, 1, 6)),
        216 + 12 * Math.PI + 4 * Math.PI - Math.PI / 2,
        (180, new(5, 3, -1.5)), (-6 * Math.PI, new(3, 3, -1.5)), (-Math.PI, new(8, 3, -1.5)));

    [Fact]
    public void A_level_hole_across_the_parting_plane_cuts_both_plates()
    {
        var part = PartWith(new Boss("standoff", PlateId.Base, Box(2, 3, 4, 6), 2), Level(Side.MinusX, 3, 1.5, 2, 3));
        var cap = Math.PI / 3 - Math.Sqrt(3) / 4;
        Assert.Equal(228 - 3 * (Math.PI - cap), Solid.Of(part, PlateId.Base).Measure().Volume, 1e-10);
        Assert.Equal(180 - 3 * cap, Solid.Of(part, PlateId.Lid).Measure().Volume, 1e-10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3e-7)]
    public void Faces_in_one_plane_are_one_face(double rounding) => Assert.Equal(
        8,
        BaseWith(new Boss("a", PlateId.Base, Box(0.5, 1, 1, 2), 1), new Boss("b", PlateId.Base, Box(0.5 + rounding, 4 + rounding, 1, 4), 1 + rounding)).Faces.Count);

    [Fact]
    public void What_cannot_be_modelled_is_refused_by_name()
    {
        string Refusal(params Feature[] features) => Assert.Throws<LimitException>(() => BaseWith(features)).Message;
        Assert.Contains("2 pieces", Refusal(new Pocket("cut", PlateId.Base, Box(4, 3, 1, 6), 3)));
        Assert.Contains("nothing of the base", Refusal(new Pocket("cut", PlateId.Base, Box(5, 3, 10, 6), 3)));
        Assert.Contains("\"flange hole\" cuts into the round face at (2, 3)", Refusal(new Hole("screw", PlateId.Base, new(2, 3), 1, null, HoleKind.Clearance), Level(Side.MinusX, 3, -1, 1, 4)));
        Assert.Contains("cuts into the level hole", Refusal(Level(Side.MinusY, 2, -1.5, 1, 4), Level(Side.MinusX, 3, -1, 1, 4)));
    }

    [Fact]
    public void The_mesh_keeps_within_its_chord_tolerance()
    {
        var mesh = Mesh.Of(BaseWith(new Boss("post", PlateId.Base, new RoundFootprint(new(5, 3), 4), 1), new Boss("rib", PlateId.Base, Box(7, 3, 2, 1), 0.5)), 0.01);
        double FromAxis(Point3 point) => new Point2(point.X - 5, point.Y - 3).Length;
        var onPost = mesh.Corners.Select(corner => mesh.Vertices[corner]).Chunk(3)
            .Where(corners => corners.All(corner => Math.Abs(FromAxis(corner) - 2) < 1e-9) && corners.Any(corner => corner.Z != corners[0].Z));
        Assert.InRange(onPost.Max(corners => Enumerable.Range(0, 3).Max(i => 2 - FromAxis(0.5 * (corners[i] + corners[(i + 1) % 3])))), 0.005, 0.01);
    }

    [Fact]
    public void A_wall_thinner_than_the_chord_tolerance_still_meshes()
    {
        var solid = BaseWith(new Boss("tube", PlateId.Base, new RoundFootprint(new(5, 3), 4), 1), new Hole("bore", PlateId.Base, new(5.1, 3.1), 4 - 0.2 * Math.Sqrt(2) - 0.001, null, HoleKind.Clearance));
        AssertClosed(Mesh.Of(solid, 0.05).InSinglePrecision());
    }

    [Fact]
    public void Random_designs_give_closed_solids_that_hold_the_metal_drawn()
    {
        var (made, tried) = (0, 0);
        foreach (var (design, id) in Enumerable.Range(0, 150).Select(TouchingDesigns.Make).SelectMany(design => new[] { (design, PlateId.Base), (design, PlateId.Lid) }))
        {
            tried++;
            Solid solid;
            try
            {
                solid = Solid.Of(Part.From(design), id);
            }
            catch (LimitException refusal) when (refusal.Message.Contains("cuts into", StringComparison.Ordinal) || refusal.Message.Contains("pieces", StringComparison.Ordinal))
            {
                continue;
            }

            made++;
            var mesh = Mesh.Of(solid).InSinglePrecision();
            AssertClosed(mesh);
            var triangles = mesh.Corners.Select(corner => mesh.Vertices[corner]).Chunk(3).ToList();
            var measures = solid.Measure();
            Assert.Equal(measures.Volume, triangles.Sum(corners => corners[0].Dot(corners[1].Cross(corners[2]))) / 6, 0.0005 * measures.Area);
            Assert.Equal(measures.Area, triangles.Sum(corners => (corners[1] - corners[0]).Cross(corners[2] - corners[0]).Length) / 2, 0.002 * measures.Area);

            var (random, plates, plate) = (new Random(tried), design.Plates, Part.From(design)[id]);
            var wrong = Enumerable.Range(0, 100)
                .Select(_ => new Point3(plates.X.Min + plates.X.Length * random.NextDouble(), plates.Y.Min + plates.Y.Length * random.NextDouble(), plates.Spacing * (3 * random.NextDouble() - 1)))
                .Where(point => Encloses(triangles, point) != IsMetal(plates, plate, point));
            Assert.All(wrong, point => Assert.True(
                new Point3[] { new(1, 0, 0), new(0, 1, 0), new(0, 0, 1) }.Any(axis => IsMetal(plates, plate, point + 0.004 * axis) != IsMetal(plates, plate, point - 0.004 * axis)),
                design.Name));
        }

        Assert.True(made > 0.8 * tried);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-3)]
    public void Features_that_all_but_touch_still_give_closed_meshes(double jitter)
    {
        var refusals = 0;
        foreach (var seed in Enumerable.Range(0, 100))
        {
            var (design, random) = (TouchingDesigns.Make(seed), new Random(seed));
            double Off() => jitter * (random.NextDouble() - 0.5);
            Footprint Moved(Footprint footprint) => footprint with { At = footprint.At + new Point2(Off(), Off()) };
            var features = design.Features.Where(feature => feature is not SideHole).Select(feature => feature switch
            {
                Boss boss => boss with { Footprint = Moved(boss.Footprint), Height = boss.Height + Off() },
                Pocket pocket => pocket with { Footprint = Moved(pocket.Footprint), Depth = pocket.Depth + Off() },
                _ => feature,
            });
            try
            {
                AssertClosed(Mesh.Of(Solid.Of(Part.From(design with { Features = [.. features] }), PlateId.Base)).InSinglePrecision());
            }
            catch (LimitException refusal)
            {
                refusals += refusal.Message.Contains("too fine", StringComparison.Ordinal) ? 1 : 0;
            }
        }

        Assert.InRange(refusals, 0, 2);
    }

    private static void AssertClosed(Mesh mesh)
    {
        var sides = mesh.Corners.Chunk(3).SelectMany(corners => new[] { (corners[0], corners[1]), (corners[1], corners[2]), (corners[2], corners[0]) }).ToList();
        var distinct = sides.ToHashSet();
        Assert.Equal(sides.Count, distinct.Count);
        Assert.True(sides.TrueForAll(side => distinct.Contains((side.Item2, side.Item1))));
    }

    private static bool Encloses(List<Point3[]> triangles, Point3 point) => 1 == triangles.Sum(corners =>
    {
        var (a, b, c) = (corners[0] - point, corners[1] - point, corners[2] - point);
        var (wa, wb, wc) = (b.Cross(c).Z, c.Cross(a).Z, a.Cross(b).Z);
        return wa * wb > 0 && wb * wc > 0 && (wa * a.Z + wb * b.Z + wc * c.Z) * wa > 0 ? Math.Sign(wa) : 0;
    });

    private static bool IsMetal(Plates plates, Plate plate, Point3 point) =>
        plate.Prisms.LastOrDefault(prism => prism.Z.Min < point.Z && point.Z < prism.Z.Max && prism.Plan.Contains(new Point2(point.X, point.Y))) is { Adds: true }
        && !plate.SideHoles.Any(hole =>
        {
            var (depth, along) = hole.Side switch
            {
                Side.MinusX => (point.X - plates.X.Min, point.Y),
                Side.PlusX => (plates.X.Max - point.X, point.Y),
                Side.MinusY => (point.Y - plates.Y.Min, point.X),
                _ => (plates.Y.Max - point.Y, point.X),
            };
            return depth < hole.Depth && new Point2(along - hole.At, point.Z - hole.Z).Length < hole.Diameter / 2;
        });
}
