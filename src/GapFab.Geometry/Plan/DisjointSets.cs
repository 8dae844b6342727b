namespace GapFab.Geometry;

/// <summary>Groups of numbers, each known by its least member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public int this[int item]
    {
        get
        {
            while (parent[item] != item)
            {
                item = parent[item] = parent[parent[item]];
            }

            return item;
        }
    }

    public void Join(int a, int b)
    {
        var (first, second) = (this[a], this[b]);
        parent[Math.Max(first, second)] = Math.Min(first, second);
    }
}
