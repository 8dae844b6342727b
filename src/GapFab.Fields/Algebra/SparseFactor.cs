global using Lanes = System.Runtime.Intrinsics.Vector512<double>;

using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GapFab.Fields.Algebra;

/// <summary>A symmetric matrix given as a sum of small dense ones.</summary>
internal interface IElements
{
    int[] Unknowns(int element);

    /// <summary>Writes the element's whole square matrix, in the order of its unknowns.</summary>
    void Fill(int element, Span<double> matrix);
}

/// <summary>
/// Multifrontal L D Lᵀ of a real symmetric matrix, which may be indefinite. It does not pivot: callers use it
/// inside iterations on true residuals, where a few lost digits cost nothing.
/// </summary>
internal sealed unsafe class SparseFactor : IDisposable
{
    private readonly Elimination _plan;
    private readonly long[] _offsets;
    private readonly nint[] _updates;
    private readonly List<int> _subtrees;
    private readonly List<int> _crown = [];
    private double* _factor;
    private int _negative;

    public SparseFactor(Elimination plan, IElements elements, CancellationToken cancel)
    {
        var fronts = plan.Fronts;
        (_plan, _offsets, _updates, _subtrees) = (plan, new long[fronts.Length], new nint[fronts.Length], plan.Subtrees());
        var below = new bool[fronts.Length];
        _subtrees.ForEach(root => below.AsSpan(fronts[root].First..(root + 1)).Fill(true));
        for (var f = 0; f < fronts.Length; f++)
        {
            _offsets[f] = f == 0 ? 0 : _offsets[f - 1] + (long)fronts[f - 1].Size * fronts[f - 1].Pivots;
            if (!below[f])
            {
                _crown.Add(f);
            }
        }

        _factor = (double*)NativeMemory.Alloc((nuint)plan.Entries + 1, sizeof(double));
        try
        {
            using var scratch = new Scratch();
            Work.For(_subtrees.Count, i => Factor(Enumerable.Range(fronts[_subtrees[i]].First, _subtrees[i] - fronts[_subtrees[i]].First + 1), elements, scratch, cancel));
            Factor(_crown, elements, scratch, cancel);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    ~SparseFactor() => Release();

    /// <summary>The number of negative eigenvalues, by Sylvester's law.</summary>
    public int NegativePivots => _negative;

    public void Dispose()
    {
        Release();
        GC.SuppressFinalize(this);
    }

    /// <summary>Solves in place for eight right-hand sides, which cost little more than one. Lanes where <paramref name="free"/> is 0, not 1, are solved with the held blocks fixed at zero.</summary>
    public void Solve(Lanes[] x, Lanes free)
    {
        ObjectDisposedException.ThrowIf(_factor is null, this);
        var fronts = _plan.Fronts;

        // Subtrees share only their roots' updated unknowns, so each collects those apart and they are added in a fixed order.
        var handed = Work.Map(_subtrees.Count, i => ForwardSubtree(_subtrees[i], x));
        for (var i = 0; i < handed.Length; i++)
        {
            var root = fronts[_subtrees[i]];
            for (var r = 0; r < root.Updated; r++)
            {
                x[root.Unknowns[root.Pivots + r]] += handed[i][r];
            }
        }

        var work = new Lanes[_plan.LargestFront];
        _crown.ForEach(f => Forward(f, x, work, null, []));
        foreach (var unknown in fronts[^1].Unknowns)
        {
            x[unknown] *= free;
        }

        for (var i = _crown.Count - 1; i >= 0; i--)
        {
            Backward(_crown[i], x, work);
        }

        Work.For(_subtrees.Count, i =>
        {
            var own = ArrayPool<Lanes>.Shared.Rent(_plan.LargestFront);
            for (var f = _subtrees[i]; f >= fronts[_subtrees[i]].First; f--)
            {
                Backward(f, x, own);
            }

            ArrayPool<Lanes>.Shared.Return(own);
        });
    }

    private void Release()
    {
        NativeMemory.Free(_factor);
        _factor = null;
    }

    private Panel Columns(int f) => new(_factor + _offsets[f], _plan.Fronts[f].Size);

    private void Factor(IEnumerable<int> fronts, IElements elements, Scratch scratch, CancellationToken cancel)
    {
        var place = ArrayPool<int>.Shared.Rent(_plan.Count);
        foreach (var f in fronts)
        {
            cancel.ThrowIfCancellationRequested();
            var front = _plan.Fronts[f];
            for (var i = 0; i < front.Size; i++)
            {
                place[front.Unknowns[i]] = i;
            }

            _updates[f] = (nint)scratch.Take((long)front.Updated * front.Updated);
            var dense = new DenseFront(Columns(f), new Panel((double*)_updates[f], front.Updated), front.Size, front.Pivots);
            dense.Clear();
            foreach (var element in front.Elements)
            {
                var unknowns = elements.Unknowns(element);
                var matrix = ArrayPool<double>.Shared.Rent(unknowns.Length * unknowns.Length);
                elements.Fill(element, matrix);
                dense.AddElement(matrix, unknowns, place);
                ArrayPool<double>.Shared.Return(matrix);
            }

            foreach (var c in front.Children)
            {
                var child = _plan.Fronts[c];
                dense.AddUpdate((double*)_updates[c], child.Unknowns.AsSpan(child.Pivots), place);
                scratch.Return((double*)_updates[c], (long)child.Updated * child.Updated);
            }

            Interlocked.Add(ref _negative, dense.Eliminate());
        }

        ArrayPool<int>.Shared.Return(place);
    }

    private Lanes[] ForwardSubtree(int root, Lanes[] x)
    {
        var front = _plan.Fronts[root];
        var (handed, work, slot) = (new Lanes[front.Updated], ArrayPool<Lanes>.Shared.Rent(_plan.LargestFront), ArrayPool<int>.Shared.Rent(_plan.Count));
        for (var f = front.First; f <= root; f++)
        {
            foreach (var unknown in _plan.Fronts[f].Unknowns.AsSpan(0, _plan.Fronts[f].Pivots))
            {
                slot[unknown] = -1;
            }
        }

        for (var r = 0; r < front.Updated; r++)
        {
            slot[front.Unknowns[front.Pivots + r]] = r;
        }

        for (var f = front.First; f <= root; f++)
        {
            Forward(f, x, work, slot, handed);
        }

        ArrayPool<Lanes>.Shared.Return(work);
        ArrayPool<int>.Shared.Return(slot);
        return handed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(int f, Lanes[] x, Lanes[] work, int[]? slot, Lanes[] handed)
    {
        var (unknowns, pivots, columns) = (_plan.Fronts[f].Unknowns, _plan.Fronts[f].Pivots, Columns(f));
        for (var i = 0; i < unknowns.Length; i++)
        {
            work[i] = i < pivots ? x[unknowns[i]] : Lanes.Zero;
        }

        new DenseFront(columns, default, unknowns.Length, pivots).Forward(work);
        for (var i = 0; i < pivots; i++)
        {
            x[unknowns[i]] = work[i] * (1 / columns.Column(i)[i]);
        }

        for (var i = pivots; i < unknowns.Length; i++)
        {
            ref var target = ref slot is not null && slot[unknowns[i]] >= 0 ? ref handed[slot[unknowns[i]]] : ref x[unknowns[i]];
            target += work[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(int f, Lanes[] x, Lanes[] work)
    {
        var (unknowns, pivots) = (_plan.Fronts[f].Unknowns, _plan.Fronts[f].Pivots);
        for (var i = 0; i < unknowns.Length; i++)
        {
            work[i] = x[unknowns[i]];
        }

        new DenseFront(Columns(f), default, unknowns.Length, pivots).Backward(work);
        for (var i = 0; i < pivots; i++)
        {
            x[unknowns[i]] = work[i];
        }
    }
}
