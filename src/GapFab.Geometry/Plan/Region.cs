using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>An area in plan: closed loops of lines and arcs that do not cross, each with the area on its left.</summary>
internal sealed record Region(IReadOnlyList<IReadOnlyList<Segment>> Loops)
{
    /// <summary>Points nearer than this, in mm, are one point.</summary>
    public const double Tolerance = 1e-7;

    public static Region Empty { get; } = new([]);

    public bool IsEmpty => Loops.Count == 0;

    public IEnumerable<Segment> Segments => Loops.SelectMany(loop => loop);

    public double Area => Loops.Sum(Paths.Area);

    public double Perimeter => Segments.Sum(segment => segment.Length);

    public Box2 Bounds => Segments.Aggregate(Box2.Empty, (box, segment) => box.With(segment.Bounds));

    /// <summary>The centre of area, which need not be inside.</summary>
    public Point2 Centroid
    {
        get
        {
            var (origin, moment) = (Loops[0][0].From, default(Point2));
            foreach (var segment in Segments)
            {
                var (from, to) = (segment.From - origin, segment.To - origin);
                moment += from.Cross(to) / 6 * (from + to);
                if (segment.IsArc)
                {
                    // The sliver between chord and arc has the moment chord³ / 12 about the arc's centre.
                    var chord = to - from;
                    moment += segment.AreaFrom(segment.From) * (segment.Centre - origin) - chord.Dot(chord) / 12 * chord.Left;
                }
            }

            return origin + 1 / Area * moment;
        }
    }

    /// <summary>A polygon from its corners, anticlockwise.</summary>
    public static Region Polygon(params Point2[] corners) => new([[.. corners.Select((corner, i) => new Segment(corner, corners[(i + 1) % corners.Length]))]]);

    public static Region Rectangle(Interval x, Interval y) => Polygon(new(x.Min, y.Min), new(x.Max, y.Min), new(x.Max, y.Max), new(x.Min, y.Max));

    public static Region Circle(Point2 centre, double radius)
    {
        var (east, west) = (centre + new Point2(radius, 0), centre - new Point2(radius, 0));
        return new([[new(east, west, centre, Math.PI), new(west, east, centre, Math.PI)]]);
    }

    public static Region Of(Footprint footprint) => footprint switch
    {
        RoundFootprint round => Circle(round.At, round.Diameter / 2),
        BoxFootprint box => RoundedBox(box.At, 0.5 * box.Size, Math.Min(box.CornerRadius, Math.Min(box.Size.X, box.Size.Y) / 2)),
        _ => throw new ArgumentOutOfRangeException(nameof(footprint)),
    };

    /// <summary>The union of any number of regions, at about the cost of one pass over them all.</summary>
    public static Region UnionOf(IEnumerable<Region> regions) => Paint(regions.Select(region => (region, true)));

    /// <summary>Adds and removes regions in order, starting from nothing.</summary>
    public static Region Paint(IEnumerable<(Region Region, bool Adds)> layers)
    {
        var all = layers.ToList();
        var overlay = Arrangement.Of(all.Select(layer => layer.Region));
        return overlay.Select(face => overlay.Owners(face).LastOrDefault(-1) is >= 0 and var top && all[top].Adds);
    }

    public Region Union(Region other) => other.IsEmpty ? this : IsEmpty ? other : UnionOf([this, other]);

    public Region Subtract(Region other) => IsEmpty || other.IsEmpty ? this : Paint([(this, true), (other, false)]);

    public Region Intersect(Region other)
    {
        if (!Bounds.Meets(other.Bounds))
        {
            return Empty;
        }

        var overlay = Arrangement.Of([this, other]);
        return overlay.Select(face => overlay.Owners(face).Count() == 2);
    }

    /// <summary>Whether a point is inside; one on the boundary may count either way. For many points, use <see cref="Index"/>.</summary>
    public bool Contains(Point2 point) => Segments.Sum(segment => RegionIndex.RayCrossings(segment, point)) > 0;

    public bool Contains(Region other) => other.Subtract(this).IsEmpty;

    public RegionIndex Index() => new(Segments);

    /// <summary>The connected pieces, each with its outer loop first. Pieces that touch only at points are separate.</summary>
    public IReadOnlyList<Region> Pieces()
    {
        var overlay = Arrangement.Of([this]);
        return overlay.Pieces(face => overlay.Covers(0, face));
    }

    public Region Moved(Point2 by) => new([.. Loops.Select(loop => loop.Select(segment => segment.Moved(by)).ToList())]);

    private static Region RoundedBox(Point2 at, Point2 half, double radius)
    {
        if (radius <= Tolerance)
        {
            return Rectangle(new(at.X - half.X, at.X + half.X), new(at.Y - half.Y, at.Y + half.Y));
        }

        List<Segment> corners = [];
        for (var spoke = new Point2(1, 0); corners.Count < 4; spoke = spoke.Left)
        {
            var diagonal = spoke + spoke.Left;
            var centre = at + new Point2(diagonal.X * (half.X - radius), diagonal.Y * (half.Y - radius));
            corners.Add(new(centre + radius * spoke, centre + radius * spoke.Left, centre, Math.PI / 2));
        }

        var loop = corners.SelectMany((corner, i) => new Segment[] { corner, new(corner.To, corners[(i + 1) % 4].From) });
        return new([Paths.SimplifyLoop(loop.Where(segment => segment.Length > Tolerance))]);
    }
}
