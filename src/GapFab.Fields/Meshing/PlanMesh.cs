using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fields.Meshing;

/// <summary>An edge from the lower-numbered vertex to the higher, with the triangle on each hand or -1.</summary>
/// <param name="Free">Whether the field is left free on it (a port, a mirror plane, an open side) where it would otherwise be a wall.</param>
internal sealed record MeshEdge(int From, int To, Segment Curve, int Left, int Right, bool Free)
{
    public int Beyond(int triangle) => Left == triangle ? Right : Left;
}

/// <summary>Vertices in rising order, and the edges 0-1, 0-2 and 1-2. So neighbours agree on the direction of their common edge.</summary>
internal sealed record MeshTriangle(int[] Vertices, int[] Edges, int Zone);

/// <summary>Triangles with exact arcs over all of the plan that holds air.</summary>
internal sealed record PlanMesh(Point2[] Vertices, MeshEdge[] Edges, MeshTriangle[] Triangles, Interval[][] Zones)
{
    /// <summary>The intervals of air over a triangle; none for -1.</summary>
    public Interval[] Air(int triangle) => triangle < 0 ? [] : Zones[Triangles[triangle].Zone];

    public TriangleMap Map(int triangle)
    {
        var edges = Triangles[triangle].Edges;
        return new TriangleMap(Edges[edges[0]].Curve, Edges[edges[1]].Curve, Edges[edges[2]].Curve);
    }
}
