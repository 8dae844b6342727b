using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>
/// A plane, or a cylinder if it has a radius, with flat coordinates in mm that turn anticlockwise as seen from the air.
/// On a plane they run along <paramref name="U"/> and <paramref name="V"/>, and <paramref name="Axis"/> points out of the metal.
/// On a cylinder they run round from U towards V, and along the axis.
/// </summary>
internal sealed record Surface(Point3 Origin, Point3 U, Point3 V, Point3 Axis, double Radius = 0)
{
    public bool IsCylinder => Radius > 0;

    /// <summary>Whether the metal is inside the cylinder, as in a post.</summary>
    public bool IsConvex => U.Cross(V).Dot(Axis) > 0;

    public Point3 At(Point2 place)
    {
        if (!IsCylinder)
        {
            return Origin + place.X * U + place.Y * V;
        }

        var (sin, cos) = Math.SinCos(place.X / Radius);
        return Origin + Radius * (cos * U + sin * V) + place.Y * Axis;
    }

    /// <summary>The coordinates of the nearest point of the surface; on a cylinder, within half a turn of <paramref name="near"/>.</summary>
    public Point2 Project(Point3 point, Point2 near = default)
    {
        var offset = point - Origin;
        return IsCylinder
            ? new(near.X + Radius * Math.IEEERemainder(Math.Atan2(offset.Dot(V), offset.Dot(U)) - near.X / Radius, Math.Tau), offset.Dot(Axis))
            : new(offset.Dot(U), offset.Dot(V));
    }

    /// <summary>The unit normal that points out of the metal.</summary>
    public Point3 NormalAt(Point2 place) => IsCylinder ? Tangent(place, new(1, 0)).Cross(Axis) : Axis;

    /// <summary>A direction in the surface's coordinates, as a direction in space.</summary>
    public Point3 Tangent(Point2 place, Point2 direction) => IsCylinder
        ? direction.X * (Math.Cos(place.X / Radius) * V - Math.Sin(place.X / Radius) * U) + direction.Y * Axis
        : direction.X * U + direction.Y * V;
}
