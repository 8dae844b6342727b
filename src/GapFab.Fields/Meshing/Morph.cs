using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fields.Meshing;

/// <summary>Carries a mesh from one air map to another that differs only by small moves.</summary>
internal static class Morph
{
    /// <summary>Null if the maps differ in layout, as when two flush faces part.</summary>
    public static PlanMesh? Move(PlanMesh mesh, AirMap from, AirMap to)
    {
        var outlines = new BoxTree(from.Edges.Select(edge => edge.Curve.Bounds));
        if (Match(from, to) is not var (curves, zones))
        {
            return null;
        }

        var (moves, pinned, moved) = (new Point2[mesh.Vertices.Length], new bool[mesh.Vertices.Length], new Segment?[mesh.Edges.Length]);
        for (var e = 0; e < moved.Length; e++)
        {
            var (edge, middle) = (mesh.Edges[e], mesh.Edges[e].Curve.At(0.5));
            foreach (var parent in outlines.Find(Box2.Around(middle, 1e-8)))
            {
                var old = from.Edges[parent].Curve;
                if (old.DistanceTo(middle) + old.DistanceTo(edge.Curve.From) + old.DistanceTo(edge.Curve.To) < 1e-6)
                {
                    var curve = curves[parent] == old ? edge.Curve : curves[parent].Between(old.FractionAt(edge.Curve.From), old.FractionAt(edge.Curve.To));
                    (moved[e], pinned[edge.From], pinned[edge.To]) = (curve, true, true);
                    (moves[edge.From], moves[edge.To]) = (curve.From - edge.Curve.From, curve.To - edge.Curve.To);
                }
            }
        }

        // Free vertices follow their neighbours for a few rounds only, so that a local change leaves distant triangles alone.
        for (var round = 0; round < 2; round++)
        {
            var (sums, counts) = (new Point2[moves.Length], new double[moves.Length]);
            foreach (var edge in mesh.Edges)
            {
                (sums[edge.From], sums[edge.To]) = (sums[edge.From] + moves[edge.To], sums[edge.To] + moves[edge.From]);
                (counts[edge.From], counts[edge.To]) = (counts[edge.From] + 1, counts[edge.To] + 1);
            }

            for (var v = 0; v < moves.Length; v++)
            {
                moves[v] = pinned[v] ? moves[v] : 1 / counts[v] * sums[v];
            }
        }

        var (vertices, edges) = (new Point2[moves.Length], new MeshEdge[moved.Length]);
        for (var v = 0; v < moves.Length; v++)
        {
            vertices[v] = mesh.Vertices[v] + moves[v];
        }

        for (var e = 0; e < edges.Length; e++)
        {
            edges[e] = mesh.Edges[e] with { Curve = moved[e] ?? new Segment(vertices[mesh.Edges[e].From], vertices[mesh.Edges[e].To]) };
        }

        var result = new PlanMesh(vertices, edges, mesh.Triangles, zones);
        return Enumerable.Range(0, mesh.Triangles.Length).All(t => result.Map(t).Straight / mesh.Map(t).Straight > 0.2) ? result : null;
    }

    /// <summary>What each edge and zone of the first map has become.</summary>
    private static (Segment[] Curves, Interval[][] Zones)? Match(AirMap from, AirMap to)
    {
        if (from.Edges.Count != to.Edges.Count || from.Zones.Count != to.Zones.Count)
        {
            return null;
        }

        var (middles, taken) = (new BoxTree(to.Edges.Select(edge => Box2.Around(edge.Curve.At(0.5)))), new HashSet<int>());
        var (curves, zones) = (new Segment[from.Edges.Count], new Interval[from.Zones.Count][]);
        for (var e = 0; e < curves.Length; e++)
        {
            var (old, middle) = (from.Edges[e], from.Edges[e].Curve.At(0.5));
            var nearest = middles.Nearest(middle, i => (to.Edges[i].Curve.At(0.5) - middle).Length).Item;
            var now = to.Edges[nearest];
            now = now.Curve.Direction(0.5).Dot(old.Curve.Direction(0.5)) > 0 ? now : new AirEdge(now.To, now.From, now.Curve.Reversed, now.Right, now.Left);
            if (!taken.Add(nearest) || Math.Abs(now.Curve.Sweep - old.Curve.Sweep) > 0.2 || now.Left < 0 != old.Left < 0 || now.Right < 0 != old.Right < 0)
            {
                return null;
            }

            curves[e] = now.Curve;
            foreach (var (before, after) in (ReadOnlySpan<(int, int)>)[(old.Left, now.Left), (old.Right, now.Right)])
            {
                if (before >= 0 && (from.Zones[before].Count != to.Zones[after].Count || !(zones[before] ??= [.. to.Zones[after]]).SequenceEqual(to.Zones[after])))
                {
                    return null;
                }
            }
        }

        return (curves, zones);
    }
}
