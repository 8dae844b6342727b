using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>A solid's volume in mm³, its area in mm², and its centre of mass at one density.</summary>
internal sealed record Measures(double Volume, double Area, Point3 Centre)
{
    /// <summary>By the divergence theorem the volume is ∮ p·n / 3 and its first moment is ∮ p (p·n) / 4.</summary>
    public static Measures Of(Solid solid)
    {
        var datum = solid.Vertices[0];
        var (flux, area, moment) = (0.0, 0.0, default(Point3));
        foreach (var face in solid.Faces)
        {
            var (shape, surface) = (face.Shape, face.Surface with { Origin = face.Surface.Origin - datum });
            var (faceFlux, faceMoment) = surface.IsCylinder ? OverCylinder(surface, shape) : OverPlane(surface, shape);
            (flux, area, moment) = (flux + faceFlux, area + shape.Area, moment + faceMoment);
        }

        return new(flux / 3, area, datum + 0.75 / flux * moment);
    }

    private static (double Flux, Point3 Moment) OverPlane(Surface plane, Region shape)
    {
        var flux = plane.Origin.Dot(plane.Axis) * shape.Area;
        return (flux, flux == 0 ? default : flux * plane.At(shape.Centroid));
    }

    /// <summary>A cylinder's faces are bounded by rims and by lines along the axis, so each is a signed sum of the strips under its rims.</summary>
    private static (double Flux, Point3 Moment) OverCylinder(Surface cylinder, Region shape)
    {
        var (radius, origin) = (cylinder.Radius, cylinder.Origin);
        var (u, v) = (origin.Dot(cylinder.U), origin.Dot(cylinder.V));
        var (flux, moment) = (0.0, default(Point3));
        foreach (var rim in shape.Segments)
        {
            var (from, to, height) = (rim.From.X / radius, rim.To.X / radius, (rim.From.Y + rim.To.Y) / 2);
            var (cos, sin) = (Math.Sin(to) - Math.Sin(from), Math.Cos(from) - Math.Cos(to));
            var cosCos = (to - from) / 2 + (Math.Sin(2 * to) - Math.Sin(2 * from)) / 4;
            var sinSin = to - from - cosCos;
            var sinCos = (Math.Cos(2 * from) - Math.Cos(2 * to)) / 4;

            // On a post, p·n = radius + u cos + v sin.
            var weight = (cylinder.IsConvex ? -1 : 1) * radius * height;
            var strip = weight * (radius * (to - from) + u * cos + v * sin);
            flux += strip;
            moment += strip * (origin + height / 2 * cylinder.Axis)
                + weight * radius * ((radius * cos + u * cosCos + v * sinCos) * cylinder.U + (radius * sin + u * sinCos + v * sinSin) * cylinder.V);
        }

        return (flux, moment);
    }
}
