using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Radiation;
using GapFab.Fields.Scattering;
using GapFab.Geometry;

namespace GapFab.Fields;

/// <summary>The full-wave solution of a part between its ports.</summary>
internal static class Verifier
{
    /// <summary>A wider sweep is solved in bands, each with its own mesh and factorisation.</summary>
    public const double WidestBand = 1.8;

    private const int SmallModel = 6000;

    /// <exception cref="LimitException">The part has no port, a port is cut off within the sweep, or the part is too large.</exception>
    public static Solution Solve(Part part, IReadOnlyList<Port> ports, Analysis analysis, SolveOptions? options = null)
    {
        WarmUp.Start();
        options ??= new SolveOptions();
        var frequencies = analysis.Sweep.Frequencies();
        RequireWaves(ports, frequencies[0], "the sweep starts", "Start the sweep higher");
        var enclosure = new Enclosure(part, ports, analysis.MetalSides, options.UseSymmetry);

        // A pattern outside the sweep needs a model too.
        var all = analysis.Patterns.Count == 0 ? frequencies : [.. frequencies.Union(analysis.Patterns).Order()];
        (enclosure.Radiates, var obstacle) = Radiators.Decide(enclosure, analysis.Patterns.Count > 0, all[^1] * Band.PerGigahertz, options);
        if (enclosure.Radiates)
        {
            RequireWaves(ports, all[0], "a pattern is asked for", "Ask for a higher one");
        }

        var (bands, level) = (Bands(enclosure.Radiates ? all : frequencies), (int)options.Refinement);
        List<BandModel> At(int other) => bands.ConvertAll(band => BandModel.Solve(enclosure, band, Resolution.Levels[other], other == level ? options : options with { Progress = null }));
        List<List<BandModel>> solved = [.. Work.Map(options.EstimateError ? 2 : 1, i => At(level - i))];

        // With few features, two levels can agree by chance. Such a part is cheap unless it radiates, so a finer level has a say too.
        if (options.EstimateError && !enclosure.Radiates && level + 1 < Resolution.Levels.Length && solved[0].TrueForAll(band => band.Field.Count < SmallModel))
        {
            solved.Add(At(level + 1));
        }

        return new Solution(enclosure, frequencies, options, solved[0], solved[1..]) { NoFarField = obstacle };
    }

    private static void RequireWaves(IReadOnlyList<Port> ports, double lowest, string cause, string remedy)
    {
        if (ports.Count == 0)
        {
            throw new LimitException("The design has no ports, so it has no S-parameters. Add \"ports\", or ask for its resonances or its stopband.");
        }

        for (var p = 0; p < ports.Count; p++)
        {
            if (Math.PI / ports[p].A / Band.PerGigahertz is var cutoff && cutoff >= lowest)
            {
                throw new LimitException(FormattableString.Invariant(
                    $"Port {p + 1} carries no wave below {cutoff:0.###} GHz, but {cause} at {lowest:0.###} GHz. {remedy}, or use a wider guide."));
            }
        }
    }

    private static List<double[]> Bands(double[] frequencies)
    {
        var count = Math.Max(1, Math.Ceiling(Math.Log(frequencies[^1] / frequencies[0]) / Math.Log(WidestBand)));
        var (bands, ratio) = (new List<double[]>(), Math.Pow(frequencies[^1] / frequencies[0], 1 / count) * (1 + 1e-9));
        for (int from = 0, to = 0; from < frequencies.Length; from = to)
        {
            while (to < frequencies.Length && frequencies[to] <= ratio * frequencies[from])
            {
                to++;
            }

            bands.Add(frequencies[from..to]);
        }

        return bands;
    }
}
