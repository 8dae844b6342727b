using System.CommandLine;
using GapFab.Workflow;
using static System.FormattableString;

namespace GapFab.Cli;

internal sealed class ToolsCommand : GapFabCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A FreeCAD (.fctl, .fctb), Fusion (.json, .tools), LinuxCNC (.tbl) or CSV library" };
    private readonly MillArguments mill;

    public ToolsCommand()
        : base("tools", "List a tool library as a build would use it", "tools shop.tools", "tools tool.tbl --tool-units in --tool-reach 5")
    {
        Add(file);
        mill = new(this, builds: false);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var library = ShopTools.Read(arguments.GetRequiredValue(file), mill.Read(arguments, new()));
        var rows = library.Tools.Select(tool => new[]
        {
            Invariant($"T{tool.Number}"), tool.Kind, Invariant($"{tool.DiameterMm:0.####}"), Invariant($"{tool.FluteLengthMm:0.##}"), Invariant($"{tool.ReachMm:0.##}"), tool.Name,
        });
        terminal.Result(library.ToJson, () => [.. Terminal.Table([["Tool", "Kind", "Diameter (mm)", "Flute (mm)", "Reach (mm)", "Name"], .. rows]), .. library.Assumptions]);
        return ExitStatus.Done;
    }
}
