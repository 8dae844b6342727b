using GapFab.Design.Processes;

namespace GapFab.Fabrication.Milling;

/// <summary>How one tool runs. Every feed is safe in a full-width slot.</summary>
/// <param name="Feed">mm/min.</param>
/// <param name="StepDown">mm for a level, or for a peck.</param>
internal readonly record struct Speeds(double Rpm, double Feed, double StepDown)
{
    public static Speeds Of(Tool tool, Mill mill)
    {
        var (cutting, machine, diameter) = (mill.Cutting, mill.Machine, tool.Diameter);
        double Rpm(double surfaceSpeed) => Math.Floor(Math.Min(machine.MaxRpm, 1000 * surfaceSpeed / (Math.PI * diameter)));
        double Limited(double feed) => Math.Max(0.1, Math.Floor(10 * Math.Min(feed, machine.MaxFeed)) / 10);
        if (tool.Thread is { } thread)
        {
            var turns = Math.Floor(Math.Min(Math.Min(cutting.TapRpm, machine.MaxRpm), machine.MaxFeed / thread.Pitch));
            return new(turns, turns * thread.Pitch, double.PositiveInfinity);
        }

        if (tool.Kind == ToolKind.Drill)
        {
            return new(Rpm(cutting.DrillSpeed), Limited(Rpm(cutting.DrillSpeed) * cutting.DrillFeed * diameter), Math.Min(diameter, 4));
        }

        // Up to a reach of three diameters a cutter takes the full load. At ten it takes half the chip, and at twelve an eighth of the step.
        var slenderness = Math.Max(1, tool.Reach / diameter / 3);
        var chip = cutting.ChipLoad * diameter * Math.Min(1, 0.4 + 0.6 * diameter) * Math.Pow(slenderness, -0.576);
        var step = cutting.StepDown * diameter * Math.Pow(slenderness, -1.5);
        var rpm = Rpm(cutting.SurfaceSpeed);
        return new(rpm, Limited(rpm * tool.Flutes * chip), Math.Min(Math.Max(step, 0.02 * diameter), 0.9 * tool.FluteLength));
    }
}
