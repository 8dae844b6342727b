using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fields.Meshing;

/// <summary>An air map's outlines in pieces, with any free points between them, and a valid curved triangulation of those.</summary>
internal sealed class Outlines
{
    private const double WidestArc = Math.PI / 2 + 1e-6;

    private readonly Interval[][] _zones;
    private readonly Box2? _period;
    private readonly Frame _frame;

    /// <param name="period">For a periodic cell its outline, whose opposite sides must be divided alike.</param>
    public Outlines(AirMap map, Box2? period = null)
    {
        _zones = new Interval[map.Zones.Count][];
        for (var zone = 0; zone < _zones.Length; zone++)
        {
            _zones[zone] = [.. map.Zones[zone]];
        }

        (Points, Pieces, _period) = ([.. map.Vertices], [.. map.Edges], period);
        Divide(piece => Math.Abs(piece.Curve.Sweep) / WidestArc);
        _frame = period is null ? Frame.Of(map with { Edges = Pieces }) : new Frame(1, 1, false);
        (Points, Pieces) = _frame.In(Points, Pieces);
        Triangulate();
    }

    public List<Point2> Points { get; }

    public List<AirEdge> Pieces { get; }

    /// <summary>The pieces that are to be split next, and where.</summary>
    public Dictionary<int, double> Splits { get; } = [];

    public Triangulation Net { get; private set; } = null!;

    /// <summary>The zone of each triangle.</summary>
    public int[] ZoneOf { get; private set; } = [];

    public PlanMesh ToMesh(Func<Segment, bool> free) => MeshNumbering.Number(Net, ZoneOf, _zones, Pieces, _frame, free);

    public Interval[] Air(int zone) => zone < 0 ? [] : _zones[zone];

    public bool IsStep(AirEdge piece)
    {
        foreach (var left in Air(piece.Left))
        {
            foreach (var right in Air(piece.Right))
            {
                if (left != right && Math.Min(left.Max, right.Max) > Math.Max(left.Min, right.Min))
                {
                    return true;
                }
            }
        }

        return false;
    }

    public void Divide(Func<AirEdge, double> parts)
    {
        for (int i = 0, count = Pieces.Count; i < count; i++)
        {
            for (var left = (int)Math.Ceiling(parts(Pieces[i]) - 1e-9); left > 1; left--)
            {
                Split(i, 1 - 1.0 / left);
            }
        }
    }

    public void Split(int index, double at)
    {
        var piece = Pieces[index];
        Pieces[index] = piece with { To = Points.Count, Curve = piece.Curve.Between(0, at) };
        Pieces.Add(piece with { From = Points.Count, Curve = piece.Curve.Between(at, 1) });
        Points.Add(piece.Curve.At(at));
    }

    public bool ApplySplits()
    {
        foreach (var (index, at) in Splits)
        {
            Split(index, at);
        }

        var any = Splits.Count > 0;
        Splits.Clear();
        return any;
    }

    private void MatchOppositeSides(Box2 cell)
    {
        Point2[] shifts = [new(cell.X.Length, 0), new(-cell.X.Length, 0), new(0, cell.Y.Length), new(0, -cell.Y.Length)];
        for (var i = 0; i < Pieces.Count; i++)
        {
            for (var v = 0; v < Points.Count && Math.Min(Pieces[i].Left, Pieces[i].Right) < 0; v++)
            {
                foreach (var shift in shifts)
                {
                    var (curve, image) = (Pieces[i].Curve, Points[v] + shift);
                    if (curve.DistanceTo(image) < 1e-9 && Math.Min((image - curve.From).Length, (image - curve.To).Length) > 1e-7)
                    {
                        Split(i, curve.FractionAt(image));
                    }
                }
            }
        }
    }

