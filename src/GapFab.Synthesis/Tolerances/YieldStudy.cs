using System.Numerics;
using GapFab.Design;
using GapFab.Fields.Algebra;

namespace GapFab.Synthesis.Tolerances;

/// <summary>Ranks a part's dimensions by what they do to its specification, and shares out tolerances among them.</summary>
internal sealed class YieldStudy(FastModel model, IReadOnlyList<Dimension> dimensions, Specification specification, CancellationToken cancellation)
{
    /// <summary>In mm: the error at which slopes are taken.</summary>
    private const double Probe = 0.001;

    /// <summary>In mm. No tolerance is opened beyond this, since the model is linear in the errors.</summary>
    private const double Loosest = 0.05;

    /// <summary>In mm: what tolerances are rounded down to.</summary>
    private const double Grain = 1e-4;

    /// <summary>The least margin to any line of a specification, in dB.</summary>
    public static double Margin(Specification specification, Network network) => specification.Judge(network).Min(line => line.Margin);

    /// <summary>
    /// For each dimension, the part of the margin that one mm of error uses up, at the frequency where that is most.
    /// Copies of a feature add as squares.
    /// </summary>
    public double[] Slopes()
    {
        var nominal = Excess(model.Response(new double[dimensions.Sum(dimension => dimension.Patterns.Count)]));

        // A part that fails already has no margin to use, so its dimensions are ranked against a tenth of each limit.
        var leastMargin = nominal.Exists(excess => excess > 0) ? 0.1 : 1e-3;
        return Work.Map(dimensions.Count, d =>
        {
            cancellation.ThrowIfCancellationRequested();
            var squares = new double[nominal.Count];
            for (var pattern = 0; pattern < dimensions[d].Patterns.Count; pattern++)
            {
                var (less, more) = (Excess(With(d, pattern, -Probe)), Excess(With(d, pattern, Probe)));
                for (var i = 0; i < squares.Length; i++)
                {
                    squares[i] += Math.Pow((Math.Max(Math.Max(less[i], more[i]), nominal[i]) - nominal[i]) / Math.Max(-nominal[i], leastMargin), 2);
                }
            }

            return Math.Sqrt(squares.DefaultIfEmpty().Max()) / Probe;
        });
    }

    /// <summary>The response with one error alone.</summary>
    public Network With(int dimension, int pattern, double size) =>
        model.Response([.. dimensions.SelectMany((own, d) => own.Patterns.Select((_, p) => d == dimension && p == pattern ? size : 0))]);

    /// <summary>
    /// Tolerances in mm that reach a yield: the dimensions that use most of the margin are tightened until they use the same.
    /// If the process reaches the yield as it is, they are opened instead. Null if even tolerances of 0.1 µm do not reach it.
    /// </summary>
    public double[]? Needed(double[] slopes, double target, long seed)
    {
        var samples = (int)Math.Clamp(20 / (1 - target), 400, 4000);
        var wanted = (int)Math.Ceiling(target * samples + Math.Sqrt(samples * target * (1 - target)));
        var open = Passed([.. dimensions.Select(dimension => dimension.Tolerance)], seed, Enumerable.Range(0, samples)).Count >= wanted;
        double[] At(double share) => [.. dimensions.Select((dimension, d) =>
        {
            var even = Math.Max(Grain, Rounded(Math.Min(1, share / (slopes[d] + 1e-12))));
            return open ? Math.Max(dimension.Tolerance, Math.Min(even, Loosest)) : Math.Min(even, dimension.Tolerance);
        })];

        // A sample that passes at one share is taken to pass at every smaller one, so each halving tries only those still in doubt.
        var (low, high, doubtful, sure) = (1e-4, 100.0, Enumerable.Range(0, samples).ToList(), 0);
        var reached = open;
        while (high > 1.03 * low)
        {
            // Once every tolerance is at its loosest, a larger share changes nothing.
            var middle = Math.Sqrt(low * high);
            var passed = reached && At(middle).SequenceEqual(At(low)) ? doubtful : Passed(At(middle), seed, doubtful);
            (low, high, doubtful, sure, reached) = sure + passed.Count >= wanted ? (middle, high, passed, sure, true) : (low, middle, [.. doubtful.Except(passed)], sure + passed.Count, reached);
        }

        return reached ? At(low) : null;
    }

    /// <summary>Those of some samples that meet the specification, with other tolerances than the process's.</summary>
    public List<int> Passed(double[] tolerances, long seed, IEnumerable<int> samples)
    {
        var (held, tried) = (dimensions.Zip(tolerances, (dimension, tolerance) => dimension with { Tolerance = tolerance }).ToList(), samples.ToList());
        var passes = Work.Map(tried.Count, i =>
        {
            cancellation.ThrowIfCancellationRequested();
            return Margin(specification, model.Response(Draws.Sizes(held, seed, tried[i]))) >= 0;
        });
        return [.. tried.Where((_, i) => passes[i])];
    }

    /// <summary>Down to whole µm, and under 10 µm to tenths.</summary>
    private static double Rounded(double length) => length >= 0.01 ? Math.Floor(length * 1e3) / 1e3 : Math.Floor(length * 1e4) / 1e4;

    /// <summary>At every point that is judged, how far the wave is past its limit, as a part of that limit.</summary>
    private List<double> Excess(Network network)
    {
        IEnumerable<double> Over(Interval band, double? decibels, Func<Complex[,], double, double> excess) => decibels is null ? []
            : network.S.Where((_, i) => network.Frequencies[i] >= band.Min && network.Frequencies[i] <= band.Max).Select(s => excess(s, Math.Pow(10, -decibels.Value / 20)));
        return
        [
            .. Enumerable.Range(0, Math.Min(2, network.Ports)).SelectMany(port => Over(specification.Passband, specification.ReturnLoss, (s, limit) => s[port, port].Magnitude / limit - 1)),
            .. Over(specification.Passband, specification.InsertionLoss, (s, limit) => (limit - s[1, 0].Magnitude) / Math.Max(1e-6, 1 - limit)),
            .. specification.Rejections.SelectMany(stop => Over(stop.Band, stop.Decibels, (s, limit) => s[1, 0].Magnitude / limit - 1)),
        ];
    }
}
