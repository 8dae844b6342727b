using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>A level hole as a solid cylinder along +x or +y. Its cross-section has coordinates (across, z).</summary>
/// <param name="Span">Its extent along <paramref name="Along"/>.</param>
internal sealed record Bore(SideHole Source, Point3 Along, Point2 Centre, double Radius, Interval Span)
{
    public static Point3 Up { get; } = new(0, 0, 1);

    public Point3 Across => Up.Cross(Along);

    /// <summary>1 if the hole goes deeper along <see cref="Along"/>, else -1.</summary>
    public int Inward => Source.Side is Side.MinusX or Side.MinusY ? 1 : -1;

    public double Bottom => Inward > 0 ? Span.Max : Span.Min;

    public Region Disc => Region.Circle(Centre, Radius);

    public static Bore Of(SideHole hole, Plates plates)
    {
        // It starts in the air, so that nothing which stands proud of the outline can cap it.
        const double lead = 1;
        var wider = plates with { X = new(plates.X.Min - lead, plates.X.Max + lead), Y = new(plates.Y.Min - lead, plates.Y.Max + lead) };
        var plan = DrawnPlate.InFrom(wider, hole.Side, hole.At, hole.Diameter, hole.Depth + lead).Bounds;
        return hole.Side is Side.MinusX or Side.PlusX
            ? new(hole, new(1, 0, 0), new(hole.At, hole.Z), hole.Diameter / 2, plan.X)
            : new(hole, new(0, 1, 0), new(-hole.At, hole.Z), hole.Diameter / 2, plan.Y);
    }

    public Point3 At(Point2 section, double along) => section.X * Across + section.Y * Up + along * Along;

    /// <summary>The hole's plan where it is <paramref name="halfWidth"/> wide each side of its axis.</summary>
    public Box2 Plan(double halfWidth)
    {
        var (near, far) = (At(Centre - new Point2(halfWidth, 0), Span.Min), At(Centre + new Point2(halfWidth, 0), Span.Max));
        return Box2.Around(new(near.X, near.Y)).With(new Point2(far.X, far.Y));
    }

    /// <summary>Half the chord at a distance from the axis; zero where that only grazes the hole, or misses it.</summary>
    public double HalfChord(double distance) => Math.Abs(distance) < Radius - Region.Tolerance ? Math.Sqrt((Radius - distance) * (Radius + distance)) : 0;

    public bool Spans(double along) => Span.Min < along && along < Span.Max;
}
