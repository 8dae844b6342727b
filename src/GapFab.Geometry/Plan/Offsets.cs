using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>Everywhere the centre of a disc can be while the disc stays in a region.</summary>
/// <param name="Area">Where it has room to spare.</param>
/// <param name="Lines">The middles of the lanes that are exactly as wide as the disc.</param>
/// <param name="Points">The places, apart from those, where it fits exactly and cannot move.</param>
internal sealed record DiscCentres(Region Area, IReadOnlyList<Segment> Lines, IReadOnlyList<Point2> Points);

/// <summary>Exact offsets by a disc. Lines stay lines, arcs stay arcs, and corners that open become arcs.</summary>
internal static class Offsets
{
    /// <summary>Everything within a distance of the region; a negative distance shrinks it.</summary>
    public static Region Grow(this Region region, double distance) =>
        Math.Abs(distance) <= Region.Tolerance ? region : Covered(region.Loops.SelectMany(loop => Trace(loop, distance)));

    /// <summary>Everything at least a distance inside the region. What shrinks to no width is gone: <see cref="Centres"/> keeps it.</summary>
    public static Region Shrink(this Region region, double distance) => region.Grow(-distance);

    /// <summary>As <see cref="Grow"/>, but square corners stay square.</summary>
    public static Region GrowSquare(this Region region, double distance) =>
        Math.Abs(distance) <= Region.Tolerance ? region : Covered(region.Loops.SelectMany(loop => Trace(loop, distance, mitred: true)));

    public static DiscCentres Centres(this Region region, double radius)
    {
        var overlay = Overlay(region.Loops.SelectMany(loop => Trace(loop, -radius)));
        var area = overlay.Select(face => overlay.Covers(0, face));
        var index = region.Index();
        var enough = radius - 2 * Region.Tolerance;
        bool Fits(Point2 point) => index.DistanceTo(point, enough) >= enough && index.Contains(point);

        List<Segment> lines = [.. overlay.Cancelled.Where(line => Fits(line.At(0.5)) && Fits(line.From) && Fits(line.To))];
        var known = new RegionIndex(area.Segments.Concat(lines));
        const double apart = 10 * Region.Tolerance;
        return new(area, lines, [.. overlay.Vertices.Where(point => known.DistanceTo(point, apart) >= apart && Fits(point))]);
    }

    /// <summary>What a disc can cover while it stays in the region, exact fits included: inside corners come out round.</summary>
    public static Region Opened(this Region region, double radius) => radius <= Region.Tolerance ? region : region.Centres(radius).Swept(radius);

    /// <summary>What a disc covers as its centre goes everywhere given.</summary>
    public static Region Swept(this DiscCentres centres, double radius) => Covered(
        centres.Area.Loops.Concat(centres.Lines.Select(ThereAndBack)).SelectMany(loop => Trace(loop, radius))
            .Concat(centres.Points.SelectMany(point => Region.Circle(point, radius).Segments)));

    /// <summary>What a disc covers as its centre runs along some segments, which may have no length.</summary>
    public static Region Stroke(IEnumerable<Segment> path, double radius)
    {
        var isPoint = path.ToLookup(segment => segment.Length <= Region.Tolerance);
        return new DiscCentres(Region.Empty, [.. isPoint[false]], [.. isPoint[true].Select(segment => segment.From)]).Swept(radius);
    }

    private static Segment[] ThereAndBack(Segment line) => [line, line.Reversed];

    private static Arrangement Overlay(IEnumerable<Segment> curves) => Arrangement.Of([.. curves.Select(curve => (curve, 0))]);

    private static Region Covered(IEnumerable<Segment> curves)
    {
        var overlay = Overlay(curves);
        return overlay.Select(face => overlay.Covers(0, face));
    }

    /// <summary>
    /// The loop moved to its right, untrimmed. It is the sum of the loop and the boundaries of a strip beside each segment
    /// and a wedge at each opening corner, so it winds positively round exactly the offset region.
    /// </summary>
    private static List<Segment> Trace(IReadOnlyList<Segment> given, double distance, bool mitred = false)
    {
        var loop = given.Where(segment => segment.Length > Region.Tolerance / 2).ToList();
        var joints = loop.Select((segment, i) => Joint(segment, loop[(i + 1) % loop.Count], distance, mitred)).ToList();
        List<Segment> trace = [];
        foreach (var (i, segment) in loop.Index())
        {
            var (from, to) = (joints[(i + loop.Count - 1) % loop.Count][^1].To, joints[i][0].From);
            if (!segment.IsArc)
            {
                trace.Add(new(from, to));
            }
            else if (Collapses(segment, distance))
            {
                // Past its centre an arc is no longer the nearest part of the boundary, so its strip ends there.
                trace.AddRange([new(from, segment.Centre), new(segment.Centre, to)]);
            }
            else
            {
                trace.Add(new(from, to, segment.Centre, segment.Sweep * (segment.FractionAt(to) - segment.FractionAt(from))));
            }

            trace.AddRange(joints[i]);
        }

        // Snapping can turn so short a segment any way, and lose a wedge beside it. A whole disc holds every wedge.
        foreach (var speck in loop.Where(segment => segment.Length < 30 * Region.Tolerance))
        {
            var disc = Region.Circle(speck.From, Math.Abs(distance)).Segments;
            trace.AddRange(distance > 0 ? disc : Paths.Reversed(disc));
        }

        return trace;
    }

    private static bool Collapses(Segment segment, double distance) =>
        segment.IsArc && segment.Radius + Math.Sign(segment.Sweep) * distance <= 2 * Region.Tolerance;

    private static Segment[] Joint(Segment before, Segment after, double distance, bool mitred)
    {
        var (corner, into, onward) = (after.From, before.Direction(1), after.Direction(0));
        var (from, to) = (corner - distance * into.Left, corner - distance * onward.Left);
        var turn = Math.Atan2(into.Cross(onward), into.Dot(onward));

        // Meeting half way across so slight a corner errs by distance × turn² / 8, far under the tolerance.
        // Beside an arc that collapses it would leave a sliver between their strips.
        var slight = Collapses(before, distance) || Collapses(after, distance) ? 1e-10 : 2e-5;
        if (Math.Abs(turn) < slight && Math.Abs(turn * distance) < Math.Min(before.Length, after.Length) / 4)
        {
            var middle = 0.5 * (from + to);
            return [new(middle, middle)];
        }

        // At a cusp rounding picks the turn's sign. A wedge is never wrong, as all of it is near enough to the corner.
        if (turn * distance < 0 && Math.Abs(turn) > Math.PI - 0.05)
        {
            var wedge = new Segment(from, to, corner, turn + Math.Sign(distance) * Math.Tau);
            return [wedge.Between(0, 0.5), wedge.Between(0.5, 1)];
        }

        if (mitred && !before.IsArc && !after.IsArc && Math.Abs(turn - Math.Sign(distance) * Math.PI / 2) < 1e-6)
        {
            return [new(from, from + to - corner), new(from + to - corner, to)];
        }

        return turn * distance > 0 ? [new(from, to, corner, turn)] : [new(from, corner), new(corner, to)];
    }
}
