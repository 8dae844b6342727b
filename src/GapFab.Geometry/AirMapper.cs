using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>Overlays both plates' prisms, and keeps the edges across which the air changes.</summary>
internal static class AirMapper
{
    public static AirMap Map(Part part)
    {
        Prism[] lower = [.. SeenByFields(part.Base, part.Plates.Spacing)];
        Prism[] prisms = [.. lower, .. SeenByFields(part.Lid, part.Plates.Spacing)];
        var (bottom, top) = (-part.Plates.Base, part.Plates.Spacing + part.Plates.Lid);
        var heights = Heights.Of(prisms, 0, part.Plates.Spacing, bottom, top);
        var plan = Arrangement.Of(prisms.Select(prism => prism.Plan).Append(Region.Rectangle(part.Plates.X, part.Plates.Y)));

        var air = new List<Interval>?[plan.FaceCount];
        for (var face = 0; face < air.Length; face++)
        {
            var owners = plan.Owners(face).ToList();
            if (owners.Remove(prisms.Length))
            {
                var baseMetal = heights.Column(owners.Where(owner => owner < lower.Length).Select(owner => prisms[owner]));
                var lidMetal = heights.Column(owners.Where(owner => owner >= lower.Length).Select(owner => prisms[owner]));
                air[face] = Heights.Without([new(bottom, top)], baseMetal.Concat(lidMetal));
            }
        }

        var groups = plan.Join((a, b) => air[a] is { } first && air[b] is { } second && first.SequenceEqual(second));
        List<IReadOnlyList<Interval>> zones = [];
        Dictionary<int, int> zoneOfGroup = [];
        var zoneOf = new int[air.Length];
        for (var face = 0; face < air.Length; face++)
        {
            if (air[face] is { } intervals && zoneOfGroup.TryAdd(groups[face], zones.Count))
            {
                zones.Add(intervals);
            }

            zoneOf[face] = zoneOfGroup.GetValueOrDefault(groups[face], -1);
        }

        List<Point2> vertices = [];
        Dictionary<Point2, int> numbers = [];
        int Number(Point2 point)
        {
            if (numbers.TryAdd(point, vertices.Count))
            {
                vertices.Add(point);
            }

            return numbers[point];
        }

        List<AirEdge> edges = [];
        foreach (var (first, path) in Borders(plan, zoneOf))
        {
            edges.AddRange(path.Select(curve => new AirEdge(Number(curve.From), Number(curve.To), curve, zoneOf[plan.FaceOf(first)], zoneOf[plan.FaceOf(first ^ 1)])));
        }

        return new(vertices, edges, zones);
    }

    /// <summary>Holes are filled by their screws and dowels. A tuning screw goes on, as a smooth post of its thread's full diameter.</summary>
    private static IEnumerable<Prism> SeenByFields(Plate plate, double spacing) => plate.Prisms.Where(prism => prism.Source is not Hole).Concat(
        plate.Prisms.Select(prism => prism.Source).OfType<Hole>().Where(hole => hole.TuningScrew is not null).Distinct().Select(hole => new Prism(
            Region.Circle(hole.At, hole.Thread!.Major / 2), plate.Id == PlateId.Base ? new(0, hole.TuningScrew!.Value) : new(spacing - hole.TuningScrew!.Value, spacing), true)));

    /// <summary>Each stretch of border between two zones, from junction to junction or right round, with its first half-edge.</summary>
    private static IEnumerable<(int First, List<Segment> Path)> Borders(Arrangement plan, int[] zoneOf)
    {
        bool IsBorder(int half) => zoneOf[plan.FaceOf(half)] != zoneOf[plan.FaceOf(half ^ 1)];
        var borders = Enumerable.Range(0, plan.HalfEdgeCount).Where(IsBorder).ToList();
        var degree = new int[plan.Vertices.Count];
        borders.ForEach(half => degree[plan.Start(half)]++);
        var done = new bool[plan.HalfEdgeCount / 2];
        foreach (var first in borders.OrderBy(half => degree[plan.Start(half)] == 2))
        {
            List<Segment> path = [];
            for (var half = first; !done[half / 2] && (half == first || degree[plan.Start(half)] == 2); half = plan.NextAlong(half, IsBorder))
            {
                done[half / 2] = true;
                path.Add(plan.Curve(half));
            }

            if (path.Count > 0)
            {
                yield return (first, degree[plan.Start(first)] == 2 ? Paths.SimplifyLoop(path) : Paths.Simplify(path));
            }
        }
    }
}
