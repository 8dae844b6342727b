using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Assembly;
using GapFab.Fabrication.Milling;

namespace GapFab.Workflow;

/// <summary>What milling adds to a job.</summary>
internal sealed partial class Job
{
    private readonly ToolLibrary? library = options.Tools is { } path ? ToolLibrary.Read(path, options.LibraryHints) : null;
    private readonly Lock surveying = new();
    private Survey? survey;

    /// <summary>What the cutters can make of the part. Only a milled process has one.</summary>
    public Survey Survey
    {
        get
        {
            lock (surveying)
            {
                return survey ??= Survey.Of(Drawn, Mill(Process.Mill!));
            }
        }
    }

    public bool IsDrawnInInches => design.Unit is "in" or "mil";

    public Post LoadPost() => Post.Load(options.Post) is var post && options.InchPrograms is { } inch ? post with { Inch = inch } : post;

    /// <summary>The time at the machine for both plates, without writing a program. Only for a milled part that passes its checks.</summary>
    public double MachineMinutes() => MillingPlan.Of(Survey, cancellation).Setups.Sum(setup => setup.Minutes(Survey.Mill.Machine));

    private Mill Mill(Mill own) => own with { Tools = library?.Tools ?? own.Tools, WearCompensation = own.WearCompensation || options.WearCompensation };

    private IEnumerable<Finding> CheckMilling()
    {
        var assembly = AssemblyChecks.Run(Design, Drawn);
        return Process.Mill is null ? assembly
            : [.. assembly, .. Survey.Findings, .. (library?.Assumptions ?? []).Select(assumption => new Finding("tool-library", Severity.Note, assumption))];
    }
}
