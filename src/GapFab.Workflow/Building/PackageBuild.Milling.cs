using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;
using GapFab.Report;
using static System.FormattableString;

namespace GapFab.Workflow;

internal sealed partial class PackageBuild
{
    private readonly Post post = job.LoadPost();

    private bool HasErrors => findings.Exists(finding => finding.Severity == Severity.Error);

    /// <summary>Plans, writes and replays the programs while the models and the response take the other core.</summary>
    private Task<MillingJob>? StartPrograms() =>
        job.Process.Mill is null || HasErrors ? null : Task.Run(() => MillingJob.Of(job.Design.Name, job.Survey, post, job.Cancellation), job.Cancellation);

    private void WriteDrawings()
    {
        foreach (var plate in job.Process.Mill is null ? [] : job.Survey.Plates)
        {
            var word = Words.Of(plate.Plate.Id);
            package.Write($"{word}-drawing.dxf", $"A dimensioned drawing of the {word}", stream =>
                PlateDrawing.Write(stream, plate, job.Drawn.Plates, $"{job.Design.Name} {word}", job.Process.Material.Name, tolerances));
        }
    }

    private void WritePrograms(Task<MillingJob>? started)
    {
        if (started is null)
        {
            return;
        }

        job.Step("Writing and replaying the programs");
        var milling = started.GetAwaiter().GetResult();
        findings.AddRange(milling.Findings);
        if (HasErrors)
        {
            return;
        }

        if (job.IsDrawnInInches && !post.Inch && job.Options.InchPrograms is null)
        {
            findings.Add(new("post-units", Severity.Note, "The design is in inches, but the programs are in mm. Give --post-units in if the control is set to inches, or --post-units mm to confirm."));
        }

        foreach (var program in milling.Programs)
        {
            package.WriteText(program.File, $"The {post.Name} program for the {program.Setup.Title}", program.Text);
        }

        package.WriteText("setup.html", "The setup sheet: stock, workholding, origins, tools and inspection", new SetupSheet(job.Design, job.Process, milling, findings) { Tolerances = tolerances }.Render());
        summary["programs"] = JsonOutput.List(milling.Programs, Describe);
        summary["milling"] = new JsonObject
        {
            ["post"] = post.Name,
            ["units"] = post.Inch ? "in" : "mm",
            ["minutes"] = Math.Round(milling.Minutes, 1),
            ["feed_in_material"] = Math.Round(milling.InMaterial, 3),
        };
        var time = new Tile("Machine time", Invariant($"{milling.Minutes:0} min"), Invariant($"{milling.Plan.Setups.Count} setups on the {job.Survey.Mill.Machine.Name}"));
        report = report with { Scene = report.Scene! with { Paths = ToolpathLines.Of(milling.Plan), Made = MadeMeshes() }, Tiles = [.. report.Tiles, time] };
    }

    /// <summary>None if they would look as drawn, or cannot be modelled: the view can do without them.</summary>
    private SceneMesh[] MadeMeshes()
    {
        try
        {
            var meshes = job.Survey.IsExact ? [] : job.ForBothPlates(plate => Mesh.Of(job.Survey.SolidAsMade(plate)));
            return [.. meshes.Select((mesh, i) => new SceneMesh((PlateId)i, mesh.Vertices, mesh.Corners))];
        }
        catch (LimitException)
        {
            return [];
        }
    }

    private static JsonObject Describe(ShopProgram program)
    {
        static JsonArray Point(Point3 point) => JsonOutput.Numbers(Units.Snap(point.X), Units.Snap(point.Y), Units.Snap(point.Z));
        var setup = program.Setup;
        return new()
        {
            ["file"] = program.File,
            ["plate"] = Words.Of(setup.Plate),
            ["setup"] = setup.Title,
            ["to_design"] = JsonOutput.List(setup.Frame.Matrix, row => JsonOutput.Numbers(row.Select(Units.Snap))),
            ["stock"] = new JsonObject { ["min"] = Point(setup.Stock.Min), ["max"] = Point(setup.Stock.Max) },
            ["tools"] = JsonOutput.List(program.Tools, tool => new JsonObject
            {
                ["number"] = tool.Number,
                ["kind"] = ToolLibrary.WordFor(tool.Kind),
                ["diameter"] = tool.Diameter,
                ["reach"] = tool.Reach,
                ["flute_length"] = tool.FluteLength,
                ["shank"] = tool.Shank,
                ["point_angle"] = tool.Kind == Design.Processes.ToolKind.Drill ? tool.PointAngle : null,
                ["thread"] = tool.Thread?.Name,
            }),
        };
    }
}
