using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>Where two segments cross or graze. Ends that lie on the other segment, and so overlaps, are left to the caller.</summary>
internal static class Crossings
{
    /// <summary>Writes up to two points and returns their number. Curves within <paramref name="tolerance"/> of tangent meet once.</summary>
    public static int Find(in Segment a, in Segment b, double tolerance, Span<Point2> points)
    {
        if (!a.IsArc && !b.IsArc)
        {
            return OfLines(a, b, tolerance, points);
        }

        var candidates = !a.IsArc ? OfLineAndCircle(a, b, tolerance, points)
            : !b.IsArc ? OfLineAndCircle(b, a, tolerance, points)
            : OfCircles(a, b, tolerance, points);
        var count = 0;
        for (var i = 0; i < candidates; i++)
        {
            if (a.FractionAt(points[i]) is > 0 and < 1 && b.FractionAt(points[i]) is > 0 and < 1)
            {
                points[count++] = points[i];
            }
        }

        return count;
    }

    private static int OfLines(in Segment a, in Segment b, double tolerance, Span<Point2> points)
    {
        var (alongA, alongB) = (a.To - a.From, b.To - b.From);
        var (from, to) = (alongB.Cross(a.From - b.From), alongB.Cross(a.To - b.From));
        if (!Straddle(from, to, tolerance * alongB.Length) || !Straddle(alongA.Cross(b.From - a.From), alongA.Cross(b.To - a.From), tolerance * alongA.Length))
        {
            return 0;
        }

        // A line along an axis gives its coordinate without rounding.
        var point = a.At(from / (from - to));
        points[0] = new(alongB.X == 0 ? b.From.X : point.X, alongB.Y == 0 ? b.From.Y : point.Y);
        return 1;
    }

    private static bool Straddle(double a, double b, double margin) => Math.Min(a, b) < -margin / 2 && Math.Max(a, b) > margin / 2;

    private static int OfLineAndCircle(in Segment line, in Segment arc, double tolerance, Span<Point2> points)
    {
        var along = line.Direction(0);
        var foot = line.From + along.Dot(arc.Centre - line.From) * along;
        var (radius, distance) = (arc.Radius, Math.Abs(along.Cross(arc.Centre - line.From)));
        if (distance >= radius - tolerance)
        {
            points[0] = foot;
            return distance <= radius + tolerance ? 1 : 0;
        }

        var half = Math.Sqrt((radius - distance) * (radius + distance));
        (points[0], points[1]) = (foot - half * along, foot + half * along);
        return 2;
    }

    private static int OfCircles(in Segment a, in Segment b, double tolerance, Span<Point2> points)
    {
        var (radiusA, radiusB, apart) = (a.Radius, b.Radius, (b.Centre - a.Centre).Length);
        var (outside, inside) = (radiusA + radiusB - apart, apart - Math.Abs(radiusA - radiusB));
        if (apart <= tolerance || outside < -tolerance || inside < -tolerance)
        {
            return 0;
        }

        var along = 1 / apart * (b.Centre - a.Centre);
        if (outside <= tolerance || inside <= tolerance)
        {
            points[0] = a.Centre + (outside <= tolerance || radiusA > radiusB ? radiusA : -radiusA) * along;
            return 1;
        }

        var reach = (apart + (radiusA - radiusB) * (radiusA + radiusB) / apart) / 2;
        var half = Math.Sqrt(Math.Max(0, (radiusA - reach) * (radiusA + reach)));
        (points[0], points[1]) = (a.Centre + reach * along - half * along.Left, a.Centre + reach * along + half * along.Left);
        return 2;
    }
}
