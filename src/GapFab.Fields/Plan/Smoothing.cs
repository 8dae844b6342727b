using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using GapFab.Fields.Algebra;

namespace GapFab.Fields.Plan;

/// <summary>
/// An edge's scalars and their slopes under the smoothing 1/(1 + q²/λ²), where q is the wavenumber along the edge and its ends reflect.
/// All is for unit length, with <c>rate</c> standing for λ times the length.
/// </summary>
internal sealed class Smoothing
{
    private const int Terms = 40;
    private static readonly ConcurrentDictionary<int, Series> Tables = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Smoothing(int order, double rate)
    {
        var (series, n) = (Tables.GetOrAdd(order, Expand), order + 1);
        (Values, Slopes, SmoothSlopes, EndValues, EndSlopes) = (series.Values, series.Slopes, new double[n, n], new double[2, n], new double[2, n]);

        // The terms past the series are given the damping of one typical of them.
        double Damping(double term) => 1 / (1 + term * term * Math.PI * Math.PI / (rate * rate));
        var rest = Damping(1.7 * Terms);
        for (var f = 0; f < n; f++)
        {
            for (var end = 0; end < 2; end++)
            {
                var (value, slope) = ShapeFunctions.OnEdge(f, end);
                (EndValues[end, f], EndSlopes[end, f]) = (rest * value, rest * slope);
            }

            for (var g = 0; g < n; g++)
            {
                SmoothSlopes[f, g] = rest * Slopes[f, g];
            }

            for (var j = 0; j < Terms; j++)
            {
                var weight = (j == 0 ? 1 : 2) * (Damping(j) - rest);
                for (var end = 0; end < 2; end++)
                {
                    var sign = end * j % 2 == 0 ? weight : -weight;
                    EndValues[end, f] += sign * series.ValueTerms[f, j];
                    EndSlopes[end, f] += sign * series.SlopeTerms[f, j];
                }

                for (var g = 0; g < n; g++)
                {
                    SmoothSlopes[f, g] += weight * series.SlopeTerms[f, j] * series.SlopeTerms[g, j];
                }
            }
        }
    }

    /// <summary>∫ f g, unsmoothed.</summary>
    public double[,] Values { get; }

    /// <summary>∫ f′ g′, unsmoothed.</summary>
    public double[,] Slopes { get; }

    /// <summary>∫ f′ times the smoothed g′.</summary>
    public double[,] SmoothSlopes { get; }

    /// <summary>The smoothed f at each end.</summary>
    public double[,] EndValues { get; }

    /// <summary>The smoothed f′ at each end.</summary>
    public double[,] EndSlopes { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Series Expand(int order)
    {
        var n = order + 1;
        var series = new Series(new double[n, n], new double[n, n], new double[n, Terms], new double[n, Terms]);
        foreach (var (t, weight) in Gauss.Rule(Terms + 16))
        {
            for (var f = 0; f < n; f++)
            {
                var (value, slope) = ShapeFunctions.OnEdge(f, t);
                for (var g = 0; g < n; g++)
                {
                    var other = ShapeFunctions.OnEdge(g, t);
                    series.Values[f, g] += weight * value * other.Value;
                    series.Slopes[f, g] += weight * slope * other.Slope;
                }

                for (var j = 0; j < Terms; j++)
                {
                    var cosine = weight * Math.Cos(j * Math.PI * t);
                    series.ValueTerms[f, j] += cosine * value;
                    series.SlopeTerms[f, j] += cosine * slope;
                }
            }
        }

        return series;
    }

    private sealed record Series(double[,] Values, double[,] Slopes, double[,] ValueTerms, double[,] SlopeTerms);
}
