using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fields.Scattering;

internal static class Symmetry
{
    /// <summary>Whether a reflection of the plan carries the air onto itself.</summary>
    public static bool Holds(AirMap map, Func<Point2, Point2> reflect)
    {
        var edges = new BoxTree(map.Edges.Select(edge => edge.Curve.Bounds));
        bool Alike(int a, int b) => a < 0 || b < 0 ? a == b : map.Zones[a].SequenceEqual(map.Zones[b]);
        foreach (var edge in map.Edges)
        {
            foreach (var t in (ReadOnlySpan<double>)[1e-4, 0.47, 1 - 1e-4])
            {
                var point = reflect(edge.Curve.At(t));
                var heading = reflect(edge.Curve.At(t) + edge.Curve.Direction(t)) - point;
                if (!edges.Find(Box2.Around(point, 1e-7)).Exists(i => map.Edges[i] is var other && other.Curve.DistanceTo(point) < 1e-7
                    && (other.Curve.Direction(other.Curve.FractionAt(point)).Dot(heading) > 0
                        ? Alike(edge.Left, other.Right) && Alike(edge.Right, other.Left)
                        : Alike(edge.Left, other.Left) && Alike(edge.Right, other.Right))))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
