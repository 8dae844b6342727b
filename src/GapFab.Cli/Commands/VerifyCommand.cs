using System.CommandLine;
using GapFab.Workflow;
using static System.FormattableString;

namespace GapFab.Cli;

internal sealed class VerifyCommand : GapFabCommand
{
    private readonly Option<string> output = new("--output", "-o") { Description = "The Touchstone file to write", HelpName = "FILE.sNp" };
    private readonly Option<bool> asMade = new("--as-made") { Description = "Solve the part as the process leaves it: with cutters' radii or printer's voxels, and plated", Arity = ArgumentArity.Zero };
    private readonly Option<string> cuts = new("--cuts") { Description = "Write an antenna's co- and cross-polar cuts", HelpName = "FILE.csv" };
    private readonly Option<string> gain = new("--gain") { Description = "Write an antenna's gain against frequency", HelpName = "FILE.csv" };
    private readonly DesignArguments design;
    private readonly ShopArguments shop;

    public VerifyCommand()
        : base("verify", "Predict the S-parameters", "verify filter.json -o filter.s2p", "verify filter.json -o printed.s2p --process polyjet-copper --as-made")
    {
        Add(output);
        Add(asMade);
        Add(cuts);
        Add(gain);
        design = new(this);
        shop = new ShopArguments(this, builds: false).WithAccuracy(this);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var file = arguments.GetValue(output);
        var result = Shop.Verify(design.Load(arguments, terminal), file, shop.Read(arguments) with { AsMade = arguments.GetValue(asMade) }, terminal, terminal.Cancellation);
        if (arguments.GetValue(cuts) is { } cutsFile)
        {
            result.WriteCuts(cutsFile);
        }

        if (arguments.GetValue(gain) is { } gainFile)
        {
            result.WriteGain(gainFile);
        }

        terminal.Result(result.ToJson, () => [.. result.Notes, .. Terminal.Findings(result.Findings), Best(result), .. result.PatternNotes, file is null ? "Add -o to write a Touchstone file." : $"Wrote {file}"]);
        return ExitStatus.Done;
    }

    private static string Best(VerifyResult result)
    {
        var (wave, best) = (result.S(Math.Min(2, result.Ports), 1), 0);
        for (var i = 1; i < wave.Count; i++)
        {
            best = wave[i].Magnitude > wave[best].Magnitude == result.Ports > 1 ? i : best;
        }

        var decibels = Math.Round(20 * Math.Log10(Math.Max(1e-15, wave[best].Magnitude)), 2) + 0.0;
        return Invariant($"{(result.Ports > 1 ? "S21 is highest" : "S11 is lowest")} at {result.FrequenciesGhz[best]:0.###} GHz: {decibels:0.00} dB.");
    }
}
