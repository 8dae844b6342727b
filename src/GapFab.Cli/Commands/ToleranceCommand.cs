using System.CommandLine;
using System.Globalization;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class ToleranceCommand : GapFabCommand
{
    private readonly Option<int?> samples = new("--samples") { Description = "How many parts to simulate; 1000 by default", HelpName = "N" };
    private readonly Option<long?> seed = new("--seed") { Description = "The same seed gives the same parts; 1 by default", HelpName = "N" };
    private readonly Option<int?> checks = new("--checks") { Description = "How many of them to solve in full as well; 4 by default", HelpName = "N" };
    private readonly Option<string> target = new("--target") { Description = "The yield to find tolerances for, as 0.99 or 99%; 0.95 by default", HelpName = "YIELD" };
    private readonly Option<string> page = new("--output", "-o") { Description = "Write a page with the envelope of responses", HelpName = "FILE.html" };
    private readonly Option<string> csv = new("--csv") { Description = "Write the dimensions as CSV", HelpName = "FILE" };
    private readonly DesignArguments design;
    private readonly ShopArguments shop;
    private readonly BatchArguments batch;

    public ToleranceCommand()
        : base("tolerance", "Find the yield, and the tolerances that decide it", "tolerance filter.json --samples 1000 --seed 1 -o yield.html", "tolerance filter.json --checks 200 --slurm --shards 20")
    {
        Array.ForEach<Option>([samples, seed, checks, target, page, csv], Add);
        ShopArguments.Require(target, text => Part(text) is not null, "a yield such as 0.99 or 99%");
        (design, shop, batch) = (new(this), new ShopArguments(this, builds: false).WithAccuracy(this), new(this));
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var (usual, split) = (new ToleranceOptions(), batch.Read(arguments, design.Path(arguments)));
        var study = new ToleranceOptions
        {
            Samples = arguments.GetValue(samples) ?? usual.Samples,
            Seed = arguments.GetValue(seed) ?? usual.Seed,
            Checks = arguments.GetValue(checks) ?? usual.Checks,
            TargetYield = Part(arguments.GetValue(target) ?? "") ?? usual.TargetYield,
        };
        if (Shop.Tolerance(design.Load(arguments, terminal), study, shop.Read(arguments), split, terminal, terminal.Cancellation) is not { } result)
        {
            return batch.WithoutResult(arguments, split!, terminal);
        }

        terminal.Result(
            result.ToJson, () => [.. Terminal.Table(result.ToTable()), "", .. result.Notes, .. Terminal.Findings(result.Findings)],
            (arguments.GetValue(csv), result.WriteCsv), (arguments.GetValue(page), result.WritePage));
        return ExitStatus.Done;
    }

    private static double? Part(string text) =>
        double.TryParse(text.TrimEnd('%').Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number > 1 || text.EndsWith('%') ? number / 100 : number : null;
}
