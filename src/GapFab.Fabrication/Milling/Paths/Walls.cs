using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>
/// A stretch of wall or an outside corner, directed with the metal on its right, as a climbing cutter passes it.
/// A fraction along it names the same point of contact for a cutter of any size, which is what makes rest machining exact.
/// </summary>
internal readonly record struct Wall(Segment Edge, Point2 FirstNormal, Point2 LastNormal)
{
    public bool IsCorner => Edge.From == Edge.To;

    /// <summary>The path of a centre that keeps a distance from this wall, or null where the wall curves too tightly.</summary>
    public Segment? Offset(double distance) => (Edge.Sweep > 0 ? Edge.Radius - distance : 1) switch
    {
        < -Walls.Slack => null,
        < Walls.Slack => new(Edge.Centre, Edge.Centre),
        _ => new(Edge.From + distance * FirstNormal, Edge.To + distance * LastNormal, Edge.Centre, Edge.Sweep),
    };

    /// <summary>The unit vector out of the metal.</summary>
    public Point2 Normal(double t) => Math.Cos(t * Edge.Sweep) * FirstNormal + Math.Sin(t * Edge.Sweep) * FirstNormal.Left;
}

/// <summary>The boundary of the metal at one level, and where a cutter can go beside it.</summary>
internal sealed class Walls
{
    /// <summary>How far, in mm, a cutter may overlap a wall, so that an exact fit counts as a fit.</summary>
    public const double Slack = 2 * Region.Tolerance;

    private const double SmoothTurn = 1e-6;

    private const double Cusp = 1e-4;

    /// <summary>In mm: a disc this small touches every wall, except where two pieces of metal meet at a point.</summary>
    private const double Speck = 1e-3;

    private readonly double tightest = double.PositiveInfinity;
    private readonly Segment[] edges;
    private readonly BoxTree tree;
    private readonly RegionIndex index;
    private readonly Dictionary<double, IReadOnlyList<Interval>[]> contacts = [];

    public Walls(Region metal)
    {
        List<Wall> all = [];
        List<int> next = [];
        foreach (var loop in metal.Loops.Select(Paths.Reversed))
        {
            var first = all.Count;
            foreach (var (i, edge) in loop.Index())
            {
                var (into, onward) = (edge.Direction(1), loop[(i + 1) % loop.Count].Direction(0));
                all.Add(new(edge, edge.Direction(0).Left, into.Left));

                // At a cusp rounding picks the turn's sign, so the curvatures say whether the wedge is metal or air.
                var turn = Math.Atan2(into.Cross(onward), into.Dot(onward));
                turn = Math.Abs(turn) < Math.PI - Cusp ? turn : Math.CopySign(turn, -(edge.Curvature + loop[(i + 1) % loop.Count].Curvature));
                if (turn < -SmoothTurn)
                {
                    all.Add(new(new(edge.To, edge.To, edge.To, turn), into.Left, onward.Left));
                }

                tightest = Math.Min(tightest, turn > SmoothTurn ? 0 : edge.Sweep > 0 ? edge.Radius : tightest);
            }

            next.AddRange(Enumerable.Range(first + 1, all.Count - first - 1).Append(first));
        }

        (All, Next) = (all, next);
        edges = [.. all.Where(wall => !wall.IsCorner).Select(wall => wall.Edge)];
        tree = new(edges.Select(edge => edge.Bounds));
        index = metal.Index();
    }

    public IReadOnlyList<Wall> All { get; }

    /// <summary>For each wall, the number of the one that follows it.</summary>
    public IReadOnlyList<int> Next { get; }

    /// <summary>The least radius of an inside corner: 0 for a sharp one, infinity if there is none.</summary>
    public double TightestCorner => tightest > 0 && Array.TrueForAll(Contacts(Speck), spans => spans is [{ Min: 0, Max: 1 }]) ? tightest : 0;

    public bool InMetal(Point2 point) => index.Contains(point);

    public double Distance(Point2 point, double limit) => index.DistanceTo(point, limit);

    /// <summary>For each wall, the stretches that a disc can touch without entering the metal.</summary>
    public IReadOnlyList<Interval>[] Contacts(double radius)
    {
        if (!contacts.TryGetValue(radius, out var spans))
        {
            contacts[radius] = spans = [.. All.Select(wall => wall.Offset(radius) is { } path ? InAir(wall, path, Clear(path, radius)) : [])];
        }

        return spans;
    }

