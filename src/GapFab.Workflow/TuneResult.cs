using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Synthesis.Tuning;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>The best design that a synthesis or a tuning found, and how it fares as made.</summary>
public sealed class TuneResult
{
    private readonly Tuned tuned;
    private readonly string process;
    private readonly List<Requirement> requirements;
    private readonly GapDesign? before;

    /// <param name="before">The design that was tuned, if there was one.</param>
    internal TuneResult(Tuned tuned, GapDesign design, CheckResult check, GapDesign? before)
    {
        var specification = design.Part.Specification!;
        (this.tuned, Design, process, this.before, requirements) = (tuned, design, check.Process, before, specification.Judge(tuned.Best.Response));
        var placed = specification.Zeros.Zip(tuned.Zeros).All(zero => Math.Abs(zero.First - zero.Second) <= Aims.ZeroTolerance(Aims.BandOf(specification)));
        var met = placed && requirements.TrueForAll(line => line.Met);
        Findings = [.. check.Findings.Concat(CheckFinding.From(met ? [] : [Shortfall(placed)])).OrderByDescending(finding => finding.Severity)];
        Passed = met && check.Passed;
    }

    /// <summary>The design, whose <see cref="GapDesign.Source"/> is the file that was written.</summary>
    public GapDesign Design { get; }

    /// <summary>Whether the part can be made, and then meets its specification with its zeros in place.</summary>
    public bool Passed { get; }

    /// <summary>The process's checks of the design, and what falls short if anything does.</summary>
    public IReadOnlyList<CheckFinding> Findings { get; }

    /// <summary>The free parameters, then each line of the specification as made, for people.</summary>
    public IEnumerable<string> Describe() =>
    [
        .. Free().Select(free => Invariant($"{free.Name} = {free.Value}{(free.Was is { } was && was != free.Value ? Invariant($" (was {was})") : "")}")),
        $"As made by {process}:",
        .. requirements.Select(line => Invariant($"  {line.Name} {line.Worst:F2} dB at {line.WorstAt:0.###} GHz, limit {line.Limit:0.##} dB: {(line.Met ? "pass" : "fail")}")),
        .. tuned.Zeros.Where(double.IsFinite).Select(zero => Invariant($"  zero at {zero:0.###} GHz")),
    ];

    /// <summary>What <c>gapfab tune --json</c> prints, and <c>gapfab synth</c> for a filter or an antenna.</summary>
    public string ToJson() => JsonOutput.Text(new JsonObject
    {
        ["name"] = Design.Name,
        ["process"] = process,
        ["passed"] = Passed,
        ["specification"] = SpecificationVerdict.ToJson(requirements),
        ["zeros_ghz"] = JsonOutput.Numbers(tuned.Zeros.Where(double.IsFinite).Select(zero => Math.Round(zero, 4))),
        ["parameters"] = JsonOutput.List(Free(), free => new JsonObject { ["name"] = free.Name, ["value"] = free.Value, ["was"] = free.Was }),
        ["findings"] = CheckFinding.ToJson(Findings),
    });

    private IEnumerable<(string Name, double Value, double? Was)> Free() =>
        tuned.Knobs.Zip(tuned.Best.Settings, (knob, value) => (knob.Name, Units.Snap(value), before?.Parameters.First(parameter => parameter.Name == knob.Name).Value));

    private Finding Shortfall(bool zerosPlaced)
    {
        var stuck = tuned.Knobs.Zip(tuned.Best.Settings).Where(pair => Math.Abs(pair.Second - pair.First.Range.Middle) > 0.499 * pair.First.Range.Length).Select(pair => pair.First.Name).ToList();
        var worst = requirements.MinBy(line => line.Margin)!;
        var cause = worst.Met ? "the zeros are out of reach" : Invariant($"{worst.Name} is {worst.Worst:F2} dB, against a limit of {worst.Limit:0.##} dB");
        var nearest = zerosPlaced || !tuned.Zeros.All(double.IsFinite) ? "" : $" The nearest zeros that it reached are {string.Join(',', tuned.Zeros.Select(zero => Invariant($"{zero:0.###}")))}.";
        var remedy = before is null ? "Ask for less, or choose a finer process." : "Free more parameters, widen their ranges, or ease the specification.";
        return new("not-tuned", Severity.Error,
            $"The run did not converge: {cause}. Its best design is kept.{nearest}{(stuck.Count == 0 ? "" : $" At the end of its range: {string.Join(", ", stuck)}.")} {remedy}");
    }
}
