using GapFab.Design;
using GapFab.Fields.Height;
using GapFab.Fields.Meshing;

namespace GapFab.Fields.Matching;

/// <summary>A fan of one layer's triangles round a vertex, anticlockwise from one bounding edge to the other.</summary>
internal sealed record Sector(int Vertex, Layer Layer, int FirstEdge, int LastEdge, double Angle, Point2 Middle, List<int> Triangles);

/// <summary>What happens in height at each vertex and edge of the mesh: the layers that run through it, and the apertures between layers.</summary>
internal sealed class Junctions
{
    private readonly PlanMesh _mesh;
    private readonly Dictionary<Interval, Layer> _layers = [];
    private readonly Shelf _shelf;

    /// <param name="cutoff">About the highest wavenumber in height that is solved in plan.</param>
    /// <param name="functions">
    /// The number of functions for an aperture, from its half width, its step's height, and whether the step runs into a taller one,
    /// whose edge then shapes the field partway up it.
    /// </param>
    public Junctions(PlanMesh mesh, double cutoff, Func<double, double, bool, int> functions, Shelf shelf)
    {
        (_mesh, _shelf) = (mesh, shelf);
        var (edgeAir, vertexAir, around) = (new Interval[mesh.Edges.Length][], new Interval[mesh.Vertices.Length][], new List<int>[mesh.Vertices.Length]);
        for (var e = 0; e < edgeAir.Length; e++)
        {
            var edge = mesh.Edges[e];
            edgeAir[e] = edge.Free ? mesh.Air(Math.Max(edge.Left, edge.Right)) : Common(mesh.Air(edge.Left), mesh.Air(edge.Right));
            foreach (var v in (int[])[edge.From, edge.To])
            {
                vertexAir[v] = vertexAir[v] is null ? edgeAir[e] : Common(vertexAir[v], edgeAir[e]);
                (around[v] ??= []).AddRange([edge.Left, edge.Right]);
            }
        }

        var crowded = new HashSet<Interval>();
        for (var e = 0; e < edgeAir.Length; e++)
        {
            var edge = mesh.Edges[e];
            foreach (var z in Math.Min(edge.Left, edge.Right) >= 0 && mesh.Air(edge.Left) != mesh.Air(edge.Right) ? edgeAir[e] : [])
            {
                if (Array.Exists([.. vertexAir[edge.From], .. vertexAir[edge.To]], (Interval end) => end != z && z.Min <= end.Min && end.Max <= z.Max))
                {
                    crowded.Add(z);
                }
            }
        }

        var opening = new Dictionary<Interval, HashSet<Aperture>>();
        Aperture[] Apertures(Interval[] air, List<int> triangles)
        {
            var found = new List<Aperture>();
            foreach (var z in air)
            {
                var (below, above, sides) = (0.0, 0.0, new List<Interval>());
                foreach (var t in triangles)
                {
                    if (t >= 0)
                    {
                        sides.Add(Array.Find(mesh.Air(t), side => side.Min <= z.Min && z.Max <= side.Max));
                        (below, above) = (Math.Max(below, z.Min - sides[^1].Min), Math.Max(above, sides[^1].Max - z.Max));
                    }
                }

                if (below > 0 || above > 0)
                {
                    var count = below > 0 && above > 0 ? 2 * functions(z.Length / 2, Math.Min(below, above), crowded.Contains(z)) : functions(z.Length, below + above, crowded.Contains(z));
                    found.Add(new Aperture(z, below > 0, above > 0, count));
                    sides.ForEach(side => (opening.TryGetValue(side, out var known) ? known : opening[side] = []).Add(found[^1]));
                }
            }

            return [.. found];
        }

        var atVertices = new Aperture[vertexAir.Length][];
        for (var v = 0; v < vertexAir.Length; v++)
        {
            atVertices[v] = Apertures(vertexAir[v], around[v]);
        }

        var atEdges = new Aperture[edgeAir.Length][];
        for (var e = 0; e < edgeAir.Length; e++)
        {
            atEdges[e] = Apertures(edgeAir[e], [mesh.Edges[e].Left, mesh.Edges[e].Right]);
        }

        Layers = new Layer[mesh.Triangles.Length][];
        for (var t = 0; t < Layers.Length; t++)
        {
            Layers[t] = Array.ConvertAll(mesh.Air(t), z =>
                _layers.TryGetValue(z, out var layer) ? layer : _layers[z] = Shared(new Layer(z, (int)(cutoff * z.Length / Math.PI + 0.4), opening.GetValueOrDefault(z) ?? [])));
        }

        (AtVertex, AtEdge, VertexAir, EdgeAir) = (new Profiles[atVertices.Length][], new Profiles[atEdges.Length][], vertexAir, edgeAir);
        for (var v = 0; v < AtVertex.Length; v++)
        {
            AtVertex[v] = Array.ConvertAll(atVertices[v], aperture => ProfilesOf([aperture]));
        }

        for (var e = 0; e < AtEdge.Length; e++)
        {
            var edge = mesh.Edges[e];
            AtEdge[e] = Array.ConvertAll(atEdges[e], own => ProfilesOf(
                [own, .. atVertices[edge.From].Concat(atVertices[edge.To]).Distinct().Where(end => end != own && own.Z.Min <= end.Z.Min && end.Z.Max <= own.Z.Max)]));
        }

        FindSectors();
    }

