using GapFab.Design;
using GapFab.Fabrication.Plating;
using GapFab.Fields;
using GapFab.Fields.Eigen;
using GapFab.Fields.Radiation;
using GapFab.Geometry;
using GapFab.Report;

namespace GapFab.Workflow;

/// <summary>Sets processes side by side. Each distinct geometry is solved once, whatever number of surfaces it is given.</summary>
internal sealed class Comparison(IReadOnlyList<Job> jobs, bool asMade)
{
    private readonly List<(AirMap Air, Solution Solution)> solved = [];
    private readonly List<(AirMap Air, Func<WallImpedance, List<Resonance>> Resonances)> closed = [];
    private readonly List<string> notes = [];

    private PartDesign Design => jobs[0].Design;

    public CompareResult Run()
    {
        // The checks need only one core, and the solve does not always fill both.
        var checking = Task.Run(CheckAll, jobs[0].Cancellation);
        var drawn = SolveDrawn();
        var checks = checking.GetAwaiter().GetResult();
        var names = jobs.Select((job, i) => job.Process.Name + (jobs.Take(i).Count(other => other.Process.Name == job.Process.Name) is > 0 and var twins ? FormattableString.Invariant($" ({twins + 1})") : ""));
        var entries = names.Select((name, i) => Entry(name, jobs[i], checks[i], drawn)).ToList();
        return new CompareResult(Design, entries.ConvertAll(entry => entry.Figures), entries.ConvertAll(entry => entry.Curves), notes);
    }

    private List<List<Finding>> CheckAll() => [.. jobs.Select(job => job.WithSolidsOf(jobs[0]).Check())];

    private Solution? SolveDrawn()
    {
        if (Design.Analysis is null)
        {
            notes.Add("The design has no \"analysis\" with a sweep, so no loss was found.");
            return null;
        }

        if (Design.Analysis.Conductivity is not null)
        {
            notes.Add("The design's \"conductivity\" overrides every process's surface, so their losses are alike. Remove it from \"analysis\" to compare surfaces.");
        }

        if (Design.Ports.Count == 0)
        {
            notes.Add("The design has no ports, so it has no insertion loss. Q and shift are those of its lowest resonance within the sweep, if it has one, with the sides closed by metal.");
            return null;
        }

        try
        {
            var solution = Solve(jobs[0], jobs[0].Drawn, "as drawn");
            notes.Add(solution.Enclosure.Radiates && Design.Ports.Count == 1
                ? "Gain is at the first pattern's frequency, or else at the middle of the passband or the sweep. Efficiency is for the drawn geometry, with ideal joints between the plates."
                : "Insertion loss is the least in the passband, or else in the sweep. Loss and Q are for the drawn geometry, with ideal joints between the plates.");
            return solution;
        }
        catch (LimitException e)
        {
            notes.Add($"No loss was found. {e.Message}");
            return null;
        }
    }

    private Solution Solve(Job job, Part part, string state)
    {
        var air = AirMap.Of(part);
        if (solved.Find(entry => entry.Air.IsSameAs(air)).Solution is not { } solution)
        {
            solution = Verifier.Solve(part, Design.Ports, Design.Analysis!, job.Solving($"Solving the part {state}") with { EstimateError = false });
            solved.Add((air, solution));
        }

        return solution;
    }

    private LossFigures? SolveMade(string name, Job job, List<Finding> findings)
    {
        try
        {
            return new LossFigures(Design, Solve(job, job.Made, $"as {name} makes it"), job.Walls);
        }
        catch (LimitException e)
        {
            findings.Add(new Finding("not-verified", Severity.Warning, $"The part as made was not solved. {e.Message}"));
            return null;
        }
    }

    private List<Resonance> Resonate(Job job, Part part, string state)
    {
        var (air, sweep) = (AirMap.Of(part), Design.Analysis!.Sweep);
        if (closed.Find(entry => entry.Air.IsSameAs(air)).Resonances is not { } resonances)
        {
            resonances = Resonances.ForAnyWalls(part, new(sweep.From, sweep.To), job.Solving($"Finding the resonances {state}") with { EstimateError = false });
            closed.Add((air, resonances));
        }

        return resonances(job.Walls);
    }

    private ProcessFigures WithResonance(ProcessFigures figures, Job job)
    {
        try
        {
            if (Resonate(job, job.Drawn, "as drawn") is [var lowest, ..])
            {
                figures = figures with { LossAtGhz = lowest.Gigahertz, UnloadedQ = double.IsFinite(lowest.Q) ? lowest.Q : null };
                var made = asMade && figures.Passed ? Resonate(job, job.Made, $"as {figures.Process} makes it").MinBy(other => Math.Abs(other.Gigahertz - lowest.Gigahertz)) : null;
                figures = figures with { CentreShiftMhz = 1000 * (made?.Gigahertz - lowest.Gigahertz) };
            }
        }
        catch (LimitException e)
        {
            notes.Add($"{figures.Process} was not solved in full. {e.Message}");
        }

        return figures;
    }

    private static double? Gain(LossFigures? figures) => figures?.Beam is { } beam ? Beam.Decibels(beam.RealisedGain) : null;

    /// <summary>The time, or why there is none.</summary>
    private static (double? Minutes, string? Refusal) MachineTime(Job job)
    {
        try
        {
            return (job.MachineMinutes(), null);
        }
        catch (LimitException e)
        {
            return (null, e.Message);
        }
    }

    private (ProcessFigures Figures, Func<ComparedCurves> Curves) Entry(string name, Job job, List<Finding> findings, Solution? solution)
    {
        var passed = findings.TrueForAll(finding => finding.Severity != Severity.Error);
        var planning = asMade && passed && job.Process.Mill is not null ? Task.Run(() => MachineTime(job), job.Cancellation) : null;
        var drawn = solution is null ? null : new LossFigures(Design, solution, job.Walls);
        var made = drawn is not null && asMade && passed ? SolveMade(name, job, findings) : null;
        PlateMass[] plates = [job.MassOf(PlateId.Base), job.MassOf(PlateId.Lid)];
        var (minutes, refusal) = planning?.GetAwaiter().GetResult() ?? default;
        if (refusal is not null)
        {
            findings.Add(new Finding("not-planned", Severity.Error, refusal));
        }

        var figures = new ProcessFigures(name, CheckFinding.From(findings))
        {
            CoreGrams = plates.Sum(plate => plate.Core),
            PlatingGrams = plates.Sum(plate => plate.Plating),
            MaterialCubicCentimetres = plates.Sum(plate => plate.CoreVolume) / 1000,
            MachineMinutes = minutes,
            InsertionLossDb = drawn?.Least?.Loss,
            LossAtGhz = drawn?.Least?.At ?? drawn?.Beam?.Gigahertz,
            UnloadedQ = drawn?.UnloadedQ,
            LossDbPerCm = drawn?.DecibelsPerCentimetre,
            MadeInsertionLossDb = made?.Least?.Loss,
            CentreShiftMhz = drawn is null || made is null ? null : 1000 * Bands.Of(drawn.Network, made.Network)?.Shift,
            Efficiency = drawn?.Beam?.Efficiency,
            RealizedGainDbi = Gain(drawn),
            MadeRealizedGainDbi = Gain(made),
        };
        var varied = Design.Analysis?.Conductivity is null ? drawn : null;
        return (Design is { Ports.Count: 0, Analysis: not null } ? WithResonance(figures, job) : figures, () => new ComparedCurves(
            name, job.WallsInWords, findings, drawn?.Network, made?.Network, varied?.AgainstThickness(name, job.Process) ?? [], varied?.AgainstRoughness(name, job.Process) ?? []));
    }
}
