using GapFab.Design;
using GapFab.Synthesis.Extraction;

namespace GapFab.Synthesis.Tuning;

/// <summary>The best design that a run found.</summary>
/// <param name="Best">As made. Its settings are those of <paramref name="Knobs"/>.</param>
/// <param name="Zeros">Where the transmission zeros that the specification names have come to lie.</param>
internal sealed record Tuned(string Text, IReadOnlyList<Knob> Knobs, Trial Best, IReadOnlyList<double> Zeros)
{
    public static Tuned Of(Bench bench, Trial best)
    {
        var (specification, sweep) = (bench.File.Design.Specification!, bench.File.Design.Analysis!.Sweep);
        double Nearest(double zero)
        {
            var side = zero < specification.Passband.Min ? new Sweep(sweep.From, specification.Passband.Min, 1201) : new(specification.Passband.Max, sweep.To, 1201);
            var response = bench.Solve(best.Settings, Fidelity.Made).Response(bench.Making.Walls, side.Frequencies());
            double Level(int i) => response.S[i][1, 0].Magnitude;
            return Enumerable.Range(1, side.Points - 2).Where(i => Level(i) < Level(i - 1) && Level(i) <= Level(i + 1))
                .Select(i => response.Frequencies[i]).DefaultIfEmpty(double.NaN).MinBy(found => Math.Abs(found - zero));
        }

        return new(bench.Text(best.Settings), bench.Knobs, best, [.. specification.Zeros.Select(Nearest)]);
    }
}

/// <summary>Moves a design's free parameters until the part as made meets its specification, with a margin if it can.</summary>
internal static class Tuner
{
    /// <summary>A line that is missed by its whole margin costs 64. A filter further out than a few of those is first matched to its ideal.</summary>
    private const double FarOut = 1e4;

    /// <param name="bench">A design with a specification and at least one knob.</param>
    /// <exception cref="LimitException">The design as given cannot be made or solved.</exception>
    public static Tuned Tune(Bench bench)
    {
        var (specification, sweep) = (bench.File.Design.Specification!, bench.File.Design.Analysis!.Sweep);
        bench.Making.Say("Solving the design as given");
        var ports = bench.File.Design.Ports.Count;
        var order = ports <= 2 && sweep.To > sweep.From ? specification.Order ?? CountResonators(bench, specification, sweep, ports) : 0;
        var aim = Aims.Margins(specification, sweep, order, ports);
        var descent = new Descent(bench, aim);
        var given = descent.Try(bench.Start, Fidelity.Made);
        descent.Report("As given", 0, given);
        if (given.Cost <= aim.Enough)
        {
            return Tuned.Of(bench, given);
        }

        var best = descent.Try(bench.Start, Fidelity.Drawn, given.Reading.Model);
        if (best.Cost > FarOut && Aims.IdealOf(specification, order) is { } ideal)
        {
            var matrix = new Descent(bench, Aims.Matrix(ideal, aim.Gauge));
            best = matrix.Run("Matching the coupling matrix", best.Settings, Fidelity.Drawn, 12, best.Reading.Model);
            descent = matrix.Towards(aim);
        }

        best = descent.Run("Tuning as drawn", best.Settings, Fidelity.Drawn, 30, best.Reading.Model);
        best = Bench.Attempt(() => AsMade(bench, aim, descent, best)) ?? given;
        return Tuned.Of(bench, best.Cost < given.Cost ? best : given);
    }

    /// <summary>From a design that is right as drawn to one that is right as made.</summary>
    public static Trial AsMade(Bench bench, Aim aim, Descent descent, Trial drawn) => bench.Making.Process.Printer is null
        ? descent.Run("Tuning as made", drawn.Settings, Fidelity.Made, 10, drawn.Reading.Model)
        : new VoxelSearch(bench, aim).Run("Tuning as printed", drawn.Settings, drawn.Reading.Model);

    /// <summary>The least order whose coupling matrix explains the response, or 0 if the part is no narrow band-pass filter or resonant one-port.</summary>
    private static int CountResonators(Bench bench, Specification specification, Sweep sweep, int ports)
    {
        const int Most = 8;
        var band = Aims.BandOf(specification);
        var response = bench.Solve(bench.Start, Fidelity.Drawn).Response(bench.Making.Walls, Gauge.Window(band, Most, specification.Zeros, sweep, ports));
        bool Explains(FilterModel model) => model.Misfit < 0.015 && Enumerable.Range(0, model.Matrix.Order + 1).All(k => model.Matrix[k, k + 1] * band.Fraction is > 0 and < 0.3);
        return band.Fraction > 0.15 || (ports == 2 && Math.Min(response.S[0][1, 0].Magnitude, response.S[^1][1, 0].Magnitude) > 0.7) ? 0
            : Enumerable.Range(1, Most).FirstOrDefault(order => Explains(MatrixFit.Extract(response, band, order)));
    }
}
