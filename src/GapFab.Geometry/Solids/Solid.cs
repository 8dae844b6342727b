using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>A line between two vertices, or an arc that turns anticlockwise about <paramref name="Normal"/>.</summary>
internal sealed record Edge(int From, int To, Point3 Centre = default, Point3 Normal = default, double Radius = 0, double Sweep = 0)
{
    public bool IsArc => Sweep > 0;
}

/// <summary>An edge as one of its two faces runs along it, with its trace in that face's coordinates.</summary>
internal readonly record struct EdgeUse(int Edge, bool Forward, Segment Trace);

/// <summary>A connected piece of a surface. The outer loop is first, and the face lies to the left of every loop.</summary>
internal sealed record Face(Surface Surface, IReadOnlyList<IReadOnlyList<EdgeUse>> Loops)
{
    /// <summary>The face in its surface's coordinates.</summary>
    public Region Shape => new([.. Loops.Select(loop => loop.Select(use => use.Trace).ToList())]);
}

/// <summary>
/// One plate as one closed shell of planes and cylinders, in which every edge joins two faces.
/// Where metal meets metal along a line only, each side has its own edge.
/// </summary>
internal sealed record Solid(IReadOnlyList<Point3> Vertices, IReadOnlyList<Edge> Edges, IReadOnlyList<Face> Faces)
{
    /// <exception cref="LimitException">The plate is not one piece, or a level hole cuts a curved face.</exception>
    public static Solid Of(Part part, PlateId id)
    {
        var relief = new Relief(Fillets.AsLevelHoles(part[id], part.Plates));
        var sheets = new Sheets();
        relief.AddFaces(sheets);
        LevelHoles.Cut(part.Plates, relief, sheets);
        return Stitcher.Stitch(sheets.Faces(), id);
    }

    /// <summary>Volume, area and centre of mass, integrated in closed form over the faces.</summary>
    public Measures Measure() => Measures.Of(this);
}