    /// <summary>Halves arcs until no chord crosses anything and no arc folds its triangle over.</summary>
    public void Triangulate()
    {
        var trouble = default(Point2);
        for (var round = 0; round < 40; round++)
        {
            if (_period is { } cell)
            {
                MatchOppositeSides(cell);
            }

            Net = new Triangulation(Points);
            var whole = true;
            for (var i = 0; i < Pieces.Count; i++)
            {
                if (!Net.Constrain(Pieces[i].From, Pieces[i].To, i, out var obstacle))
                {
                    (whole, trouble) = (false, Pieces[i].Curve.From);
                    HalveArc(i);
                    HalveArc(obstacle);
                }
            }

            for (var h = 0; whole && h < Net.HalfEdges; h++)
            {
                if (Net.Tag(h) >= 0 && Pieces[Net.Tag(h)].Curve.IsArc && Folds(h))
                {
                    trouble = Points[Net.From(h)];
                    Unfold(Net.Tag(h));
                }
            }

            // Two pieces between the same two vertices, as in a lens, share one chord until an arc is halved.
            for (var i = 0; whole && i < Pieces.Count; i++)
            {
                if (Net.Tag(Net.Find(Pieces[i].From, Pieces[i].To)) is var other && other != i)
                {
                    HalveArc(i);
                    HalveArc(other);
                }
            }

            if (!ApplySplits())
            {
                if (whole)
                {
                    FillZones();
                    return;
                }

                break;
            }
        }

        throw new LimitException(FormattableString.Invariant(
            $"The verifier cannot mesh the part near x = {trouble.X:0.###}, y = {trouble.Y:0.###} mm, where outlines all but touch. Make them meet exactly, or move them at least 0.001 mm apart."));
    }

    /// <summary>
    /// An outline that leaves the arc's end almost along it needs a vertex beside the arc's other end, or their triangle reaches far away
    /// however short the arc is made. Failing that, the arc is halved.
    /// </summary>
    private void Unfold(int index)
    {
        var (arc, matched) = (Pieces[index], false);
        static Point2 Heading(AirEdge piece, int vertex) => piece.From == vertex ? piece.Curve.Direction(0) : -1 * piece.Curve.Direction(1);
        for (var i = 0; i < Pieces.Count; i++)
        {
            var other = Pieces[i];
            foreach (var vertex in (ReadOnlySpan<int>)[arc.From, arc.To])
            {
                if ((other.From == vertex || other.To == vertex) && other.Curve.Length > 1.9 * arc.Curve.Length && Heading(arc, vertex).Dot(Heading(other, vertex)) > 0.9)
                {
                    var part = 0.9 * arc.Curve.Length / other.Curve.Length;
                    (Splits[i], matched) = (other.From == vertex ? part : 1 - part, true);
                }
            }
        }

        HalveArc(matched ? -1 : index);
    }

    private void HalveArc(int piece)
    {
        if (piece >= 0 && Pieces[piece].Curve.IsArc && Pieces[piece].Curve.Length > 1e-5)
        {
            Splits[piece] = 0.5;
        }
    }

    /// <summary>Whether the arc on this half-edge bulges so far into its triangle that the map nearly vanishes.</summary>
    private bool Folds(int h)
    {
        Segment Side(int edge) => MeshNumbering.Curve(Net, Pieces, edge);
        var (next, previous) = (Triangulation.Next(h), Triangulation.Previous(h));
        var map = new TriangleMap(Side(h), Side(previous).Reversed, Side(next));
        if (map.First.Sweep > 0)
        {
            return false;
        }

        double Stretch(double u, double v)
        {
            var (byU, byV) = map.Derivatives(u, v);
            return byU.Cross(byV) / map.Straight;
        }

        // Where two outlines touch, the corner is a true cusp and no refinement opens it.
        return Stretch(0, 0) < (Net.Tag(previous) < 0 ? 0.25 : -1e-3) || Stretch(1, 0) < (Net.Tag(next) < 0 ? 0.25 : -1e-3)
            || Math.Min(Stretch(0.2, 0), Stretch(0.8, 0)) < 0.04 || Math.Min(Stretch(0, 0.2), Stretch(0.8, 0.2)) < 0.04 || Stretch(0.5, 0) < 0.1;
    }

    private void FillZones()
    {
        ZoneOf = new int[Net.HalfEdges / 3];
        Array.Fill(ZoneOf, -2);
        var open = new Stack<int>();
        for (var h = 0; h < Net.HalfEdges; h++)
        {
            if (Net.Tag(h) >= 0)
            {
                var piece = Pieces[Net.Tag(h)];
                ZoneOf[h / 3] = piece.From == Net.From(h) ? piece.Left : piece.Right;
                open.Push(h / 3);
            }
        }

        while (open.TryPop(out var t))
        {
            for (var h = 3 * t; h < 3 * t + 3; h++)
            {
                if (Net.Twin(h) >= 0 && ZoneOf[Net.Twin(h) / 3] == -2)
                {
                    ZoneOf[Net.Twin(h) / 3] = ZoneOf[t];
                    open.Push(Net.Twin(h) / 3);
                }
            }
        }
    }
}
