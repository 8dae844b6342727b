using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>Follows a setup's moves through the stock as it stands at each moment.</summary>
/// <param name="wasCutBefore">Whether an earlier setup removed a point, given in this one's coordinates.</param>
internal sealed class Collisions(CutStock stock, Func<Point3, bool> wasCutBefore, Action<FaultKind, int, Point3> report)
{
    /// <summary>In mm: an overlap this small is two roundings of the same wall.</summary>
    private const double Graze = 0.004;

    /// <summary>A cut that goes down more steeply than this slope, 30°, is a plunge.</summary>
    private const double SteepestRamp = 0.577;

    /// <summary>In diameters: so is one that sinks this deep, by however gentle a helix or zigzag, while its axis stays this near one place.</summary>
    private const double Sinking = 0.1, Staying = 0.02;

    private static readonly Point2[] Ring = [.. Enumerable.Range(0, 24).Select(i => Direction(15 * i))];
    private static readonly Point2[] Disc = [default, .. Ring, .. Ring.Where((_, i) => i % 3 == 0).Select(spoke => 0.55 * spoke)];
    private static readonly Point2[] LeadingEdge = [Direction(-86), Direction(0), Direction(86), Direction(-50), Direction(50)];

    /// <summary>The place near which the tool has stayed, and the first move since it came there.</summary>
    private (Tool? Tool, Point2 At, int Since) stay;

    public double FeedLength { get; private set; }

    /// <summary>The part of <see cref="FeedLength"/> along which the tool is in stock.</summary>
    public double CuttingLength { get; private set; }

    public void Follow(int time, Motion motion)
    {
        var (tool, top) = (motion.Tool, stock.Box.Max.Z);
        var path = new Segment(motion.From.Plan(), motion.To.Plan(), motion.Centre, motion.Sweep);
        var (run, drop) = (path.Length, motion.From.Z - motion.To.Z);
        FeedLength += motion.Feed > 0 ? double.Hypot(run, drop) : 0;
        WatchSinking(time, motion, path);
        if (Math.Min(motion.From.Z, motion.To.Z) >= top || (run == 0 && drop <= 0))
        {
            return;
        }

        // A program's rounding can make a very short stretch of a ramp look steep.
        var isLevel = run > 0 && drop <= SteepestRamp * run + Graze;
        var stations = Math.Max(1, (int)Math.Ceiling(run / (0.5 * tool.Radius)));
        for (var i = 0; i < stations; i++)
        {
            var t = motion.Feed > 0 && isLevel ? (i + 0.5) / stations : (i + 1.0) / stations;
            var tip = path.At(t).At(motion.From.Z - t * drop);
            if (motion.Feed > 0 && isLevel)
            {
                Cut(time, tool, tip, path.Direction(t), double.Hypot(run, drop) / stations);
            }
            else
            {
                Descend(time, motion, tip, drop / stations);
            }

            if (tool.Shank > tool.Diameter && tip.Z + tool.Reach < top - Graze && Highest(tip with { Z = tip.Z + tool.Reach }, tool.Shank / 2, Disc, time) is not null)
            {
                report(FaultKind.Shank, time, tip);
            }
        }
    }

    private static Point2 Direction(double degrees) => new(Math.Cos(degrees * Math.PI / 180), Math.Sin(degrees * Math.PI / 180));

    private void WatchSinking(int time, Motion motion, Segment path)
    {
        var (tool, near) = (motion.Tool, Staying * motion.Tool.Diameter);
        if (tool.Number != stay.Tool?.Number || (path.To - stay.At).Length > near || (path.At(0.5) - stay.At).Length > near)
        {
            stay = (tool, path.To, time + 1);
        }
        else if (tool.Kind == ToolKind.EndMill && motion.Feed > 0 && motion.To.Z < motion.From.Z && StockAbove(path.To, motion.To.Z + Sinking * tool.Diameter, stay.Since) is not null)
        {
            report(FaultKind.Plunge, time, motion.To);
        }
    }

    private void Cut(int time, Tool tool, Point3 tip, Point2 heading, double length)
    {
        var highest = double.NegativeInfinity;
        foreach (var spoke in LeadingEdge)
        {
            var point = tip.Plan() + (tool.Radius - Graze) * (spoke.X * heading + spoke.Y * heading.Left);
            highest = Math.Max(highest, StockAbove(point, highest > tip.Z ? tip.Z + tool.FluteLength : tip.Z, time) ?? highest);
        }

        CuttingLength += highest > tip.Z ? length : 0;
        if (highest > tip.Z + tool.FluteLength + Graze || (highest > tip.Z && tool.Kind != ToolKind.EndMill))
        {
            report(FaultKind.Flutes, time, tip);
        }
    }

    private void Descend(int time, Motion motion, Point3 tip, double drop)
    {
        // A drill goes back into the cone that its point left, and a tap into the hole that its drill left.
        var tool = motion.Tool;
        var radius = tool.Thread?.TapDrill / 2 ?? tool.Radius;
        var shoulder = tool.Kind == ToolKind.Drill ? tip with { Z = tip.Z + ToolCrib.PointLength(tool) } : tip;
        var highest = Highest(tip, 0, [default], time) is var atAxis && Highest(shoulder, radius - Graze, Disc, time) is { } around ? Math.Max(around, atAxis ?? around) : atAxis;
        if (highest is not { } surface)
        {
            CuttingLength += tool.Kind == ToolKind.Tap && motion.Feed > 0 ? Math.Min(drop, -tip.Z) : 0;
        }
        else if (motion.Feed == 0 || tool.Kind == ToolKind.Tap)
        {
            report(motion.Feed == 0 ? FaultKind.Rapid : FaultKind.Flutes, time, tip);
        }
        else
        {
            CuttingLength += Math.Min(drop, surface - tip.Z);
            if (tool.Kind == ToolKind.EndMill || surface - tip.Z > tool.FluteLength + Graze)
            {
                report(tool.Kind == ToolKind.EndMill ? FaultKind.Plunge : FaultKind.Flutes, time, tip);
            }
        }
    }

    private double? Highest(Point3 centre, double radius, Point2[] spokes, int time)
    {
        double? highest = null;
        foreach (var spoke in spokes)
        {
            highest = StockAbove(centre.Plan() + radius * spoke, highest ?? centre.Z, time) ?? highest;
        }

        return highest;
    }

    /// <summary>The top of the stock at a point, if there is any above a height.</summary>
    private double? StockAbove(Point2 point, double z, int time)
    {
        var height = stock.Height(point, time, z + Graze);
        return height > z + Graze && !(wasCutBefore(point.At(height - Graze / 2)) && wasCutBefore(point.At((height + z) / 2)) && wasCutBefore(point.At(z + Graze / 2))) ? height : null;
    }
}
