using GapFab.Design;
using GapFab.Fabrication.Plating;
using GapFab.Fields;
using GapFab.Fields.Eigen;
using GapFab.Geometry;
using static System.FormattableString;

namespace GapFab.Workflow;

internal sealed partial class Job
{
    /// <summary>The design's own conductivity if it gives one, and else the process's surface.</summary>
    public WallImpedance Walls => Design.Analysis?.Conductivity is { } conductivity ? WallImpedance.Smooth(conductivity) : Surfaces.Of(Process);

    /// <summary>The part that the options ask to have solved.</summary>
    public Part Solved => options.AsMade ? Made : Drawn;

    public string WallsInWords => Design.Analysis?.Conductivity switch
    {
        null => Surfaces.Describe(Process),
        double.PositiveInfinity => "lossless, as the design asks",
        var conductivity => Invariant($"smooth, {conductivity / 1e6:0.##} MS/m, as the design asks"),
    };

    public IEnumerable<Finding> CheckLattice() => LatticeCheck.Of(Design, Drawn, cancellation);

    public Analysis RequireAnalysis() => Design.Analysis
        ?? throw new InputException(design.FileName, null, "The design has no \"analysis\", so there are no frequencies to solve.", "Add \"analysis\": {\"sweep\": {\"from\": 26.5, \"to\": 40, \"points\": 101}}.");

    public Interval RequireRange() => RequireAnalysis().Sweep is var sweep && sweep.To > sweep.From ? new Interval(sweep.From, sweep.To)
        : throw new InputException(design.FileName, null, "The sweep is a single frequency, so there is no range to search.", "Make its \"to\" higher than its \"from\".");

    /// <summary>Announces a solve. Its stages are told too once it has run for long enough that a user would wonder.</summary>
    public SolveOptions Solving(string words)
    {
        Step(words);
        var started = Environment.TickCount64;
        return new SolveOptions
        {
            Refinement = Refinement.Draft + (int)options.Accuracy,
            Cancel = cancellation,
            Progress = stage =>
            {
                if (Environment.TickCount64 - started > 2000)
                {
                    started = Environment.TickCount64 - 1000;
                    progress?.Report($"{words}: {stage}");
                }
            },
        };
    }
}
