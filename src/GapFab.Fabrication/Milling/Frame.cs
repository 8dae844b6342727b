using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>A program's origin and axes in design coordinates. Z follows from X and Y, so a frame is a rotation and never a mirror.</summary>
internal readonly record struct Frame(Point3 Origin, Point3 X, Point3 Y)
{
    public Point3 Z => X.Cross(Y);

    public bool IsUpright => Z.Z != 0;

    /// <summary>Program coordinates to design coordinates, by rows.</summary>
    public double[][] Matrix =>
    [
        [X.X + 0.0, Y.X + 0.0, Z.X + 0.0, Origin.X + 0.0],
        [X.Y + 0.0, Y.Y + 0.0, Z.Y + 0.0, Origin.Y + 0.0],
        [X.Z + 0.0, Y.Z + 0.0, Z.Z + 0.0, Origin.Z + 0.0],
        [0, 0, 0, 1],
    ];

    public Point3 ToDesign(Point3 point) => Origin + point.X * X + point.Y * Y + point.Z * Z;

    public Point3 ToDesign(Point2 point, double z) => ToDesign(new Point3(point.X, point.Y, z));

    public Point3 ToProgram(Point3 point) => new((point - Origin).Dot(X), (point - Origin).Dot(Y), (point - Origin).Dot(Z));

    public Cuboid ToProgram(Cuboid box) => Cuboid.Between(ToProgram(box.Min), ToProgram(box.Max));

    /// <summary>A point of the design's plan as an upright frame sees it.</summary>
    public Point2 ToProgram(Point2 point) => ToProgram(new Point3(point.X, point.Y, 0)).Plan();

    public Region ToProgram(Region plan) => Map(plan, ToProgram, Z.Z);

    public Region ToDesign(Region view)
    {
        var frame = this;
        return Map(view, point => frame.ToDesign(point, 0).Plan(), Z.Z);
    }

    /// <summary>What a side's frame sees, as (along that side, z) in design coordinates.</summary>
    public Region ToSide(Region view)
    {
        var (frame, along) = (this, new Point3(Math.Abs(X.X), Math.Abs(X.Y), 0));
        return Map(view, point => frame.ToDesign(point, 0) is var place ? new(place.Dot(along), place.Z) : default, X.Dot(along) * Y.Z);
    }

    /// <param name="sense">-1 for a mirror, in which loops and arcs run the other way round.</param>
    private static Region Map(Region region, Func<Point2, Point2> map, double sense)
    {
        var loops = region.Loops.Select(loop => loop.Select(edge => new Segment(map(edge.From), map(edge.To), edge.IsArc ? map(edge.Centre) : default, sense * edge.Sweep)));
        return new([.. loops.Select(loop => sense > 0 ? [.. loop] : Paths.Reversed(loop))]);
    }
}

/// <summary>A box with its edges along the axes.</summary>
internal readonly record struct Cuboid(Point3 Min, Point3 Max)
{
    public Box2 Plan => new(Min.X, Min.Y, Max.X, Max.Y);

    public Point3 Size => Max - Min;

    public static Cuboid Between(Point3 a, Point3 b) =>
        new(new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Min(a.Z, b.Z)), new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y), Math.Max(a.Z, b.Z)));

    public static Cuboid Of(Box2 plan, double oneEnd, double otherEnd) => Between(new(plan.MinX, plan.MinY, oneEnd), new(plan.MaxX, plan.MaxY, otherEnd));

    public static Cuboid Of(Prism prism) => Of(prism.Plan.Bounds, prism.Z.Min, prism.Z.Max);

    public bool Contains(Point3 point) => point.X > Min.X && point.X < Max.X && point.Y > Min.Y && point.Y < Max.Y && point.Z > Min.Z && point.Z < Max.Z;
}

internal static class Coordinates
{
    public static Point2 Plan(this Point3 point) => new(point.X, point.Y);

    public static Point3 At(this Point2 point, double z) => new(point.X, point.Y, z);

    /// <summary>The unit vector that points out of a side.</summary>
    public static Point3 Outward(this Side side) => side switch
    {
        Side.MinusX => new(-1, 0, 0),
        Side.PlusX => new(1, 0, 0),
        Side.MinusY => new(0, -1, 0),
        _ => new(0, 1, 0),
    };

    /// <summary>The point of a side at a place along it and a height.</summary>
    public static Point3 OnOutline(this Side side, Plates plates, double at, double z) => side switch
    {
        Side.MinusX => new(plates.X.Min, at, z),
        Side.PlusX => new(plates.X.Max, at, z),
        Side.MinusY => new(at, plates.Y.Min, z),
        _ => new(at, plates.Y.Max, z),
    };

    /// <summary>Where a level hole's axis crosses the outline.</summary>
    public static Point3 Mouth(this SideHole hole, Plates plates) => hole.Side.OnOutline(plates, hole.At, hole.Z);
}
