using GapFab.Design;

namespace GapFab.Fields.Meshing;

/// <summary>
/// A constrained Delaunay triangulation in half-edges: triangle t owns half-edges 3t to 3t + 2, anticlockwise.
/// Four far corners follow the caller's points. Ties keep the earlier diagonal, so a lattice meshes the same at any scale.
/// </summary>
internal sealed class Triangulation
{
    private readonly int[] _origin;
    private readonly int[] _twin;
    private readonly int[] _tag;
    private readonly int[] _leaving;
    private readonly double _tolerance;
    private readonly Stack<int> _suspects = new();

    public Triangulation(List<Point2> points)
    {
        var (low, high) = (points[0], points[0]);
        foreach (var p in points)
        {
            (low, high) = (new Point2(Math.Min(low.X, p.X), Math.Min(low.Y, p.Y)), new Point2(Math.Max(high.X, p.X), Math.Max(high.Y, p.Y)));
        }

        var (n, size) = (points.Count, (high - low).Length);
        _tolerance = 1e-11 * size;
        Points = [.. points, new(low.X - size, low.Y - size), new(high.X + size, low.Y - size), new(high.X + size, high.Y + size), new(low.X - size, high.Y + size)];
        (_origin, _twin, _tag, _leaving) = (new int[6 * n + 6], new int[6 * n + 6], new int[6 * n + 6], new int[n + 4]);
        Array.Fill(_twin, -1);
        Array.Fill(_tag, -1);
        Set(0, n, n + 1, n + 2);
        Set(3, n, n + 2, n + 3);
        Join(2, 3);
        HalfEdges = 6;

        // Snaking through rows keeps each search short; the odd row height keeps a lattice's points off the rows' borders.
        var (order, keys) = (new int[n], new double[n]);
        for (var i = 0; i < n; i++)
        {
            var row = Math.Floor((points[i].Y - low.Y) / size * Math.Sqrt(n) * 0.4137 + 0.1234);
            var along = (points[i].X - low.X + 0.001731 * (points[i].Y - low.Y)) / size;
            (order[i], keys[i]) = (i, 3 * row + (row % 2 == 0 ? along : 1 - along));
        }

        Array.Sort(keys, order);
        var near = 0;
        foreach (var v in order)
        {
            Insert(v, near);
            near = _leaving[v];
        }
    }

    public Point2[] Points { get; }

    public int HalfEdges { get; private set; }

    public static int Next(int h) => h % 3 == 2 ? h - 2 : h + 1;

    public static int Previous(int h) => h % 3 == 0 ? h + 2 : h - 1;

    public int From(int h) => _origin[h];

    public int To(int h) => _origin[Next(h)];

    public int Apex(int h) => _origin[Previous(h)];

    public int Twin(int h) => _twin[h];

    /// <summary>The tag of the constraint that this half-edge lies on, or -1.</summary>
    public int Tag(int h) => _tag[h];

    /// <summary>The half-edge from a, which is not one of the far corners, to b; or -1.</summary>
    public int Find(int a, int b)
    {
        var h = _leaving[a];
        do
        {
            if (To(h) == b)
            {
                return h;
            }

            h = _twin[Previous(h)];
        }
        while (h != _leaving[a]);
        return -1;
    }

    /// <summary>Makes a to b an edge. Fails if a vertex is in the way, or another constraint, whose tag is then <paramref name="obstacle"/>.</summary>
    public bool Constrain(int a, int b, int tag, out int obstacle)
    {
        obstacle = -1;
        var crossing = new Queue<(int, int)>();
        if (Find(a, b) < 0)
        {
            var h = _leaving[a];
            while (!(Side(a, b, To(h)) < 0 && Side(a, b, Apex(h)) > 0))
            {
                if ((h = _twin[Previous(h)]) == _leaving[a])
                {
                    return false;
                }
            }

            for (h = Next(h); ;)
            {
                if ((obstacle = _tag[h]) >= 0)
                {
                    return false;
                }

                crossing.Enqueue((From(h), To(h)));
                h = _twin[h];
                if (Apex(h) == b)
                {
                    break;
                }

                var side = Side(a, b, Apex(h));
                if (side == 0)
                {
                    return false;
                }

                h = side > 0 ? Next(h) : Previous(h);
            }
        }

        for (var patience = 20 + 4 * crossing.Count * crossing.Count; crossing.TryDequeue(out var ends); patience--)
        {
            var h = Find(Math.Min(ends.Item1, ends.Item2), Math.Max(ends.Item1, ends.Item2));
            var (c, d) = (Apex(h), Apex(_twin[h]));
            if (patience == 0)
            {
                return false;
            }

            if (!CanFlip(h))
            {
                crossing.Enqueue(ends);
                continue;
            }

            Flip(h);
            if (Side(a, b, c) * Side(a, b, d) < 0)
            {
                crossing.Enqueue((c, d));
            }
        }

        var edge = Find(a, b);
        _tag[edge] = _tag[_twin[edge]] = tag;
        Relax();
        return true;
    }

