using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>
/// Picks the cutters that clear a cavity soonest. From all that could help, it drops the one whose loss saves most,
/// for as long as that saves time and the result stays the same.
/// </summary>
internal sealed class CutterChoice
{
    private const int AreaSamples = 2000;

    /// <summary>In mm: the rapids of a typical link, besides those down to its level and back.</summary>
    private const double HopLength = 8;

    /// <summary>A cutter must save more than the estimate's error, as it has to be loaded and measured, and leaves a line where it stops.</summary>
    private const double Doubt = 1.03;

    private readonly Cavity cavity;
    private readonly Mill mill;
    private readonly Dictionary<(int Band, double Radius), Coverage> coverages = [];
    private readonly Dictionary<(int Band, Tool? Before, Tool Tool), double> minutes = [];
    private readonly Point2[][] samples;

    private CutterChoice(Cavity cavity, Mill mill) => (this.cavity, this.mill, samples) = (cavity, mill, [.. cavity.Bands.Select(fit => Samples(fit.Band))]);

    /// <summary>The area that a cutter reaches, and for each wall the fraction that it touches.</summary>
    private sealed record Coverage(double Area, double[] Walls);

    /// <param name="cutters">End mills, the widest first.</param>
    /// <param name="loaded">The cutter that is in the spindle already, if any.</param>
    public static List<Tool> Fastest(Cavity cavity, IReadOnlyList<Tool> cutters, Mill mill, Tool? loaded)
    {
        if (cavity.Bands.Count == 0)
        {
            return [];
        }

        var choice = new CutterChoice(cavity, mill);
        var thinnest = cavity.Bands.Min(fit => fit.Finisher!.Diameter);
        bool KeepsCorners(Tool tool) => cavity.Bands.All(fit => fit.Rest.Count == 0 || !fit.Band.IsReachedBy(tool) || tool.Diameter >= fit.Finisher!.Diameter);
        List<Tool> best = [.. cutters.Where(tool => cavity.Bands[0].Band.IsReachedBy(tool) && tool.Diameter >= thinnest / 2 && KeepsCorners(tool))];
        double Cost(List<Tool> tools) => choice.Minutes(tools) + tools.Count(tool => tool != loaded) * mill.Machine.ToolChange / 60;
        while (best.Select(tool => best.FindAll(other => other != tool)).Where(choice.Finishes).MinBy(Cost) is { } fewer && Cost(fewer) <= Doubt * Cost(best))
        {
            best = fewer;
        }

        return best;
    }

    /// <summary>Points spread evenly, but not in rows, which a lattice would alias.</summary>
    private static Point2[] Samples(Band band)
    {
        var box = band.StockBounds;
        return
        [
            .. Enumerable.Range(1, AreaSamples).Select(i => new Point2(box.MinX + i * 0.7548776662 % 1 * box.X.Length, box.MinY + i * 0.5698402910 % 1 * box.Y.Length))
                .Where(point => band.Stock.Any(stock => stock.DistanceTo(point) == 0) && !band.Walls.InMetal(point)),
        ];
    }

    private bool Finishes(List<Tool> tools) => cavity.Bands.All(fit => tools.Exists(tool => fit.Band.IsReachedBy(tool) && tool.Diameter <= fit.Finisher!.Diameter));

    private double Minutes(List<Tool> tools) => cavity.Bands.Select((fit, i) =>
    {
        var working = tools.FindAll(fit.Band.IsReachedBy);
        return working.Select((tool, k) => Minutes(i, k == 0 ? null : working[k - 1], tool)).Sum();
    }).Sum();

    private double Minutes(int number, Tool? before, Tool tool)
    {
        if (!minutes.TryGetValue((number, before, tool), out var time))
        {
            var (band, speeds) = (cavity.Bands[number].Band, Speeds.Of(tool, mill));
            var (done, reached) = (before is null ? null : CoverageOf(number, before.Radius), CoverageOf(number, tool.Radius));
            var (contours, starts) = (0.0, 0);
            foreach (var (i, share) in reached.Walls.Index().Where(wall => wall.Item > (done?.Walls[wall.Index] ?? 0) + 1e-9))
            {
                contours += (share - (done?.Walls[i] ?? 0)) * band.Walls.All[i].Offset(tool.Radius)!.Value.Length;
                starts += done?.Walls[i] > 0 ? 1 : 0;
            }

            // Each place where the last cutter stopped costs a lift, a way down and a way in.
            var lanes = Math.Max(0, reached.Area - (done?.Area ?? 0)) / (mill.Cutting.StepOver * tool.Diameter);
            var start = (tool.Diameter + speeds.StepDown) / speeds.Feed + (HopLength - 2 * band.Floor) / mill.Machine.RapidFeed;
            minutes[(number, before, tool)] = time = band.Levels(speeds) * ((contours + lanes) / speeds.Feed + starts / 2.0 * start);
        }

        return time;
    }

    private Coverage CoverageOf(int number, double radius)
    {
        if (!coverages.TryGetValue((number, radius), out var coverage))
        {
            var (band, keep) = (cavity.Bands[number].Band, radius + LevelPlanner.Allowance(radius));
            var touched = new double[band.Walls.All.Count];
            List<Segment> paths = [];
            foreach (var (i, spans) in band.Walls.Contacts(keep).Index().Where(wall => wall.Item.Count > 0))
            {
                var path = band.Walls.All[i].Offset(radius)!.Value;
                touched[i] = spans.Without(band.AirAlong(path, radius)).Sum(span => span.Length);
                paths.AddRange(spans.Select(span => path.Between(span.Min, span.Max)));
            }

            var contours = new RegionIndex(paths);
            var reached = samples[number].Count(point => contours.DistanceTo(point, radius) < radius || band.Walls.Distance(point, keep) >= keep);
            coverages[(number, radius)] = coverage = new(band.StockBounds.X.Length * band.StockBounds.Y.Length * reached / AreaSamples, touched);
        }

        return coverage;
    }
}
