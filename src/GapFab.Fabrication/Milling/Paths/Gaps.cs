using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>The straight way across between two walls that face each other.</summary>
internal readonly record struct Gap(Point2 Middle, double Width);

internal static class Gaps
{
    /// <summary>Walls nearer than this, in mm, touch: the wedges beside them are corners.</summary>
    private const double Touching = 1e-5;

    private const double Parallel = 1e-6;

    /// <summary>Each gap narrower than <paramref name="widest"/>, once or more.</summary>
    public static List<Gap> Of(Walls walls, double widest)
    {
        var tree = new BoxTree(walls.All.Select(wall => wall.Edge.Bounds));
        List<Gap> gaps = [];
        List<int> near = [];
        foreach (var (i, wall) in walls.All.Index())
        {
            tree.Find(wall.Edge.Bounds.Grown(widest), near);
            foreach (var j in near)
            {
                if (j > i && Across(wall, walls.All[j]) is { Width: > Touching } gap && gap.Width < widest
                    && walls.Distance(gap.Middle, gap.Width) > gap.Width / 2 - Touching)
                {
                    gaps.Add(gap);
                }
            }
        }

        return gaps;
    }

    /// <summary>The line that is normal to both walls and leaves each on its open side, if there is one.</summary>
    private static Gap? Across(Wall a, Wall b)
    {
        if (!a.Edge.IsArc && b.Edge.IsArc)
        {
            (a, b) = (b, a);
        }

        if (!a.Edge.IsArc)
        {
            var (first, last) = (a.Edge.FractionAt(b.Edge.To), a.Edge.FractionAt(b.Edge.From));
            var shared = new Interval(Math.Max(0, first), Math.Min(1, last));
            var width = a.FirstNormal.Dot(b.Edge.From - a.Edge.From);
            return (a.FirstNormal + b.FirstNormal).Length < Parallel && shared.Length > 0 ? new(a.Edge.At(shared.Middle) + width / 2 * a.FirstNormal, width) : null;
        }

        var apart = b.Edge.Centre - a.Edge.Centre;
        var line = !b.Edge.IsArc ? b.FirstNormal : apart.Length > Touching ? 1 / apart.Length * apart : a.Normal(0.5);
        return Along(a, b, line) ?? Along(a, b, -1 * line);
    }

    private static Gap? Along(Wall arc, Wall other, Point2 direction)
    {
        if (PointFacing(arc, direction) is not { } from)
        {
            return null;
        }

        var to = other.Edge.IsArc ? PointFacing(other, -1 * direction)
            : other.FirstNormal.Dot(direction) < 0 && other.Edge.FractionAt(from) is >= 0 and <= 1 ? other.Edge.NearestTo(from)
            : null;
        return to is { } end && direction.Dot(end - from) > 0 ? new(0.5 * (from + end), direction.Dot(end - from)) : null;
    }

    /// <summary>The point of an arc or corner at which the wall faces a given way.</summary>
    public static Point2? PointFacing(Wall arc, Point2 direction) => arc.Normal(0.5).Dot(direction) >= Math.Cos(arc.Edge.Sweep / 2) - Parallel
        ? arc.Edge.Centre - Math.Sign(arc.Edge.Sweep) * arc.Edge.Radius * direction
        : null;
}
