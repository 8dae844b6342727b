using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>How many times the boundary of one of an arrangement's shapes winds round a face, or how that changes across an edge.</summary>
internal readonly record struct Winding(int Owner, int Turns)
{
    /// <summary>The sum or difference of two lists ordered by owner, without the zeros.</summary>
    public static Winding[] Add(Winding[] a, Winding[] b, int sign)
    {
        var sum = new Winding[a.Length + b.Length];
        var count = 0;
        for (int i = 0, j = 0; i < a.Length || j < b.Length;)
        {
            var owner = Math.Min(i < a.Length ? a[i].Owner : int.MaxValue, j < b.Length ? b[j].Owner : int.MaxValue);
            var turns = (i < a.Length && a[i].Owner == owner ? a[i++].Turns : 0) + (j < b.Length && b[j].Owner == owner ? sign * b[j++].Turns : 0);
            if (turns != 0)
            {
                sum[count++] = new(owner, turns);
            }
        }

        return count == sum.Length ? sum : sum[..count];
    }
}

/// <param name="Step">The windings on the left less those on the right.</param>
internal readonly record struct PlanEdge(int From, int To, Segment Curve, Winding[] Step);

/// <summary>Cuts segments wherever they meet, and makes one edge of pieces that coincide.</summary>
internal static class Noding
{
    public static (Point2[] Vertices, List<PlanEdge> Edges) Run(IReadOnlyList<(Segment Curve, int Owner)> input, double tolerance)
    {
        var pool = new VertexPool(tolerance);
        List<PlanEdge> whole = new(input.Count);
        Winding[] step = [];
        foreach (var (curve, owner) in input)
        {
            var (from, to) = (pool.Add(curve.From), pool.Add(curve.To));
            step = step is [var last] && last.Owner == owner ? step : [new(owner, 1)];
            if (from != to)
            {
                whole.Add(new(from, to, curve with { From = pool.InPlan(from), To = pool.InPlan(to) }, step));
            }
        }

        var cuts = FindCuts(whole, pool, tolerance);
        Point2[] vertices = [.. Enumerable.Range(0, pool.Points.Count).Select(pool.InPlan)];
        return (vertices, MergeCoincident(Pieces(whole, cuts, vertices), tolerance));
    }

    private static List<(int Edge, double Fraction, int Vertex)> FindCuts(List<PlanEdge> edges, VertexPool pool, double tolerance)
    {
        List<(int, double, int)> cuts = [];
        void Cut(int edge, int vertex)
        {
            if (vertex != edges[edge].From && vertex != edges[edge].To)
            {
                cuts.Add((edge, edges[edge].Curve.FractionAt(pool.InPlan(vertex)), vertex));
            }
        }

        Box2[] boxes = [.. edges.Select(edge => edge.Curve.Bounds.Grown(tolerance))];
        var tree = new BoxTree(boxes);
        List<int> near = [];
        Span<Point2> points = stackalloc Point2[2];
        for (var i = 0; i < edges.Count; i++)
        {
            tree.Find(boxes[i], near);
            foreach (var j in near)
            {
                foreach (var point in points[..(j > i ? Crossings.Find(edges[i].Curve, edges[j].Curve, tolerance, points) : 0)])
                {
                    var vertex = pool.Add(point);
                    Cut(i, vertex);
                    Cut(j, vertex);
                }
            }
        }

        for (var vertex = 0; vertex < pool.Points.Count; vertex++)
        {
            tree.Find(Box2.Around(pool.InPlan(vertex)), near);
            foreach (var i in near)
            {
                if (edges[i].From != vertex && edges[i].To != vertex && edges[i].Curve.DistanceTo(pool.InPlan(vertex)) <= tolerance)
                {
                    Cut(i, vertex);
                }
            }
        }

        cuts.Sort();
        return cuts;
    }

    private static IEnumerable<PlanEdge> Pieces(List<PlanEdge> edges, List<(int Edge, double Fraction, int Vertex)> cuts, Point2[] vertices)
    {
        for (int i = 0, next = 0; i < edges.Count; i++)
        {
            var (edge, from, start) = (edges[i], edges[i].From, 0.0);
            while (from != edge.To)
            {
                var (_, end, to) = next < cuts.Count && cuts[next].Edge == i ? cuts[next++] : (i, 1, edge.To);
                if (to != from)
                {
                    yield return new(from, to, new(vertices[from], vertices[to], edge.Curve.Centre, edge.Curve.Sweep * (end - start)), edge.Step);
                    (from, start) = (to, end);
                }
            }
        }
    }

    private static List<PlanEdge> MergeCoincident(IEnumerable<PlanEdge> pieces, double tolerance)
    {
        List<PlanEdge> edges = [];
        List<int> earlier = [];
        Dictionary<(int, int), int> lastBetween = [];
        foreach (var piece in pieces)
        {
            var ends = (Math.Min(piece.From, piece.To), Math.Max(piece.From, piece.To));
            var last = lastBetween.TryGetValue(ends, out var found) ? found : -1;
            var same = last;
            while (same >= 0 && Math.Abs(Sagitta(edges[same]) - Sagitta(piece)) > 2 * tolerance)
            {
                same = earlier[same];
            }

            if (same >= 0)
            {
                edges[same] = edges[same] with { Step = Winding.Add(edges[same].Step, piece.Step, edges[same].From == piece.From ? 1 : -1) };
                continue;
            }

            lastBetween[ends] = edges.Count;
            earlier.Add(last);
            edges.Add(piece);
        }

        return edges;
    }

    private static double Sagitta(PlanEdge edge) =>
        (edge.From < edge.To ? 0.5 : -0.5) * (edge.Curve.To - edge.Curve.From).Length * Math.Tan(edge.Curve.Sweep / 4);
}
