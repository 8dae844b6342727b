using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>A set of coordinates along one axis in which those that differ only by rounding are one.</summary>
internal sealed class Heights
{
    private readonly Dictionary<double, double> snapped = [];
    private readonly List<double> values = [];

    /// <param name="coordinates">Of several that are one, the first given stands for all.</param>
    /// <param name="tolerance">The widest difference that counts as rounding.</param>
    public Heights(IEnumerable<double> coordinates, double tolerance = Region.Tolerance)
    {
        var sorted = coordinates.Distinct().Index().OrderBy(entry => entry.Item).ToArray();
        for (int from = 0, to = 1; from < sorted.Length; from = to++)
        {
            while (to < sorted.Length && sorted[to].Item - sorted[to - 1].Item <= tolerance)
            {
                to++;
            }

            values.Add(sorted[from..to].MinBy(entry => entry.Index).Item);
            foreach (var (_, value) in sorted[from..to])
            {
                snapped[value] = values[^1];
            }
        }
    }

    /// <summary>The distinct coordinates, in rising order.</summary>
    public IReadOnlyList<double> Values => values;

    /// <summary>What stands for one of the coordinates given.</summary>
    public double this[double coordinate] => snapped[coordinate];

    public static Heights Of(IEnumerable<Prism> prisms, params double[] preferred) =>
        new(preferred.Concat(prisms.SelectMany(prism => new[] { prism.Z.Min, prism.Z.Max })));

    /// <summary>The intervals of metal, from the bottom up, that prisms leave over a point which they all cover.</summary>
    public List<Interval> Column(IEnumerable<Prism> prisms)
    {
        List<Interval> metal = [];
        foreach (var prism in prisms)
        {
            metal = Apply(metal, new(this[prism.Z.Min], this[prism.Z.Max]), prism.Adds);
        }

        return metal;
    }

    /// <summary>What is left of some rising, separate intervals once others are taken away.</summary>
    public static List<Interval> Without(List<Interval> column, IEnumerable<Interval> cuts) => cuts.Aggregate(column, (rest, cut) => Apply(rest, cut, false));

    private static List<Interval> Apply(List<Interval> column, Interval span, bool adds)
    {
        if (span.Length <= 0)
        {
            return column;
        }

        List<Interval> result = [];
        void Append(double min, double max)
        {
            if (max > min && result.Count > 0 && result[^1].Max == min)
            {
                result[^1] = result[^1] with { Max = max };
            }
            else if (max > min)
            {
                result.Add(new(min, max));
            }
        }

        column.ForEach(old => Append(old.Min, Math.Min(old.Max, span.Min)));
        if (adds)
        {
            Append(span.Min, span.Max);
        }

        column.ForEach(old => Append(Math.Max(old.Min, span.Max), old.Max));
        return result;
    }
}
