using GapFab.Design;
using GapFab.Fields;
using GapFab.Fields.Eigen;
using GapFab.Geometry;
using GapFab.Synthesis.Tuning;
using static System.FormattableString;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>Finds pins that a process can make and whose stopband, solved in full, covers a band with a margin.</summary>
internal static class LatticeSynthesis
{
    /// <summary>The factor by which the stopband must pass each end of the band.</summary>
    public const double Margin = 1.1;

    private const int MostTrials = 10;

    /// <summary>In wavelengths. The widest gap that serves is taken, since it is the most tolerant.</summary>
    private const double WidestGap = 0.06, NarrowestGap = 0.008;

    /// <returns>The lattice, one period of it as a design, and its stopband.</returns>
    /// <exception cref="LimitException">None was found. The message gives the widest band that the nearest covers.</exception>
    public static (Lattice Lattice, string Text, Interval Stopband) Run(Interval band, bool onWall, Making making)
    {
        var (wanted, centre, gap) = (new Interval(band.Min / Margin, band.Max * Margin), Math.Sqrt(band.Min * band.Max), WidestGap);
        var (nearest, shortfall) = (default(Interval), double.PositiveInfinity);
        for (var trial = 0; trial < MostTrials; trial++)
        {
            var lattice = Lattice.For(centre, making.Process, onWall, gap);
            var text = lattice.Cell(Invariant($"One period of pins for {band.Min} to {band.Max} GHz"), new(0.35 * centre, 1.9 * centre));
            making.Say(Invariant($"Solving pins {lattice.PinHeight} mm high at a pitch of {lattice.Pitch} mm"));
            if (StopbandOf(DesignFile.Parse(text, "lattice.json").Design, centre, making) is not { } found)
            {
                break;
            }

            // As logarithms, how far the stopband passes each end.
            var (below, above) = (Math.Log(wanted.Min / found.Min), Math.Log(found.Max / wanted.Max));
            if (Math.Min(below, above) >= 0)
            {
                return (lattice, text, found);
            }

            (nearest, shortfall) = -Math.Min(below, above) < shortfall ? (found, -Math.Min(below, above)) : (nearest, shortfall);
            if (below + above < 0.02 && gap == NarrowestGap)
            {
                break;
            }

            // Scaling the lattice moves both edges. A smaller gap lowers the lower one.
            centre *= Math.Exp(below + above < 0.02 ? 0.01 - above : (below - above) / 2);
            gap = below + above < 0.02 ? Math.Max(NarrowestGap, gap / 2) : gap;
        }

        throw new LimitException(Invariant($"No lattice that {making.Process.Name} can make stops {band.Min} to {band.Max} GHz with {100 * (Margin - 1):0} % to spare. ") + (double.IsFinite(shortfall)
            ? Invariant($"The nearest that one does is --from {Math.Ceiling(10.1 * nearest.Min * Margin) / 10} --to {Math.Floor(9.9 * nearest.Max / Margin) / 10}.")
            : "Its pins would be too coarse for the wavelength: use a smaller cutter or a finer printer."));
    }

    private static Interval? StopbandOf(PartDesign cell, double centre, Making making)
    {
        var (plates, sweep) = (cell.Plates, cell.Analysis!.Sweep);
        var period = PeriodicCell.Of(Part.From(cell), new Box2(plates.X.Min, plates.Y.Min, plates.X.Max, plates.Y.Max), true, true);
        return Dispersion.Of(period, new(sweep.From, sweep.To), new SolveOptions { Refinement = Refinement.Draft, EstimateError = false, Cancel = making.Cancel })
            .Stopbands.Select(stop => (Interval?)stop.Gigahertz).Where(stop => stop!.Value.Min < centre).MaxBy(stop => stop!.Value.Length);
    }
}
