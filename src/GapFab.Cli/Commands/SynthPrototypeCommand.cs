using System.CommandLine;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class SynthPrototypeCommand : GapFabCommand
{
    private readonly NumberOption centre, bandwidth, rejection, at, returnLoss, ripple, zeros, q, ohms;
    private readonly Option<int?> order = new("--order") { Description = "The number of resonators", HelpName = "N" };
    private readonly Option<string> output = new("--output", "-o") { Description = "Write the ideal response, as a page or as Touchstone", HelpName = "FILE.html|FILE.s2p" };

    public SynthPrototypeCommand()
        : base(
            "prototype", "Work out an ideal filter's order, element values, coupling matrix and response",
            "synth prototype --centre 35.65 --bandwidth 0.5 --order 4 --return-loss 20 --zeros 34.89,36.52 --q 2500 -o ideal.html",
            "synth prototype --centre 35.6 --bandwidth 0.712 --ripple 0.1 --rejection 40 --at 36.5")
    {
        centre = new(this, "--centre", "GHZ", "The geometric mean of the band's edges", required: true, "--center");
        bandwidth = new(this, "--bandwidth", "GHZ", "Of the equal-ripple band, or a Butterworth filter's 3 dB band", required: true);
        Add(order);
        rejection = new(this, "--rejection", "DB", "Instead of the order: find the least that rejects this much");
        at = new(this, "--at", "GHZ", "Where the rejection is needed");
        returnLoss = new(this, "--return-loss", "DB", "Of a Chebyshev filter; with neither this nor --ripple the filter is a Butterworth one");
        ripple = new(this, "--ripple", "DB", "Of a Chebyshev filter, instead of its return loss");
        zeros = new(this, "--zeros", "GHZ,GHZ", "Transmission zeros, up to two fewer than the order");
        q = new(this, "--q", "Q", "The resonators' unloaded Q; by default they are lossless");
        ohms = new(this, "--ohms", "OHMS", "The lumped filter's impedance; 50 by default");
        Add(output);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var request = new PrototypeRequest(centre.One(arguments)!.Value, bandwidth.One(arguments)!.Value);
        var prototype = new FilterPrototype(request with
        {
            Order = arguments.GetValue(order),
            Rejection = (rejection.One(arguments), at.One(arguments)) is var (level, place) && (level ?? place) is not null ? (level ?? 0, place ?? 0) : null,
            ReturnLossDb = returnLoss.One(arguments),
            RippleDb = ripple.One(arguments),
            ZerosGhz = zeros.All(arguments),
            UnloadedQ = q.One(arguments) ?? request.UnloadedQ,
            Ohms = ohms.One(arguments) ?? request.Ohms,
        });
        var file = arguments.GetValue(output);
        if (file is not null)
        {
            prototype.Write(file);
        }

        terminal.Result(prototype.ToJson, () => [.. prototype.Describe(), file is null ? "Add -o FILE.html for the response." : $"Wrote {file}"]);
        return ExitStatus.Done;
    }
}
