using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>
/// Triangulates a polygon whose loops may touch at vertices, by a sweep that cuts it into monotone pieces.
/// Coordinates are rounded to integers, so every decision is exact and no triangle is flat.
/// </summary>
internal sealed class Triangulator
{
    private const double StepsPerMm = 1e9;

    private readonly (long X, long Y)[] points;
    private readonly List<(int From, int To)> sides;
    private readonly List<int> triangles = [];

    private Triangulator(IReadOnlyList<Point2> corners, IEnumerable<(int From, int To)> boundary)
    {
        points = [.. corners.Select(corner => ((long)Math.Round(corner.X * StepsPerMm), (long)Math.Round(corner.Y * StepsPerMm)))];
        sides = [.. boundary];
    }

    /// <summary>Anticlockwise triples of corners. The polygon is on the left of every side of <paramref name="boundary"/>.</summary>
    public static List<int> Fill(IReadOnlyList<Point2> corners, IEnumerable<(int From, int To)> boundary)
    {
        var polygon = new Triangulator(corners, boundary);
        polygon.AddDiagonals();
        foreach (var piece in polygon.Pieces())
        {
            polygon.FillMonotone(piece);
        }

        return polygon.triangles;
    }

    private static LimitException Tangled() =>
        new("A face has detail too fine to mesh. Make features that nearly touch either overlap or stand 0.001 mm clear.");

    private int Turn(int a, int b, int c) =>
        Math.BigMul(points[b].X - points[a].X, points[c].Y - points[a].Y).CompareTo(Math.BigMul(points[b].Y - points[a].Y, points[c].X - points[a].X));

    private bool Before(int a, int b) => points[a].X != points[b].X ? points[a].X < points[b].X : points[a].Y < points[b].Y;

    /// <summary>Gives every corner that opens or closes a notch a diagonal to its nearest neighbour in the sweep.</summary>
    private void AddDiagonals()
    {
        var starting = new List<Front>?[points.Length];
        var ending = new int[points.Length];
        foreach (var (from, to) in sides)
        {
            var front = Before(from, to) ? new Front(from, to, true) : new Front(to, from, false);
            (starting[front.First] ??= []).Add(front);
            ending[front.Last]++;
        }

        int[] order = [.. Enumerable.Range(0, points.Length)];
        Array.Sort([.. points], order);
        List<Front> active = [];
        foreach (var corner in order)
        {
            var low = 0;
            for (var high = active.Count; low < high;)
            {
                var middle = (low + high) / 2;
                (low, high) = Turn(active[middle].First, active[middle].Last, corner) > 0 ? (middle + 1, high) : (low, middle);
            }

            for (var i = Math.Max(low - 1, 0); i < low + ending[corner]; i++)
            {
                if (i >= active.Count || (i >= low && active[i].Last != corner))
                {
                    throw Tangled();
                }

                if (active[i].InsideAbove && (active[i].HelperWaits || ending[corner] == 0))
                {
                    sides.AddRange([(active[i].Helper, corner), (corner, active[i].Helper)]);
                }
            }

            var fresh = starting[corner] ?? [];
            fresh.Sort((a, b) => Turn(corner, b.Last, a.Last));
            active.RemoveRange(low, ending[corner]);
            active.InsertRange(low, fresh);
            if (low > 0)
            {
                (active[low - 1].Helper, active[low - 1].HelperWaits) = (corner, fresh.Count == 0);
            }
        }
    }

    private IEnumerable<List<int>> Pieces()
    {
        var (lastFrom, earlier) = (new int[points.Length], new int[sides.Count]);
        Array.Fill(lastFrom, -1);
        for (var i = 0; i < sides.Count; i++)
        {
            (earlier[i], lastFrom[sides[i].From]) = (lastFrom[sides[i].From], i);
        }

        // The next side is the one that turns furthest left.
        int Next(int side)
        {
            var (from, at) = sides[side];
            int Rank(int other) => sides[other].To == from ? -2 : Turn(from, at, sides[other].To);
            var best = lastFrom[at];
            for (var other = earlier[best]; other >= 0; other = earlier[other])
            {
                best = Rank(other) > Rank(best) || (Rank(other) == Rank(best) && Turn(at, sides[best].To, sides[other].To) > 0) ? other : best;
            }

            return best;
        }

        var done = new bool[sides.Count];
        foreach (var first in Enumerable.Range(0, sides.Count).Where(side => !done[side]))
        {
            List<int> piece = [];
            var side = first;
            for (; !done[side]; side = Next(side))
            {
                done[side] = true;
                piece.Add(sides[side].From);
            }

            yield return side == first && piece.Count > 2 ? piece : throw Tangled();
        }
    }

    private void FillMonotone(List<int> piece)
    {
        var (count, start) = (piece.Count, 0);
        for (var i = 1; i < count; i++)
        {
            start = Before(piece[i], piece[start]) ? i : start;
        }

        // The stack holds the corners passed that still lack triangles. All but the first are on one chain: 1 the lower, -1 the upper.
        List<int> stack = [piece[start]];
        var (lower, upper, stackChain) = (start + 1, start + count - 1, 0);
        while (lower <= upper)
        {
            var chain = lower == upper ? -stackChain : Before(piece[lower % count], piece[upper % count]) ? 1 : -1;
            var corner = piece[(chain > 0 ? lower++ : upper--) % count];
            if (chain != stackChain)
            {
                for (var i = 1; i < stack.Count; i++)
                {
                    Add(stack[i - 1], stack[i], corner, stackChain);
                }

                stack.RemoveRange(0, stack.Count - 1);
            }

            while (stack.Count > 1 && Turn(stack[^2], stack[^1], corner) == chain)
            {
                Add(stack[^2], stack[^1], corner, chain);
                stack.RemoveAt(stack.Count - 1);
            }

            stack.Add(corner);
            stackChain = chain;
        }
    }

    private void Add(int a, int b, int c, int turn)
    {
        if (Turn(a, b, c) != turn)
        {
            throw Tangled();
        }

        triangles.Add(turn > 0 ? a : b);
        triangles.Add(turn > 0 ? b : a);
        triangles.Add(c);
    }

    /// <summary>A side that the sweep line crosses, with the last corner met in the space above it.</summary>
    private sealed class Front(int first, int last, bool insideAbove)
    {
        public int First { get; } = first;

        public int Last => last;

        public bool InsideAbove => insideAbove;

        public int Helper { get; set; } = first;

        /// <summary>Whether that corner has no side onward, and so needs a diagonal.</summary>
        public bool HelperWaits { get; set; }
    }
}
