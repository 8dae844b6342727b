using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>Meshes a solid. Each edge is divided once, for both its faces, so the mesh closes as the solid does.</summary>
internal sealed class Tessellation(Solid solid, double tolerance)
{
    private readonly List<Point3> vertices = [.. solid.Vertices];

    // For each arc, the fractions of the way along at which its chords end, and their vertices.
    private readonly List<(double Fraction, int Vertex)>?[] stops = new List<(double, int)>?[solid.Edges.Count];

    public Mesh Run()
    {
        foreach (var (number, edge) in solid.Edges.Index().Where(entry => entry.Item.IsArc))
        {
            // At least two chords, or an arc and a line between the same ends would enclose nothing.
            var chords = Math.Max(edge.Radius * edge.Sweep * edge.Sweep > 8 * Region.Tolerance ? 2 : 1, Paths.ChordCount(edge.Radius, edge.Sweep, tolerance));
            stops[number] = [(0, edge.From), .. Enumerable.Range(1, chords - 1).Select(i => Stop(edge, (double)i / chords)), (1, edge.To)];
        }

        var curved = solid.Faces.Where(face => face.Loops.Any(loop => loop.Any(use => use.Trace.IsArc)) && face.Loops.Sum(loop => loop.Count) > 2).ToList();
        for (var (round, changed) = (0, true); changed && round < 16; round++)
        {
            changed = curved.ConvertAll(Untangle).Contains(true);
        }

        List<int> corners = [];
        foreach (var face in solid.Faces)
        {
            Fill(face, corners);
        }

        return new(vertices, corners, tolerance);
    }

    private (double, int) Stop(Edge edge, double fraction)
    {
        var spoke = vertices[edge.From] - edge.Centre;
        var (sin, cos) = Math.SinCos(fraction * edge.Sweep);
        vertices.Add(edge.Centre + cos * spoke + sin * edge.Normal.Cross(spoke));
        return (fraction, vertices.Count - 1);
    }

    /// <summary>The corners along one side of a face, without the last.</summary>
    private IEnumerable<(double Fraction, int Vertex)> Along(EdgeUse use) => (stops[use.Edge], use.Forward) switch
    {
        (null, var forward) => [(0, forward ? solid.Edges[use.Edge].From : solid.Edges[use.Edge].To)],
        (var arc, true) => arc.SkipLast(1),
        (var arc, false) => arc.Skip(1).Reverse().Select(stop => (1 - stop.Fraction, stop.Vertex)),
    };

    /// <summary>Halves each chord that cuts off another corner of its face, as it may where a wall is thinner than the tolerance.</summary>
    private bool Untangle(Face face)
    {
        var uses = face.Loops.SelectMany(loop => loop).ToList();
        int[] corners = [.. uses.SelectMany(Along).Select(stop => stop.Vertex)];
        Point2 Place(int vertex) => face.Surface.Project(vertices[vertex]);
        var tree = new BoxTree(corners.Select(corner => Box2.Around(Place(corner))));
        var changed = false;
        foreach (var use in uses.Where(use => use.Trace.IsArc && stops[use.Edge] is not null))
        {
            var arc = stops[use.Edge]!;
            var others = tree.Find(use.Trace.Bounds).Select(found => corners[found])
                .Where(corner => Math.Abs((Place(corner) - use.Trace.Centre).Length - use.Trace.Radius + tolerance / 2) < tolerance && !arc.Exists(stop => stop.Vertex == corner)).ToList();
            for (var i = arc.Count - 1; i > 0 && others.Count > 0; i--)
            {
                var (first, last) = use.Forward == use.Trace.Sweep > 0 ? (arc[i - 1].Vertex, arc[i].Vertex) : (arc[i].Vertex, arc[i - 1].Vertex);
                var chord = new Segment(Place(first), Place(last));

                // The margin keeps a corner from lying so near the chord that single precision would put it across.
                bool IsCutOff(int corner) => chord.FractionAt(Place(corner)) is > 0 and < 1
                    && chord.Direction(0).Cross(Place(corner) - chord.From) < 0.1 * chord.Length * chord.Length / (8 * use.Trace.Radius)
                    && (Place(corner) - use.Trace.Centre).Length < use.Trace.Radius;
                if (others.Exists(IsCutOff))
                {
                    arc.Insert(i, Stop(solid.Edges[use.Edge], (arc[i - 1].Fraction + arc[i].Fraction) / 2));
                    changed = true;
                }
            }
        }

        return changed;
    }

    private void Fill(Face face, List<int> corners)
    {
        List<int> members = [];
        List<Point2> places = [];
        Dictionary<int, int> numbers = [];
        List<(int, int)> boundary = [];
        foreach (var loop in face.Loops)
        {
            List<int> ring = [];
            foreach (var use in loop)
            {
                foreach (var (fraction, vertex) in Along(use))
                {
                    if (numbers.TryAdd(vertex, members.Count))
                    {
                        members.Add(vertex);
                        places.Add(face.Surface.IsCylinder ? use.Trace.At(fraction) : face.Surface.Project(vertices[vertex]));
                    }

                    ring.Add(numbers[vertex]);
                }
            }

            boundary.AddRange(ring.Select((corner, i) => (corner, ring[(i + 1) % ring.Count])));
        }

        // A neck that snapping has closed is no part of the outline.
        if (boundary.Count > members.Count)
        {
            var sides = boundary.ToHashSet();
            boundary.RemoveAll(side => sides.Contains((side.Item2, side.Item1)));
        }

        if (face.Surface.IsCylinder)
        {
            var (round, along) = (new Heights(places.Select(place => place.X)), new Heights(places.Select(place => place.Y)));
            places = places.ConvertAll(place => new Point2(round[place.X], along[place.Y]));
        }

        // The sweep goes round a cylinder, so no triangle spans more of it than a chord does. Flips would undo that.
        var triangles = Triangulator.Fill(places, boundary);
        if (!face.Surface.IsCylinder)
        {
            DelaunayFlips.Improve(places, triangles);
        }

        corners.AddRange(triangles.Select(corner => members[corner]));
    }
}
