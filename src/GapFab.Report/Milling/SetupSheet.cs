using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Milling;
using static System.FormattableString;
using static GapFab.Report.FeatureSchedule;

namespace GapFab.Report;

/// <summary>setup.html: what the machinist needs beside the programs, one setup to a printed page.</summary>
internal sealed record SetupSheet(PartDesign Design, Process Process, MillingJob Job, IReadOnlyList<Finding> Findings)
{
    private const string PageBreak = "<style>@media print { section[id^=setup], #inspect { break-before: page } }</style>";

    public NeededTolerances? Tolerances { get; init; }

    private Mill Mill => Job.Survey.Mill;

    public string Render()
    {
        var setups = Job.Plan.Setups;
        Section[] sections =
        [
            new("before", "Before you start", Html.Join([Cautions(), Blocks.Findings(Findings.Where(finding => finding.Rule != "tool-added"))])),
            new("tools", "Tools", Tools()),
            .. NeededTolerances.Sections(Tolerances, Design),
            .. setups.Select((setup, i) => new Section(Invariant($"setup-{i + 1}"), Invariant($"{i + 1}. {char.ToUpperInvariant(setup.Title[0])}{setup.Title[1..]}"), Describe(setup))),
            new("inspect", "Inspect", Inspection()),
        ];
        var blanks = setups.Where(setup => setup.Kind == SetupKind.InnerFace).Select(setup => new Tile($"Blank for the {Words.Of(setup.Plate)}", Size(setup.Stock.Size), Process.Material.Name));
        var time = new Tile("Machine time", Invariant($"{Job.Minutes:0} min"), Invariant($"{setups.Count} setups, without clamping"));
        var lead = Html.Join([Html.Trusted(PageBreak), Blocks.Tiles([.. blanks, time])]);
        return Page.Render(Design.Name, $"Setup sheet: {Mill.Machine.Name}, {Job.Post.Name} post, programs in {(Job.Post.Inch ? "inches" : "mm")}", sections, lead);
    }

    private static string Size(Point3 size) => $"{Length(size.X)} × {Length(size.Y)} × {Length(size.Z)}";

    /// <summary>The library's own figure; else the reach, a 15° taper up to the shank, and 2 mm to spare.</summary>
    private static double StickOut(Tool tool) => tool.StickOut ?? Math.Ceiling(tool.Reach + Math.Max(0, tool.Shank - tool.Diameter) / 2 / Math.Tan(Math.PI / 12) + 2);

    private Html Cautions()
    {
        List<Html> items =
        [
            "The programs have passed a replay against the drawn part, but no machine has run this post. Run each in the air first.",
            "Feeds and speeds come from the process file's defaults. Check them against your cutters' data.",
            "Several cutters share each floor and wall, so set every tool's length, and check its diameter and run-out, to 5 µm if you can.",
        ];
        items.AddRange(Mill.WearCompensation && Job.Post.Has("wear_on")
            ? ["Finishing passes apply the radius offset. It must hold the wear alone: 0 for a cutter at size, and negative for one that is under."] : []);
        items.AddRange(Process.Plating.Count > 0
            ? [Invariant($"Cut and inspect to the drawn sizes. They are those before plating, which adds {1000 * Process.PlatingThickness:0.#} µm to every face; the prediction as made includes it. Mask the dowel holes and threads.")] : []);
        items.AddRange(Job.Post.FilePerTool ? ["Each tool has its own file. Set Z0 again after every change."] : []);
        items.AddRange(Job.Plan.AddedTools.Any(tool => tool.PointAngle >= ToolCrib.FlatPoint)
            ? ["Blind holes are drawn flat. An ordinary drill may stand in for a flat-bottom one: it leaves them shorter by 0.3 of their diameter, so take care with the tap."] : []);
        return Blocks.List(items);
    }

    private Html Tools()
    {
        var uses = Job.Plan.Setups.SelectMany((setup, i) => setup.Operations.Select(operation => (operation.Tool, Setup: i + 1))).GroupBy(use => use.Tool).OrderBy(tool => tool.Key.Number);
        return Blocks.Table(["Tool", "What", "Flutes", "Flute length", "Reach", "Shank", "Stick-out", "Setups", "From"], uses.Select(use =>
        {
            var tool = use.Key;
            var source = IsByHand(tool) ? "by hand" : Job.Plan.AddedTools.Contains(tool) ? "not in the library: load it" : tool.Name;
            return new Html[]
            {
                Invariant($"T{tool.Number}"), MillingJob.Describe(tool), tool.Kind == ToolKind.EndMill ? Length(tool.Flutes) : "", Length(tool.FluteLength), Length(tool.Reach), Length(tool.Shank),
                Length(StickOut(tool)), string.Join(", ", use.Select(entry => Length(entry.Setup)).Distinct()), source,
            };
        }));
    }

    private bool IsByHand(Tool tool) => tool.Kind == ToolKind.Tap && !Job.Post.Has("tap");

