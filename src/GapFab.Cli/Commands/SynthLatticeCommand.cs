using System.CommandLine;
using GapFab.Workflow;
using static System.FormattableString;

namespace GapFab.Cli;

internal sealed class SynthLatticeCommand : GapFabCommand
{
    private readonly NumberOption from, to;
    private readonly Option<string> pins = SynthFilterCommand.PinsOption();
    private readonly Option<string> output = new("--output", "-o") { Description = "Write one period as a design", HelpName = "DESIGN" };
    private readonly ShopArguments shop;

    public SynthLatticeCommand()
        : base("lattice", "Design pins that the process can make and whose stopband covers a band", "synth lattice --from 26.5 --to 40 -o cell.json", "synth lattice --from 60 --to 90 --process polyjet-copper")
    {
        from = new(this, "--from", "GHZ", "The band's lower end", required: true);
        to = new(this, "--to", "GHZ", "Its upper end", required: true);
        Add(pins);
        Add(output);
        shop = new(this, builds: false);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var file = arguments.GetValue(output);
        var lattice = Shop.SynthesiseLattice(from.One(arguments)!.Value, to.One(arguments)!.Value, arguments.GetValue(pins) == "wall", file, shop.Read(arguments), terminal, terminal.Cancellation);
        terminal.Result(lattice.ToJson, () =>
        [
            Invariant($"Pins {lattice.PinWidth} mm square and {lattice.PinHeight} mm high, at a pitch of {lattice.Pitch} mm, between plates {lattice.Spacing} mm apart.")
                + (lattice.WallHeight > 0 ? Invariant($" Each row stands on a wall {lattice.WallHeight} mm high.") : ""),
            Invariant($"They stop waves from {lattice.StopsFromGhz:0.0} to {lattice.StopsToGhz:0.0} GHz."),
            file is null ? "Add -o to write one period as a design." : $"Wrote {file}",
        ]);
        return ExitStatus.Done;
    }
}
