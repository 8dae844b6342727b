using GapFab.Design;
using GapFab.Report;

namespace GapFab.Workflow;

internal sealed partial class PackageBuild
{
    private NeededTolerances? tolerances;

    private void FindTolerances()
    {
        if (!job.Options.Tolerances || HasErrors)
        {
            return;
        }

        void Warn(string message) => findings.Add(new("tolerances", Severity.Warning, message));
        if (job.Design.Specification is null)
        {
            Warn("The design has no \"specification\", so there is nothing to find tolerances for.");
            return;
        }

        try
        {
            var study = new ToleranceOptions();
            var found = new ToleranceRun(job, study).Rank();
            var words = ToleranceResult.NeededInWords(found, study.TargetYield);
            tolerances = new(words, [.. found.Effects.Where(effect => effect.NeededMm is not null).Select(effect => new NeededTolerance(effect.Name, effect.Kind, effect.Feature, effect.NeededMm!.Value, effect.ToleranceMm))]);
            summary["tolerances"] = ToleranceResult.Describe(found.Effects);
            if (found.Confirmed is null || found.LeftOut.Length > 0)
            {
                Warn(found.Confirmed is null ? words : $"The tolerances leave out the effect of: {string.Join("; ", found.LeftOut)}.");
            }
        }
        catch (LimitException e)
        {
            Warn($"No tolerances were found. {e.Message}");
        }
    }
}
