using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>A closed place that a cutter fits, but in which it has too little play to ramp.</summary>
/// <param name="Play">The box in which the cutter's axis can move.</param>
/// <param name="Middle">The axis of the widest hole that was found to fit.</param>
/// <param name="Width">That hole's diameter.</param>
internal sealed record TightSpot(Box2 Play, Point2 Middle, double Width)
{
    public bool Holds(Point2 axis) => Play.DistanceTo(axis) <= TightSpots.Touching;
}

internal static class TightSpots
{
    /// <summary>In mm: paths this near each other are in one place.</summary>
    public const double Touching = 1e-3;

    /// <summary>With less play than a tenth of its diameter, a cutter's centre never leaves the stock under it, and a ramp is only a slow plunge.</summary>
    public static double LeastPlay(double radius) => 0.2 * radius - 10 * Walls.Slack;

    public static double Play(Box2 box) => Math.Max(box.X.Length, box.Y.Length);

    /// <summary>The paths along walls bound where the axis can go, so a tight spot is a small group of them that touches no other.</summary>
    public static List<TightSpot> Of(Band band, double radius)
    {
        List<Segment> paths = [.. band.Walls.Contacts(radius).SelectMany((spans, i) => spans.Select(span => band.Walls.All[i].Offset(radius)!.Value.Between(span.Min, span.Max)))];
        var (tree, sets) = (new BoxTree(paths.Select(path => path.Bounds)), new DisjointSets(paths.Count));
        foreach (var (i, path) in paths.Index())
        {
            foreach (var end in (ReadOnlySpan<Point2>)[path.From, path.To])
            {
                tree.Find(Box2.Around(end, Touching)).FindAll(other => paths[other].DistanceTo(end) <= Touching).ForEach(other => sets.Join(i, other));
            }
        }

        List<TightSpot> spots = [];
        foreach (var group in paths.Index().GroupBy(path => sets[path.Index], path => path.Item))
        {
            var play = group.Aggregate(Box2.Empty, (box, path) => box.With(path.Bounds));
            if (Play(play) < LeastPlay(radius) && !band.IsAir(play.Middle, radius))
            {
                var mean = 1.0 / group.Count() * group.Aggregate(default(Point2), (sum, path) => sum + path.At(0.5));
                var middle = new[] { play.Middle, mean, group.First().From }.MaxBy(point => Math.Round(band.Walls.Distance(point, 2 * radius), 6));
                spots.Add(new(play, middle, 2 * band.Walls.Distance(middle, 2 * radius)));
            }
        }

        return spots;
    }
}
