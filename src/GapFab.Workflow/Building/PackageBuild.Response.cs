using GapFab.Design;
using GapFab.Formats;

namespace GapFab.Workflow;

internal sealed partial class PackageBuild
{
    /// <summary>A part that the verifier refuses can still be made, so a refusal is only a warning.</summary>
    private void WriteResponse()
    {
        var skipped = job.Design.Ports.Count == 0 ? "The design has no ports, so it has no response."
            : job.Design.Analysis is null ? "The design has no \"analysis\" with a sweep, so no response was solved."
            : !job.Options.Verify ? "The build was asked not to solve the response."
            : null;
        if (skipped is not null)
        {
            report = report with { ResponseNotes = [skipped] };
            return;
        }

        try
        {
            job.Step("Solving the response");
            var (network, notes) = Solve();
            package.WriteText(
                "response" + TouchstoneWriter.Extension(network.Ports), "The predicted S-parameters, as Touchstone",
                writer => TouchstoneWriter.Write(writer, network, [$"{job.Design.Name}, as drawn, predicted by GapFab", .. notes]));
            report = report with { Drawn = network, ResponseNotes = notes };
            Judge(network);
        }
        catch (LimitException e)
        {
            findings.Add(new Finding("not-verified", Severity.Warning, $"The response was not solved. {e.Message}"));
            report = report with { ResponseNotes = [e.Message] };
        }
    }

    /// <summary>The response as drawn, and what it rests on.</summary>
    private (Network Network, IReadOnlyList<string> Notes) Solve() => throw new LimitException($"No verifier is linked in to solve {job.Design.Name}.");

    /// <summary>A miss is a warning: the part can be made, and whether it should be is the user's decision.</summary>
    private void Judge(Network network)
    {
        if (job.Design.Specification?.Judge(network) is { } lines)
        {
            summary["specification"] = SpecificationVerdict.ToJson(lines);
            findings.AddRange(SpecificationVerdict.Findings(lines));
        }
    }
}
