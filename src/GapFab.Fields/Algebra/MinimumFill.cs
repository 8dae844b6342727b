using System.Runtime.CompilerServices;

namespace GapFab.Fields.Algebra;

/// <summary>One step of an elimination: the blocks that it removes, those that it updates, and what is added up to make it.</summary>
internal sealed class Step
{
    public List<int> Pivots { get; init; } = [];

    public int[] Boundary { get; init; } = [];

    public List<int> Elements { get; } = [];

    public List<Step> Children { get; } = [];
}

/// <summary>
/// Orders blocks of unknowns by approximate least fill, on the graph of elements. Unlike a dissection of the plan,
/// it sees that a zone's modes meet only at steps, and so eliminates each mode by itself for as long as that pays.
/// </summary>
internal sealed class MinimumFill
{
    private readonly int[] _weight;
    private readonly bool[] _held;
    private readonly List<int>[] _cliquesOf;
    private readonly List<int>?[] _merged;
    private readonly List<int[]?> _members;
    private readonly List<int> _cliqueWeight = [];
    private readonly List<Step> _steps = [];
    private readonly int _elementCount;
    private readonly double[] _score;
    private readonly int[] _seen;
    private readonly int[] _outside;
    private readonly int[] _outsideSeen;
    private readonly ScoreHeap _queue;
    private int _stamp;

    private MinimumFill(int[] sizes, int[][] elements, bool[] held)
    {
        (_weight, _held, _members, _elementCount) = ((int[])sizes.Clone(), held, [.. elements], elements.Length);
        _cliquesOf = new List<int>[sizes.Length];
        _merged = new List<int>?[sizes.Length];
        _score = new double[sizes.Length];
        _seen = new int[sizes.Length];
        _outside = new int[elements.Length + sizes.Length];
        _outsideSeen = new int[_outside.Length];
        _queue = new ScoreHeap(_score);
        for (var v = 0; v < sizes.Length; v++)
        {
            _cliquesOf[v] = [];
        }

        for (var e = 0; e < elements.Length; e++)
        {
            var total = 0;
            foreach (var v in elements[e])
            {
                _cliquesOf[v].Add(e);
                total += sizes[v];
            }

            _cliqueWeight.Add(total);
        }
    }

    /// <summary>The root of the elimination tree. Its pivots are exactly the <paramref name="held"/> blocks.</summary>
    public static Step Order(int[] sizes, int[][] elements, bool[] held) => new MinimumFill(sizes, elements, held).Run();

    private Step Run()
    {
        var root = new Step();
        for (var v = 0; v < _weight.Length; v++)
        {
            if (_held[v])
            {
                root.Pivots.Add(v);
                continue;
            }

            var (degree, largest) = (0, 0);
            foreach (var u in Neighbours(v))
            {
                degree += _weight[u];
            }

            foreach (var e in _cliquesOf[v])
            {
                largest = Math.Max(largest, _cliqueWeight[e] - _weight[v]);
            }

            Rate(v, degree, largest);
        }

        while (_queue.TryPop(out var v))
        {
            if (_weight[v] > 0)
            {
                Eliminate(v);
            }
        }

        for (var e = 0; e < _members.Count; e++)
        {
            Absorb(e, root);
        }

        return root;
    }

    private void Rate(int v, double degree, double clique)
    {
        _score[v] = (degree * degree - clique * clique + degree) / Math.Sqrt(_weight[v]);
        _queue.Update(v);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> Neighbours(int v)
    {
        var found = new List<int>();
        _seen[v] = ++_stamp;
        foreach (var e in _cliquesOf[v])
        {
            foreach (var u in _members[e] ?? [])
            {
                if (_weight[u] > 0 && _seen[u] != _stamp)
                {
                    _seen[u] = _stamp;
                    found.Add(u);
                }
            }
        }

        return found;
    }

    private void Absorb(int e, Step into)
    {
        if (_members[e] is null)
        {
            return;
        }

        _members[e] = null;
        if (e < _elementCount)
        {
            into.Elements.Add(e);
        }
        else
        {
            into.Children.Add(_steps[e - _elementCount]);
        }
    }

    private void Expand(int v, List<int> into)
    {
        into.Add(v);
        if (_merged[v] is { } others)
        {
            into.AddRange(others);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int pivot)
    {
        var reach = Neighbours(pivot);
        var absorbed = new Step();
        Expand(pivot, absorbed.Pivots);
        _weight[pivot] = 0;
        foreach (var e in _cliquesOf[pivot])
        {
            Absorb(e, absorbed);
        }

        // The weight of each neighbouring clique that lies outside the new one.
        foreach (var u in reach)
        {
            foreach (var e in _cliquesOf[u])
            {
                _outside[e] = (_outsideSeen[e] == _stamp ? _outside[e] : _cliqueWeight[e]) - _weight[u];
                _outsideSeen[e] = _stamp;
            }
        }

        var (kept, boundary, total) = (new List<int>(reach.Count), new List<int>(), 0);
        var twins = new Dictionary<long, int>();
        foreach (var u in reach)
        {
            var cliques = _cliquesOf[u];
            var (count, hash) = (0, 0L);
            for (var i = 0; i < cliques.Count; i++)
            {
                var e = cliques[i];
                if (_outside[e] == 0)
                {
                    Absorb(e, absorbed);
                }

                if (_members[e] is not null)
                {
                    cliques[count++] = e;
                    hash = unchecked(hash * 1000003 + e + 1);
                }
            }

            cliques.RemoveRange(count, cliques.Count - count);
            if (count == 0 && !_held[u])
            {
                Expand(u, absorbed.Pivots);
                _weight[u] = 0;
                continue;
            }

            Expand(u, boundary);
            total += _weight[u];
            if (!_held[u] && !twins.TryAdd(hash, u) && Same(cliques, _cliquesOf[twins[hash]]))
            {
                Expand(u, _merged[twins[hash]] ??= []);
                _weight[twins[hash]] += _weight[u];
                _weight[u] = 0;
                continue;
            }

            kept.Add(u);
        }

        var step = new Step { Pivots = absorbed.Pivots, Boundary = [.. boundary] };
        step.Elements.AddRange(absorbed.Elements);
        step.Children.AddRange(absorbed.Children);
        foreach (var u in kept)
        {
            var degree = total - _weight[u];
            foreach (var e in _cliquesOf[u])
            {
                degree += _outside[e];
            }

            _cliquesOf[u].Add(_members.Count);
            if (!_held[u])
            {
                Rate(u, degree, total - _weight[u]);
            }
        }

        _members.Add([.. kept]);
        _cliqueWeight.Add(total);
        _steps.Add(step);
    }

    private static bool Same(List<int> a, List<int> b) =>
        System.Runtime.InteropServices.CollectionsMarshal.AsSpan(a).SequenceEqual(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(b));
}
