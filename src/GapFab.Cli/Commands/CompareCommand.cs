using System.CommandLine;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class CompareCommand : GapFabCommand
{
    private readonly Option<string[]> processes = new("--process") { Description = "A built-in process or a process file; repeat it for each. By default cnc-brass, cnc-aluminium and polyjet-copper", HelpName = "P" };
    private readonly Option<string> page = new("--output", "-o") { Description = "Write a page with the responses overlaid, and loss against plating and roughness", HelpName = "FILE.html" };
    private readonly Option<string> csv = new("--csv") { Description = "Write the table as CSV", HelpName = "FILE" };
    private readonly Option<bool> asDrawn = new("--as-drawn") { Description = "Compare surfaces on the drawn geometry only, at the cost of one solve", Arity = ArgumentArity.Zero };
    private readonly DesignArguments design;
    private readonly ShopArguments shop;

    public CompareCommand()
        : base("compare", "Set processes side by side: mass, loss, shift and effort", "compare filter.json -o compare.html", "compare filter.json --process cnc-brass-silver --process sla-copper --csv table.csv")
    {
        Array.ForEach<Option>([processes, page, csv, asDrawn], Add);
        design = new(this);
        shop = ShopArguments.WithoutProcess(this);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var result = Shop.Compare(design.Load(arguments, terminal), arguments.GetValue(processes), !arguments.GetValue(asDrawn), shop.Read(arguments), terminal, terminal.Cancellation);
        var (pageFile, csvFile) = (arguments.GetValue(page), arguments.GetValue(csv));

        // The table comes first, so that a file which cannot be written does not lose it.
        if (!terminal.Json)
        {
            terminal.Result(result.ToJson, () => [.. Terminal.Table(result.ToTable()), "", .. Errors(result), .. result.Notes]);
        }

        if (csvFile is not null)
        {
            result.WriteCsv(csvFile);
        }

        if (pageFile is not null)
        {
            result.WritePage(pageFile);
        }

        terminal.Result(result.ToJson, () => [pageFile is null ? "Add -o FILE.html for the plots and every finding." : $"Open {Path.GetFullPath(pageFile)}"]);
        return ExitStatus.Done;
    }

    private static IEnumerable<string> Errors(CompareResult result) =>
        result.Processes.Where(entry => !entry.Passed).Select(entry => $"{entry.Process} cannot make it: {entry.Findings[0].Message}");
}
