using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>Joins loose faces into a solid, and proves on the way that they close and are one piece.</summary>
internal static class Stitcher
{
    /// <summary>Each face was snapped on its own, so two faces may put one corner a few tolerances apart.</summary>
    private const double Reach = 4 * Region.Tolerance;

    public static string NameOf(PlateId plate) => plate == PlateId.Base ? "base" : "lid";

    public static Solid Stitch(IEnumerable<(Surface Surface, Region Shape)> loose, PlateId plate)
    {
        var pool = new VertexPool(Reach);
        var faces = loose.Select((face, number) => face.Shape.Loops.Select(loop => Sides(number, face.Surface, loop, pool)).ToList()).ToList();
        var tree = new BoxTree(Enumerable.Range(0, pool.Points.Count).Select(vertex => Box2.Around(pool.InPlan(vertex))));
        List<int> near = [];
        foreach (var loops in faces)
        {
            for (var i = 0; i < loops.Count; i++)
            {
                loops[i] = WithoutSpikes(loops[i].SelectMany(side => Split(side, pool.Points, tree, near)));
            }

            loops.RemoveAll(loop => loop.Count == 0);
        }

        List<Edge> edges = [];
        var shells = new DisjointSets(faces.Count);
        foreach (var group in faces.SelectMany(loops => loops.SelectMany(loop => loop)).GroupBy(side => (Math.Min(side.From, side.To), Math.Max(side.From, side.To))))
        {
            foreach (var side in group.Where(side => side.Edge < 0))
            {
                var twins = group.Where(other => other.Edge < 0 && other.From == side.To && other.Overlies(side)).ToList();
                var twin = twins.Count == 1 ? twins[0] : twins.MinBy(other => AngleThroughMetal(side, other)) ?? throw new LimitException(
                    $"The {NameOf(plate)} has detail too fine to model near {Place(pool.Points[side.From])}. Make features that nearly touch there either overlap or stand 0.001 mm clear.");
                (side.Edge, twin.Edge) = (edges.Count, edges.Count);
                edges.Add(EdgeAlong(side));
                shells.Join(side.Face, twin.Face);
            }
        }

        faces.RemoveAll(loops => loops.Count == 0);
        var pieces = faces.GroupBy(loops => shells[loops[0][0].Face]).ToList();
        if (pieces.Count != 1)
        {
            throw new LimitException(pieces.Count == 0
                ? $"The cuts leave nothing of the {NameOf(plate)}. Make them smaller or shallower."
                : $"The cuts part the {NameOf(plate)} into {pieces.Count} pieces; one lies at {Place(pool.Points[pieces.MinBy(piece => piece.Count())!.First()[0][0].From])}. Make the cuts round it shallower or shorter.");
        }

        return new(pool.Points, edges, [.. faces.Select(loops => new Face(
            loops[0][0].Surface,
            [.. loops.Select(loop => loop.ConvertAll(side => new EdgeUse(side.Edge, edges[side.Edge].From == side.From, side.Trace)))]))]);
    }

    private static string Place(Point3 point) => FormattableString.Invariant($"({point.X:0.###}, {point.Y:0.###}, {point.Z:0.###})");

    private static List<FaceSide> Sides(int face, Surface surface, IReadOnlyList<Segment> loop, VertexPool pool)
    {
        int[] corners = [.. loop.Select(trace => pool.Add(surface.At(trace.From)))];
        return [.. loop.Select((trace, i) => new FaceSide(face, surface, trace, corners[i], corners[(i + 1) % corners.Length])).Where(side => side.From != side.To)];
    }

    /// <summary>A sliver that snapping has closed shows as sides that run out and straight back.</summary>
    private static List<FaceSide> WithoutSpikes(IEnumerable<FaceSide> loop)
    {
        static bool Undoes(FaceSide side, FaceSide before) => side.To == before.From && side.Overlies(before);
        List<FaceSide> kept = [];
        foreach (var side in loop)
        {
            if (kept.Count > 0 && Undoes(side, kept[^1]))
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else
            {
                kept.Add(side);
            }
        }

        while (kept.Count > 1 && Undoes(kept[0], kept[^1]))
        {
            kept = kept[1..^1];
        }

        return kept;
    }

    /// <summary>Cuts a side at every vertex of another face that lies on it.</summary>
    private static IEnumerable<FaceSide> Split(FaceSide side, List<Point3> vertices, BoxTree tree, List<int> near)
    {
        var (from, to) = (vertices[side.From], vertices[side.To]);
        var window = EdgeAlong(side) is { IsArc: true } arc
            ? Box2.Around(new(arc.Centre.X, arc.Centre.Y), arc.Radius)
            : Box2.Around(new(from.X, from.Y)).With(new Point2(to.X, to.Y));
        tree.Find(window.Grown(Reach), near);
        List<(double Fraction, int Vertex)> cuts = [];
        foreach (var vertex in near)
        {
            if (vertex != side.From && vertex != side.To
                && side.Trace.FractionAt(side.Surface.Project(vertices[vertex], side.Trace.At(0.5))) is > 0 and < 1 and var fraction
                && (side.Surface.At(side.Trace.At(fraction)) - vertices[vertex]).Length <= Reach)
            {
                cuts.Add((fraction, vertex));
            }
        }

        if (cuts.Count == 0)
        {
            return [side];
        }

        cuts = [(0, side.From), .. cuts.Order(), (1, side.To)];
        return cuts.Zip(cuts.Skip(1), (a, b) => new FaceSide(side.Face, side.Surface, side.Trace.Between(a.Fraction, b.Fraction), a.Vertex, b.Vertex));
    }

    private static Edge EdgeAlong(FaceSide side)
    {
        var (surface, trace) = (side.Surface, side.Trace);
        var round = trace.To.X - trace.From.X;
        if (surface.IsCylinder && Math.Abs(round) > Math.Abs(trace.To.Y - trace.From.Y))
        {
            return new(side.From, side.To, surface.Origin + trace.From.Y * surface.Axis, Math.Sign(round) * surface.U.Cross(surface.V), surface.Radius, Math.Abs(round) / surface.Radius);
        }

        return trace.IsArc
            ? new(side.From, side.To, surface.At(trace.Centre), Math.Sign(trace.Sweep) * surface.Axis, trace.Radius, Math.Abs(trace.Sweep))
            : new(side.From, side.To);
    }

    /// <summary>Where four faces share a line, each is joined to the first that it meets on turning through its own metal.</summary>
    private static double AngleThroughMetal(FaceSide side, FaceSide other)
    {
        // A short step into each face tells tangent faces apart by their curvature.
        static Point3 Into(FaceSide side)
        {
            var (place, left) = (side.Trace.At(0.5), side.Trace.Direction(0.5).Left);
            return side.Surface.Tangent(place + 1e-4 * left, left);
        }

        var angle = Math.Atan2(-Into(other).Dot(side.Surface.NormalAt(side.Trace.At(0.5) + 1e-4 * side.Trace.Direction(0.5).Left)), Into(other).Dot(Into(side)));
        return angle > 0 ? angle : angle + Math.Tau;
    }

    private sealed class FaceSide(int face, Surface surface, Segment trace, int from, int to)
    {
        public int Face => face;

        public Surface Surface => surface;

        public Segment Trace => trace;

        public int From => from;

        public int To => to;

        public int Edge { get; set; } = -1;

        public bool Overlies(FaceSide other) => (surface.At(trace.At(0.5)) - other.Surface.At(other.Trace.At(0.5))).Length <= 2 * Reach;
    }
}
