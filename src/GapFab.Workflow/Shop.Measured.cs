using GapFab.Design;
using GapFab.Report;
using GapFab.Synthesis.Diagnosis;
using GapFab.Synthesis.Tolerances;
using static System.FormattableString;

namespace GapFab.Workflow;

public static partial class Shop
{
    /// <summary>Compares a measurement with a design's prediction, and finds the faults that best explain the difference.</summary>
    /// <param name="asMade">Whether the prediction is of the part as its process leaves it, or as drawn.</param>
    /// <exception cref="InputException">The measurement does not have the design's ports, or too few points within its sweep.</exception>
    /// <exception cref="LimitException">The process cannot make the part, or the verifier refuses it.</exception>
    public static DiagnosisResult Measured(
        Measurement measurement, GapDesign design, bool asMade = true, ShopOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        var job = new Job(design, (options ?? new()) with { AsMade = asMade }, progress, cancellation);
        job.RequirePorts();
        var whole = Within(measurement, job);
        var (fitted, verification) = (Thinned(whole), Verification.Of(job, job.Solved, asMade ? "as made" : "as drawn"));
        var feeds = new Feeds(fitted, job.Design.Ports[0].A);
        if (feeds.Entries.Count == 0 || whole.S.Any(s => s.Cast<System.Numerics.Complex>().Any(wave => wave.Magnitude > 2)))
        {
            throw new InputException(measurement.FileName, null, "The S-parameters are all zero, or show gain, so they are not those of a passive part.", "Check the calibration, and the format on the option line.");
        }

        var (specimen, errors) = job.WithErrors(job.Solved, [.. fitted.Frequencies], job.Solving("Finding what each fault would do"));
        var causes = Causes.Of(specimen.Faces, errors, job.Process);
        var model = new FastModel(specimen, causes.ConvertAll(cause => cause.Pattern));

        // The verifier's error is mostly a shift in frequency, so it counts for what that shift does.
        var shift = verification.Prediction.Error!.Gigahertz;
        var misses = new Feeds(verification.Solution.Response(job.Walls, specimen.Frequencies), job.Design.Ports[0].A)
            .Misses(verification.Solution.Response(job.Walls, Array.ConvertAll(specimen.Frequencies, f => f + shift)));
        job.Step("Fitting the faults");
        var diagnoser = new Diagnoser(model, causes, feeds, Math.Max(1e-3, Math.Sqrt(2 * misses.Average(miss => miss * miss))), cancellation);
        var verdict = diagnoser.Run();
        var explained = diagnoser.Response(verdict.Best);
        var band = job.Design.Ports.Count == 2 && feeds.Entries.Count == 4 && Bands.HalfPower(verification.Network) is { } halfPower ? job.Design.Specification?.Passband ?? halfPower : (Interval?)null;
        var filter = band is { Length: > 0 } edges ? FilterComparison.Of(at => verification.Solution.Response(job.Walls, at), feeds.Removed(explained), edges) : null;
        return new(measurement, verification, whole, new(causes, diagnoser, verdict, explained, [.. job.Design.Ports.Select((_, port) => feeds.RoundTrip(explained, port))]), filter);
    }

    /// <summary>The measured points within the design's sweep, rising.</summary>
    private static Network Within(Measurement measurement, Job job)
    {
        const int fewest = 10;
        var (network, sweep) = (measurement.Network, job.RequireAnalysis().Sweep);
        if (network.Ports != job.Design.Ports.Count)
        {
            throw new InputException(measurement.FileName, null, Invariant($"The measurement has {network.Ports} ports, and the design {job.Design.Ports.Count}."), "Check that they belong together.");
        }

        var points = network.Frequencies.Zip(network.S).Where(point => point.First > sweep.From - 1e-9 && point.First < sweep.To + 1e-9).DistinctBy(point => point.First).OrderBy(point => point.First).ToList();
        return points.Count >= fewest ? new([.. points.Select(point => point.First)], [.. points.Select(point => point.Second)])
            : throw new InputException(measurement.FileName, null, Invariant($"Only {points.Count} points lie within the design's sweep of {sweep.From} to {sweep.To} GHz, and {fewest} are needed."), "Widen the sweep, or measure more points.");
    }

    /// <summary>Points spread over the sweep, and as many again where the part takes power in.</summary>
    private static Network Thinned(Network network)
    {
        const int each = 80;
        static IEnumerable<int> Spread(List<int> all) => all.Count <= each ? all : Enumerable.Range(0, each).Select(i => all[i * (all.Count - 1) / (each - 1)]);
        var (all, reflected) = (Enumerable.Range(0, network.S.Count).ToList(), network.S.Max(s => s[0, 0].Magnitude));
        var kept = Spread(all).Union(Spread(all.FindAll(i => network.S[i][0, 0].Magnitude < 0.95 * reflected))).Order().ToList();
        return new([.. kept.Select(i => network.Frequencies[i])], [.. kept.Select(i => network.S[i])]);
    }
}
