using System.CommandLine;
using GapFab.Workflow;
using static System.FormattableString;

namespace GapFab.Cli;

internal sealed class MeasuredCommand : GapFabCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A Touchstone file, version 1 or 2" };
    private readonly Option<bool> asDrawn = new("--as-drawn") { Description = "Compare with the part as drawn, not as its process leaves it", Arity = ArgumentArity.Zero };
    private readonly Option<string> page = new("--output", "-o") { Description = "Write a page with the measurement over the prediction", HelpName = "FILE.html" };
    private readonly DesignArguments design;
    private readonly ShopArguments shop;

    public MeasuredCommand()
        : base("measured", "Read a measurement and, with its design, find what went wrong", "measured filter.s2p --json", "measured filter.s2p --design filter.json -o diagnosis.html")
    {
        Add(file);
        (design, shop) = (new(this, optional: true), new ShopArguments(this, builds: false).WithAccuracy(this));
        Array.ForEach<Option>([asDrawn, page], Add);
        Validators.Add(result =>
        {
            if (result.GetResult("--design") is null && Options.FirstOrDefault(option => result.GetResult(option) is { Implicit: false }) is { } given)
            {
                result.AddError($"{given.Name} needs the design to compare with: add --design DESIGN.");
            }
        });
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var measurement = Measurement.Load(arguments.GetRequiredValue(file));
        if (!design.IsGiven(arguments))
        {
            terminal.Result(measurement.ToJson, () => Summary(measurement));
            return ExitStatus.Done;
        }

        var result = Shop.Measured(measurement, design.Load(arguments, terminal), !arguments.GetValue(asDrawn), shop.Read(arguments), terminal, terminal.Cancellation);
        terminal.Result(
            result.ToJson, () => [.. Terminal.Table(result.ToTable()), "", .. result.Causes.Count == 0 ? [] : Terminal.Table(result.CausesToTable()).Append(""), .. result.Notes],
            (arguments.GetValue(page), result.WritePage));
        return ExitStatus.Done;
    }

    private static IEnumerable<string> Summary(Measurement measurement)
    {
        const int mostPortsListed = 4;
        var frequencies = measurement.FrequenciesGhz;
        string Level((System.Numerics.Complex Wave, double Frequency) point) => Invariant($"{Math.Round(20 * Math.Log10(Math.Max(1e-15, point.Wave.Magnitude)), 2) + 0.0:0.00} dB at {point.Frequency:0.######} GHz");
        var ports = Enumerable.Range(1, Math.Min(measurement.Ports, mostPortsListed));
        var rows = from source in ports
                   from sink in ports
                   let points = measurement.S(sink, source).Zip(frequencies)
                   select new[] { Invariant($"S{sink}{source}"), Level(points.MinBy(point => point.First.Magnitude)), Level(points.MaxBy(point => point.First.Magnitude)) };
        return [Invariant($"{measurement.Ports}-port data from {frequencies.Min():0.######} to {frequencies.Max():0.######} GHz; points: {frequencies.Count}."), .. Terminal.Table([["", "lowest", "highest"], .. rows]), .. measurement.Notes];
    }
}
