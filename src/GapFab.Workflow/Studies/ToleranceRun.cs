using GapFab.Design;
using GapFab.Fields;
using GapFab.Fields.Algebra;
using GapFab.Report;
using GapFab.Synthesis.Tolerances;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>One simulated part.</summary>
/// <param name="Margins">In dB, for each line of the specification.</param>
/// <param name="Waves">The magnitudes out of port 1 and, if there is one, port 2, for a wave into port 1. None where they are not kept.</param>
internal sealed record Trial(double[] Margins, float[][] Waves)
{
    public bool Passes() => Margins.Min() >= 0;
}

/// <summary>What a study finds besides its samples.</summary>
/// <param name="Confirmed">Of <see cref="ToleranceRun.Confirmations"/> further samples, those that pass at the needed tolerances.</param>
internal sealed record Sensitivities(Specification Specification, double[] Frequencies, Trial Nominal, List<DimensionEffect> Effects, int? Confirmed, string[] LeftOut);

/// <summary>A piece of a tolerance study: its sensitivities, a run of fast samples, or one full solve, which may have been refused.</summary>
internal sealed record TolerancePiece(Sensitivities? Sensitivities, Trial[] Trials, string? Refusal);

/// <summary>Works out the pieces of a tolerance study. A shard builds the fast model only if it has a piece that needs it.</summary>
internal sealed class ToleranceRun
{
    public const int SamplesInPiece = 250, Confirmations = 400, InEnvelope = 1000;

    private const int MostPoints = 201, PointsInBand = 41;

    private readonly Job job;
    private readonly ToleranceOptions options;
    private readonly Lazy<(Specification Specification, Specimen Specimen, List<Dimension> Dimensions)> setting;
    private readonly Lazy<FastModel> model;

    public ToleranceRun(Job job, ToleranceOptions options)
    {
        (this.job, this.options) = (job, options);
        setting = new(() =>
        {
            var solving = job.Solving("Finding what each error does");
            var specification = job.Design.Specification ?? Assumed(Verifier.Solve(job.Made, job.Design.Ports, job.RequireAnalysis(), solving with { EstimateError = false }));
            var (specimen, errors) = job.WithErrors(job.Made, Frequencies(job.RequireAnalysis().Sweep, specification), solving);
            return (specification, specimen, errors.All());
        });
        model = new(() => new(setting.Value.Specimen, Patterns));
    }

    public int FastPieces => (options.Samples + SamplesInPiece - 1) / SamplesInPiece;

    public int Pieces => 1 + FastPieces + options.FullSolves;

    private List<Pattern> Patterns => [.. setting.Value.Dimensions.SelectMany(dimension => dimension.Patterns)];

    public TolerancePiece Piece(int piece) => piece == 0 ? new(Rank(), [], null) : piece <= FastPieces ? Fast((piece - 1) * SamplesInPiece) : Full(piece - 1 - FastPieces);

    public Sensitivities Rank()
    {
        var (specification, specimen, dimensions) = setting.Value;
        var (study, nominal) = (new YieldStudy(model.Value, dimensions, specification, job.Cancellation), TrialOf(model.Value.Nominal, keep: true));
        job.Step("Sharing out the tolerances");
        var slopes = study.Slopes();

        // Tolerances are chosen on one set of samples and confirmed on another. Neither depends on the study's seed.
        var needed = nominal.Passes() ? study.Needed(slopes, options.TargetYield, -1) : null;
        var confirmed = needed is null ? (int?)null : study.Passed(needed, -2, Enumerable.Range(0, Confirmations)).Count;
        double? Shift(int d) => dimensions[d].Patterns.Count == 1 && Bands.Of(study.With(d, 0, -0.005), study.With(d, 0, 0.005))?.Shift is { } overTenMicrometres ? Steady(100 * overTenMicrometres) : null;
        var effects = dimensions.Select((dimension, d) => new DimensionEffect(
            dimension.Name, dimension.Kind, dimension.Feature, dimension.Tolerance, Steady(slopes[d] * dimension.Tolerance), Shift(d), needed?[d]));
        var leftOut = dimensions.SelectMany(dimension => dimension.Patterns.Select(_ => dimension.Name)).Where((_, pattern) => !model.Value.Follows(pattern)).Distinct();
        return new(specification, specimen.Frequencies, nominal, [.. effects.OrderByDescending(effect => effect.MarginUsed)], confirmed, [.. leftOut]);
    }

