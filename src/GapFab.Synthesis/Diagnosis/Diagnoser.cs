using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Synthesis.Numerics;
using GapFab.Synthesis.Tolerances;

namespace GapFab.Synthesis.Diagnosis;

/// <summary>None, one or two faults at the sizes that fit a measurement best.</summary>
/// <param name="Sizes">In mm.</param>
/// <param name="Loss">The walls' resistance over the process's.</param>
/// <param name="Misfit">The RMS difference in complex S that is left.</param>
internal sealed record Explanation(int[] Causes, double[] Sizes, double Loss, double Misfit);

/// <param name="Ranked">The likeliest first. Empty if the measurement agrees with the prediction.</param>
/// <param name="Alike">How many of the first the data cannot tell apart.</param>
/// <param name="Noise">The RMS of what changes from one point to the next.</param>
/// <param name="Explained">Whether the first leaves little of the difference.</param>
internal sealed record Verdict(Explanation Faultless, IReadOnlyList<Explanation> Ranked, int Alike, double Noise, bool Explained)
{
    public Explanation Best => Ranked.Count > 0 ? Ranked[0] : Faultless;
}

/// <summary>Fits each fault to a measurement, together with the walls' loss and the feed lines, and ranks them.</summary>
/// <param name="modelError">The RMS error in S to expect of the verifier itself.</param>
internal sealed class Diagnoser(FastModel model, IReadOnlyList<Cause> causes, Feeds feeds, double modelError, CancellationToken cancellation)
{
    /// <summary>In mm. The fit's variables count in <see cref="Unit"/>, so that they are of order one.</summary>
    public const double LargestFault = 0.2;

    private const double Unit = 0.02;

    /// <summary>The part of a fault's effect that the fast model may get wrong, by leaving out its square.</summary>
    private const double Nonlinearity = 0.03;

    private static readonly double[] Starts = [0, -0.015, 0.015, -0.04, 0.04, -0.08, 0.08, -0.15, 0.15];

    public Verdict Run()
    {
        var faultless = Fit([], [], 1);
        int[] known = [.. Enumerable.Range(0, causes.Count).Where(model.Follows)];
        var found = Work.Map(known.Length, i => Fit([known[i]], [Starts.MinBy(size => Misfit(Misses(new([known[i]], [size], 1, 0))))], 1)).OrderBy(fit => fit.Misfit).ToList();
        var noise = Noise(Misses(found.FirstOrDefault(faultless)));
        double Beyond(double misfit, double floor) => Math.Sqrt(Math.Max(0, misfit * misfit - floor * floor));
        double Left(Explanation fit) => Beyond(fit.Misfit, noise);
        var (difference, chance) = (Left(faultless), 3 * noise / Math.Sqrt(Misses(faultless).Length));

        // The noise itself is known only to a few percent, so a shortfall of half of it may be nothing.
        if (found.Count > 0 && Left(found[0]) > Math.Max(Math.Max(noise / 2, 3 * Nonlinearity * difference), modelError))
        {
            var pairs = found.Where(first => first == found[0] || causes[first.Causes[0]].Rarity == 0).Take(3)
                .SelectMany(first => known.Where(second => second != first.Causes[0] && (first == found[0] || causes[second].Rarity == 0)).Select(second => (First: first, Second: second)))
                .DistinctBy(pair => (Math.Min(pair.First.Causes[0], pair.Second), Math.Max(pair.First.Causes[0], pair.Second))).ToList();
            var better = Work.Map(pairs.Count, i => Fit([.. pairs[i].First.Causes, pairs[i].Second], [.. pairs[i].First.Sizes, 0], pairs[i].First.Loss)).Where(fit => Left(fit) < Left(found[0]) / 2).ToList();
            found = [.. found.Concat(better).OrderBy(fit => fit.Misfit)];
            noise = Noise(Misses(found[0]));
        }

        var best = found.FirstOrDefault(faultless);
        var explained = Left(best) <= Math.Max(Math.Max(noise / 2, modelError), 0.3 * difference);
        if (Beyond(faultless.Misfit, best.Misfit) <= Math.Max(2 * chance, modelError))
        {
            return new(faultless, [], 0, noise, difference <= Math.Max(noise / 2, 2 * modelError));
        }

        // Two fits are alike if they differ by less than chance, the best one's own shortfall, and the fast model's error together.
        var doubt = chance * chance + Math.Pow(Left(best), 2) + Math.Pow(Nonlinearity * difference, 2);
        double Worse(Explanation fit) => (fit.Misfit * fit.Misfit - best.Misfit * best.Misfit) / doubt;
        double Rarity(Explanation fit) => fit.Causes.Zip(fit.Sizes, (cause, size) => causes[cause].Rarity + Math.Log(1 + Math.Abs(size) / Math.Max(causes[cause].Usual, 0.001))).Sum();

        // Where one cutter does nearly all of the work, its error and the whole part's are one cause by two names.
        bool Repeats(Explanation fit) => fit.Causes is [var own] && causes[own] is { Feature: null, Rarity: > 0 } && found.Exists(other =>
            other.Causes is [var wider] && causes[wider].Rarity == 0 && causes[wider].Kind == causes[own].Kind && Math.Abs(other.Sizes[0] / fit.Sizes[0] - 1) < 0.02 && Math.Abs(other.Misfit / fit.Misfit - 1) < 0.02 && (Worse(other) <= 1 || Worse(fit) > 1));
        found = [.. found.Where(fit => !Repeats(fit))];
        var alike = found.Where(fit => Worse(fit) <= 1).OrderBy(fit => Math.Round(3 * Worse(fit) + Rarity(fit), 6)).ToList();
        return new(faultless, [.. alike, .. found.Except(alike)], alike.Count, noise, explained);
    }

