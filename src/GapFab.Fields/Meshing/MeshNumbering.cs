using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fields.Meshing;

/// <summary>Keeps a triangulation's air and numbers it by position, so that equal pins get equal triangles.</summary>
internal static class MeshNumbering
{
    /// <summary>The curve of a half-edge, in its direction.</summary>
    public static Segment Curve(Triangulation net, List<AirEdge> pieces, int h)
    {
        if (net.Tag(h) < 0)
        {
            return new Segment(net.Points[net.From(h)], net.Points[net.To(h)]);
        }

        var piece = pieces[net.Tag(h)];
        return piece.From == net.From(h) ? piece.Curve : piece.Curve.Reversed;
    }

    public static PlanMesh Number(Triangulation net, int[] zoneOf, Interval[][] zones, List<AirEdge> pieces, Frame frame, Func<Segment, bool> free)
    {
        var (triangleOf, used, count) = (new int[zoneOf.Length], new HashSet<int>(), 0);
        for (var t = 0; t < zoneOf.Length; t++)
        {
            triangleOf[t] = zoneOf[t] >= 0 && zones[zoneOf[t]].Length > 0 ? count++ : -1;
            for (var h = 3 * t; h < 3 * t + 3 && triangleOf[t] >= 0; h++)
            {
                used.Add(net.From(h));
            }
        }

        var order = Frame.InOrder(used, net.Points);
        var (number, vertices) = (new int[net.Points.Length], new Point2[order.Count]);
        for (var i = 0; i < order.Count; i++)
        {
            vertices[number[order[i]] = i] = frame.Out(net.Points[order[i]]);
        }

        var (edges, edgeOf) = (new List<MeshEdge>(), new int[net.HalfEdges]);
        for (var h = 0; h < net.HalfEdges; h++)
        {
            if (net.Twin(h) is >= 0 and var twin && Math.Max(triangleOf[h / 3], triangleOf[twin / 3]) >= 0 && number[net.From(h)] < number[net.To(h)])
            {
                var (curve, left, right) = (frame.Out(Curve(net, pieces, h)), triangleOf[(frame.Mirrors ? twin : h) / 3], triangleOf[(frame.Mirrors ? h : twin) / 3]);
                edgeOf[h] = edgeOf[twin] = edges.Count;
                edges.Add(new MeshEdge(number[net.From(h)], number[net.To(h)], curve, left, right, Math.Min(left, right) < 0 && !curve.IsArc && free(curve)));
            }
        }

        var triangles = new MeshTriangle[count];
        for (var t = 0; t < zoneOf.Length; t++)
        {
            if (triangleOf[t] >= 0)
            {
                // Sorted by the vertex opposite, highest first, the edges come out as 0-1, 0-2, 1-2.
                int[] corners = [number[net.Apex(3 * t)], number[net.Apex(3 * t + 1)], number[net.Apex(3 * t + 2)]], sides = edgeOf[(3 * t)..(3 * t + 3)];
                Array.Sort(corners, sides);
                triangles[triangleOf[t]] = new MeshTriangle(corners, [sides[2], sides[1], sides[0]], zoneOf[t]);
            }
        }

        return new PlanMesh(vertices, [.. edges], triangles, zones);
    }
}
