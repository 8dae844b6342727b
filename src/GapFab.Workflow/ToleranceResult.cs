using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Report;
using GapFab.Synthesis.Tolerances;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>What one dimension's error does. Tolerances are in mm either way, and are three standard deviations.</summary>
/// <param name="Kind">cutter-diameter, depth, spacing, misalignment, plating, height, width, length or position.</param>
/// <param name="Feature">The feature whose copies each err on their own, or null for an error that the part shares.</param>
/// <param name="ToleranceMm">What the process holds.</param>
/// <param name="MarginUsed">The part of the margin to the specification that this error alone uses at its tolerance, to first order.</param>
/// <param name="ShiftMhzPerUm">How a shared error moves the half-power band, if there is one.</param>
/// <param name="NeededMm">For the target yield; null if no tolerance reaches that.</param>
public sealed record DimensionEffect(string Name, string Kind, string? Feature, double ToleranceMm, double MarginUsed, double? ShiftMhzPerUm, double? NeededMm);

/// <summary>How many parts will pass, and which dimensions decide it.</summary>
public sealed class ToleranceResult
{
    private static readonly (string Name, double Part)[] Quantiles = [("least", 0), ("p05", 0.05), ("p95", 0.95), ("most", 1)];

    private readonly Job job;
    private readonly ToleranceOptions options;
    private readonly Sensitivities found;
    private readonly Trial[] trials;
    private readonly List<(Trial Fast, Trial Full)> checks;
    private readonly List<string> refusals;

    internal ToleranceResult(Job job, ToleranceOptions options, Sensitivities found, Trial[] trials, TolerancePiece[] full)
    {
        (this.job, this.options, this.found, this.trials) = (job, options, found, trials);
        checks = [.. full.SelectMany((piece, sample) => piece.Trials.Select(solved => (trials[sample], solved)))];
        refusals = [.. full.Select(piece => piece.Refusal).OfType<string>()];
    }

    /// <summary>The part of the samples that meet the specification, from 0 to 1.</summary>
    public double Yield => (double)Passed / trials.Length;

    /// <summary>The 95 % confidence interval of <see cref="Yield"/>.</summary>
    public (double Low, double High) Confidence => Draws.Confidence(Passed, trials.Length) is var interval ? (interval.Min, interval.Max) : default;

    /// <summary>The one with most effect first.</summary>
    public IReadOnlyList<DimensionEffect> Dimensions => found.Effects;

    /// <summary>Reasons to doubt the result.</summary>
    public IReadOnlyList<CheckFinding> Findings => CheckFinding.From(Doubts());

    /// <summary>The answers, and what they rest on, a sentence each.</summary>
    public IReadOnlyList<string> Notes =>
    [
        $"Yield: {Rate(Passed, trials.Length)} of parts made by {job.Process.Name} meet the specification.",
        .. Lines.Select((line, i) => Invariant($"{Percent(Failing(i))} miss the {line.Name} of {line.Limit:0.##} dB from {line.Band.Min:0.###} to {line.Band.Max:0.###} GHz; without errors the margin is {found.Nominal.Margins[i]:0.00} dB.")),
        NeededInWords(found, options.TargetYield),
        checks.Count == 0 ? "No full solve has checked the fast model."
            : Invariant($"Against {checks.Count} full solves, the fast model errs by at most {WaveError:0.####} in |S| and {MarginError:0.##} dB in the least margin, and agrees on {Agreed} verdicts. Their own yield is {Rate(FullPassed, checks.Count)}."),
        Invariant($"Errors are normal, with the tolerance at three standard deviations. Seed {options.Seed}, {job.Options.Accuracy.ToString().ToLowerInvariant()} accuracy."),
    ];

    private int Passed => trials.Count(trial => trial.Passes());

    private int FullPassed => checks.Count(check => check.Full.Passes());

    private int Agreed => checks.Count(check => check.Fast.Passes() == check.Full.Passes());

    private double WaveError => checks.Max(check => check.Fast.Waves.SelectMany(wave => wave).Zip(check.Full.Waves.SelectMany(wave => wave), (a, b) => Math.Round(Math.Abs((double)a - b), 5)).Max());

