using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>A band, with the smallest cutter that works in it and what that leaves.</summary>
/// <param name="Finisher">Null if no cutter reaches the band's floor.</param>
/// <param name="Rest">The stock that stays, in separate pieces.</param>
/// <param name="Blocked">The gaps that stay closed.</param>
/// <param name="Gap">The width of the narrowest gap, or infinity if it is wider than every cutter.</param>
internal sealed record BandFit(Band Band, Tool? Finisher, IReadOnlyList<Region> Rest, IReadOnlyList<Gap> Blocked, double Gap);

/// <summary>A hole that must be drilled down to a band's floor, because the cutter that works there cannot ramp in.</summary>
internal sealed record Pilot(TightSpot Spot, Band Band, Tool Cutter);

/// <summary>What one setup mills away round the features, from the top down, and how well the cutters fit it.</summary>
internal sealed record Cavity(Frame Frame, IReadOnlyList<BandFit> Bands, IReadOnlyList<Pilot> Pilots)
{
    /// <summary>In mm: stock thinner than this is rounding, and would only give a mesh slivers.</summary>
    private const double Sliver = 2e-4;

    /// <param name="cutters">End mills, the widest first.</param>
    public static Cavity Of(Frame frame, IReadOnlyList<Band> bands, IReadOnlyList<Tool> cutters, double cornerRadius)
    {
        var gaps = bands.Select(band => NarrowestGap(band, cutters)).ToList();
        var needed = bands.Select((band, i) => Needed(band, gaps[i], cutters, cornerRadius)).OfType<Tool>().ToList();

        // A cutter that one band needs works in every band that it reaches, so that nothing within its reach is left.
        List<BandFit> fits = [.. bands.Select((band, i) => Fit(band, needed.Where(band.IsReachedBy).MinBy(tool => tool.Diameter), gaps[i]))];

        // The deepest come first, since a hole serves every band that it passes through.
        List<Pilot> pilots = [];
        foreach (var fit in Enumerable.Reverse(fits).Where(fit => fit.Finisher is not null))
        {
            var deeper = new BoxTree(pilots.Select(pilot => Box2.Around(pilot.Spot.Middle)));
            pilots.AddRange(Tight(fit.Band, fit.Gap, fit.Finisher!).Where(spot => deeper.Find(spot.Play.Grown(TightSpots.Touching)).Count == 0).Select(spot => new Pilot(spot, fit.Band, fit.Finisher!)));
        }

        return new(frame, fits, pilots);
    }

    /// <summary>Whether a cutter passes through a gap and leaves its allowance on both walls.</summary>
    public static bool Roughs(Tool tool, double gap) => tool.Radius + LevelPlanner.Allowance(tool.Radius) < gap / 2 - Walls.Slack;

    private static List<TightSpot> Tight(Band band, double gap, Tool tool) => gap < tool.Diameter + TightSpots.LeastPlay(tool.Radius) ? TightSpots.Of(band, tool.Radius) : [];

    /// <summary>The narrowest gap, or infinity if it is wider than every cutter. The search widens in steps, as a wide one is slow in a lattice.</summary>
    private static double NarrowestGap(Band band, IReadOnlyList<Tool> cutters)
    {
        for (var widest = 1.0; cutters.Count > 0 && widest < 2.4 * cutters[0].Diameter + 1; widest *= 2)
        {
            if (GapsInStock(band, widest) is { Count: > 0 } gaps)
            {
                return gaps.Min(gap => gap.Width);
            }
        }

        return double.PositiveInfinity;
    }

    private static List<Gap> GapsInStock(Band band, double widest) =>
        Gaps.Of(band.Walls, widest).FindAll(gap => band.Stock.Any(box => box.DistanceTo(gap.Middle) <= Region.Tolerance));

    /// <summary>The widest cutter that ramps into and roughs every gap and leaves small enough corners; failing that, the thinnest that reaches.</summary>
    private static Tool? Needed(Band band, double gap, IReadOnlyList<Tool> cutters, double cornerRadius)
    {
        var reaching = cutters.Where(band.IsReachedBy).ToList();
        var radius = Math.Max(cornerRadius, band.Walls.TightestCorner) + Region.Tolerance;
        return reaching.Find(tool => tool.Radius <= radius && Roughs(tool, gap) && Tight(band, gap, tool).Count == 0)
            ?? reaching.MinBy(tool => tool.Diameter);
    }

    private static BandFit Fit(Band band, Tool? finisher, double gap)
    {
        var stock = Region.UnionOf(band.Stock.Select(box => Region.Rectangle(box.X, box.Y)));
        if (finisher is null)
        {
            return new(band, null, stock.Subtract(band.Metal).Pieces(), [], gap);
        }

        var radius = finisher.Radius;
        if (gap >= 2 * (radius - Walls.Slack) && band.Walls.TightestCorner >= radius - Walls.Slack)
        {
            return new(band, finisher, [], [], gap);
        }

        var room = band.StockBounds.With(band.Metal.Bounds).Grown(4 * radius);
        var reached = Region.Rectangle(room.X, room.Y).Subtract(band.Metal).Opened(radius);
        List<Region> rest = [.. Region.Paint([(stock, true), (band.Metal, false), (reached, false)]).Pieces().Where(piece => 2 * piece.Area > Sliver * piece.Perimeter)];
        var edges = new RegionIndex(rest.SelectMany(piece => piece.Segments));
        var blocked = GapsInStock(band, 2 * (radius - Walls.Slack)).FindAll(gap => edges.DistanceTo(gap.Middle, 2 * radius) < gap.Width / 2 + Sliver);
        return new(band, finisher, rest, blocked, gap);
    }
}
