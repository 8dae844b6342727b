using System.CommandLine;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class TuneCommand : GapFabCommand
{
    private readonly Option<string> output = new("--output", "-o") { Description = "The design file to write; it may be DESIGN itself", HelpName = "DESIGN", Required = true };
    private readonly Option<string[]> free = new("--free") { Description = "The parameters to move, instead of all that have a range", HelpName = "NAME,NAME" };
    private readonly DesignArguments design;
    private readonly ShopArguments shop;

    public TuneCommand()
        : base("tune", "Move a design's free parameters until the part as made meets its specification", "tune filter.json --process polyjet-copper -o printed.json", "tune bend.json --free post_x,post_y -o bend.json")
    {
        Add(output);
        Add(free);
        design = new(this);
        shop = new ShopArguments(this, builds: false).WithAccuracy(this);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var file = arguments.GetRequiredValue(output);
        string[] names = [.. (arguments.GetValue(free) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];
        return Answer(Shop.Tune(design.Load(arguments, terminal), file, names, shop.Read(arguments), terminal, terminal.Cancellation), file, terminal);
    }

    public static int Answer(TuneResult result, string file, Terminal terminal)
    {
        terminal.Result(result.ToJson, () => [.. result.Describe(), .. Terminal.Findings(result.Findings), result.Passed ? $"Wrote {file}" : $"Wrote {file}, which falls short."]);
        return result.Passed ? ExitStatus.Done : ExitStatus.Failed;
    }
}