    private double MarginError => checks.Max(check => Math.Round(Math.Abs(check.Fast.Margins.Min() - check.Full.Margins.Min()), 4));

    /// <summary>The specification's lines, by judging a response that does not matter.</summary>
    private List<Requirement> Lines => found.Specification.Judge(new([1], [new System.Numerics.Complex[2, 2]]));

    /// <summary>The row of headings, then a row for each dimension.</summary>
    public IReadOnlyList<string[]> ToTable() =>
    [
        ["Dimension", "Process holds, µm", "Margin used", "Shift, MHz/µm", "Needed, µm"],
        .. Dimensions.Select(effect => new[] { effect.Name, Micrometres(effect.ToleranceMm), Percent(effect.MarginUsed), Invariant($"{effect.ShiftMhzPerUm:+0.00;-0.00;0.00}"), Micrometres(effect.NeededMm) }),
    ];

    /// <summary>What <c>gapfab tolerance --json</c> prints.</summary>
    public string ToJson() => JsonOutput.Text(new JsonObject
    {
        ["name"] = job.Design.Name,
        ["process"] = job.Process.Name,
        ["samples"] = trials.Length,
        ["seed"] = options.Seed,
        ["yield"] = Yield,
        ["yield_interval"] = JsonOutput.Numbers(Confidence.Low, Confidence.High),
        ["specification_assumed"] = job.Design.Specification is null,
        ["requirements"] = JsonOutput.List(Lines.Index(), line => new JsonObject
        {
            ["name"] = line.Item.Name,
            ["from_ghz"] = line.Item.Band.Min,
            ["to_ghz"] = line.Item.Band.Max,
            ["limit_db"] = line.Item.Limit,
            ["nominal_margin_db"] = found.Nominal.Margins[line.Index],
            ["failing"] = Failing(line.Index),
        }),
        ["target_yield"] = options.TargetYield,
        ["yield_at_needed"] = found.Confirmed / (double)ToleranceRun.Confirmations,
        ["dimensions"] = Describe(Dimensions),
        ["check"] = checks.Count == 0 ? null : new JsonObject
        {
            ["solves"] = checks.Count,
            ["agreed"] = Agreed,
            ["s_error"] = WaveError,
            ["margin_error_db"] = MarginError,
            ["yield"] = (double)FullPassed / checks.Count,
            ["yield_interval"] = JsonOutput.Numbers(Draws.Confidence(FullPassed, checks.Count).Min, Draws.Confidence(FullPassed, checks.Count).Max),
        },
        ["notes"] = JsonOutput.List(Notes, note => note),
        ["findings"] = CheckFinding.ToJson(Findings),
        ["frequencies_ghz"] = JsonOutput.Numbers(found.Frequencies.Select(Units.Snap)),
        ["envelope_db"] = new JsonObject(found.Nominal.Waves.Select((_, port) => KeyValuePair.Create<string, JsonNode?>(
            Invariant($"s{port + 1}1"), new JsonObject(Envelope(port).Select(curve => KeyValuePair.Create<string, JsonNode?>(curve.Name, JsonOutput.Numbers(curve.Levels))))))),
    });

