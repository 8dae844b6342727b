using System.CommandLine;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class SweepCommand : GapFabCommand
{
    private readonly Option<string[]> vary = new("--vary") { Description = "A parameter's values, or NAME=A,B,C; repeat it for a grid", HelpName = "NAME=FROM:TO:COUNT" };
    private readonly Option<string> of = new("--of") { Description = "What to find at each point: response (the default), stopband or resonances", HelpName = "WHAT" };
    private readonly Option<bool> asMade = new("--as-made") { Description = "Solve each part as the process leaves it", Arity = ArgumentArity.Zero };
    private readonly Option<string> page = new("--output", "-o") { Description = "Write a page of plots", HelpName = "FILE.html" };
    private readonly Option<string> csv = new("--csv") { Description = "Write each point's figures as CSV", HelpName = "FILE" };
    private readonly Option<string> responses = new("--responses") { Description = "Write each point's response as CSV", HelpName = "FILE" };
    private readonly DesignArguments design;
    private readonly ShopArguments shop;
    private readonly BatchArguments batch;

    public SweepCommand()
        : base("sweep", "Solve a design over ranges of its parameters", "sweep filter.json --vary pin_height=2.0:2.2:5 -o sweep.html --csv sweep.csv", "sweep cell.json --of stopband --vary gap=0.5,1 --vary pitch=2:3:11")
    {
        Array.ForEach<Option>([vary, of, asMade, page, csv, responses], Add);
        ShopArguments.Require(of, what => Enum.GetNames<SweepOf>().Contains(what, StringComparer.OrdinalIgnoreCase), "response, stopband or resonances");
        (design, shop, batch) = (new(this), new ShopArguments(this, builds: false).WithAccuracy(this), new(this));
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var (what, split) = (Enum.Parse<SweepOf>(arguments.GetValue(of) ?? nameof(SweepOf.Response), ignoreCase: true), batch.Read(arguments, design.Path(arguments)));
        var options = shop.Read(arguments) with { AsMade = arguments.GetValue(asMade) };
        if (Shop.Sweep(design.Load(arguments, terminal), arguments.GetValue(vary) ?? [], what, options, split, terminal, terminal.Cancellation) is not { } result)
        {
            return batch.WithoutResult(arguments, split!, terminal);
        }

        terminal.Result(
            result.ToJson, () => Terminal.Table(result.ToTable()),
            (arguments.GetValue(csv), result.WriteCsv), (arguments.GetValue(responses), result.WriteResponses), (arguments.GetValue(page), result.WritePage));
        return result.Points.Any(point => point.Error is null) ? ExitStatus.Done : ExitStatus.Failed;
    }
}
