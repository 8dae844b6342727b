using GapFab.Design;
using GapFab.Fabrication.Milling;
using GapFab.Fields;
using GapFab.Formats;
using GapFab.Geometry;
using GapFab.Report;
using static System.FormattableString;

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
            var drawn = Verification.Of(job, job.Drawn, "as drawn");
            package.WriteText("response" + TouchstoneWriter.Extension(drawn.Network.Ports), "The predicted S-parameters, as Touchstone", drawn.WriteTouchstone);
            WriteFarField(drawn, "");
            summary["response"] = drawn.ToJson();
            findings.AddRange(drawn.Findings);
            report = report with { Drawn = drawn.Network, ResponseNotes = drawn.Notes, Sections = [.. Inside(drawn), .. report.Sections] };
            var made = SolveAsMade(drawn);
            report = report with { Made = made?.Network };
            if (drawn.Antenna is { } antenna)
            {
                report = report with { Gain = AntennaSection.Gain(antenna, made?.Antenna), Sections = [AntennaSection.Of(antenna, made?.Antenna), .. report.Sections] };
            }

            Judge((made ?? drawn).Network);
        }
        catch (LimitException e)
        {
            findings.Add(new Finding("not-verified", Severity.Warning, $"The response was not solved. {e.Message}"));
            report = report with { ResponseNotes = [e.Message] };
        }
    }

    private void WriteFarField(Verification solved, string prefix)
    {
        if (solved.Antenna is { } antenna)
        {
            package.WriteText(prefix + "gain.csv", $"Directivity, realised gain and efficiency against frequency, {solved.State}", writer => AntennaOutput.WriteGain(antenna, writer));
            if (antenna.Patterns.Length > 0)
            {
                package.WriteText(prefix + "cuts.csv", $"The patterns' co- and cross-polar cuts, {solved.State}", writer => AntennaOutput.WriteCuts(antenna, writer));
            }
        }
    }

    /// <summary>Null if the part cannot be made, or the verifier refuses it as made.</summary>
    private Verification? SolveAsMade(Verification drawn)
    {
        try
        {
            if (findings.Exists(finding => finding is { Severity: Severity.Error, Rule: not MillingChecks.Plunge }))
            {
                return null;
            }

            var made = AirMap.Of(job.Made).IsSameAs(AirMap.Of(job.Drawn)) ? drawn with { State = "as made" } : Verification.Of(job, job.Made, "as made");
            package.WriteText("as-made" + TouchstoneWriter.Extension(made.Network.Ports), "The same for the part as made", made.WriteTouchstone);
            WriteFarField(made, "as-made-");
            summary["as_made"] = made.ToJson();
            summary["as_made"]!["centre_shift_mhz"] = 1000 * Bands.Of(drawn.Network, made.Network)?.Shift;
            findings.AddRange(made.Findings.Where(finding => !drawn.Findings.Any(known => known.Rule == finding.Rule)));
            return made;
        }
        catch (LimitException e)
        {
            report = report with { ResponseNotes = [.. report.ResponseNotes, $"The part as made was not solved. {e.Message}"] };
            return null;
        }
    }

    private Section[] Inside(Verification solved)
    {
        var (network, sweep) = (solved.Network, job.RequireAnalysis().Sweep);
        var at = job.Options.FieldGhz ?? job.Design.Specification?.Passband.Middle ?? network.Frequencies[network.S.Index().MinBy(point => point.Item[0, 0].Magnitude).Index];
        if (job.Options.FieldGhz is not null && !(at >= sweep.From && at <= sweep.To))
        {
            throw new InputException(null, null, Invariant($"The field map's {at} GHz is outside the sweep."), Invariant($"Give --field a frequency from {sweep.From} to {sweep.To}."));
        }

        return
        [
            FieldSections.DelayAndLoss(solved.Prediction, solved.Solution.GroupDelay(Math.Min(1, network.Ports - 1), 0, job.Walls)),
            FieldSections.Field(FieldMap.Of(solved.Solution, Math.Clamp(at, sweep.From, sweep.To), job.Walls, 220)),
        ];
    }

    /// <summary>A miss is a warning: the part can be made, and whether it should be is the user's decision.</summary>
    private void Judge(Network network)
    {
        if (job.Design.Specification?.Judge(network) is { } lines)
        {
            summary["specification"] = SpecificationVerdict.ToJson(lines);
            findings.AddRange(SpecificationVerdict.Findings(lines, asDrawn: false));
        }
    }
}
