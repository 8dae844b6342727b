namespace GapFab.Fields.Algebra;

/// <summary>A dense part of the factor: its first <paramref name="Pivots"/> unknowns are eliminated and the others updated.</summary>
/// <param name="First">The first front of its subtree; the subtree is that front up to this one.</param>
internal sealed record Front(int[] Unknowns, int Pivots, int[] Elements, int[] Children, int First)
{
    public int Size => Unknowns.Length;

    public int Updated => Size - Pivots;

    public double Flops => ((double)Size * Size * Size - (double)Updated * Updated * Updated) / 3;
}

/// <summary>The plan of a sparse factorisation: fronts in an order where children come before parents.</summary>
internal sealed class Elimination
{
    private readonly int[] _sizes;

    /// <param name="starts">The first unknown of each block, and after them the number of unknowns.</param>
    /// <param name="elements">The blocks that each element couples.</param>
    /// <param name="held">Blocks kept for the last front, so that a solve may also be made with them fixed at zero.</param>
    public Elimination(int[] starts, int[][] elements, bool[] held)
    {
        Count = starts[^1];
        _sizes = new int[held.Length];
        for (var block = 0; block < held.Length; block++)
        {
            _sizes[block] = starts[block + 1] - starts[block];
        }

        var root = MinimumFill.Order(_sizes, elements, held);
        foreach (var step in ChildrenFirst(root))
        {
            if (step != root)
            {
                MergeChildren(step);
            }
        }

        var steps = ChildrenFirst(root);
        var (rank, blockAt, placed) = (new int[held.Length], new int[held.Length], 0);
        foreach (var step in steps)
        {
            foreach (var block in step.Pivots)
            {
                blockAt[rank[block] = placed++] = block;
            }
        }

        Fronts = new Front[steps.Count];
        var index = new Dictionary<Step, int>();
        foreach (var step in steps)
        {
            int[] blocks = [.. step.Pivots, .. step.Boundary];
            var unknowns = new int[Weight(blocks)];
            for (var i = 0; i < blocks.Length; i++)
            {
                blocks[i] = rank[blocks[i]];
            }

            Array.Sort(blocks);
            var filled = 0;
            foreach (var place in blocks)
            {
                for (var unknown = starts[blockAt[place]]; unknown < starts[blockAt[place] + 1]; unknown++)
                {
                    unknowns[filled++] = unknown;
                }
            }

            var children = step.Children.ConvertAll(child => index[child]);
            children.Sort();
            var front = new Front(unknowns, unknowns.Length - Weight(step.Boundary), [.. step.Elements], [.. children], children.Count > 0 ? Fronts[children[0]].First : index.Count);
            Entries += (long)front.Size * front.Pivots;
            Flops += front.Flops;
            LargestFront = Math.Max(LargestFront, front.Size);
            Fronts[index[step] = index.Count] = front;
        }
    }

    public int Count { get; }

    public Front[] Fronts { get; }

    public long Entries { get; }

    public double Flops { get; }

    public int LargestFront { get; }

    /// <summary>The factor, and room for the fronts that are open at one time.</summary>
    public double Bytes => 8.0 * Entries + 24.0 * LargestFront * LargestFront;

    /// <summary>Roots of disjoint subtrees, costliest first, that leave little but large fronts above them.</summary>
    public List<int> Subtrees()
    {
        var cost = new double[Fronts.Length];
        for (var f = 0; f < Fronts.Length; f++)
        {
            cost[f] = Fronts[f].Flops + 50.0 * Fronts[f].Size * Fronts[f].Size;
            foreach (var child in Fronts[f].Children)
            {
                cost[f] += cost[child];
            }
        }

        var (roots, open) = (new List<int>(), new List<int>(Fronts[^1].Children));
        for (var i = 0; i < open.Count; i++)
        {
            if (cost[open[i]] > cost[^1] / (2.5 * Environment.ProcessorCount))
            {
                open.AddRange(Fronts[open[i]].Children);
            }
            else
            {
                roots.Add(open[i]);
            }
        }

        roots.Sort((a, b) => cost[b].CompareTo(cost[a]));
        return roots;
    }

    private static List<Step> ChildrenFirst(Step root)
    {
        var (order, stack) = (new List<Step>(), new Stack<Step>([root]));
        while (stack.TryPop(out var step))
        {
            order.Add(step);
            step.Children.ForEach(stack.Push);
        }

        order.Reverse();
        return order;
    }

    private int Weight(ReadOnlySpan<int> blocks)
    {
        var total = 0;
        foreach (var block in blocks)
        {
            total += _sizes[block];
        }

        return total;
    }

    /// <summary>Joins a child to its parent where the zeros that this stores cost less than handing its update over.</summary>
    private void MergeChildren(Step step)
    {
        var size = Weight([.. step.Pivots]) + Weight(step.Boundary);
        var children = step.Children.ToArray();
        Array.Sort(Array.ConvertAll(children, child => -Weight(child.Boundary)), children);
        step.Children.Clear();
        foreach (var child in children)
        {
            var (pivots, updated) = (Weight([.. child.Pivots]), Weight(child.Boundary));
            if ((double)pivots * (size - updated) * (12 + 0.04 * size) > 0.5 * updated * updated)
            {
                step.Children.Add(child);
                continue;
            }

            step.Pivots.InsertRange(0, child.Pivots);
            step.Elements.AddRange(child.Elements);
            step.Children.AddRange(child.Children);
            size += pivots;
        }
    }
}
