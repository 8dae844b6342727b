using GapFab.Design;
using GapFab.Fields.Scattering;
using static System.FormattableString;

namespace GapFab.Fields;

/// <summary>What a reader of a prediction must be told before trusting it.</summary>
internal static class Cautions
{
    /// <summary>A narrow filter turns a harmless shift in frequency into a large change of S, so the two are judged apart.</summary>
    public static Finding? Unconverged(ErrorEstimate? error, double unsettled, double highest, Refinement refinement)
    {
        if (unsettled > 1e-3)
        {
            return new Finding("not-converged", Severity.Warning, Invariant(
                $"The sweep has too many resonances for one model: S-parameters still moved by {unsettled:0.###} when it stopped. Solve a narrower sweep."));
        }

        if (error is null || error.S < 0.05 || (error.Gigahertz < 1e-3 * highest && error.Unshifted < 0.1))
        {
            return null;
        }

        var remedy = refinement == Refinement.Fine ? "Check the part with another solver before cutting it." : "Solve again with a higher --accuracy.";
        return new Finding("not-converged", Severity.Warning, Invariant(
            $"The result has not converged: S-parameters may be off by {error.S:0.###} and frequencies by {1000 * error.Gigahertz:0.#} MHz. {remedy}"));
    }

    public static List<Finding> HigherModes(IReadOnlyList<Port> ports, double highest)
    {
        var findings = new List<Finding>();
        for (var p = 0; p < ports.Count; p++)
        {
            if (GuideMode.Higher(ports[p], highest * Band.PerGigahertz, 1, 0).MinBy(mode => mode.Cutoff) is { } second)
            {
                findings.Add(new Finding("port-overmoded", Severity.Warning, Invariant(
                    $"Port {p + 1} carries {second.Name} too above {second.Cutoff / Band.PerGigahertz:0.##} GHz, and the sweep ends at {highest:0.##} GHz. Power in that mode is absorbed and is not in the S-parameters. End the sweep lower, or use a smaller guide.")));
            }
        }

        return findings;
    }

    public static List<Finding> Leakage(Enclosure enclosure, double[] frequencies, PowerLost[][] lost)
    {
        if (enclosure.Radiates)
        {
            return Radiation.Radiators.Cautions(enclosure, frequencies[^1] * Band.PerGigahertz);
        }

        var (findings, worst, at) = (new List<Finding>(), 0.0, 0.0);
        for (var i = 0; i < lost.Length; i++)
        {
            foreach (var port in lost[i])
            {
                (worst, at) = port.Leaked > worst ? (port.Leaked, frequencies[i]) : (worst, at);
            }
        }

        if (worst > 0.01)
        {
            findings.Add(new Finding("leakage", Severity.Warning, Invariant(
                $"{100 * worst:0.#} % of the power leaves through the open sides at {at:0.##} GHz. Each side radiates here as if set in an endless metal plane, so the result is only approximate for a part that radiates this much. If it should not, add a row of pins or move the lattice's stopband.")));
        }

        foreach (var opening in enclosure.Openings())
        {
            if (Math.PI / opening.Tallest / Band.PerGigahertz is var cutoff && cutoff < frequencies[^1])
            {
                findings.Add(new Finding("leakage", Severity.Warning, Invariant(
                    $"An open side is {opening.Tallest:0.###} mm high, so above {cutoff:0.##} GHz it also passes waves with level E, whose leakage the verifier reflects. End the sweep lower, or reduce the spacing.")));
                break;
            }
        }

        return findings;
    }
}
