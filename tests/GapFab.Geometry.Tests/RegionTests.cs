using GapFab.Design;

namespace GapFab.Geometry.Tests;

public class RegionTests
{
    private static Region Box(double x0, double y0, double x1, double y1) => Region.Rectangle(new(x0, x1), new(y0, y1));

    [Fact]
    public void Boxes_that_share_a_side_unite_into_four_lines()
    {
        var union = Box(0, 0, 0.1 + 0.2, 1).Union(Box(0.3, 0, 2, 1));
        Assert.Equal(4, Assert.Single(union.Loops).Count);
        Assert.Equal(2, union.Area, 1e-12);
    }

    [Fact]
    public void Two_circles_overlap_in_a_lens()
    {
        var lens = Region.Circle(new(0, 0), 1).Intersect(Region.Circle(new(1, 0), 1));
        Assert.Equal(2 * Math.PI / 3 - Math.Sqrt(3) / 2, lens.Area, 1e-12);
        Assert.Equal(2, lens.Segments.Count());
    }

    [Fact]
    public void An_inscribed_circle_leaves_four_corners()
    {
        var corners = Box(-1, -1, 1, 1).Subtract(Region.Circle(default, 1)).Pieces();
        Assert.Equal(4, corners.Count);
        Assert.All(corners, corner => Assert.Equal(1 - Math.PI / 4, corner.Area, 1e-12));
    }

    [Fact]
    public void A_half_disc_has_its_centroid_at_four_thirds_over_pi()
    {
        var centroid = Region.Circle(new(5, 2), 1).Intersect(Box(0, 2, 9, 9)).Centroid;
        Assert.Equal(0, (centroid - new Point2(5, 2 + 4 / (3 * Math.PI))).Length, 1e-12);
    }

    [Fact]
    public void Growing_a_box_follows_the_Steiner_formula() => Assert.Equal(6 + 10 * 0.5 + Math.PI * 0.25, Box(0, 0, 2, 3).Grow(0.5).Area, 1e-12);

    [Fact]
    public void A_disc_as_wide_as_a_square_covers_a_circle()
    {
        var opened = Box(0.1, 0.1, 0.8, 0.8).Opened(0.35);
        Assert.Equal(Math.PI * 0.35 * 0.35, opened.Area, 1e-12);
        Assert.Equal(2, opened.Segments.Count());
        Assert.Equal(opened.Area, opened.Opened(0.35).Area, 1e-12);
        Assert.True(opened.Opened(0.3501).IsEmpty);
    }

    [Fact]
    public void A_disc_as_wide_as_a_lane_runs_along_it()
    {
        var lane = Box(0, 0.7, 5, 2.2);
        Assert.True(lane.Shrink(0.75).IsEmpty);
        Assert.Equal(3.5, lane.Centres(0.75).Lines.Sum(line => line.Length), 1e-12);
        Assert.Equal(3.5 * 1.5 + Math.PI * 0.75 * 0.75, lane.Opened(0.75).Area, 1e-12);
    }

    [Fact]
    public void A_stroke_along_an_arc_has_round_ends() =>
        Assert.Equal(Math.PI * 2 + Math.PI / 4, Offsets.Stroke([new(new(2, 0), new(-2, 0), default, Math.PI)], 0.5).Area, 1e-12);

    [Theory]
    [InlineData(0)]
    [InlineData(1e-12)]
    [InlineData(1e-7)]
    [InlineData(1e-6)]
    [InlineData(1e-3)]
    [InlineData(0.3)]
    public void Booleans_and_offsets_agree_with_point_tests(double jitter)
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            double Grid(int from, int to) => 0.35 * random.Next(from, to) + jitter * (random.NextDouble() - 0.5);
            Footprint Shape() => random.Next(3) switch
            {
                0 => new RoundFootprint(new(Grid(0, 12), Grid(0, 12)), 2 * Grid(1, 6)),
                var kind => new BoxFootprint(new(Grid(0, 12), Grid(0, 12)), new(2 * Grid(1, 5), 2 * Grid(1, 5)), kind == 1 ? 0 : Grid(0, 3)),
            };
            var layers = Enumerable.Range(0, 12).Select(i => (Shape: Shape(), Adds: i < 3 || random.Next(2) == 0)).ToList();
            var region = Region.Paint(layers.Select(layer => (Region.Of(layer.Shape), layer.Adds)));
            var radius = 0.175 * random.Next(1, 5);
            var (grown, shrunk, opened) = (region.Grow(radius), region.Shrink(radius), region.Opened(radius));
            var (index, core) = (region.Index(), shrunk.Index());
            Assert.Equal(region.Area, region.Pieces().Sum(piece => piece.Area), 1e-4);
            Assert.True(opened.Subtract(region).Area < 1e-4, $"seed {seed}");
            for (var i = 0; i < 200; i++)
            {
                var point = new Point2(8 * random.NextDouble() - 2, 8 * random.NextDouble() - 2);
                var inside = layers.LastOrDefault(layer => Holds(layer.Shape, point)).Adds;
                var near = region.Segments.Any(segment => segment.DistanceTo(point) < radius);
                Assert.Equal((seed, inside, inside), (seed, region.Contains(point), index.Contains(point)));
                Assert.Equal((seed, inside || near, inside && !near), (seed, grown.Contains(point), shrunk.Contains(point)));
                Assert.True(opened.Contains(point) || !(core.Contains(point) || core.DistanceTo(point) < radius), $"seed {seed}");
            }
        }
    }

    private static bool Holds(Footprint shape, Point2 point)
    {
        if (shape is not BoxFootprint box)
        {
            return (point - shape.At).Length < ((RoundFootprint)shape).Diameter / 2;
        }

        var radius = Math.Clamp(box.CornerRadius, 0, Math.Min(box.Size.X, box.Size.Y) / 2);
        var beyond = new Point2(Math.Abs(point.X - box.At.X), Math.Abs(point.Y - box.At.Y)) - 0.5 * box.Size + new Point2(radius, radius);
        return new Point2(Math.Max(0, beyond.X), Math.Max(0, beyond.Y)).Length <= radius;
    }
}
