using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>A fixed spatial index over boxes, held in flat arrays so that a query allocates nothing.</summary>
internal sealed class BoxTree
{
    private const int LeafSize = 8;

    private readonly Box2[] boxes;
    private readonly int[] order;

    // Node n covers a range of order; its children 2n + 1 and 2n + 2 cover the halves.
    private readonly Box2[] nodes;

    public BoxTree(IEnumerable<Box2> items)
    {
        boxes = [.. items];
        order = [.. Enumerable.Range(0, boxes.Length)];
        var leaves = 1;
        while (leaves * LeafSize < boxes.Length)
        {
            leaves *= 2;
        }

        nodes = new Box2[2 * leaves];
        Build(0, 0, boxes.Length, new double[boxes.Length]);
    }

    /// <summary>Replaces the contents of <paramref name="found"/> with the numbers of the boxes that meet the window.</summary>
    public void Find(in Box2 window, List<int> found)
    {
        found.Clear();
        Find(0, 0, boxes.Length, window, found);
    }

    public List<int> Find(Box2 window)
    {
        List<int> found = [];
        Find(window, found);
        return found;
    }

    /// <summary>The item nearest a point, by a distance never less than that to its box; -1 if none is nearer than the limit.</summary>
    public (int Item, double Distance) Nearest(Point2 point, Func<int, double> distance, double limit = double.PositiveInfinity)
    {
        var best = (Item: -1, Distance: limit);
        Visit(0, 0, boxes.Length);
        return best;

        void Visit(int node, int from, int to)
        {
            if (nodes[node].DistanceTo(point) >= best.Distance)
            {
                return;
            }

            var middle = (from + to) / 2;
            if (to - from <= LeafSize)
            {
                foreach (var item in order.AsSpan(from..to))
                {
                    if (boxes[item].DistanceTo(point) < best.Distance && distance(item) is var found && found < best.Distance)
                    {
                        best = (item, found);
                    }
                }
            }
            else if (nodes[2 * node + 1].DistanceTo(point) <= nodes[2 * node + 2].DistanceTo(point))
            {
                Visit(2 * node + 1, from, middle);
                Visit(2 * node + 2, middle, to);
            }
            else
            {
                Visit(2 * node + 2, middle, to);
                Visit(2 * node + 1, from, middle);
            }
        }
    }

    private void Build(int node, int from, int to, double[] keys)
    {
        var (bounds, middles) = (Box2.Empty, Box2.Empty);
        for (var i = from; i < to; i++)
        {
            bounds = bounds.With(boxes[order[i]]);
            middles = middles.With(boxes[order[i]].Middle);
        }

        nodes[node] = bounds;
        if (to - from <= LeafSize)
        {
            return;
        }

        var wide = middles.X.Length >= middles.Y.Length;
        for (var i = from; i < to; i++)
        {
            keys[i] = wide ? boxes[order[i]].Middle.X : boxes[order[i]].Middle.Y;
        }

        Array.Sort(keys, order, from, to - from);
        Build(2 * node + 1, from, (from + to) / 2, keys);
        Build(2 * node + 2, (from + to) / 2, to, keys);
    }

    private void Find(int node, int from, int to, in Box2 window, List<int> found)
    {
        if (!nodes[node].Meets(window))
        {
            return;
        }

        if (to - from > LeafSize)
        {
            Find(2 * node + 1, from, (from + to) / 2, window, found);
            Find(2 * node + 2, (from + to) / 2, to, window, found);
            return;
        }

        for (var i = from; i < to; i++)
        {
            if (boxes[order[i]].Meets(window))
            {
                found.Add(order[i]);
            }
        }
    }
}