    public bool IsClear(Segment path, double radius) => Clear(path, radius) is [{ Min: 0, Max: 1 }];

    /// <summary>The stretches of a path along which a disc crosses no wall. It may be wholly inside the metal there.</summary>
    public IReadOnlyList<Interval> Clear(Segment path, double radius)
    {
        var (limit, middle, half) = (radius - Slack, path.At(0.5), path.Length / 2);
        if (half < limit && Distance(middle, limit - half) < limit - half)
        {
            return [];
        }

        List<Interval> blocked = [];
        List<double> cuts = [];
        foreach (var i in tree.Find(path.Bounds.Grown(limit)))
        {
            var edge = edges[i];
            if (edge.DistanceTo(middle) >= limit + half)
            {
                continue;
            }

            CutsAtDistance(path, edge, limit, cuts);
            for (var k = 1; k < cuts.Count; k++)
            {
                if (cuts[k] > cuts[k - 1] && edge.DistanceTo(path.At((cuts[k - 1] + cuts[k]) / 2)) < limit)
                {
                    blocked.Add(new(cuts[k - 1], cuts[k]));
                }
            }
        }

        return Spans.Whole.Without(blocked);
    }

    /// <summary>Where two walls touch at a point, a disc can reach that point from inside the other's metal. It cannot move there, except round a corner.</summary>
    private IReadOnlyList<Interval> InAir(Wall wall, Segment path, IReadOnlyList<Interval> spans)
    {
        var touches = spans.Count > 0 && wall.IsCorner && tree.Find(Box2.Around(wall.Edge.From, Speck)).Count > 2;
        return spans.Count == 0 ? spans : [.. spans.Where(span => (!touches && span.Length * path.Length > 0.02) || !InMetal(path.At(span.Middle)))];
    }

    /// <summary>0, 1, and every fraction between at which a path can be the given distance from an edge, in rising order.</summary>
    private static void CutsAtDistance(Segment path, Segment edge, double distance, List<double> cuts)
    {
        cuts.Clear();
        CutsOnCircle(path, edge.From, distance, cuts);
        CutsOnCircle(path, edge.To, distance, cuts);
        if (edge.IsArc)
        {
            CutsOnCircle(path, edge.Centre, edge.Radius + distance, cuts);
            CutsOnCircle(path, edge.Centre, Math.Abs(edge.Radius - distance), cuts);
        }
        else
        {
            var normal = edge.Direction(0).Left;
            CutsOnLine(path, edge.From + distance * normal, normal, cuts);
            CutsOnLine(path, edge.From - distance * normal, normal, cuts);
        }

        // Parallel, concentric and missing curves come out as infinities and NaNs.
        cuts.RemoveAll(t => t is not (> 0 and < 1));
        cuts.Add(0);
        cuts.Add(1);
        cuts.Sort();
    }

    private static void CutsOnLine(Segment path, Point2 point, Point2 normal, List<double> cuts)
    {
        if (path.IsArc)
        {
            CutsAtAngle(path, normal, normal.Dot(point - path.Centre) / path.Radius, cuts);
        }
        else
        {
            cuts.Add(normal.Dot(point - path.From) / normal.Dot(path.To - path.From));
        }
    }

    private static void CutsOnCircle(Segment path, Point2 centre, double radius, List<double> cuts)
    {
        if (path.IsArc)
        {
            var (towards, own) = (centre - path.Centre, path.Radius);
            var apart = towards.Length;
            CutsAtAngle(path, 1 / apart * towards, (own * own + apart * apart - radius * radius) / (2 * own * apart), cuts);
            return;
        }

        var (foot, length) = (path.FractionAt(centre), path.Length);
        var aside = (path.At(foot) - centre).Length;
        var half = Math.Sqrt((radius - aside) * (radius + aside)) / length;
        cuts.Add(foot - half);
        cuts.Add(foot + half);
    }

    private static void CutsAtAngle(Segment arc, Point2 direction, double cosine, List<double> cuts)
    {
        if (Math.Abs(cosine) < 1)
        {
            var across = Math.Sqrt(1 - cosine * cosine) * direction.Left;
            cuts.Add(arc.FractionAt(arc.Centre + cosine * direction + across));
            cuts.Add(arc.FractionAt(arc.Centre + cosine * direction - across));
        }
    }
}
