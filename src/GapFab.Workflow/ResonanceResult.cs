using System.Text.Json.Nodes;
using GapFab.Design;

namespace GapFab.Workflow;

/// <summary>One resonance.</summary>
/// <param name="FrequencyGhz">Its frequency.</param>
/// <param name="Q">From the walls alone; infinite if they are lossless.</param>
/// <param name="EstimatedErrorGhz">The most that the frequency is likely to be off.</param>
public sealed record PartResonance(double FrequencyGhz, double Q, double EstimatedErrorGhz);

/// <summary>The resonances of a part.</summary>
public sealed class ResonanceResult
{
    private readonly Job job;

    internal ResonanceResult(Job job, IEnumerable<Fields.Eigen.Resonance> found) =>
        (this.job, Resonances) = (job, [.. found.Select(mode => new PartResonance(mode.Gigahertz, mode.Q, mode.Error ?? 0)).OrderBy(mode => mode.FrequencyGhz)]);

    /// <summary>In rising order. Modes of one frequency are each listed.</summary>
    public IReadOnlyList<PartResonance> Resonances { get; }

    /// <summary>What the result rests on, a sentence each.</summary>
    public IReadOnlyList<string> Notes =>
    [
        $"Walls: {job.WallsInWords}.",
        job.Design is { Ports.Count: 0, Analysis.MetalSides: true } ? "The sides are closed by metal."
            : "Metal closes the ports and the open sides on the outline, so Q leaves out leakage, and a resonance beside that metal may not exist in the open part.",
        .. job.Design.Features.OfType<Pocket>().Any(pocket => pocket.IsThrough(job.Design.Plates)) ? ["Metal closes the pockets that run through a plate, at its outer face, so Q leaves out their radiation."] : (string[])[],
    ];

    /// <summary>What <c>gapfab resonances --json</c> prints.</summary>
    public string ToJson() => JsonOutput.Text(new JsonObject
    {
        ["name"] = job.Design.Name,
        ["resonances"] = JsonOutput.List(Resonances, mode => new JsonObject
        {
            ["frequency_ghz"] = mode.FrequencyGhz,
            ["q"] = double.IsFinite(mode.Q) ? mode.Q : null,
            ["estimated_error_ghz"] = mode.EstimatedErrorGhz,
        }),
        ["notes"] = JsonOutput.List(Notes, note => note),
    });
}
