using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fields.Meshing;

/// <summary>The longest side of any triangle, of one that touches a step and of one at a <see cref="MeshCorners"/> corner; and the length under which shape no longer matters.</summary>
internal readonly record struct MeshSizes(double Anywhere, double AtSteps, double AtCorners, double Floor);

/// <summary>
/// Delaunay refinement of an air map. Each round triangulates afresh, which is simple and costs little:
/// high-order elements keep the mesh down to a few triangles a pin.
/// </summary>
internal sealed class Mesher
{
    private const double WidestArc = Math.PI / 2 + 1e-6;
    private const double WorstShape = 2.03;
    private const int ShapeRounds = 25;

    private readonly Interval[][] _zones;
    private readonly List<Point2> _points;
    private readonly List<AirEdge> _pieces;
    private readonly Box2? _period;
    private readonly Frame _frame;
    private readonly Dictionary<int, double> _splits = [];
    private Triangulation _net = null!;
    private int[] _zoneOf = [];

    /// <param name="period">For a periodic cell its outline, whose opposite sides must be divided alike.</param>
    public Mesher(AirMap map, Box2? period = null)
    {
        _zones = new Interval[map.Zones.Count][];
        for (var zone = 0; zone < _zones.Length; zone++)
        {
            _zones[zone] = [.. map.Zones[zone]];
        }

        (_points, _pieces, _period) = ([.. map.Vertices], [.. map.Edges], period);
        Divide(piece => Math.Abs(piece.Curve.Sweep) / WidestArc);
        _frame = period is null ? Frame.Of(map with { Edges = _pieces }) : new Frame(1, 1, false);
        (_points, _pieces) = _frame.In(_points, _pieces);
        Triangulate();
    }

    /// <summary>
    /// The width of the things that steps bound, pins or the gaps between them: the length that three tenths of all steps fall short of.
    /// Null where the part has no steps.
    /// </summary>
    public double? StepWidth()
    {
        var (widths, lengths, total) = (new List<double>(), new List<double>(), 0.0);
        foreach (var piece in _pieces)
        {
            if (!IsStep(piece))
            {
                continue;
            }

            var (curve, h) = (piece.Curve, _net.Find(piece.From, piece.To));
            var width = curve.IsArc ? 1.6 * curve.Radius : curve.Length;
            foreach (var apex in new[] { _net.Points[_net.Apex(h)], _net.Points[_net.Apex(_net.Twin(h))] })
            {
                var sameCircle = curve.IsArc && Math.Abs((apex - curve.Centre).Length - curve.Radius) < 1e-6;
                width = sameCircle ? width : Math.Min(width, curve.DistanceTo(apex));
            }

            widths.Add(width);
            lengths.Add(curve.Length);
            total += curve.Length;
        }

        double[] sorted = [.. widths], weights = [.. lengths];
        Array.Sort(sorted, weights);
        for (var (i, passed) = (0, 0.0); i < sorted.Length; i++)
        {
            if ((passed += weights[i]) > 0.3001 * total)
            {
                return sorted[i];
            }
        }

        return null;
    }

    public PlanMesh Mesh(MeshSizes sizes, Func<Segment, bool> free, CancellationToken cancel)
    {
        var corners = MeshCorners.Shared(_pieces, _points.Count, Air);
        for (int i = 0, count = _pieces.Count; i < count; i++)
        {
            var (piece, length) = (_pieces[i], _pieces[i].Curve.Length);
            if (length > 3.01 * sizes.AtCorners)
            {
                if (corners[piece.To])
                {
                    Split(i, 1 - sizes.AtCorners / length);
                }

                if (corners[piece.From])
                {
                    Split(i, sizes.AtCorners / _pieces[i].Curve.Length);
                }
            }
        }

        Divide(piece => Air(piece.Left).Length + Air(piece.Right).Length == 0 ? 1 : piece.Curve.Length / (IsStep(piece) ? sizes.AtSteps : sizes.Anywhere));
        Triangulate();
        for (var round = 0; round < ShapeRounds && Improve(sizes); round++)
        {
            cancel.ThrowIfCancellationRequested();
            Triangulate();
        }

        return MeshNumbering.Number(_net, _zoneOf, _zones, _pieces, _frame, free);
    }

    private Interval[] Air(int zone) => zone < 0 ? [] : _zones[zone];

    private bool IsStep(AirEdge piece)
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

    private void Divide(Func<AirEdge, double> parts)
    {
        for (int i = 0, count = _pieces.Count; i < count; i++)
        {
            for (var left = (int)Math.Ceiling(parts(_pieces[i]) - 1e-9); left > 1; left--)
            {
                Split(i, 1 - 1.0 / left);
            }
        }
    }

    private void Split(int index, double at)
    {
        var piece = _pieces[index];
        _pieces[index] = piece with { To = _points.Count, Curve = piece.Curve.Between(0, at) };
        _pieces.Add(piece with { From = _points.Count, Curve = piece.Curve.Between(at, 1) });
        _points.Add(piece.Curve.At(at));
    }

