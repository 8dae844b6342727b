using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Synthesis.Tolerances;

/// <summary>One plate as the upright and level faces that bound its air, so that each can be moved a little on its own.</summary>
internal sealed class PlateFaces
{
    private readonly Plates plates;
    private readonly ILookup<int, int> edgesAt;
    private readonly Interval whole;

    public PlateFaces(Part part, PlateId id)
    {
        (Id, plates, whole) = (id, part.Plates, new(-part.Plates.Base, part.Plates.Spacing + part.Plates.Lid));
        Map = AirMap.Of(id == PlateId.Base ? part with { Lid = new(PlateId.Lid, [], []) } : part with { Base = new(PlateId.Base, [], []) });
        edgesAt = Map.Edges.SelectMany((edge, e) => new[] { (Vertex: edge.From, e), (Vertex: edge.To, e) }).ToLookup(end => end.Vertex, end => end.e);
        Borders = Map.Edges.SelectMany(edge => new[] { (Zone: edge.Left, edge.Curve), (Zone: edge.Right, Curve: edge.Curve.Reversed) }).ToLookup(side => side.Zone, side => side.Curve);
    }

    public PlateId Id { get; }

    public AirMap Map { get; }

    /// <summary>Each zone's edges, with the zone on their left.</summary>
    public ILookup<int, Segment> Borders { get; }

    public static bool IsWall(AirEdge edge) => edge.Left >= 0 && edge.Right >= 0;

    /// <summary>The z of the face that a zone turns to the other plate, or null where the plate is cut right through.</summary>
    public double? Level(int zone) => Map.Zones[zone] is { Count: > 0 } air && (Id == PlateId.Base ? air[^1].Min : air[0].Max) is var z && IsInside(z) ? z : null;

    /// <summary>Whether a height lies between the plates' outer faces.</summary>
    public bool IsInside(double z) => z > whole.Min + Region.Tolerance && z < whole.Max - Region.Tolerance;

    /// <summary>The unit normal from metal into air, a fraction <paramref name="t"/> of the way along an edge.</summary>
    public Point2 Normal(AirEdge edge, double t) => (IsWall(edge) && Air(edge.Left) < Air(edge.Right) ? -1 : 1) * edge.Curve.Direction(t).Left;

    /// <summary>How far each vertex goes when the walls move. The outline stays.</summary>
    /// <param name="advance">For a wall's edge and its normal at a place, how far it moves into the air there.</param>
    public Point2[] VertexMoves(Func<int, Point2, double> advance) => [.. Map.Vertices.Select((_, vertex) =>
    {
        var (xx, xy, yy, pull) = (0.0, 0.0, 0.0, default(Point2));
        Point2? outline = null;
        foreach (var e in edgesAt[vertex])
        {
            var normal = Normal(Map.Edges[e], Map.Edges[e].From == vertex ? 0 : 1);
            outline = IsWall(Map.Edges[e]) ? outline : normal;
            (xx, xy, yy) = (xx + normal.X * normal.X, xy + normal.X * normal.Y, yy + normal.Y * normal.Y);
            pull += IsWall(Map.Edges[e]) ? advance(e, normal) * normal : default;
        }

        if (outline is { } outward)
        {
            var along = outward.Left;
            var stiffness = xx * along.X * along.X + 2 * xy * along.X * along.Y + yy * along.Y * along.Y;
            return stiffness > 1e-2 && !IsCorner(Map.Vertices[vertex]) ? pull.Dot(along) / stiffness * along : default;
        }

        if (xx * yy - xy * xy is > 1e-2 and var determinant)
        {
            return 1 / determinant * new Point2(yy * pull.X - xy * pull.Y, xx * pull.Y - xy * pull.X);
        }

        // Where faces run into each other smoothly, the joint also slides along them with the wall, or a circle's halves would not stay halves.
        var first = edgesAt[vertex].First();
        var tangent = Map.Edges[first].Curve.Direction(Map.Edges[first].From == vertex ? 0 : 1);
        return 1 / (xx + yy) * pull + (advance(first, tangent) - advance(first, -1 * tangent)) / 2 * tangent;
    })];

    /// <summary>The plate with its faces moved, as one column of metal for each zone.</summary>
    /// <param name="height">For a zone and the z of a level face in it, the new z.</param>
    public Plate Moved(Point2[] moves, Func<int, Point2, double> advance, Func<int, double, double> height)
    {
        var borders = Map.Zones.Select(_ => new List<Segment>()).ToArray();
        foreach (var (e, edge) in Map.Edges.Index())
        {
            var curve = new Segment(Map.Vertices[edge.From] + moves[edge.From], Map.Vertices[edge.To] + moves[edge.To]);
            if (edge.Curve.IsArc)
            {
                var normal = Normal(edge, 0.5);
                curve = Through(curve, edge.Curve.At(0.5) + advance(e, normal) * normal, edge.Curve);
            }

            borders.ElementAtOrDefault(edge.Left)?.Add(curve);
            borders.ElementAtOrDefault(edge.Right)?.Add(curve.Reversed);
        }

        var prisms = Map.Zones.SelectMany((air, zone) => Heights.Without([whole], air).Select(metal =>
            new Prism(Chained(borders[zone]), new(height(zone, metal.Min), height(zone, metal.Max)), true)));
        return new(Id, [.. prisms.Where(prism => prism.Z.Length > Region.Tolerance)], []);
    }

    private static Region Chained(List<Segment> borders)
    {
        var leaving = borders.GroupBy(border => border.From).ToDictionary(own => own.Key, own => new Queue<Segment>(own));
        List<List<Segment>> loops = [];
        foreach (var start in borders.Select(border => border.From).Where(start => leaving[start].Count > 0))
        {
            loops.Add([leaving[start].Dequeue()]);
            while (loops[^1][^1].To != start)
            {
                loops[^1].Add(leaving[loops[^1][^1].To].Dequeue());
            }
        }

        return new(loops);
    }

    /// <summary>The arc over a chord that lies as far from the old arc's middle as <paramref name="middle"/> does.</summary>
    private static Segment Through(Segment chord, Point2 middle, Segment old)
    {
        var (along, length) = (chord.To - chord.From, chord.Length);
        var sweep = Math.Clamp(4 * Math.Atan(2 * (middle - chord.From).Cross(along) / (length * length)), -Math.PI, Math.PI);
        return !(sweep * old.Sweep > 0) ? chord : chord with { Centre = chord.At(0.5) + 0.5 / Math.Tan(sweep / 2) * along.Left, Sweep = sweep };
    }

    private bool IsCorner(Point2 point) =>
        Math.Abs(point.X - plates.X.Middle) > plates.X.Length / 2 - Region.Tolerance && Math.Abs(point.Y - plates.Y.Middle) > plates.Y.Length / 2 - Region.Tolerance;

    private double Air(int zone) => Map.Zones[zone].Sum(interval => interval.Length);
}
