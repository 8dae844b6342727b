using System.Runtime.CompilerServices;
using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fields.Meshing;

/// <summary>The map from barycentric coordinates (1 − u − v, u, v) to a triangle whose sides 0-1, 0-2 and 1-2 may be arcs.</summary>
internal sealed record TriangleMap(Segment First, Segment Second, Segment Third)
{
    public bool IsCurved => First.IsArc || Second.IsArc || Third.IsArc;

    /// <summary>Twice the signed area between the corners.</summary>
    public double Straight => (First.To - First.From).Cross(Second.To - Second.From);

    /// <summary>The velocities with which the two sides leave a corner, towards the lower-numbered other corner first.</summary>
    public (Point2, Point2) Tangents(int corner) => corner switch
    {
        0 => (Velocity(First, 0), Velocity(Second, 0)),
        1 => (-1 * Velocity(First, 1), Velocity(Third, 0)),
        _ => (-1 * Velocity(Second, 1), -1 * Velocity(Third, 1)),
    };

    public static Point2 Velocity(in Segment curve, double t) => curve.IsArc ? curve.Sweep * (curve.At(t) - curve.Centre).Left : curve.To - curve.From;

    /// <summary>The position, from corner 0.</summary>
    public Point2 Offset(double u, double v)
    {
        static Point2 Blend(Segment side, double a, double b)
        {
            var t = (1 + b - a) / 2;
            return side.IsArc && a * b > 0 ? a * b / (t * (1 - t)) * (side.At(t) - side.From - t * (side.To - side.From)) : default;
        }

        return u * (First.To - First.From) + v * (Second.To - Second.From) + Blend(First, 1 - u - v, u) + Blend(Second, 1 - u - v, v) + Blend(Third, u, v);
    }

    /// <summary>The derivatives of the position by u and by v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Point2 U, Point2 V) Derivatives(double u, double v)
    {
        var (byU, byV, w) = (First.To - First.From, Second.To - Second.From, 1 - u - v);
        if (First.IsArc)
        {
            var (byStart, byEnd) = Bulge(First, w, u);
            (byU, byV) = (byU + byEnd - byStart, byV - byStart);
        }

        if (Second.IsArc)
        {
            var (byStart, byEnd) = Bulge(Second, w, v);
            (byU, byV) = (byU - byStart, byV + byEnd - byStart);
        }

        if (Third.IsArc)
        {
            var (byStart, byEnd) = Bulge(Third, u, v);
            (byU, byV) = (byU + byStart, byV + byEnd);
        }

        return (byU, byV);
    }

    /// <summary>
    /// The derivatives of a × b × q, the blend that carries an arc's offset from its chord into the triangle.
    /// q is the offset over t (1 − t), as a series in the half angle so that it has no 0/0 at the ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Point2 ByStart, Point2 ByEnd) Bulge(in Segment arc, double a, double b)
    {
        var (half, x) = (arc.Sweep / 2, b - a);
        var spoke = 1 / (2 * Math.Cos(half)) * (arc.From + arc.To - 2 * arc.Centre);
        double radial = 0, radialSlope = 0, along = 0, alongSlope = 0, sum = 0, sumSlope = 0, power = 1, powerSlope = 0, term = 4 * half * half / 2;
        for (var n = 1; n <= 7; n++)
        {
            (sum, sumSlope) = (sum + power, sumSlope + powerSlope);
            (radial, radialSlope) = (radial + term * sum, radialSlope + term * sumSlope);
            term *= half / (2 * n + 1);
            (along, alongSlope) = (along + term * x * sum, alongSlope + term * (sum + x * sumSlope));
            term *= -half / (2 * n + 2);
            (power, powerSlope) = (power * x * x, powerSlope * x * x + 2 * x * power);
        }

        var (q, slope) = (radial * spoke + along * spoke.Left, radialSlope * spoke + alongSlope * spoke.Left);
        return (b * q - a * b * slope, a * q + a * b * slope);
    }
}
