using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Fields;
using GapFab.Fields.Radiation;
using GapFab.Formats;
using GapFab.Geometry;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>A part solved for a job, with the job's walls.</summary>
/// <param name="State">"as drawn" or "as made".</param>
internal sealed record Verification(Job Job, string State, Solution Solution, Prediction Prediction, Antenna? Antenna)
{
    public Network Network => Prediction.Network;

    /// <summary>What the verifier has to say of its own result.</summary>
    public IEnumerable<Finding> Findings =>
    [
        .. Prediction.Findings, .. Antenna?.Cautions() ?? [],
        .. Solution.NoFarField is { } why ? (Finding[])[new("no-far-field", Severity.Warning, $"There is no far field: {why}.")] : [],
    ];

    /// <summary>What the result rests on, a sentence each.</summary>
    public IReadOnlyList<string> Notes =>
    [
        $"Full-wave mode matching of the part {State}, at {Job.Options.Accuracy.ToString().ToLowerInvariant()} accuracy. Reference planes are on the outline.",
        $"Walls: {Job.WallsInWords}.",
        .. Job.Design.Analysis!.MetalSides ? ["Sides without a port are closed by metal."] : Antenna is null ? ["Sides without a port are open, and what leaks through them is lost."] : (string[])[],
        .. Antenna is null ? [] : (string[])["Openings radiate into free space round the part and its feed."],
        Invariant($"Estimated error: {Prediction.Error!.S:0.####} in any S-parameter, or a shift of {1000 * Prediction.Error.Gigahertz:0.#} MHz and {Prediction.Error.Unshifted:0.####} besides."),
        Invariant($"Power balances to {Prediction.PowerBalance:0e+0} and reciprocity holds to {Prediction.Reciprocity:0e+0}."),
    ];

    /// <exception cref="LimitException">The verifier refuses the part.</exception>
    public static Verification Of(Job job, Part part, string state)
    {
        var solution = Verifier.Solve(part, job.Design.Ports, job.RequireAnalysis(), job.Solving($"Solving the part {state}"));
        return new Verification(job, state, solution, solution.Predict(job.Walls), Antenna.Of(solution, job.RequireAnalysis(), job.Walls));
    }

    public void WriteTouchstone(TextWriter writer) => TouchstoneWriter.Write(writer, Network, [$"{Job.Design.Name}, predicted by GapFab", .. Notes]);

    /// <param name="cuts">Whether patterns come with their curves.</param>
    public JsonObject ToJson(bool cuts = false) => new()
    {
        ["accuracy"] = Job.Options.Accuracy.ToString().ToLowerInvariant(),
        ["converged"] = Prediction.Converged,
        ["estimated_error"] = new JsonObject { ["s"] = Prediction.Error!.S, ["frequency_ghz"] = Prediction.Error.Gigahertz, ["s_after_shift"] = Prediction.Error.Unshifted },
        ["power_balance"] = Prediction.PowerBalance,
        ["reciprocity"] = Prediction.Reciprocity,
        ["sides"] = Job.Design.Analysis!.MetalSides ? "metal" : "open",
        ["walls"] = Job.WallsInWords,
        ["unknowns"] = Prediction.Unknowns,
        ["patterns"] = AntennaOutput.Patterns(Antenna, cuts),
    };
}
