using System.Text.Json.Nodes;
using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>How a response fares against its specification, for scripts and for people.</summary>
internal static class SpecificationVerdict
{
    public static JsonObject ToJson(IReadOnlyList<Requirement> lines) => new()
    {
        ["met"] = lines.All(line => line.Met),
        ["requirements"] = JsonOutput.List(lines, line => new JsonObject
        {
            ["name"] = line.Name,
            ["from_ghz"] = line.Band.Min,
            ["to_ghz"] = line.Band.Max,
            ["limit_db"] = line.Limit,
            ["worst_db"] = line.Worst,
            ["worst_at_ghz"] = Units.Snap(line.WorstAt),
            ["met"] = line.Met,
        }),
    };

    /// <summary>A warning for each line that is missed, or one note that all are met.</summary>
    /// <param name="asDrawn">Whether the part as made is yet to be asked for.</param>
    public static IEnumerable<Finding> Findings(IReadOnlyList<Requirement> lines, bool asDrawn)
    {
        var remedy = asDrawn ? "That is as drawn: a design from synth or tune is tuned as made, so verify it with --as-made. If that fails too, retune it." : "Retune the design, or choose another process.";
        static string Worst(Requirement line) => Invariant($"{line.Name} is {line.Worst:F2} dB at {line.WorstAt:0.###} GHz, against a limit of {line.Limit:0.##} dB");
        return lines.All(line => line.Met)
            ? [new Finding("specification", Severity.Note, $"Pass: the response meets the specification. At its closest, {Worst(lines.MinBy(line => line.Margin)!)}.")]
            : lines.Where(line => !line.Met).Select(line => new Finding("specification", Severity.Warning, $"Fail: {Worst(line)}. {remedy}"));
    }
}
