using System.CommandLine;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class CheckCommand : GapFabCommand
{
    private readonly DesignArguments design;
    private readonly ShopArguments shop;

    public CheckCommand()
        : base("check", "Say whether a design can be made", "check filter.json", "check filter.json --process polyjet-copper", "check filter.json --tools shop.fctl --json")
    {
        design = new(this);
        shop = new(this, builds: false);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var result = Shop.Check(design.Load(arguments, terminal), shop.Read(arguments), terminal.Cancellation);
        terminal.Result(result.ToJson, () => [.. Terminal.Findings(result.Findings), $"{result.Name} {(result.Passed ? "can" : "cannot")} be made by {result.Process}."]);
        return result.Passed ? ExitStatus.Done : ExitStatus.Failed;
    }
}
