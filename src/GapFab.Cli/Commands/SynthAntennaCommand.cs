using System.CommandLine;
using GapFab.Workflow;

namespace GapFab.Cli;

/// <summary><c>synth antenna</c> and <c>synth filtenna</c>, which differ in their defaults and their least order.</summary>
internal sealed class SynthAntennaCommand : GapFabCommand
{
    private readonly bool filters;
    private readonly NumberOption centre, bandwidth, returnLoss;
    private readonly Option<int?> order = new("--order") { HelpName = "N" };
    private readonly Option<string> guide = new("--guide") { Description = "The port's guide, WR-90 to WR-10; by default the one that suits the band", HelpName = "WR-28" };
    private readonly Option<string> output = new("--output", "-o") { Description = "The design file to write", HelpName = "DESIGN", Required = true };
    private readonly ShopArguments shop;

    private SynthAntennaCommand(bool filters, string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        this.filters = filters;
        centre = new(this, "--centre", "GHZ", "Midway between the band's edges", required: true, "--center");
        bandwidth = new(this, "--bandwidth", "GHZ", $"The width of the {(filters ? "equal-ripple" : "matched")} band", required: true);
        order.Description = $"The number of resonators, with the slot as the last: {(filters ? "2 to 6; by default 3" : "1 to 6; by default the fewest that will do")}";
        Add(order);
        returnLoss = new(this, "--return-loss", "DB", $"The least within the band; by default {(filters ? "16, a ripple of about 0.1 dB" : "10")}");
        Array.ForEach<Option>([guide, output], Add);
        shop = new ShopArguments(this, builds: false).WithAccuracy(this);
    }

    public static SynthAntennaCommand Antenna() => new(
        false, "antenna", "Design a slot antenna that is matched over a band as made",
        "synth antenna --centre 10 --bandwidth 0.5 --guide WR-90 -o antenna.json", "synth antenna --centre 24 --bandwidth 2 --order 2 --return-loss 14 --process polyjet-copper -o antenna.json");

    public static SynthAntennaCommand Filtenna() => new(
        true, "filtenna", "Design a filtering slot antenna that meets a specification as made", "synth filtenna --centre 30.5 --bandwidth 1.92 --order 3 --guide WR-28 -o filtenna.json");

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var request = new AntennaRequest(centre.One(arguments)!.Value, bandwidth.One(arguments)!.Value)
        {
            Order = arguments.GetValue(order),
            ReturnLossDb = returnLoss.One(arguments),
            Guide = arguments.GetValue(guide),
        };
        var (file, options) = (arguments.GetRequiredValue(output), shop.Read(arguments));
        var result = filters ? Shop.SynthesiseFiltenna(request, file, options, terminal, terminal.Cancellation) : Shop.SynthesiseAntenna(request, file, options, terminal, terminal.Cancellation);
        return TuneCommand.Answer(result, file, terminal);
    }
}
