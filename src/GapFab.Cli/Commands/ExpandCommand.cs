using System.CommandLine;

namespace GapFab.Cli;

internal sealed class ExpandCommand : GapFabCommand
{
    private readonly DesignArguments design;

    public ExpandCommand()
        : base("expand", "Print a design with numbers only, in mm", "expand filter.json", "expand filter.json --set pin_height=2.15 > taller.json") => design = new(this);

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        terminal.Document(design.Load(arguments, terminal).Expand());
        return ExitStatus.Done;
    }
}
