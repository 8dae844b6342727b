using GapFab.Design;
using GapFab.Design.Processes;
using static System.FormattableString;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>Whether the layout and the process can give a filter's couplings, judged from the first guess, and what nearest filter they can.</summary>
internal static class Reach
{
    public const double NarrowestBand = 0.002;

    public const string TooNarrow = "A band under 0.2 % is out of reach: it is too near the verifier's own error.";

    /// <exception cref="LimitException">They cannot.</exception>
    public static void Require(FilterBrief brief, Process process)
    {
        if (brief.Screws && FilterLayout.TuningScrew(brief) is null)
        {
            throw new LimitException(Invariant($"A cavity at {brief.Centre} GHz is too small for an M1.6 tuning screw. Leave out --screws."));
        }

        if (Obstacle(brief, process) is not { } obstacle)
        {
            return;
        }

        // Ever larger changes, each way, of the bandwidth and of the zeros' distance from the centre.
        var factors = Enumerable.Range(1, 120).SelectMany(step => new[] { Math.Pow(1.05, step), Math.Pow(1.05, -step) });
        var others = factors.SelectMany(factor => new[] { Scaled(brief, 1, factor), Scaled(brief, factor, 1), Scaled(brief, factor, factor) });
        var nearest = others.FirstOrDefault(other => IsValid(other) && Obstacle(other, process) is null);
        throw new LimitException($"{obstacle} " + (nearest is null
            ? $"No nearby filter can be made either: use {(process.Printer is null ? "a smaller cutter" : "a finer printer")} or another process."
            : Invariant($"The nearest that can be made is --bandwidth {nearest.Bandwidth}{(brief.IsFolded ? $" --zeros {string.Join(',', nearest.Zeros.Select(Draft.Number))}" : "")}.")));
    }

    private static FilterBrief Scaled(FilterBrief brief, double bandwidth, double zeros) =>
        brief with { Bandwidth = Math.Round(bandwidth * brief.Bandwidth, 3), Zeros = [.. brief.Zeros.Select(zero => Math.Round(brief.Centre + zeros * (zero - brief.Centre), 3))] };

    private static bool IsValid(FilterBrief brief) => Tuning.Bench.Attempt(() =>
    {
        brief.Check();
        return brief;
    }) is not null;

    private static string? Obstacle(FilterBrief brief, Process process)
    {
        var lattice = Lattice.For(brief.Centre, process, brief.OnWall, brief.PinGap);
        var (sizes, m, band) = (Sizes.Estimate(brief, lattice, new()), brief.Ideal.Folded(), brief.Band);
        var limit = process.Printer is null ? "the smallest cutter that reaches the floor needs" : "the printer needs";
        var (half, gap) = (brief.Order / 2, (lattice.Spacing - sizes.CouplingPins) / brief.Wavelength);
        var narrowest = sizes.Openings.Concat(brief.IsFolded ? [sizes.CrossOpening] : []).Min();
        return band.Fraction < NarrowestBand ? TooNarrow
            : sizes.Openings.Index().Any(iris => iris.Item > 0.85 * sizes.WidestOpening(iris.Index))
                ? Invariant($"The couplings are out of reach: an external Q of {m.ExternalQ(band).Source:0.#} would leave next to no iris.")
            : sizes.Lattice.Pitch < lattice.PinWidth + lattice.NarrowestGap
                ? Invariant($"The pins would stand {sizes.Lattice.Pitch - lattice.PinWidth:0.###} mm apart, but {limit} {lattice.NarrowestGap:0.###} mm.")
            : narrowest < 1.05 * lattice.NarrowestGap
                ? Invariant($"The weakest coupling needs an iris of about {narrowest:0.###} mm, but {limit} {1.05 * lattice.NarrowestGap:0.###} mm to tune it.")
            : brief.IsFolded && (gap < 1.3 * FoldedLayout.PinGaps.Min || gap > FoldedLayout.PinGaps.Max)
                ? Invariant($"A coupling of {m.Coefficient(half, half + 1, band):0.####} between the middle cavities is out of reach of the pins that make it.")
            : null;
    }
}
