using System.CommandLine;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class StopbandCommand : GapFabCommand
{
    private readonly Option<string> page = new("--output", "-o") { Description = "Write a page with the dispersion diagram", HelpName = "FILE.html" };
    private readonly Option<string> along = new("--along") { Description = "Repeat in one direction only, as a line: gives its cutoff, single-mode band and attenuation", HelpName = "x|y" };
    private readonly DesignArguments design;
    private readonly ShopArguments shop;

    public StopbandCommand()
        : base("stopband", "Take the outline as one period, and find its modes and stopbands", "stopband cell.json -o cell.html", "stopband groove.json --along x --process polyjet-copper")
    {
        Add(page);
        Add(along.AcceptOnlyFromAmong("x", "y"));
        design = new(this);
        shop = new ShopArguments(this, builds: false).WithAccuracy(this);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var periodicity = arguments.GetValue(along) switch { "x" => Periodicity.AlongX, "y" => Periodicity.AlongY, _ => Periodicity.Lattice };
        var result = Shop.Stopband(design.Load(arguments, terminal), periodicity, shop.Read(arguments), terminal, terminal.Cancellation);
        var file = arguments.GetValue(page);
        if (file is not null)
        {
            result.WritePage(file);
        }

        terminal.Result(result.ToJson, () => [.. result.Describe(), file is null ? "Add -o FILE.html for the dispersion diagram." : $"Open {Path.GetFullPath(file)}"]);
        return ExitStatus.Done;
    }
}
