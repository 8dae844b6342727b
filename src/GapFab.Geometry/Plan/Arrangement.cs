using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>
/// The faces into which the boundaries of some shapes divide the plane, with how each boundary winds round each face.
/// Edge e has half-edges 2e and 2e + 1, each with its face on its left. Face 0 is the endless one.
/// </summary>
internal sealed class Arrangement
{
    private readonly PlanEdge[] edges;
    private readonly int[] next;
    private readonly int[] faceOf;
    private readonly List<Winding[]> windings = [[]];

    private Arrangement(Point2[] vertices, List<PlanEdge> all)
    {
        Vertices = vertices;
        Cancelled = [.. all.Where(edge => edge.Step.Length == 0).Select(edge => edge.Curve)];
        edges = [.. all.Where(edge => edge.Step.Length > 0)];
        next = new int[2 * edges.Length];
        faceOf = new int[2 * edges.Length];
    }

    public IReadOnlyList<Point2> Vertices { get; }

    /// <summary>Where a shape's boundary ran over itself in both directions. These are not edges.</summary>
    public IReadOnlyList<Segment> Cancelled { get; }

    public int FaceCount => windings.Count;

    public int HalfEdgeCount => next.Length;

    /// <summary>Overlays regions; each is the owner with its place in the sequence.</summary>
    public static Arrangement Of(IEnumerable<Region> regions)
    {
        List<(Segment, int)> curves = [];
        foreach (var (owner, region) in regions.Index())
        {
            foreach (var loop in region.Loops)
            {
                for (var i = 0; i < loop.Count; i++)
                {
                    curves.Add((loop[i] with { To = loop[(i + 1) % loop.Count].From }, owner));
                }
            }
        }

        return Of(curves);
    }

    /// <summary>Overlays segments, in any order, of which each owner's form closed loops.</summary>
    public static Arrangement Of(IReadOnlyList<(Segment Curve, int Owner)> curves)
    {
        // Detail at the very scale of the tolerance can snap into a graph that is not planar. A wider tolerance swallows it.
        for (var tolerance = Region.Tolerance; tolerance < 100 * Region.Tolerance; tolerance *= 3)
        {
            var (vertices, edges) = Noding.Run(curves, tolerance);
            var arrangement = new Arrangement(vertices, edges);
            arrangement.LinkHalfEdges();
            if (arrangement.FindFaces() && arrangement.Wind())
            {
                return arrangement;
            }
        }

        throw new LimitException("Some edges lie too close together to be told apart. Make features that nearly touch either overlap or stand 0.001 mm clear.");
    }

    public int Start(int half) => (half & 1) == 0 ? edges[half / 2].From : edges[half / 2].To;

    public Segment Curve(int half) => (half & 1) == 0 ? edges[half / 2].Curve : edges[half / 2].Curve.Reversed;

    public int FaceOf(int half) => faceOf[half];

    /// <summary>The shapes that cover a face, in rising order.</summary>
    public IEnumerable<int> Owners(int face) => windings[face].Where(winding => winding.Turns > 0).Select(winding => winding.Owner);

    public bool Covers(int owner, int face) => Owners(face).Contains(owner);

    /// <summary>The half-edge that follows, turning as far left as it can, among those that pass a test.</summary>
    public int NextAlong(int half, Func<int, bool> kept)
    {
        half = next[half];
        while (!kept(half))
        {
            half = next[half ^ 1];
        }

        return half;
    }

    /// <summary>Groups the faces by joining the neighbours that pass a test.</summary>
    public DisjointSets Join(Func<int, int, bool> alike)
    {
        var groups = new DisjointSets(FaceCount);
        for (var half = 0; half < HalfEdgeCount; half += 2)
        {
            if (alike(faceOf[half], faceOf[half + 1]))
            {
                groups.Join(faceOf[half], faceOf[half + 1]);
            }
        }

        return groups;
    }

    /// <summary>The region made of the faces that pass a test.</summary>
    public Region Select(Func<int, bool> inside) => new([.. Loops(Test(inside)).Select(found => found.Loop)]);

