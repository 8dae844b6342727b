using System.Runtime.CompilerServices;

namespace GapFab.Fields.Algebra;

/// <summary>A heap of indices, least score first, in which an index's score may change.</summary>
internal sealed class ScoreHeap(double[] score)
{
    private readonly int[] _items = new int[score.Length + 1];
    private readonly int[] _place = new int[score.Length];
    private int _count;

    /// <summary>Adds the index, or moves it to where its new score belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(int item)
    {
        var at = _place[item] == 0 ? ++_count : _place[item];
        for (; at > 1 && score[_items[at / 2]] > score[item]; at /= 2)
        {
            _place[_items[at] = _items[at / 2]] = at;
        }

        for (var child = 2 * at; child <= _count; at = child, child *= 2)
        {
            child += child < _count && score[_items[child + 1]] < score[_items[child]] ? 1 : 0;
            if (score[_items[child]] >= score[item])
            {
                break;
            }

            _place[_items[at] = _items[child]] = at;
        }

        _place[_items[at] = item] = at;
    }

    public bool TryPop(out int item)
    {
        item = _count > 0 ? _items[1] : -1;
        if (item < 0)
        {
            return false;
        }

        var last = _items[_count--];
        _place[item] = 0;
        if (last != item)
        {
            _place[last] = 1;
            Update(last);
        }

        return true;
    }
}
