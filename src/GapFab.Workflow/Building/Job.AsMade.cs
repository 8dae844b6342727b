using GapFab.Design;
using GapFab.Fabrication.Printing;
using GapFab.Geometry;

namespace GapFab.Workflow;

internal sealed partial class Job
{
    private Part? made;

    /// <summary>The part as the process leaves it, for the verifier: snapped to voxels or rounded by cutters, then plated.</summary>
    /// <exception cref="LimitException">The process cannot make the part.</exception>
    public Part Made => made ??= Process.Printer is null ? Survey.ToSolve(Process.PlatingThickness) : Printable().Part;

    /// <summary>Snapping would bring back, as a sliver of plating, a pin that has no core.</summary>
    private PrintedPart Printable() =>
        PrintChecks.Run(Drawn, Process, Printed).Find(finding => finding.Rule == "plating-erases") is { } erased ? throw new LimitException(erased.Message) : Printed;
}
