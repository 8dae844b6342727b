namespace GapFab.Fields.Matching;

/// <summary>Compares arrays by their items, so that equal things can share one computation.</summary>
internal sealed class SameItems<T> : IEqualityComparer<T[]>
    where T : notnull
{
    public static SameItems<T> Comparer { get; } = new();

    public bool Equals(T[]? x, T[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(T[] items)
    {
        var hash = 0;
        foreach (var item in items)
        {
            hash = unchecked(hash * 486187739 + item.GetHashCode());
        }

        return hash;
    }
}
