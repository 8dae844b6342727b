using GapFab.Design;
using GapFab.Synthesis.Tuning;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>From a brief to an antenna that meets it as made.</summary>
internal static class AntennaSynthesis
{
    private const string FileName = "antenna.json";

    /// <exception cref="InputException">The brief contradicts itself.</exception>
    /// <exception cref="LimitException">The layout or the process cannot meet it.</exception>
    public static Tuned Run(AntennaBrief asked, Making making)
    {
        asked.Check();
        var pilot = new AntennaLayout(asked, making.Process);
        var (brief, sizes) = AntennaCircuit.Require(asked, AntennaPieces.Solve(asked, pilot, making));
        var (filter, bench) = (brief.Filter, new Bench(new AntennaLayout(brief, making.Process).Write(sizes), FileName, making));
        var margins = Aims.Margins(bench.File.Design.Specification! with { Passband = brief.Guarded }, brief.Sweep, filter.Order, ports: 1);
        if (filter.Order == 1)
        {
            var descent = new Descent(bench, margins);
            return Tuned.Of(bench, Tuner.AsMade(bench, margins, descent, descent.Run("Matching the slot", bench.Start, Fidelity.Drawn, 12)));
        }

        // The ideal's matrix brings every pole into the band. The margins then take in what a chain of resonators does not explain.
        var matrix = new Descent(bench, Aims.Matrix(filter.Ideal, margins.Gauge) with { Enough = 0.001 * filter.Order });
        var matched = matrix.Run("Matching the coupling matrix", bench.Start, Fidelity.Sketch, 12);
        if (making.Process.Printer is null)
        {
            matched = matrix.Run("Matching it as made", matched.Settings, Fidelity.Made, 3, matched.Reading.Model);
        }

        return Tuned.Of(bench, Tuner.AsMade(bench, margins, matrix.Towards(margins), matched));
    }
}
