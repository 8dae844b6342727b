using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Geometry;
using static System.FormattableString;

namespace GapFab.Fields.Eigen;

/// <summary>Warns when the band that a design is for is not inside the stopband of its pins.</summary>
internal static class LatticeCheck
{
    private const int FewestPins = 6;

    /// <summary>A check runs after every edit, so narrow slits may not ask for more modes. Edges are then good to a few per cent.</summary>
    private static readonly Resolution Rough = Resolution.Levels[(int)Refinement.Draft] with { MostModes = 2 };

    public static IEnumerable<Finding> Of(PartDesign design, Part part, CancellationToken cancel)
    {
        if (design.Analysis is null || design.Ports.Count == 0)
        {
            return [];
        }

        // The most numerous pins are the lattice; the others tune and couple.
        var band = design.Specification?.Passband ?? new Interval(design.Analysis.Sweep.From, design.Analysis.Sweep.To);
        var pins = design.Features.OfType<Boss>().Where(boss => boss.Height < design.Plates.Spacing - Region.Tolerance)
            .GroupBy(boss => boss.Name).MaxBy(group => group.Count())?.ToList() ?? [];
        if (pins.Count < FewestPins || Period(pins, part) is not { } period)
        {
            return [];
        }

        try
        {
            var options = new SolveOptions { EstimateError = false, Cancel = cancel };
            var cell = PeriodicCell.Of(part, period, true, true);
            return Stops(cell, band, options) ? [] : [Warning(pins[0], period, band, Dispersion.Of(cell, new Interval(0.4 * band.Min, 1.5 * band.Max), options, Rough))];
        }
        catch (LimitException e)
        {
            return [new Finding("stopband", Severity.Note, $"The lattice's stopband was not checked. {e.Message}", pins[0].Name)];
        }
    }

    /// <summary>Inside a stopband the same number of modes lies below both ends of the band at every phase, which pivots alone show.</summary>
    private static bool Stops(PeriodicCell cell, Interval gigahertz, SolveOptions options)
    {
        var (band, path) = (Band.Gigahertz(gigahertz.Min, gigahertz.Max), BrillouinPath.Of(cell));
        var model = new BlochModel(cell, band, Rough, options);
        return Work.Map(2 * (3 * path.Legs + 1), i => model.At(path.Phase(i / 2 / 3.0), options.Cancel).Below(i % 2 == 0 ? band.Low : band.High)).Distinct().Count() == 1;
    }

    /// <summary>One pitch round the pin with the plainest surroundings. A single row is taken as one of a square lattice.</summary>
    private static Box2? Period(List<Boss> pins, Part part)
    {
        double Pitch(Func<Point2, double> along)
        {
            var places = pins.Select(pin => along(pin.Footprint.At)).Order().ToList();
            return places.Zip(places.Skip(1), (a, b) => b - a).Where(step => step > 1e-6).DefaultIfEmpty(double.PositiveInfinity).Min();
        }

        var (x, y, size) = (Pitch(at => at.X), Pitch(at => at.Y), Region.Of(pins[0].Footprint).Bounds);
        (x, y) = (x > 2 * y ? y : x, y > 2 * x ? x : y);
        if (!double.IsFinite(x) || x <= size.X.Length || y <= size.Y.Length)
        {
            return null;
        }

        var others = new BoxTree(part.Base.Prisms.Concat(part.Lid.Prisms).Select(prism => prism.Plan.Bounds));
        var outline = new Box2(part.Plates.X.Min, part.Plates.Y.Min, part.Plates.X.Max, part.Plates.Y.Max).Grown(1e-6);
        return pins.Select(pin => pin.Footprint.At).Select(at => new Box2(at.X - x / 2, at.Y - y / 2, at.X + x / 2, at.Y + y / 2))
            .Where(box => outline.With(box) == outline).Cast<Box2?>().MinBy(box => others.Find(box!.Value.Grown(-1e-6)).Count);
    }

    private static Finding Warning(Boss pin, Box2 period, Interval band, Dispersion lattice)
    {
        var stopband = lattice.Stopbands.Select(found => found.Gigahertz).Where(span => span.Length > 0.05 * span.Max).Cast<Interval?>().MaxBy(span => Math.Min(span!.Value.Max, band.Max) - Math.Max(span.Value.Min, band.Min));
        var (found, remedy) = stopband switch
        {
            not { } => (Invariant($"has no stopband from {lattice.Sweep.Min:0.#} to {lattice.Sweep.Max:0.#} GHz"), "Make the pins about a quarter of a wavelength high, with a smaller gap above them."),
            { } span => (
                Invariant($"stops waves from {(span.Min > lattice.Sweep.Min ? "" : "below ")}{span.Min:0.#} to {(span.Max < lattice.Sweep.Max ? "" : "above ")}{span.Max:0.#} GHz"),
                span.Min > band.Min ? "Make the pins taller or the gap above them smaller." : "Reduce the spacing or the pitch."),
        };
        return new Finding(
            "stopband", Severity.Warning,
            Invariant($"The lattice ({period.X.Length:0.###} × {period.Y.Length:0.###} mm pitch) {found}, but the design is for {band.Min:0.##} to {band.Max:0.##} GHz, so power will leak past it. {remedy}"),
            pin.Name, new Point3(period.Middle.X, period.Middle.Y, 0));
    }
}
