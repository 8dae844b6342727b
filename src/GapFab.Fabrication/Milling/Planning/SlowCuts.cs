using GapFab.Design;
using GapFab.Design.Processes;
using static System.FormattableString;
using static GapFab.Design.NumberText;

namespace GapFab.Fabrication.Milling;

/// <summary>Says why one cutter takes long over a cavity, and which changes would at least halve its time.</summary>
/// <param name="operation">All that the cutter does in the cavity.</param>
internal sealed class SlowCuts(Survey survey, Cavity cavity, Operation operation)
{
    private const double SlowMinutes = 30;

    /// <summary>In rpm: what a common speeder or engraving spindle gives.</summary>
    private const double FastSpindle = 24000;

    private readonly Tool tool = operation.Tool;
    private readonly Mill mill = survey.Mill;
    private readonly List<BandFit> fits = [.. cavity.Bands.Where(fit => fit.Band.IsReachedBy(operation.Tool))];
    private readonly double minutes = operation.Minutes(survey.Mill.Machine);

    private double ReachNeeded => Math.Ceiling(10 * fits[^1].Band.ReachNeeded - 1e-6) / 10;

    /// <summary>Null for a quick cut.</summary>
    /// <param name="place">Such as "the lid's slots".</param>
    public Finding? Note(string place)
    {
        if (minutes < SlowMinutes)
        {
            return null;
        }

        var speeds = Speeds.Of(tool, mill);
        var cause = Invariant($"T{tool.Number} ({Short(tool.Diameter)} mm, reach {Short(tool.Reach)} mm) takes {minutes:0} min over {place}: ")
            + Invariant($"{Levels(speeds)} levels of up to {speeds.StepDown:0.###} mm, at {Short(speeds.Feed)} mm/min and {speeds.Rpm:0} rpm.");
        string?[] remedies = [RounderCorners(), Stubbier(), FasterSpindle()];
        return new("slow-cut", Severity.Note, string.Join(' ', remedies.OfType<string>().Prepend(cause)));
    }

    private string? RounderCorners()
    {
        var wider = survey.Cutters.Where(other => other.Diameter > tool.Diameter && fits.TrueForAll(fit => fit.Band.IsReachedBy(other) && Cavity.Roughs(other, fit.Gap)))
            .LastOrDefault(other => Halves(MinutesWith(other, mill)));
        return wider is null || !fits.Exists(fit => fit.Finisher == tool && fit.Band.Walls.TightestCorner < wider.Radius) ? null
            : Invariant($"Only inside corners need so thin a cutter: with a corner_radius of {Short(wider.Radius)} on the features, or that corner_radius_mm in the process, T{wider.Number} finishes them.");
    }

    /// <summary>The same cutter no longer than it need be and, where the library has none between it and the narrowest gap, one that nearly fills that gap.</summary>
    private string? Stubbier()
    {
        Tool Stub(double diameter) => tool with { Diameter = diameter, Reach = ReachNeeded, FluteLength = Math.Min(ReachNeeded, 3 * diameter) };
        var (same, gap) = (MinutesWith(Stub(tool.Diameter), mill), fits.Min(fit => fit.Gap));
        var text = Halves(same) ? Invariant($"A {Short(tool.Diameter)} mm cutter with only {Short(ReachNeeded)} mm of reach would take about {same:0} min.") : null;
        if (gap < 2 * tool.Diameter && Stub(MillingChecks.SizeFor(gap)) is var wider && MinutesWith(wider, mill) is var time && time < Math.Min(same, minutes) / 2)
        {
            var corners = fits.Exists(fit => fit.Band.Walls.TightestCorner < wider.Radius) && mill.CornerRadius < wider.Radius ? $", if the process's corner_radius_mm is {Short(wider.Radius)}" : "";
            return Invariant($"{text} A {Short(wider.Diameter)} mm cutter with {Short(ReachNeeded)} mm of reach would take about {time:0} min{corners}.").TrimStart();
        }

        return text;
    }

    private string? FasterSpindle() => MinutesWith(tool, mill with { Machine = mill.Machine with { MaxRpm = FastSpindle } }) is var time && Halves(time)
        ? Invariant($"A spindle of {FastSpindle:0} rpm (max_rpm in the process) would take about {time:0} min.") : null;

    private bool Halves(double time) => time < minutes / 2;

    private int Levels(Speeds speeds) => fits.Sum(fit => fit.Band.Levels(speeds));

    /// <summary>The time for the same path at each level. Ramps keep their slope, and so their length over all the levels.</summary>
    private double MinutesWith(Tool other, Mill on)
    {
        var (own, speeds, moves) = (Speeds.Of(tool, mill), Speeds.Of(other, on), operation.Moves);
        var (levels, slower) = ((double)Levels(speeds) / Levels(own), own.Feed / speeds.Feed);
        return moves.Skip(1).Select((move, i) => move.Length(moves[i].To)
            * (move.IsRapid ? levels / mill.Machine.RapidFeed : slower / move.Feed * (move.Feed < own.Feed ? 1 : levels))).Sum();
    }
}
