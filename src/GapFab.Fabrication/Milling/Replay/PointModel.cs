using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>A plate as a test of single points, taken straight from its prisms. It shares no offset or boolean with the toolpaths that it judges.</summary>
internal sealed class PointModel
{
    private readonly IReadOnlyList<Prism> prisms;
    private readonly Segment[][] edges;
    private readonly BoxTree tree;
    private readonly List<(Point3 Mouth, Point3 Inward, SideHole Hole)> sideHoles;
    private readonly Plates plates;
    private readonly List<Fillet> fillets;
    private readonly List<int> near = [];

    public PointModel(Plate plate, Plates plates)
    {
        (prisms, this.plates, fillets) = (plate.Prisms, plates, [.. plate.Fillets]);
        edges = [.. prisms.Select(prism => prism.Plan.Segments.ToArray())];
        tree = new(prisms.Select(prism => prism.Plan.Bounds));
        sideHoles = [.. plate.SideHoles.Select(hole => (hole.Mouth(plates), -1 * hole.Side.Outward(), hole))];
    }

    public bool Contains(Point3 point) => Decides(point, Over(point.Plan()));

    /// <summary>Points of metal on a line along an axis: the ends and the middle of each stretch that is metal.</summary>
    /// <param name="inset">How far from the end of a stretch its point lies.</param>
    public List<Point3> MetalOn(Point3 from, Point3 to, double inset)
    {
        var (length, upright) = ((to - from).Length, from.Z != to.Z);
        var over = upright ? Over(from.Plan()) : null;
        List<double> breaks = [0, length];
        if (over is not null)
        {
            var sense = Math.Sign(to.Z - from.Z);
            over.ForEach(i => breaks.AddRange(sense * (prisms[i].Z.Min - from.Z), sense * (prisms[i].Z.Max - from.Z)));
        }
        else
        {
            var line = new Segment(from.Plan(), to.Plan());
            Span<Point2> points = stackalloc Point2[2];
            foreach (var edge in tree.Find(line.Bounds).Where(i => prisms[i].Z.Min < from.Z && from.Z < prisms[i].Z.Max).SelectMany(i => edges[i]))
            {
                foreach (var point in points[..Crossings.Find(line, edge, Region.Tolerance, points)])
                {
                    breaks.Add((point - line.From).Length);
                }
            }
        }

        breaks.Sort();
        List<Point3> metal = [];
        for (var i = 1; i < breaks.Count; i++)
        {
            var (start, end) = (Math.Max(0, breaks[i - 1]), Math.Min(length, breaks[i]));
            var edge = Math.Min(inset, (end - start) / 2);
            foreach (var at in end > start ? (ReadOnlySpan<double>)[start + edge, (start + end) / 2, end - edge] : [])
            {
                var point = from + at / length * (to - from);
                if (over is null ? Contains(point) : Decides(point, over))
                {
                    metal.Add(point);
                }
            }
        }

        return metal;
    }

    /// <summary>The prisms over a point in plan, the last first.</summary>
    private List<int> Over(Point2 point)
    {
        tree.Find(Box2.Around(point), near);
        List<int> over = [];
        foreach (var i in near)
        {
            var winding = 0;
            foreach (var edge in edges[i])
            {
                winding += RegionIndex.RayCrossings(edge, point);
            }

            if (winding > 0)
            {
                over.Add(i);
            }
        }

        over.Sort((a, b) => b - a);
        return over;
    }

    private bool Decides(Point3 point, List<int> over)
    {
        foreach (var i in over)
        {
            var prism = prisms[i];
            if (prism.Z.Min <= point.Z && point.Z < prism.Z.Max && !(prism.Source is Slot slot && InSlotCorner(point, slot.Side)))
            {
                return prism.Adds && !InSideHole(point);
            }
        }

        return false;
    }

    private bool InSlotCorner(Point3 point, Side side) => fillets.Exists(fillet => fillet.Side == side && fillet.Contains(point, plates));

    private bool InSideHole(Point3 point) => sideHoles.Exists(entry =>
        (point - entry.Mouth).Dot(entry.Inward) is var depth && depth < entry.Hole.Depth && (point - entry.Mouth - depth * entry.Inward).Length < entry.Hole.Diameter / 2);
}
