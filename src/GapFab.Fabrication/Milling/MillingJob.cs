using GapFab.Design;
using GapFab.Design.Processes;
using static System.FormattableString;
using static GapFab.Design.NumberText;

namespace GapFab.Fabrication.Milling;

/// <summary>A part's programs, released only if every one of them passes the replay.</summary>
/// <param name="Programs">In running order; none after an error.</param>
/// <param name="InMaterial">The share of the feed moves' length that the replay found in stock.</param>
internal sealed record MillingJob(Survey Survey, MillingPlan Plan, Post Post, IReadOnlyList<ShopProgram> Programs, IReadOnlyList<Finding> Findings, double InMaterial)
{
    /// <summary>In bytes: the program memory of an older control.</summary>
    private const int SmallMemory = 1_000_000;

    public double Minutes => Plan.Setups.Sum(setup => setup.Minutes(Survey.Mill.Machine));

    /// <param name="survey">One without errors.</param>
    public static MillingJob Of(string partName, Survey survey, Post post, CancellationToken cancellation = default)
    {
        var plan = MillingPlan.Of(survey, cancellation);
        var programs = Write(partName, plan, post, survey.Mill);
        var replays = survey.Plates.Select(plate => Replay.Of(plate, survey.Part.Plates, programs.FindAll(program => program.Setup.Plate == plate.Plate.Id), post, cancellation)).ToList();
        var errors = replays.SelectMany(replay => replay.Faults).Select(Withheld).ToList();
        var inMaterial = replays.Sum(replay => replay.CuttingLength) / Math.Max(replays.Sum(replay => replay.FeedLength), 1e-9);
        return new(survey, plan, post, errors.Count == 0 ? programs : [], [.. errors, .. plan.Findings, .. Notes(plan, post, survey.Mill), .. LongPrograms(programs)], inMaterial);
    }

    public static List<ShopProgram> Write(string partName, MillingPlan plan, Post post, Mill mill)
    {
        List<ShopProgram> programs = [];
        foreach (var (number, setup) in plan.Setups.GroupBy(setup => setup.Plate).SelectMany(plate => plate.Select((setup, i) => (i + 1, setup))))
        {
            List<List<Operation>> files = [];
            foreach (var operation in setup.Operations.Where(operation => operation.Tool.Kind != ToolKind.Tap || post.Has("tap")))
            {
                if (files.Count == 0 || (post.FilePerTool && files[^1][0].Tool != operation.Tool))
                {
                    files.Add([]);
                }

                files[^1].Add(operation);
            }

            foreach (var (i, operations) in files.Index())
            {
                // Siemens and Heidenhain take letters, digits and underscores in a program's name.
                var name = Invariant($"{Words.Of(setup.Plate)}-{number}") + (post.FilePerTool ? Invariant($"-{i + 1:00}-T{operations[0].Tool.Number}") : "");
                name = post.Dialect == Dialect.Iso ? name : name.Replace('-', '_');
                List<Tool> tools = [.. operations.Select(operation => operation.Tool).Distinct()];
                var text = ProgramWriter.Write(post, setup, operations, 1001 + programs.Count, name, Heading(partName, setup, tools, mill.WearCompensation && post.Has("wear_on")));
                programs.Add(new($"{name}.{post.Extension}", setup, tools, text));
            }
        }

        return programs;
    }

    public static string Describe(Tool tool) => tool.Kind switch
    {
        ToolKind.Tap => $"{tool.Thread!.Name} tap",
        ToolKind.Drill => $"{Short(tool.Diameter)} mm {(tool.PointAngle >= ToolCrib.FlatPoint ? "flat-bottom " : "")}drill",
        _ => $"{Short(tool.Diameter)} mm end mill",
    };

    private static IEnumerable<string> Heading(string partName, Setup setup, List<Tool> tools, bool wear)
    {
        var stock = setup.ProgramStock;
        return
        [
            "Part " + partName,
            "Setup " + setup.Title,
            $"Stock {Short(stock.Size.X)} x {Short(stock.Size.Y)} x {Short(stock.Size.Z)} mm, top {Short(Math.Round(stock.Max.Z, 6))} mm above Z0",
            setup.Kind == SetupKind.Side ? "Origin X0 in the middle of the side, Y0 on the outer face" : "Origin X0 Y0 in the middle of the outline",
            .. tools.Select(tool => Invariant($"Tool {tool.Number}, {Describe(tool)}, reach {Short(tool.Reach)} mm")),
            .. wear ? ["Radius offsets hold wear only, 0 for a cutter at size"] : Array.Empty<string>(),
        ];
    }

    private static IEnumerable<Finding> Notes(MillingPlan plan, Post post, Mill mill)
    {
        var added = plan.AddedTools.Where(tool => tool.Kind != ToolKind.Tap || post.Has("tap")).Select(tool => Invariant($"T{tool.Number} ({Describe(tool)}, reach {Short(tool.Reach)} mm)")).ToList();
        if (added.Count > 0)
        {
            yield return new("tool-added", Severity.Note, $"The programs also call tools that are not in the library. Load {string.Join(", ", added)}.");
        }

        if (!post.Has("tap") && plan.Setups.SelectMany(setup => setup.Tools).Any(tool => tool.Kind == ToolKind.Tap))
        {
            yield return new("hand-tapping", Severity.Warning, $"The {post.Name} post has no tapping cycle, so threaded holes are only drilled. Tap them by hand, as the setup sheet lists.");
        }

        if (mill.WearCompensation && !post.Has("wear_on"))
        {
            yield return new("wear-compensation", Severity.Warning, $"The {post.Name} post has no radius offsets, so wear is not compensated. Give the cutters' measured diameters in the tool library instead.");
        }
    }

    public static IEnumerable<Finding> LongPrograms(List<ShopProgram> programs) => programs.Where(program => program.Text.Length > SmallMemory).Select(program => new Finding(
        "long-program", Severity.Note, Invariant($"{program.File} is {program.Text.Length / 1e6:0.0} MB, more than some controls hold. Check yours, and run it from a drive or by drip feed if need be.")));

    private static Finding Withheld(Fault fault)
    {
        var cause = fault.Kind switch
        {
            FaultKind.Unreadable => fault.Detail,
            FaultKind.Gouge => "It cuts more than 2 µm into the drawn part.",
            FaultKind.NotAsMade => "It cuts a corner further than the as-made model says.",
            FaultKind.Leftover => "Stock is left that a cutter could reach.",
            FaultKind.Rapid => "A rapid move runs into stock.",
            FaultKind.Shank => "The tool's shank runs into stock.",
            FaultKind.Flutes => "Stock meets a part of the tool that cannot cut it.",
            _ => "An end mill plunges into stock.",
        };
        var place = fault.Line > 0 ? Invariant($"{fault.File}, line {fault.Line},") : fault.File;
        return new("replay", Severity.Error, $"{place} fails the replay, so no program is released. {cause} If the post is your own, correct it; if not, please report this design.", fault.File, fault.At);
    }
}
