using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>A region's boundary, indexed for many questions about points. Safe to share between threads.</summary>
internal sealed class RegionIndex
{
    private readonly Segment[] segments;
    private readonly BoxTree tree;

    public RegionIndex(IEnumerable<Segment> boundary)
    {
        segments = [.. boundary];
        tree = new(segments.Select(segment => segment.Bounds));
    }

    /// <summary>Whether a point is inside. One on the boundary may count either way.</summary>
    public bool Contains(Point2 point) =>
        tree.Find(new(point.X, point.Y, double.PositiveInfinity, point.Y)).Sum(i => RayCrossings(segments[i], point)) > 0;

    /// <summary>The distance from a point to the boundary, or <paramref name="limit"/> if that is less.</summary>
    public double DistanceTo(Point2 point, double limit = double.PositiveInfinity) =>
        tree.Nearest(point, i => segments[i].DistanceTo(point), limit).Distance;

    /// <summary>The segments of the boundary whose boxes meet a window.</summary>
    public IEnumerable<Segment> Near(Box2 window) => tree.Find(window).Select(i => segments[i]);

    /// <summary>The signed number of times that a segment crosses the ray from a point towards +x.</summary>
    public static int RayCrossings(Segment segment, Point2 point)
    {
        var (from, to) = (segment.From, segment.To);
        if (!segment.IsArc)
        {
            var rise = Rise(from.Y, to.Y, point.Y);
            return rise * (to - from).Cross(point - from) > 0 ? rise : 0;
        }

        // Half a turn holds the circle's top or its bottom but not both, so it is at most two stretches that only rise or only fall.
        var (radius, centre) = (segment.Radius, segment.Centre);
        var turn = centre + new Point2(0, (to.X - from.X) * segment.Sweep < 0 ? radius : -radius);
        var turnY = (from.X - centre.X) * (to.X - centre.X) < 0 ? turn.Y : to.Y;
        var half = Math.Sqrt(Math.Max(0, radius * radius - (point.Y - centre.Y) * (point.Y - centre.Y)));
        int Count(int rise) => centre.X + rise * Math.Sign(segment.Sweep) * half > point.X ? rise : 0;
        return Count(Rise(from.Y, turnY, point.Y)) + Count(Rise(turnY, to.Y, point.Y));
    }

    private static int Rise(double from, double to, double y) => (to > y ? 1 : 0) - (from > y ? 1 : 0);
}