    private Html Describe(Setup setup)
    {
        var plate = Job.Survey.Plates[(int)setup.Plate];
        var (held, holding) = Holding(setup, plate);
        var files = Job.Programs.Where(program => program.Setup == setup).Select(program => Html.Of($"<a href=\"{Uri.EscapeDataString(program.File)}\">{program.File}</a>"));
        var rows = setup.Operations.Select(operation => new Html[]
        {
            operation.Name + (IsByHand(operation.Tool) ? ", by hand" : ""), Invariant($"T{operation.Tool.Number}, {MillingJob.Describe(operation.Tool)}"), Html.Of($"{operation.Rpm:0}"),
            Html.Of($"{operation.Feed:0.#}"), Length(operation.Bottom), Html.Of($"{Math.Max(0.1, operation.Minutes(Mill.Machine)):0.0}"),
        });
        return Html.Join(
        [
            Blocks.Columns(
                Blocks.Figure(SetupPicture.FromAbove(plate, Design.Plates, setup), "From above. The stock is dashed, the jaws grey."),
                Blocks.Figure(SetupPicture.FromBeside(plate, setup, held), "From beside the vice.")),
            Blocks.Facts(
                ("Program", Html.Join(files)), ("Stock", $"{Size(setup.ProgramStock.Size)} along X, Y and Z."), ("Workholding", holding), ("Origin (G54)", Origin(setup, plate)),
                ("Time", Html.Of($"{setup.Minutes(Mill.Machine):0.0} min with tool changes"))),
            Blocks.Table(["Operation", "Tool", "rpm", "Feed (mm/min)", "Lowest Z", "Minutes"], rows),
        ]);
    }

    /// <summary>How high the jaws may come above the bottom of the stock, and how to clamp it.</summary>
    private (double Held, string Words) Holding(Setup setup, PlateSurvey plate)
    {
        var stock = setup.ProgramStock;
        if (setup.Kind == SetupKind.InnerFace)
        {
            var held = Math.Floor(10 * (Mill.Grip - PlateSurvey.Overshoot - 0.5)) / 10;
            var below = setup.Operations.Min(operation => operation.Bottom) < stock.Min.Z ? " Drills come right through: keep the parallels clear of the holes." : "";
            var sized = plate.OutlineCutter is null ? " The outline is not cut, so the blank must be at its finished length and width." : "";
            return (held, $"In a vice on parallels, held by no more than the bottom {Length(held)} mm.{below}{sized}");
        }

        if (setup.Kind == SetupKind.OuterFace)
        {
            var held = plate.Envelope.Size.Z - Math.Min(1, plate.Slab.Size.Z / 3);
            var opens = plate.Inner.Bands.Any(fit => fit.Band.BreaksThrough) ? " Facing opens the through pockets: take off their burrs, but do not chamfer them." : "";
            return (held, "Turn the plate over about X, so that its -x end stays on the left. Grip the sides of the slab in soft jaws, and let no pin bear on anything." + opens);
        }

        return (0.7 * stock.Size.Z, $"Stand the plate on edge with its {Words.Of(setup.Side!.Value)} side up and its inner face towards +Y. "
            + "Grip the two ends of the slab in soft jaws, and indicate the outer face upright and along X.");
    }

    private string Origin(Setup setup, PlateSurvey plate)
    {
        var (stock, slab) = (setup.ProgramStock, setup.Frame.ToProgram(plate.Slab));
        var top = stock.Max.Z > 1e-6 ? $"Z0 is {Length(stock.Max.Z)} below the top as it arrives" : "Z0 is on the top";

        // A side that still has its flange stock is that much further out.
        var later = Job.Plan.Setups.Where(other => other.Plate == setup.Plate).SkipWhile(other => other != setup).FirstOrDefault(other => other.Kind == SetupKind.Side);
        var sides = setup.Frame.ToProgram(later?.Stock ?? plate.Slab);
        string Faces(string axis, double low, double high) => $"{axis}{Length(low)} and {axis}{Length(high)}";
        return setup.Kind switch
        {
            SetupKind.InnerFace => $"X0 Y0 in the middle of the blank. {top}.",
            SetupKind.OuterFace => $"The milled sides are at {Faces("X", sides.Min.X, sides.Max.X)}, and at {Faces("Y", sides.Min.Y, sides.Max.Y)}. "
                + $"Z0 is the finished outer face, {Length(slab.Size.Z)} above the inner face; the stock's top is about Z{Length(stock.Max.Z)}.",
            _ => $"The ends of the slab are at {Faces("X", sides.Min.X, sides.Max.X)}. Y0 is on the outer face. {top}.",
        };
    }

    private Html Inspection()
    {
        IEnumerable<Html[]> Rows(PlateSurvey plate)
        {
            var (name, size) = (Words.Of(plate.Plate.Id), plate.Slab.Size);
            Html[] Row(string feature, string what, double value) => [name, feature, what, Html.Of($"{value:0.000}"), Html.Trusted("<span style=\"display:inline-block;width:25mm\"></span>")];
            return FeatureSchedule.Of(plate.Plate, Design.Plates)
                .SelectMany(entry => entry.Sizes.Select((size, i) => Row(i == 0 ? Invariant($"{entry.Mark}: {entry.Feature.Name} ({entry.Places.Count})") : "", size.What, size.Value)))
                .Prepend(Row("", "thickness", size.Z)).Prepend(Row("", "y size", size.Y)).Prepend(Row("slab", "x size", size.X));
        }

        return Html.Join(
        [
            Blocks.Paragraph($"Heights count from the inner face, and matter most: with the spacing of {Length(Design.Plates.Spacing)} they set the gaps over the pins. Letters are those of the drawings."),
            Blocks.Table(["Plate", "Feature", "Dimension", "Drawn", "Measured"], Job.Survey.Plates.SelectMany(Rows)),
        ]);
    }
}