    public Network Response(Explanation explanation) =>
        model.Response([.. causes.Select((_, cause) => Array.IndexOf(explanation.Causes, cause) is >= 0 and var at ? explanation.Sizes[at] : 0)], explanation.Loss);

    /// <summary>In mm: the change of one size that would show as much as noise, the misfit and the verifier's error could hide.</summary>
    public double Uncertainty(Explanation fit, int which, double noise)
    {
        const double step = 1e-3;
        double[] Slope(int of) => [.. Misses(fit with { Sizes = [.. fit.Sizes.Select((size, i) => i == of ? size + step : size)] }).Zip(Misses(fit), (after, before) => (after - before) / step)];
        var own = Slope(which);
        if (fit.Sizes.Length > 1 && Slope(1 - which) is var other)
        {
            var share = LeastSquares.Dot(own, other) / (LeastSquares.Dot(other, other) + 1e-300);
            own = [.. own.Zip(other, (a, b) => a - share * b)];
        }

        var hidden = Math.Sqrt(Math.Max(0, fit.Misfit * fit.Misfit - noise * noise) + 4 * noise * noise / own.Length + modelError * modelError);
        return Math.Min(LargestFault, double.Hypot(hidden / (Misfit(own) + 1e-300), Nonlinearity * fit.Sizes[which]));
    }

    private static double Misfit(double[] misses) => Math.Sqrt(2 * LeastSquares.Dot(misses, misses) / misses.Length);

    /// <summary>A second difference has six times the power of white noise, and little of a smooth curve's.</summary>
    private static double Noise(double[] misses) => Math.Min(Misfit(misses), Misfit([.. misses.Skip(4).Select((miss, i) => miss - 2 * misses[i + 2] + misses[i])]) / Math.Sqrt(6));

    private double[] Misses(Explanation explanation) => feeds.Misses(Response(explanation));

    private Explanation Fit(int[] which, double[] sizes, double loss)
    {
        cancellation.ThrowIfCancellationRequested();
        Explanation At(double[] x) => new(which, [.. x[..^1].Select(size => Unit * size)], Math.Exp(x[^1]), 0);
        Interval[] bounds = [.. which.Select(_ => new Interval(-LargestFault / Unit, LargestFault / Unit)), new(-2, 4)];
        var fit = At(LeastSquares.Minimise(x => Misses(At(x)), [.. sizes.Select(size => size / Unit), Math.Log(loss)], bounds, iterations: 7));
        return fit with { Misfit = Misfit(Misses(fit)) };
    }
}