    /// <summary>Writes the dimensions as CSV.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void WriteCsv(string path) => OutputFile.Write(path, writer =>
    {
        writer.WriteLine("name,kind,tolerance_mm,margin_used,shift_mhz_per_um,needed_mm");
        foreach (var effect in Dimensions)
        {
            writer.WriteLine(Invariant($"{CsvTable.TextCell(effect.Name)},{effect.Kind},{effect.ToleranceMm:0.######},{effect.MarginUsed:0.######},{effect.ShiftMhzPerUm:0.######},{effect.NeededMm:0.######}"));
        }
    });

    /// <summary>Writes one page, which needs no network, with the yield, the envelope of responses and the dimensions.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void WritePage(string path)
    {
        Tile[] tiles =
        [
            new("Yield", Percent(Yield), Invariant($"{Percent(Confidence.Low)} to {Percent(Confidence.High)}, from {trials.Length} samples"), Yield >= options.TargetYield ? Tone.Good : Tone.Bad),
            .. Dimensions.Take(1).Select(top => new Tile("Matters most", top.Name, top.NeededMm is null ? "" : $"needs {Micrometres(top.NeededMm)} µm")),
            new("Fast model's error", checks.Count == 0 ? "not checked" : Invariant($"{WaveError:0.###} in |S|"), Invariant($"{checks.Count} full solves")),
        ];
        var envelopes = found.Nominal.Waves.Select((_, port) => Envelope(port).ConvertAll(curve => curve.Levels)).ToList();
        var page = new TolerancePage(job.Design.Name, tiles, Notes, Doubts(), ToTable(), found.Specification, found.Frequencies, envelopes, [.. checks.Select(check => (check.Full.Margins.Min(), check.Fast.Margins.Min()))]);
        OutputFile.Write(path, writer => writer.Write(page.Render()));
    }

    internal static string Micrometres(double? length) => length is null ? "" : Invariant($"±{1000 * length:0.#}");

    internal static JsonArray Describe(IEnumerable<DimensionEffect> effects) => JsonOutput.List(effects, effect => new JsonObject
    {
        ["name"] = effect.Name,
        ["kind"] = effect.Kind,
        ["feature"] = effect.Feature,
        ["tolerance_mm"] = effect.ToleranceMm,
        ["margin_used"] = effect.MarginUsed,
        ["shift_mhz_per_um"] = effect.ShiftMhzPerUm,
        ["needed_mm"] = effect.NeededMm,
    });

    internal static string NeededInWords(Sensitivities found, double target) => found.Confirmed is { } confirmed
        ? $"The needed tolerances aim at a yield of {Percent(target)} when all are held. Further samples give {Rate(confirmed, ToleranceRun.Confirmations)}."
            + (found.Effects.Exists(effect => effect.NeededMm < Math.Min(0.002, effect.ToleranceMm)) ? " Some are under 2 µm, which few shops hold: design in more margin, or plan to tune each part." : "")
        : $"No tolerances give a yield of {Percent(target)}, as the part has {(found.Nominal.Passes() ? "next to no" : "no")} margin even without errors. Tune the design first.";

    private static string Percent(double part) => Invariant($"{100 * part:0.#} %");

    private static string Rate(int passed, int count) => Draws.Confidence(passed, count) is var interval
        ? $"{Percent((double)passed / count)} ({Percent(interval.Min)} to {Percent(interval.Max)} at 95 % confidence)" : "";

    private double Failing(int line) => (double)trials.Count(trial => trial.Margins[line] < 0) / trials.Length;

    /// <summary>In dB: the part without errors, then each quantile of the first samples.</summary>
    private List<(string Name, double[] Levels)> Envelope(int port)
    {
        static double Decibels(float wave) => Math.Round(20 * Math.Log10(Math.Max(wave, 1e-15)), 3);
        var sorted = found.Frequencies.Select((_, i) => trials.Take(ToleranceRun.InEnvelope).Select(trial => trial.Waves[port][i]).Order().ToArray()).ToList();
        return [("nominal", Array.ConvertAll(found.Nominal.Waves[port], Decibels)), .. Quantiles.Select(quantile => (quantile.Name, sorted.Select(waves => Decibels(waves[(int)Math.Round(quantile.Part * (waves.Length - 1))])).ToArray()))];
    }

    private List<Finding> Doubts()
    {
        (bool Holds, string Rule, Func<string> Message)[] doubts =
        [
            (job.Design.Specification is null, "no-specification", () => "The design has no \"specification\", so one was assumed from its own return loss. Add yours for a yield that means something."),
            (found.LeftOut.Length > 0, "errors-left-out", () => $"These errors change the part's layout, so only the full solves include all of them: {string.Join("; ", found.LeftOut)}."),
            (refusals.Count > 0, "check-refused", () => Invariant($"The verifier refused {refusals.Count} of the full solves: {refusals[0]}")),
            (checks.Count > 0 && WaveError > 0.05, "fast-model", () => Invariant($"The fast model is off by up to {WaveError:0.##} in |S|. For a yield from full solves, raise --checks.")),
        ];
        return [.. doubts.Where(doubt => doubt.Holds).Select(doubt => new Finding(doubt.Rule, Severity.Warning, doubt.Message()))];
    }
}
