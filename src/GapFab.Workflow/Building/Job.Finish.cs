using GapFab.Design;
using GapFab.Fabrication.Plating;
using GapFab.Fabrication.Printing;
using GapFab.Geometry;

namespace GapFab.Workflow;

/// <summary>What printing and plating add to a job.</summary>
internal sealed partial class Job
{
    private Solid[]? cores;
    private PrintedPart? printed;

    /// <summary>The base and the lid as the printer makes them, before plating.</summary>
    /// <exception cref="LimitException">A core cannot be modelled.</exception>
    public IReadOnlyList<Solid> Cores => Process.Plating.Count == 0 ? Solids : cores ??= ForBothPlates(Core);

    /// <summary>The part snapped to the printer's voxels and plated.</summary>
    public PrintedPart Printed => printed ??= PrintedPart.Of(Drawn, Process);

    /// <summary>Whether the check found both cores.</summary>
    public bool HasCores => Process.Plating.Count == 0 || cores is not null;

    /// <summary>What a plate weighs, once the job has been checked.</summary>
    /// <exception cref="LimitException">The plate cannot be modelled.</exception>
    public PlateMass MassOf(PlateId plate)
    {
        var drawn = Solids[(int)plate].Measure();
        return Process.Printer is null ? PlateMass.OfMilled(Process, drawn)
            : HasCores ? PlateMass.OfPrinted(Process, drawn, Cores[(int)plate].Measure())
            : PlateMass.Estimated(Process, drawn);
    }

    private Solid Core(PlateId plate)
    {
        try
        {
            return Solid.Of(Skin.Removed(Drawn, plate, Process.PlatingThickness), plate);
        }
        catch (LimitException e)
        {
            throw new LimitException(FormattableString.Invariant($"With {1000 * Process.PlatingThickness:0.###} µm left for plating: {e.Message}"));
        }
    }

    private List<Finding> CheckFinish()
    {
        List<Finding> findings = [.. PlatingChecks.Run(Design, Process)];
        if (Process.Printer is null)
        {
            return findings;
        }

        findings.AddRange(PrintChecks.Run(Drawn, Process, Printed));
        try
        {
            // A part that cannot be modelled as drawn has its finding already.
            _ = solids is null ? null : Cores;
        }
        catch (LimitException e)
        {
            findings.Add(new Finding("print-core", Severity.Error, e.Message));
        }

        return findings;
    }
}