    /// <summary>The layers over each triangle.</summary>
    public Layer[][] Layers { get; }

    public Profiles[][] AtVertex { get; }

    public Profiles[][] AtEdge { get; }

    public List<Sector> Sectors { get; } = [];

    private Interval[][] VertexAir { get; }

    private Interval[][] EdgeAir { get; }

    public bool RunsThroughVertex(Layer layer, int vertex) => Runs(layer, VertexAir[vertex], AtVertex[vertex]);

    public bool RunsThroughEdge(Layer layer, int edge) => Runs(layer, EdgeAir[edge], AtEdge[edge]);

    private static bool Runs(Layer layer, Interval[] air, Profiles[] apertures)
    {
        foreach (var aperture in apertures)
        {
            if (aperture.Z == layer.Z)
            {
                return false;
            }
        }

        foreach (var z in air)
        {
            if (z == layer.Z)
            {
                return true;
            }
        }

        return false;
    }

    private static Interval[] Common(Interval[] first, Interval[] second)
    {
        if (first == second)
        {
            return first;
        }

        var common = new List<Interval>();
        foreach (var a in first)
        {
            foreach (var b in second)
            {
                if (Math.Min(a.Max, b.Max) > Math.Max(a.Min, b.Min))
                {
                    common.Add(new Interval(Math.Max(a.Min, b.Min), Math.Min(a.Max, b.Max)));
                }
            }
        }

        return [.. common];
    }

    private Profiles ProfilesOf(Aperture[] apertures) =>
        _shelf.Profiles.TryGetValue(apertures, out var known) ? known : _shelf.Profiles[apertures] = Profiles.Of(apertures);

    private Layer Shared(Layer layer)
    {
        double[] key = [layer.Z.Min, layer.Z.Max, layer.Last];
        return _shelf.Layers.TryAdd(key, layer) ? layer : _shelf.Layers[key];
    }

    private void FindSectors()
    {
        bool Bounds(Layer layer, int edge) => _mesh.Edges[edge].Free || !RunsThroughEdge(layer, edge);
        for (var first = 0; first < _mesh.Edges.Length; first++)
        {
            var start = _mesh.Edges[first];
            foreach (var (vertex, inside) in (ReadOnlySpan<(int, int)>)[(start.From, start.Left), (start.To, start.Right)])
            {
                foreach (var layer in inside < 0 ? [] : Layers[inside])
                {
                    if (!Bounds(layer, first))
                    {
                        continue;
                    }

                    Point2 Leaving(int e) => _mesh.Edges[e].From == vertex ? _mesh.Edges[e].Curve.Direction(0) : -1 * _mesh.Edges[e].Curve.Direction(1);
                    var (edge, angle, fan) = (first, 0.0, new List<int>());
                    for (var t = inside; fan.Count == 0 || !Bounds(layer, edge); t = _mesh.Edges[edge].Beyond(t))
                    {
                        var before = edge;
                        edge = Array.Find(_mesh.Triangles[t].Edges, e => e != before && (_mesh.Edges[e].From == vertex || _mesh.Edges[e].To == vertex));
                        var turn = Math.Atan2(Leaving(before).Cross(Leaving(edge)), Leaving(before).Dot(Leaving(edge)));
                        angle += turn < -0.1 ? turn + Math.Tau : turn;
                        fan.Add(t);
                    }

                    var middle = Math.Cos(angle / 2) * Leaving(first) + Math.Sin(angle / 2) * Leaving(first).Left;
                    Sectors.Add(new Sector(vertex, layer, first, edge, angle, middle, fan));
                }
            }
        }
    }
}
