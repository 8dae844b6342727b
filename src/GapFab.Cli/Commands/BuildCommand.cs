using System.CommandLine;
using GapFab.Workflow;
using static System.FormattableString;

namespace GapFab.Cli;

internal sealed class BuildCommand : GapFabCommand
{
    private readonly Option<string> output = new("--output", "-o") { Description = "The folder for the package", HelpName = "DIR", Required = true };
    private readonly DesignArguments design;
    private readonly ShopArguments shop;

    public BuildCommand()
        : base(
            "build", "Write the shop package: models, drawings, programs, response and report",
            "build filter.json -o out", "build filter.json -o out --post linuxcnc --tools tool.tbl", "build filter.json -o print --process polyjet-copper --set pin_height=2.112")
    {
        Add(output);
        design = new(this);
        shop = new(this, builds: true);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var folder = arguments.GetRequiredValue(output);
        var result = Shop.Build(design.Load(arguments, terminal), folder, shop.Read(arguments), terminal, terminal.Cancellation);
        terminal.Result(result.ToJson, () => Describe(result, folder));
        return result.Passed ? ExitStatus.Done : ExitStatus.Failed;
    }

    public static IEnumerable<string> Describe(BuildResult result, string folder) =>
    [
        .. Terminal.Findings(result.Findings),
        Invariant($"{result.Name} {(result.Passed ? "can" : "cannot")} be made by {result.Process}, and weighs {result.MassGrams:0.0#} g."),
        Invariant($"Wrote {result.Files.Count} files{(result.Passed ? "" : ", but no program")}. Open {Path.Combine(folder, "report.html")}"),
    ];
}
