using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Report;

namespace GapFab.Workflow;

/// <summary>One build. Each step, in a file of its own, writes its files and adds to the findings, the summary and the report.</summary>
internal sealed partial class PackageBuild(Job job, PackageFolder package)
{
    private readonly List<Finding> findings = [];
    private readonly JsonObject summary = new() { ["plates"] = null, ["programs"] = new JsonArray() };
    private ReportPage report = new(job.Design.Name, job.Process.Name, [], []) { Specification = job.Design.Specification };

    public BuildResult Run()
    {
        findings.AddRange(job.Check());
        var programs = StartPrograms();
        findings.AddRange(job.CheckLattice());
        WriteModels();
        FindTolerances();
        WriteDrawings();
        WritePrintFiles();
        WriteResponse();
        WritePrograms(programs);
        return WriteReportAndSummary();
    }

    private BuildResult WriteReportAndSummary()
    {
        const string summaryPurpose = "Masses, findings and programs, for scripts";
        job.Step("Writing the report");
        report = report with { Findings = findings, Files = [.. package.Files, (PackageFolder.Summary, summaryPurpose)] };
        package.WriteText("report.html", "The report", job.Options.LiveBuild is { } build ? LiveReport.Follow(report.Render(), build) : report.Render());
        var files = package.Files.Select(entry => entry.File).Append(PackageFolder.Summary);
        var result = new BuildResult(job.Design.Name, job.Process.Name, report.Plates.Sum(plate => plate.Mass), findings, files, summary);
        package.WriteText(PackageFolder.Summary, summaryPurpose, result.ToJson());
        return result;
    }
}