    /// <summary>Without the last digits, which depend on the number of cores.</summary>
    private static double Steady(double value) => Math.Round(value, 4) + 0.0;

    /// <summary>A specification for a design that has none: a third less return loss than it has, up to 15 dB, over its best stretch.</summary>
    private Specification Assumed(Solution solution)
    {
        var nominal = solution.Response(job.Walls);
        var loss = ResponsePlot.Decibels(nominal, 0, 0).Select(level => Math.Max(0, -level)).ToList();
        var (best, level) = (loss.IndexOf(loss.Max()), Math.Min(15, Math.Max(loss.Max() - 3, loss.Max() / 2)));
        var (first, last) = (loss.FindLastIndex(best, value => value < level) + 1, loss.FindIndex(best, value => value < level) is >= 0 and var end ? end - 1 : loss.Count - 1);
        var stretch = new Specification(new(nominal.Frequencies[first], nominal.Frequencies[last]), level, null, []);

        // The study's own points may meet a narrow resonance that the sweep's have missed.
        var worst = stretch.Judge(solution.Response(job.Walls, Frequencies(job.RequireAnalysis().Sweep, stretch)))[0].Worst;
        return stretch with { ReturnLoss = Math.Round(2 * Math.Min(level, worst) / 3, 2) };
    }

    /// <summary>The sweep, thinned, with the ends of every band and enough points in the passband to catch its ripples.</summary>
    private static double[] Frequencies(Sweep sweep, Specification specification)
    {
        var (band, own) = (specification.Passband, (sweep with { Points = Math.Min(sweep.Points, MostPoints) }).Frequencies());
        var all = own.Where(f => f < band.Min || f > band.Max).Concat(new Sweep(band.Min, band.Max, Math.Max(PointsInBand, own.Count(f => f >= band.Min && f <= band.Max))).Frequencies()[..^1])
            .Concat(specification.Rejections.Select(stop => stop.Band).Append(band).SelectMany(ends => new[] { ends.Min, ends.Max }));
        return [.. all.Distinct().Order()];
    }

    private TolerancePiece Fast(int first)
    {
        var (fast, count) = (model.Value, Math.Min(SamplesInPiece, options.Samples - first));
        job.Step(Invariant($"Samples {first + 1} to {first + count} of {options.Samples}"));
        return new(null, Work.Map(count, i => TrialOf(fast.Response(Sizes(first + i)), first + i < Math.Max(InEnvelope, options.FullSolves))), null);
    }

    private TolerancePiece Full(int sample)
    {
        var specimen = setting.Value.Specimen;
        job.Step(Invariant($"Full solve {sample + 1} of {options.FullSolves}"));
        try
        {
            return new(null, [TrialOf(specimen.Response(Patterns.Zip(Sizes(sample))), keep: true)], null);
        }
        catch (LimitException e)
        {
            return new(null, [], e.Message);
        }
    }

    private double[] Sizes(int sample) => Draws.Sizes(setting.Value.Dimensions, options.Seed, sample);

    private Trial TrialOf(Network network, bool keep) => new(
        [.. setting.Value.Specification.Judge(network).Select(line => Steady(line.Margin))],
        [.. Enumerable.Range(0, keep ? Math.Min(2, network.Ports) : 0).Select(port => network.S.Select(s => (float)s[port, 0].Magnitude).ToArray())]);
}
