using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>Flips inner edges until the triangles are Delaunay. A sweep leaves slivers, which single precision would flatten.</summary>
internal static class DelaunayFlips
{
    public static void Improve(IReadOnlyList<Point2> points, List<int> corners)
    {
        // Side s runs from corners[s] to the next corner of its triangle.
        var twin = new int[corners.Count];
        Array.Fill(twin, -1);
        Dictionary<(int, int), int> open = [];
        Stack<int> doubtful = [];
        for (var side = 0; side < corners.Count; side++)
        {
            if (open.Remove((corners[Next(side)], corners[side]), out var other))
            {
                Link(side, other);
                doubtful.Push(side);
            }
            else
            {
                open[(corners[side], corners[Next(side)])] = side;
            }
        }

        while (doubtful.TryPop(out var side))
        {
            var other = twin[side];
            var (sideNext, sideLast, otherNext, otherLast) = (Next(side), Next(Next(side)), Next(other), Next(Next(other)));
            if (other < 0 || !InCircle(points[corners[side]], points[corners[other]], points[corners[sideLast]], points[corners[otherLast]]))
            {
                continue;
            }

            (corners[side], corners[other]) = (corners[otherLast], corners[sideLast]);
            var (beyondSide, beyondOther) = (twin[sideLast], twin[otherLast]);
            Link(side, beyondOther);
            Link(other, beyondSide);
            Link(sideLast, otherLast);
            foreach (var changed in (ReadOnlySpan<int>)[side, other, sideNext, otherNext])
            {
                doubtful.Push(changed);
            }
        }

        void Link(int side, int other)
        {
            twin[side] = other;
            if (other >= 0)
            {
                twin[other] = side;
            }
        }
    }

    private static int Next(int side) => side % 3 == 2 ? side - 2 : side + 1;

    /// <summary>Whether d is inside the circle through a, b and c by more than rounding, so that flipping must end.</summary>
    private static bool InCircle(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        var (p, q, r) = (a - d, b - d, c - d);
        var (pp, qq, rr) = (p.Dot(p), q.Dot(q), r.Dot(r));
        return pp * q.Cross(r) + qq * r.Cross(p) + rr * p.Cross(q) > 1e-11 * (pp * qq + qq * rr + rr * pp);
    }
}
