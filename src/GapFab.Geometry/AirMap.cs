using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>
/// The space between and inside the plates, in plan: the outline divided into zones, with the heights over which each is air.
/// Neighbouring zones differ, edges meet only at their ends, and no vertex merely splits a line.
/// </summary>
/// <param name="Zones">For each zone its intervals of air, from the bottom up; none where it is metal throughout.</param>
internal sealed record AirMap(IReadOnlyList<Point2> Vertices, IReadOnlyList<AirEdge> Edges, IReadOnlyList<IReadOnlyList<Interval>> Zones)
{
    /// <summary>The air between the plates' outer faces. Slots and pockets count; holes for screws and dowels do not. Each zone is one connected area.</summary>
    public static AirMap Of(Part part) => AirMapper.Map(part);
}

/// <summary>An edge between two vertices, with the zone on each hand; -1 is outside the outline.</summary>
internal readonly record struct AirEdge(int From, int To, Segment Curve, int Left, int Right);
