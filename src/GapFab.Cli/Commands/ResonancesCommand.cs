using System.CommandLine;
using GapFab.Workflow;
using static System.FormattableString;

namespace GapFab.Cli;

internal sealed class ResonancesCommand : GapFabCommand
{
    private readonly DesignArguments design;
    private readonly ShopArguments shop;

    public ResonancesCommand()
        : base("resonances", "Find every resonance within the sweep, with its Q", "resonances cavity.json", "resonances cavity.json --process polyjet-copper --json")
    {
        design = new(this);
        shop = new ShopArguments(this, builds: false).WithAccuracy(this);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var result = Shop.Resonances(design.Load(arguments, terminal), shop.Read(arguments), terminal, terminal.Cancellation);
        string[][] rows = [["GHz", "Q", "Estimated error (GHz)"], .. result.Resonances.Select(Row)];
        terminal.Result(result.ToJson, () => [.. rows.Length > 1 ? Terminal.Table(rows) : ["No resonance within the sweep."], .. result.Notes]);
        return ExitStatus.Done;
    }

    private static string[] Row(PartResonance mode) =>
        [Invariant($"{mode.FrequencyGhz:0.000}"), double.IsFinite(mode.Q) ? Invariant($"{mode.Q:0}") : "infinite", Invariant($"{mode.EstimatedErrorGhz:0.000}")];
}
