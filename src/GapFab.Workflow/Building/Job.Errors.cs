using GapFab.Design;
using GapFab.Fields;
using GapFab.Geometry;
using GapFab.Synthesis.Tolerances;

namespace GapFab.Workflow;

/// <summary>What a study of the process's errors adds to a job.</summary>
internal sealed partial class Job
{
    /// <exception cref="InputException">The design has no ports.</exception>
    public void RequirePorts() => _ = Design.Ports.Count > 0 ? RequireAnalysis()
        : throw new InputException(design.FileName, null, "The design has no ports, so it has no S-parameters.", "Add \"ports\".");

    /// <summary>A part, ready to be given errors, and the errors that the process makes.</summary>
    public (Specimen Specimen, Dimensions Errors) WithErrors(Part part, double[] frequencies, SolveOptions solving)
    {
        var faces = new PartFaces(part, Drawn, Design.Ports);
        return (new(faces, RequireAnalysis(), Walls, frequencies, solving), new(faces, Process, Process.Mill is null ? null : new CutterMap(Survey)));
    }
}