    private bool ApplySplits()
    {
        foreach (var (index, at) in _splits)
        {
            Split(index, at);
        }

        var any = _splits.Count > 0;
        _splits.Clear();
        return any;
    }

    private void MatchOppositeSides(Box2 cell)
    {
        Point2[] shifts = [new(cell.X.Length, 0), new(-cell.X.Length, 0), new(0, cell.Y.Length), new(0, -cell.Y.Length)];
        for (var i = 0; i < _pieces.Count; i++)
        {
            for (var v = 0; v < _points.Count && Math.Min(_pieces[i].Left, _pieces[i].Right) < 0; v++)
            {
                foreach (var shift in shifts)
                {
                    var (curve, image) = (_pieces[i].Curve, _points[v] + shift);
                    if (curve.DistanceTo(image) < 1e-9 && Math.Min((image - curve.From).Length, (image - curve.To).Length) > 1e-7)
                    {
                        Split(i, curve.FractionAt(image));
                    }
                }
            }
        }
    }

    /// <summary>Halves arcs until no chord crosses anything and no arc folds its triangle over.</summary>
    private void Triangulate()
    {
        var trouble = default(Point2);
        for (var round = 0; round < 40; round++)
        {
            if (_period is { } cell)
            {
                MatchOppositeSides(cell);
            }

            _net = new Triangulation(_points);
            var whole = true;
            for (var i = 0; i < _pieces.Count; i++)
            {
                if (!_net.Constrain(_pieces[i].From, _pieces[i].To, i, out var obstacle))
                {
                    (whole, trouble) = (false, _pieces[i].Curve.From);
                    HalveArc(i);
                    HalveArc(obstacle);
                }
            }

            for (var h = 0; whole && h < _net.HalfEdges; h++)
            {
                if (_net.Tag(h) >= 0 && _pieces[_net.Tag(h)].Curve.IsArc && Folds(h))
                {
                    trouble = _points[_net.From(h)];
                    Unfold(_net.Tag(h));
                }
            }

            // Two pieces between the same two vertices, as in a lens, share one chord until an arc is halved.
            for (var i = 0; whole && i < _pieces.Count; i++)
            {
                if (_net.Tag(_net.Find(_pieces[i].From, _pieces[i].To)) is var other && other != i)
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
        var (arc, matched) = (_pieces[index], false);
        static Point2 Heading(AirEdge piece, int vertex) => piece.From == vertex ? piece.Curve.Direction(0) : -1 * piece.Curve.Direction(1);
        for (var i = 0; i < _pieces.Count; i++)
        {
            var other = _pieces[i];
            foreach (var vertex in (ReadOnlySpan<int>)[arc.From, arc.To])
            {
                if ((other.From == vertex || other.To == vertex) && other.Curve.Length > 1.9 * arc.Curve.Length && Heading(arc, vertex).Dot(Heading(other, vertex)) > 0.9)
                {
                    var part = 0.9 * arc.Curve.Length / other.Curve.Length;
                    (_splits[i], matched) = (other.From == vertex ? part : 1 - part, true);
                }
            }
        }

        HalveArc(matched ? -1 : index);
    }

    private void HalveArc(int piece)
    {
        if (piece >= 0 && _pieces[piece].Curve.IsArc && _pieces[piece].Curve.Length > 1e-5)
        {
            _splits[piece] = 0.5;
        }
    }

    /// <summary>Whether the arc on this half-edge bulges so far into its triangle that the map nearly vanishes.</summary>
    private bool Folds(int h)
    {
        Segment Side(int edge) => MeshNumbering.Curve(_net, _pieces, edge);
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
        return Stretch(0, 0) < (_net.Tag(previous) < 0 ? 0.25 : -1e-3) || Stretch(1, 0) < (_net.Tag(next) < 0 ? 0.25 : -1e-3)
            || Math.Min(Stretch(0.2, 0), Stretch(0.8, 0)) < 0.04 || Math.Min(Stretch(0, 0.2), Stretch(0.8, 0.2)) < 0.04 || Stretch(0.5, 0) < 0.1;
    }

    private void FillZones()
    {
        _zoneOf = new int[_net.HalfEdges / 3];
        Array.Fill(_zoneOf, -2);
        var open = new Stack<int>();
        for (var h = 0; h < _net.HalfEdges; h++)
        {
            if (_net.Tag(h) >= 0)
            {
                var piece = _pieces[_net.Tag(h)];
                _zoneOf[h / 3] = piece.From == _net.From(h) ? piece.Left : piece.Right;
                open.Push(h / 3);
            }
        }

        while (open.TryPop(out var t))
        {
            for (var h = 3 * t; h < 3 * t + 3; h++)
            {
                if (_net.Twin(h) >= 0 && _zoneOf[_net.Twin(h) / 3] == -2)
                {
                    _zoneOf[_net.Twin(h) / 3] = _zoneOf[t];
                    open.Push(_net.Twin(h) / 3);
                }
            }
        }
    }

    private sealed record Candidate(Point2 Centre, double Radius, long Rank);

    private bool Improve(MeshSizes sizes)
    {
        var onStep = new bool[_net.Points.Length];
        foreach (var piece in _pieces)
        {
            if (IsStep(piece))
            {
                onStep[piece.From] = onStep[piece.To] = true;
            }
        }

        var outlines = new BoxTree(_pieces.Select(piece => piece.Curve.Bounds));
        var candidates = new List<Candidate>();
        for (var t = 0; t < _zoneOf.Length; t++)
        {
            if (Air(_zoneOf[t]).Length > 0)
            {
                var limit = onStep[_net.From(3 * t)] || onStep[_net.To(3 * t)] || onStep[_net.Apex(3 * t)] ? sizes.AtSteps : sizes.Anywhere;
                Examine(t, limit, sizes.Floor, outlines, candidates);
            }
        }

        candidates.Sort((a, b) => a.Rank.CompareTo(b.Rank));
        var rivals = new BoxTree(candidates.Select(candidate => Box2.Around(candidate.Centre)));
        var taken = new bool[candidates.Count];
        for (var i = 0; i < candidates.Count; i++)
        {
            var (centre, radius, _) = candidates[i];
            if (taken[i] = !rivals.Find(Box2.Around(centre, radius)).Exists(j => taken[j] && (candidates[j].Centre - centre).Length < 0.971 * radius))
            {
                _points.Add(centre);
            }
        }

        return ApplySplits() | candidates.Count > 0;
    }

    private void Examine(int t, double limit, double floor, BoxTree outlines, List<Candidate> candidates)
    {
        double Length(int edge) => (_points[_net.To(edge)] - _points[_net.From(edge)]).Length;
        var (h, shortest) = (3 * t, Length(3 * t));
        for (var other = h + 1; other < 3 * t + 3; other++)
        {
            (h, shortest) = (Length(other) > Length(h) * (1 + 1e-9) ? other : h, Math.Min(shortest, Length(other)));
        }

        var (a, b, c) = (_points[_net.From(h)], _points[_net.To(h)], _points[_net.Apex(h)]);
        if (_net.Tag(h) >= 0 && Cosine(a, b, c) < -0.731)
        {
            // A vertex close over a long side leaves a flat triangle that approximates badly at any size.
            var foot = _pieces[_net.Tag(h)].Curve.FractionAt(c);
            if (Math.Min(foot, 1 - foot) * Length(h) > 0.02 * floor)
            {
                _splits[_net.Tag(h)] = foot;
            }

            return;
        }

        for (var far = 3 * t; far < 3 * t + 3; far++)
        {
            // Two arcs that run on into each other make a corner of half a turn, where the triangle's map has no area.
            var (next, previous) = (Triangulation.Next(far), Triangulation.Previous(far));
            if (_net.Tag(far) < 0 && Math.Min(_net.Tag(next), _net.Tag(previous)) >= 0 && Length(far) > 0.1 * floor
                && MeshNumbering.Curve(_net, _pieces, next).Direction(1).Dot(MeshNumbering.Curve(_net, _pieces, previous).Direction(0)) > 0.9)
            {
                candidates.Add(new Candidate(0.5 * (_points[_net.From(far)] + _points[_net.To(far)]), Length(far) / 4, t));
                return;
            }
        }

        var (u, v) = (a - c, b - c);
        var offset = 1 / (2 * u.Cross(v)) * (v.Dot(v) * u.Left - u.Dot(u) * v.Left);
        var (centre, radius) = (c + offset, offset.Length);
        if (Length(h) <= 1.2345 * limit && (radius <= WorstShape * Math.Max(shortest, floor) || Length(h) < 2 * floor))
        {
            return;
        }

        var blocked = _net.Obstacle(h, centre);
        var encroached = blocked >= 0 ? [blocked] : outlines.Find(Box2.Around(centre, radius))
            .FindAll(i => Cosine(_pieces[i].Curve.From, _pieces[i].Curve.To, centre) < -0.171);
        foreach (var piece in encroached)
        {
            if (_pieces[piece].Curve.Length > 2 * floor)
            {
                _splits.TryAdd(piece, 0.5);
            }
        }

        if (encroached.Count == 0)
        {
            candidates.Add(new Candidate(centre, radius, ((long)(-radius / limit * 1237.1) << 32) + t));
        }
    }

    /// <summary>The cosine of the angle at which a and b are seen from a point.</summary>
    private static double Cosine(Point2 a, Point2 b, Point2 from) => (a - from).Dot(b - from) / ((a - from).Length * (b - from).Length);
}
