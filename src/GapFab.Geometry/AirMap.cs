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

    /// <summary>Whether two maps have the same edges with the same air on each hand, to a nanometre, however they are numbered.</summary>
    public bool IsSameAs(AirMap other) => Edges.Count == other.Edges.Count && Sides().SetEquals(other.Sides());

    private HashSet<string> Sides()
    {
        // The odd offset keeps round figures from lying on a boundary of the rounding.
        static string Text(params IEnumerable<double> values) => string.Join(' ', values.Select(value => (long)Math.Floor(value * 1e6 + 0.4371)));
        string[] air = [.. Zones.Select(zone => Text(zone.SelectMany(interval => new[] { interval.Min, interval.Max })))];
        string Side(Segment curve, int zone) => $"{Text(curve.From.X, curve.From.Y, curve.To.X, curve.To.Y, curve.Sweep)}: {(zone < 0 ? "outside" : air[zone])}";
        return [.. Edges.SelectMany(edge => new[] { Side(edge.Curve, edge.Left), Side(edge.Curve.Reversed, edge.Right) })];
    }
}

/// <summary>An edge between two vertices, with the zone on each hand; -1 is outside the outline.</summary>
internal readonly record struct AirEdge(int From, int To, Segment Curve, int Left, int Right);
