using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Formats;
using GapFab.Geometry;
using GapFab.Report;

namespace GapFab.Workflow;

internal sealed partial class PackageBuild
{
    private void WriteModels()
    {
        job.Step("Writing the models");
        var solids = job.Solids;
        var plates = job.ForBothPlates(plate => WritePlate(plate, solids[(int)plate]));
        summary["plates"] = new JsonObject(plates.Select(plate => KeyValuePair.Create(
            Words.Of(plate.Figures.Plate), (JsonNode?)new JsonObject { ["volume_mm3"] = plate.Figures.Volume, ["area_mm2"] = plate.Figures.Area, ["mass_g"] = plate.Figures.Mass })));
        var lidFeatures = job.Design.Features.Where(feature => feature is Boss { On: PlateId.Lid } or Pocket { On: PlateId.Lid } or Slot { On: PlateId.Lid });
        report = report with
        {
            Plates = [.. plates.Select(plate => plate.Figures)],
            Scene = new Scene([.. plates.Select(plate => plate.Mesh)]) { Ports = job.Design.Ports, LidFeatures = [.. lidFeatures.Select(feature => feature.Name).Distinct()] },
        };
        if (job.Process is { Printer: null, Plating.Count: > 0 })
        {
            report = report with { Sections = [.. report.Sections, PlatingSection.Of(job.Design, job.Process, job.ForBothPlates(job.MassOf))] };
        }
    }

    private (PlateFigures Figures, SceneMesh Mesh) WritePlate(PlateId plate, Solid solid)
    {
        var measures = solid.Measure();
        var mesh = Mesh.Of(solid);
        var (word, title) = (Words.Of(plate), $"{job.Design.Name} {Words.Of(plate)}");
        package.Write($"{word}.step", $"The {word} as drawn, as an exact solid for CAD and CAM", stream => StepFile.Write(stream, solid, title));
        package.Write($"{word}.dxf", $"The {word} in plan, with a layer for each height and for holes", stream => PlateDxf.Write(stream, job.Drawn, plate, title));
        if (job.Process.Printer is null)
        {
            package.Write($"{word}.stl", $"The {word} as a mesh", stream => StlFile.Write(stream, mesh, title));
        }

        return (new PlateFigures(plate, measures.Volume, measures.Area, job.MassOf(plate).Total), new SceneMesh(plate, mesh.Vertices, mesh.Corners));
    }
}
