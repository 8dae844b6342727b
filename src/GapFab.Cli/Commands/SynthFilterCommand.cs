using System.CommandLine;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class SynthFilterCommand : GapFabCommand
{
    private readonly NumberOption centre, bandwidth, returnLoss, zeros;
    private readonly Option<int> order = new("--order") { Description = "The number of resonators, 2 to 8", HelpName = "N", Required = true };
    private readonly Option<string> guide = new("--guide") { Description = "The ports' guide, WR-90 to WR-10; by default the one that suits the band", HelpName = "WR-28" };
    private readonly Option<string> pins = PinsOption();
    private readonly Option<bool> screws = new("--screws") { Description = "Give each cavity a tuning screw", Arity = ArgumentArity.Zero };
    private readonly Option<string> output = new("--output", "-o") { Description = "The design file to write", HelpName = "DESIGN", Required = true };
    private readonly ShopArguments shop;

    public SynthFilterCommand()
        : base(
            "filter", "Design a band-pass filter that meets a specification as made",
            "synth filter --centre 28 --bandwidth 0.8 --order 5 --return-loss 20 --guide WR-28 -o filter.json",
            "synth filter --centre 35.65 --bandwidth 0.5 --order 4 --return-loss 20 --zeros 34.89,36.52 --guide WR-28 --process polyjet-copper -o quadruplet.json")
    {
        centre = new(this, "--centre", "GHZ", "Midway between the band's edges", required: true, "--center");
        bandwidth = new(this, "--bandwidth", "GHZ", "The width of the equal-ripple band", required: true);
        Add(order);
        returnLoss = new(this, "--return-loss", "DB", "The least within the band", required: true);
        zeros = new(this, "--zeros", "GHZ,GHZ", "A transmission zero on each side, which folds the filter; for order 4, 6 or 8");
        Array.ForEach<Option>([guide, pins, screws, output], Add);
        shop = new ShopArguments(this, builds: false).WithAccuracy(this);
    }

    public static Option<string> PinsOption() => new Option<string>("--pins") { Description = "Full pins (the default), or pins on a wall" }.AcceptOnlyFromAmong("full", "wall");

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var request = new FilterRequest(centre.One(arguments)!.Value, bandwidth.One(arguments)!.Value, arguments.GetValue(order), returnLoss.One(arguments)!.Value)
        {
            ZerosGhz = zeros.All(arguments),
            Guide = arguments.GetValue(guide),
            PinsOnWall = arguments.GetValue(pins) == "wall",
            TuningScrews = arguments.GetValue(screws),
        };
        var file = arguments.GetRequiredValue(output);
        return TuneCommand.Answer(Shop.SynthesiseFilter(request, file, shop.Read(arguments), terminal, terminal.Cancellation), file, terminal);
    }
}
