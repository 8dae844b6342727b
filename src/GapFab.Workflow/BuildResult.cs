using System.Text.Json.Nodes;
using GapFab.Design;

namespace GapFab.Workflow;

/// <summary>What a build wrote and found.</summary>
public sealed class BuildResult
{
    private readonly string summary;

    internal BuildResult(string name, string process, double mass, IEnumerable<Finding> findings, IEnumerable<string> files, JsonObject details)
    {
        (Name, Process, MassGrams, Findings, Files) = (name, process, mass, CheckFinding.From(findings), [.. files]);
        var json = new JsonObject { ["gapfab_summary"] = 1, ["name"] = name, ["process"] = process, ["passed"] = Passed, ["mass_g"] = mass };
        foreach (var (key, value) in details)
        {
            json[key] = value?.DeepClone();
        }

        json["findings"] = CheckFinding.ToJson(Findings);
        json["files"] = JsonOutput.List(Files, file => file);
        summary = JsonOutput.Text(json);
    }

    /// <summary>The design's name.</summary>
    public string Name { get; }

    /// <summary>The process's name.</summary>
    public string Process { get; }

    /// <summary>Both plates, plating included.</summary>
    public double MassGrams { get; }

    /// <summary>The findings, the gravest first.</summary>
    public IReadOnlyList<CheckFinding> Findings { get; }

    /// <summary>The names of the package's files.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>Whether no finding is an error. If one is, the package holds no program.</summary>
    public bool Passed => Findings.All(finding => finding.Severity != FindingSeverity.Error);

    /// <summary>The text of the package's <c>summary.json</c>.</summary>
    public string ToJson() => summary;
}