    /// <summary>As <see cref="Select"/>, in connected pieces that each have their outer loop first.</summary>
    public List<Region> Pieces(Func<int, bool> inside)
    {
        var chosen = Test(inside);
        var groups = Join((a, b) => chosen[a] && chosen[b]);
        return [.. Loops(chosen).GroupBy(found => groups[found.Face], found => found.Loop).Select(loops => new Region([.. loops.OrderByDescending(Paths.Area)]))];
    }

    private bool[] Test(Func<int, bool> inside) => [.. Enumerable.Range(0, FaceCount).Select(face => face > 0 && inside(face))];

    private IEnumerable<(int Face, List<Segment> Loop)> Loops(bool[] inside)
    {
        Func<int, bool> bounds = half => inside[faceOf[half]] && !inside[faceOf[half ^ 1]];
        var boundary = Enumerable.Range(0, HalfEdgeCount).Where(bounds).ToList();
        var visits = new int[Vertices.Count];
        boundary.ForEach(half => visits[Start(half)]++);
        var done = new bool[HalfEdgeCount];

        // Where the boundary touches itself the vertex stays, so such loops start there and are simplified a stretch at a time.
        foreach (var first in boundary.Where(half => visits[Start(half)] > 1).Concat(boundary).Where(half => !done[half]))
        {
            List<Segment> loop = [], stretch = [];
            for (var half = first; !done[half]; half = NextAlong(half, bounds))
            {
                done[half] = true;
                stretch.Add(Curve(half));
                if (visits[Start(half ^ 1)] > 1)
                {
                    loop.AddRange(Paths.Simplify(stretch));
                    stretch.Clear();
                }
            }

            yield return (faceOf[first], stretch.Count > 0 ? Paths.SimplifyLoop(stretch) : loop);
        }
    }

    private void LinkHalfEdges()
    {
        int[] halves = [.. Enumerable.Range(0, HalfEdgeCount)];
        int[] starts = [.. halves.Select(Start)];
        Array.Sort(starts, halves);
        for (int from = 0, to = 1; from < halves.Length; from = to++)
        {
            while (to < halves.Length && starts[to] == starts[from])
            {
                to++;
            }

            var fan = halves.AsSpan(from..to);
            if (fan.Length > 2)
            {
                SortAnticlockwise(fan);
            }

            for (var i = 0; i < fan.Length; i++)
            {
                next[fan[(i + 1) % fan.Length] ^ 1] = fan[i];
            }
        }
    }

    private void SortAnticlockwise(Span<int> fan)
    {
        var spokes = new Spoke[fan.Length];
        for (var i = 0; i < fan.Length; i++)
        {
            var curve = Curve(fan[i]);
            var chord = curve.To - curve.From;
            spokes[i] = new(fan[i], Math.IEEERemainder(Math.Atan2(chord.Y, chord.X) - curve.Sweep / 2, Math.Tau), chord.Length, Math.Sin(curve.Sweep / 2));
        }

        // Start after the widest gap, so that edges which leave together are not parted by the turn of the angle.
        Array.Sort(spokes, (a, b) => a.Angle.CompareTo(b.Angle));
        var first = Enumerable.Range(0, spokes.Length).MaxBy(i => spokes[i].Angle - (i == 0 ? spokes[^1].Angle - Math.Tau : spokes[i - 1].Angle));
        spokes = [.. spokes[first..], .. spokes[..first].Select(spoke => spoke with { Angle = spoke.Angle + Math.Tau })];
        for (var i = 1; i < spokes.Length; i++)
        {
            for (var j = i; j > 0 && spokes[j].Precedes(spokes[j - 1]); j--)
            {
                (spokes[j], spokes[j - 1]) = (spokes[j - 1], spokes[j]);
            }
        }

        for (var i = 0; i < fan.Length; i++)
        {
            fan[i] = spokes[i].Half;
        }
    }

