using System.Text.Json.Nodes;
using GapFab.Design;

namespace GapFab.Workflow;

/// <summary>How much a finding matters.</summary>
public enum FindingSeverity
{
    /// <summary>Worth knowing.</summary>
    Note,

    /// <summary>The part can be made, but may not work as drawn.</summary>
    Warning,

    /// <summary>The part cannot be made this way. No program is written.</summary>
    Error,
}

/// <summary>One result of a check.</summary>
/// <param name="Rule">The check's fixed name, such as <c>tool-radius</c>.</param>
/// <param name="Severity">How much it matters.</param>
/// <param name="Message">The numbers and a remedy.</param>
/// <param name="Feature">The name of the feature concerned, if one is.</param>
/// <param name="At">The place as x, y and z in mm, if there is one.</param>
public sealed record CheckFinding(string Rule, FindingSeverity Severity, string Message, string? Feature, IReadOnlyList<double>? At)
{
    /// <summary>The findings with the gravest first.</summary>
    internal static List<CheckFinding> From(IEnumerable<Finding> findings) =>
    [
        .. findings.OrderByDescending(finding => finding.Severity).Select(finding => new CheckFinding(
            finding.Rule, (FindingSeverity)finding.Severity, finding.Message, finding.Feature, finding.At is { } at ? [Units.Snap(at.X), Units.Snap(at.Y), Units.Snap(at.Z)] : null)),
    ];

    internal static JsonArray ToJson(IEnumerable<CheckFinding> findings) => JsonOutput.List(findings, finding => new JsonObject
    {
        ["rule"] = finding.Rule,
        ["severity"] = finding.Severity.ToString().ToLowerInvariant(),
        ["message"] = finding.Message,
        ["feature"] = finding.Feature,
        ["at"] = finding.At is null ? null : JsonOutput.Numbers(finding.At),
    });
}

/// <summary>Whether a design can be made by a process.</summary>
public sealed class CheckResult
{
    internal CheckResult(string name, string process, IEnumerable<Finding> findings) => (Name, Process, Findings) = (name, process, CheckFinding.From(findings));

    /// <summary>The design's name.</summary>
    public string Name { get; }

    /// <summary>The process's name.</summary>
    public string Process { get; }

    /// <summary>The findings, the gravest first.</summary>
    public IReadOnlyList<CheckFinding> Findings { get; }

    /// <summary>Whether no finding is an error.</summary>
    public bool Passed => Findings.All(finding => finding.Severity != FindingSeverity.Error);

    /// <summary>What <c>gapfab check --json</c> prints.</summary>
    public string ToJson() => JsonOutput.Text(new JsonObject { ["name"] = Name, ["process"] = Process, ["passed"] = Passed, ["findings"] = CheckFinding.ToJson(Findings) });
}
