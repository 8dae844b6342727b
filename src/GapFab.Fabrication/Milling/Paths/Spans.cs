using GapFab.Design;

namespace GapFab.Fabrication.Milling;

/// <summary>Stretches of a curve, as rising, separate ranges of the fraction along it.</summary>
internal static class Spans
{
    public static IReadOnlyList<Interval> Whole { get; } = [new(0, 1)];

    /// <param name="cuts">In any order, and free to overlap.</param>
    public static IReadOnlyList<Interval> Without(this IReadOnlyList<Interval> spans, IReadOnlyList<Interval> cuts)
    {
        if (cuts.Count == 0 || spans.Count == 0)
        {
            return spans;
        }

        Interval[] sorted = [.. cuts];
        Array.Sort(sorted, (a, b) => a.Min.CompareTo(b.Min));
        List<Interval> rest = [];
        foreach (var span in spans)
        {
            var from = span.Min;
            foreach (var cut in sorted)
            {
                if (cut.Min > from && cut.Min < span.Max)
                {
                    rest.Add(new(from, cut.Min));
                }

                from = cut.Min < span.Max ? Math.Max(from, cut.Max) : from;
            }

            if (from < span.Max)
            {
                rest.Add(new(from, span.Max));
            }
        }

        return rest;
    }
}