    /// <summary>Gives each half-edge its face; false if the graph is not planar.</summary>
    private bool FindFaces()
    {
        var islands = new DisjointSets(Vertices.Count);
        var used = new bool[Vertices.Count];
        foreach (var edge in edges)
        {
            islands.Join(edge.From, edge.To);
            used[edge.From] = used[edge.To] = true;
        }

        List<Cycle> cycles = [];
        var done = new bool[HalfEdgeCount];
        foreach (var first in Enumerable.Range(0, HalfEdgeCount).Where(half => !done[half]))
        {
            var (area, bounds) = (0.0, Box2.Empty);
            for (var half = first; !done[half]; half = next[half])
            {
                done[half] = true;
                area += Curve(half).AreaFrom(Vertices[Start(first)]);
                bounds = bounds.With(edges[half / 2].Curve.Bounds);
            }

            cycles.Add(new(first, islands[Start(first)], area, bounds));
        }

        // Each island has one cycle that runs clockwise round its shore. Every other cycle is the rim of a face.
        var shores = cycles.GroupBy(cycle => cycle.Island).Select(group => group.MinBy(cycle => cycle.Area)!).ToDictionary(cycle => cycle.Island);
        if (used.Count(isUsed => isUsed) - edges.Length + cycles.Count != 2 * shores.Count)
        {
            return false;
        }

        var rims = cycles.Where(cycle => shores[cycle.Island].First != cycle.First).ToList();
        foreach (var rim in rims)
        {
            Assign(rim, windings.Count);
            windings.Add([]);
        }

        var tree = new BoxTree(rims.Select(rim => rim.Bounds));
        var indexes = new RegionIndex?[rims.Count];
        foreach (var shore in shores.Values)
        {
            var point = Vertices[Start(shore.First)];
            var around = tree.Find(Box2.Around(point)).Where(i => rims[i].Island != shore.Island).OrderBy(i => rims[i].Area);
            Assign(shore, 1 + around.FirstOrDefault(i => (indexes[i] ??= new(Round(rims[i]).Select(Curve))).Contains(point), -1));
        }

        return true;
    }

    private IEnumerable<int> Round(Cycle cycle)
    {
        yield return cycle.First;
        for (var half = next[cycle.First]; half != cycle.First; half = next[half])
        {
            yield return half;
        }
    }

    private void Assign(Cycle cycle, int face)
    {
        foreach (var half in Round(cycle))
        {
            faceOf[half] = face;
        }
    }

    /// <summary>Carries the windings from the endless face across every edge; false if two routes disagree.</summary>
    private bool Wind()
    {
        var sides = Enumerable.Range(0, HalfEdgeCount).ToLookup(FaceOf);
        var known = new bool[FaceCount];
        var crossed = new bool[edges.Length];
        known[0] = true;
        Queue<int> queue = new([0]);
        while (queue.TryDequeue(out var face))
        {
            foreach (var half in sides[face].Where(half => !crossed[half / 2]))
            {
                crossed[half / 2] = true;
                var beyond = faceOf[half ^ 1];
                var winding = Winding.Add(windings[face], edges[half / 2].Step, (half & 1) == 0 ? -1 : 1);
                if (!known[beyond])
                {
                    (known[beyond], windings[beyond]) = (true, winding);
                    queue.Enqueue(beyond);
                }
                else if (!winding.AsSpan().SequenceEqual(windings[beyond]))
                {
                    return false;
                }
            }
        }

        return !known.Contains(false);
    }

    private sealed record Cycle(int First, int Island, double Area, Box2 Bounds);

    /// <summary>An edge as it leaves a vertex: the angle of its tangent, its chord's length, and the sine of half its sweep.</summary>
    private readonly record struct Spoke(int Half, double Angle, double Chord, double Bend)
    {
        /// <summary>Edges do not cross, so those that leave together are told apart by where they have got to further out.</summary>
        public bool Precedes(Spoke other)
        {
            var reach = 0.75 * Math.Min(Chord, other.Chord);
            return Math.Abs(Angle - other.Angle) < 0.05 && Bearing(reach) < other.Bearing(reach);
        }

        private double Bearing(double reach) => Angle + Math.Asin(Bend * reach / Chord);
    }
}
