using System.CommandLine;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class SolidsCommand : GapFabCommand
{
    private readonly Option<string> output = new("--output", "-o") { Description = "The folder for base.step and lid.step", HelpName = "DIR", Required = true };
    private readonly DesignArguments design;

    public SolidsCommand()
        : base("solids", "Write only the two STEP files, unchecked, for a CAD program", "solids filter.json -o cad --set pin_height=2.15")
    {
        Add(output);
        design = new(this);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var result = Shop.Solids(design.Load(arguments, terminal), arguments.GetRequiredValue(output), terminal.Cancellation);
        terminal.Result(result.ToJson, () => result.Files.Select(file => $"Wrote {file}"));
        return ExitStatus.Done;
    }
}
