using System.CommandLine;
using GapFab.Workflow;
using static System.FormattableString;

namespace GapFab.Cli;

internal sealed class MeasuredCommand : GapFabCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A Touchstone file, version 1 or 2" };

    public MeasuredCommand()
        : base("measured", "Read a measurement", "measured filter.s2p --json")
    {
        Add(file);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var measurement = Measurement.Load(arguments.GetRequiredValue(file));
        terminal.Result(measurement.ToJson, () => Summary(measurement));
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