    /// <summary>Walks straight from inside the triangle of <paramref name="h"/> towards a point; returns the first constraint met, or -1.</summary>
    public int Obstacle(int h, Point2 target)
    {
        var start = 1.0 / 3 * (Points[From(h)] + Points[To(h)] + Points[Apex(h)]);
        for (var steps = 0; steps < HalfEdges; steps++)
        {
            var exit = -1;
            for (var i = 0; i < 3; i++, h = Next(h))
            {
                var (a, b) = (Points[From(h)], Points[To(h)]);
                if ((b - a).Cross(target - a) < 1e-6 * (b - a).Dot(b - a) && (target - start).Cross(a - start) <= 0 && (target - start).Cross(b - start) > 0)
                {
                    exit = h;
                }
            }

            if (exit < 0 || _tag[exit] >= 0 || _twin[exit] < 0)
            {
                return exit < 0 ? -1 : _tag[exit];
            }

            h = _twin[exit];
        }

        return -1;
    }

    private int Side(int a, int b, int p)
    {
        var along = Points[b] - Points[a];
        var area = along.Cross(Points[p] - Points[a]);
        return Math.Abs(area) <= _tolerance * (Math.Abs(along.X) + Math.Abs(along.Y)) ? 0 : area > 0 ? 1 : -1;
    }

    private void Set(int h, int a, int b, int c)
    {
        (_origin[h], _origin[Next(h)], _origin[Previous(h)]) = (a, b, c);
        (_leaving[a], _leaving[b], _leaving[c]) = (h, Next(h), Previous(h));
    }

    private void Join(int h, int twin)
    {
        _twin[h] = twin;
        if (twin >= 0)
        {
            _twin[twin] = h;
        }
    }

    private void Insert(int v, int h)
    {
        for (var (passed, steps) = (0, 0); passed < 3; h = Next(h))
        {
            if (Side(From(h), To(h), v) >= 0)
            {
                passed++;
                continue;
            }

            // A changing first edge keeps the walk from circling.
            (h, passed) = (++steps % 3 == 0 ? Next(_twin[h]) : _twin[h], 0);
        }

        for (var i = 0; i < 2 && Side(From(h), To(h), v) != 0; i++)
        {
            h = Next(h);
        }

        var (a, b, c, onEdge) = (From(h), To(h), Apex(h), Side(From(h), To(h), v) == 0);
        var (second, third, acrossSecond, acrossThird) = (HalfEdges, HalfEdges + 3, _twin[Next(h)], _twin[Previous(h)]);
        HalfEdges += 6;
        Set(h, a, b, v);
        Set(second, b, c, v);
        Set(third, c, a, v);
        Join(second, acrossSecond);
        Join(third, acrossThird);
        Join(Next(h), second + 2);
        Join(second + 1, third + 2);
        Join(third + 1, Previous(h));
        _suspects.Push(second);
        _suspects.Push(third);
        if (onEdge)
        {
            Flip(h);
        }
        else
        {
            _suspects.Push(h);
        }

        Relax();
    }

    private bool CanFlip(int h) => Side(Apex(h), Apex(_twin[h]), From(h)) < 0 && Side(Apex(h), Apex(_twin[h]), To(h)) > 0;

    private void Flip(int h)
    {
        var g = _twin[h];
        var (a, b, c, d) = (From(h), To(h), Apex(h), Apex(g));
        ReadOnlySpan<int> before = [Next(h), Previous(h), Next(g), Previous(g)];
        ReadOnlySpan<int> after = [Previous(g), Next(h), Previous(h), Next(g)];
        ReadOnlySpan<int> twins = [_twin[before[0]], _twin[before[1]], _twin[before[2]], _twin[before[3]]];
        ReadOnlySpan<int> tags = [_tag[before[0]], _tag[before[1]], _tag[before[2]], _tag[before[3]]];
        Set(h, d, c, a);
        Set(g, c, d, b);
        for (var i = 0; i < 4; i++)
        {
            Join(after[i], twins[i]);
            _tag[after[i]] = tags[i];
            _suspects.Push(after[i]);
        }
    }

    private void Relax()
    {
        while (_suspects.TryPop(out var h))
        {
            if (_twin[h] >= 0 && _tag[h] < 0 && InCircle(h) && CanFlip(h))
            {
                Flip(h);
            }
        }
    }

    /// <summary>Whether the two angles that face the edge add up to clearly more than half a turn.</summary>
    private bool InCircle(int h)
    {
        var (a, b, c, d) = (Points[From(h)], Points[To(h)], Points[Apex(h)], Points[Apex(_twin[h])]);
        var (first, second) = ((a - c).Cross(b - c) * (b - d).Dot(a - d), (a - c).Dot(b - c) * (b - d).Cross(a - d));
        return first + second < -1e-9 * (a - c).Length * (b - c).Length * (a - d).Length * (b - d).Length;
    }
}
