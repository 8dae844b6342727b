using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Fabrication.Printing;
using GapFab.Formats;
using GapFab.Geometry;
using GapFab.Report;

namespace GapFab.Workflow;

internal sealed partial class PackageBuild
{
    /// <summary>Without a core, which is an error finding, there is nothing that could be printed.</summary>
    private void WritePrintFiles()
    {
        if (job.Process.Printer is not { } printer || !job.HasCores)
        {
            return;
        }

        job.Step("Writing the print files");
        var tray = Tray.For(job.Drawn.Plates, job.Process);
        var meshes = job.ForBothPlates(plate =>
        {
            var (word, title, mesh) = (Words.Of(plate), $"{job.Design.Name} {Words.Of(plate)}", tray.Place(Mesh.Of(job.Cores[(int)plate]), plate));
            var purpose = job.Process.Plating.Count > 0 ? $"The {word} for the printer: pins up, with room left for the plating" : $"The {word} for the printer, pins up";
            package.Write($"{word}.stl", purpose, stream => StlFile.Write(stream, mesh, title));
            package.Write($"{word}.3mf", purpose, stream => ThreeMfFile.Write(stream, title, [(title, mesh)]));
            return (Name: title, Mesh: mesh);
        });
        if (tray.Second is { } shift)
        {
            package.Write("tray.3mf", $"Both plates on the tray of the {printer.Name}", stream =>
                ThreeMfFile.Write(stream, job.Design.Name, [meshes[0], (meshes[1].Name, meshes[1].Mesh.Moved(point => point + new Point3(shift.X, shift.Y, 0)))]));
        }

        var plates = meshes.Select((entry, i) => new PrintedPlate((PlateId)i, Extent(entry.Mesh), job.MassOf((PlateId)i))).ToList();
        var sizes = job.Printed.Sizes;
        package.WriteText("print.html", "The sheet for printing, cleaning and plating", new PrintSheet(job.Design, job.Process, findings, plates, sizes, tray.HoldsBoth) { Tolerances = tolerances }.Render());
        report = report with { Sections = [.. report.Sections, PrintSheet.SizesSection(job.Process, sizes)] };
        summary["printed_sizes"] = JsonOutput.List(sizes, size => new JsonObject
        {
            ["feature"] = size.Feature,
            ["size"] = size.What,
            ["drawn"] = Units.Snap(size.Drawn),
            ["made"] = JsonOutput.Numbers(Units.Snap(size.Made.Min), Units.Snap(size.Made.Max)),
        });
    }

    private static Point3 Extent(Mesh placed) => new(placed.Vertices.Max(point => point.X), placed.Vertices.Max(point => point.Y), placed.Vertices.Max(point => point.Z));
}
