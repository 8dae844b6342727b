using GapFab.Design;
using GapFab.Synthesis.Tuning;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>From a brief to a design that meets it as made.</summary>
internal static class FilterSynthesis
{
    private const string FileName = "filter.json";

    /// <summary>A cost at which a ripple is a few dB out, or a zero past its tolerance.</summary>
    private const double Strained = 0.1;

    /// <exception cref="InputException">The brief contradicts itself.</exception>
    /// <exception cref="LimitException">The layout or the process cannot meet it.</exception>
    public static Tuned Run(FilterBrief brief, Making making)
    {
        brief.Check();
        var lattice = Lattice.For(brief.Centre, making.Process, brief.OnWall, brief.PinGap);
        Reach.Require(brief, making.Process);
        var window = Gauge.Window(brief.Band, brief.Order, brief.Zeros, brief.Sweep);
        var sizes = Sizes.Estimate(brief, lattice, Bench.Attempt(() => Calibrate(brief, lattice, making)) ?? new());

        // The pitch tunes the largest cavity at first, which leaves every inset room to move. Then the lattice stays as it is.
        var first = new Bench(FilterLayout.Write(brief, sizes, making.Process), FileName, making);
        var largest = FilterLayout.InsetName(1 + Array.IndexOf(sizes.Insets, sizes.Insets.Min()));
        var pitch = new Knob("pitch", new(Math.Max(0.92 * sizes.Lattice.Pitch, lattice.PinWidth + lattice.NarrowestGap), 1.08 * sizes.Lattice.Pitch));
        var coarse = Only(first, first.Start, [pitch, .. first.Knobs.Where(knob => knob.Name != largest && knob.Name != FoldedLayout.Junction && !IsTrimmer(knob))]);
        var matched = new Descent(coarse, Aims.Matrix(brief.Ideal, brief.Band, window)).Run("Matching the coupling matrix", coarse.Start, Fidelity.Sketch, 15);

        var smooth = Only(coarse, Bench.With(matched.Settings, 0, Math.Round(matched.Settings[0], 3)), [.. first.Knobs.Where(knob => !IsTrimmer(knob))]);
        var ripples = Aims.Ripples(brief.Ideal, brief.Band, window);
        var descent = new Descent(smooth, ripples);
        var drawn = descent.Run("Equalising the ripples", smooth.Start, Fidelity.Drawn, 25, matched.Reading.Model);
        if (brief.IsFolded && drawn.Cost > Strained && Tuned.Of(smooth, drawn).Zeros is var reached && reached.All(zero => Math.Abs(brief.Band.Omega(zero)) > 1.05))
        {
            // The ripples have been bent towards zeros that are out of reach. Where the zeros did get to, both can be had.
            ripples = Aims.Ripples((brief with { Zeros = reached }).Ideal, brief.Band, window);
            descent = new Descent(smooth, ripples);
            drawn = descent.Run("Settling for the nearest zeros", drawn.Settings, Fidelity.Drawn, 10, drawn.Reading.Model);
        }

        if (making.Process.Printer is null)
        {
            var made = Tuner.AsMade(smooth, ripples, descent, drawn);
            return Tuned.Of(smooth, made) with { Text = WithSkirts(smooth, made) };
        }

        var printed = new Bench(WithSkirts(smooth, drawn), FileName, making, first.Knobs);
        var margins = Aims.Margins(printed.File.Design.Specification!, brief.Sweep, brief.Order);
        return Tuned.Of(printed, new VoxelSearch(printed, margins).Run("Tuning as printed", printed.Start, drawn.Reading.Model));
    }

    /// <summary>The design with its rejection set from its own response. Dispersion tilts a wide filter's skirts by several dB from the ideal's.</summary>
    private static string WithSkirts(Bench bench, Trial trial) => ParameterText.With(bench.Text(trial.Settings), FilterLayout.SkirtNames
        .Zip(bench.File.Design.Specification!.Judge(trial.Response).Skip(1), (name, line) => (name, Math.Max(0.1, Math.Floor(8.5 * line.Worst) / 10))).ToDictionary());

    private static bool IsTrimmer(Knob knob) => knob.Name.StartsWith("trim_", StringComparison.Ordinal) || knob.Name.EndsWith("_length", StringComparison.Ordinal);

    private static Bench Only(Bench bench, double[] settings, IReadOnlyList<Knob> knobs) => new(bench.Text(settings), FileName, bench.Making, knobs);

    /// <summary>Dimensions one resonator, one coupling and one feed: a pilot filter of two cavities, whose few poles cannot be mistaken.</summary>
    private static Calibration Calibrate(FilterBrief brief, Lattice lattice, Making making)
    {
        // Two cavities couple twice as strongly as a longer filter's do, for the same band.
        var pilot = brief with { Order = 2, Zeros = [], Bandwidth = Math.Max(0.004 * brief.Centre, brief.Order > 2 ? 0.55 * brief.Bandwidth : brief.Bandwidth) };
        var guess = Sizes.Estimate(pilot, lattice, new());
        var text = FilterLayout.Write(pilot, guess, making.Process);
        var wide = new Interval(-0.5 * lattice.PinWidth, 0.1 * brief.Wavelength);
        Knob[] knobs = [.. Enumerable.Range(0, 2).Select(iris => new Knob(FilterLayout.OpeningName(iris), new(0.1 * guess.Cavity, 0.95 * guess.Cavity))), new(FilterLayout.InsetName(1), wide)];
        var bench = new Bench(text, FileName, making with { Say = _ => { } }, knobs);
        making.Say("Dimensioning a resonator, a coupling and a feed");
        var aim = Aims.Matrix(pilot.Ideal, pilot.Band, Gauge.Window(pilot.Band, 2, [], pilot.Sweep));
        var found = new Descent(bench, aim).Run("Pilot", bench.Start, Fidelity.Sketch, 8).Settings;
        double Ratio(int iris) => guess.MutualReactance(found[iris], brief.Wavelength) / guess.MutualReactance(guess.Openings[iris], brief.Wavelength);

        // The openings have changed, and their loading with them, so the width is judged last.
        var openings = new Calibration(Ratio(0), Ratio(1));
        var loaded = Sizes.Estimate(pilot, lattice, openings);
        return openings with { Width = 2 * (found[2] - loaded.Insets[0]) + 2 * (loaded.Cavity - guess.Cavity) };
    }
}
