using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>Cuts whose shape is the same on every part: a face, the outline and a round recess.</summary>
internal static class PlainCuts
{
    /// <summary>In mm: the depth of the last pass over a face.</summary>
    private const double Skim = 0.15;

    /// <summary>In mm: how far from the stock a cutter comes down.</summary>
    private const double StandOff = 0.5;

    /// <summary>Takes an area down to Z0, to and fro along its longer side. The cutter turns on the edge, so that it stays in the cut.</summary>
    public static void Face(PathWriter writer, Tool tool, Box2 area, double top, double stepOver)
    {
        var alongX = area.X.Length >= area.Y.Length;
        var (along, across) = alongX ? (area.X, area.Y) : (area.Y, area.X);
        Point2 At(double a, double b) => alongX ? new(a, b) : new(b, a);
        var lanes = (int)Math.Ceiling(across.Length / (stepOver * tool.Diameter));
        var depths = top > 2 * Skim ? Steps(top, Skim, writer.Speeds.StepDown).Concat(Steps(Skim, 0, writer.Speeds.StepDown)) : Steps(top, 0, writer.Speeds.StepDown);
        foreach (var (above, z) in depths)
        {
            for (var lane = 0; lane < lanes; lane++)
            {
                var (from, to) = lane % 2 == 0 ? (along.Min, along.Max) : (along.Max, along.Min);
                var at = across.Min + across.Length * (lane + 0.5) / lanes;
                if (lane == 0)
                {
                    writer.ComeDown(At(from - tool.Radius - StandOff, at), above, z);
                }
                else
                {
                    writer.CutTo(At(from, at));
                }

                writer.CutTo(At(to, at));
            }
        }
    }

    /// <summary>Climbs round a box, from the edge of the stock inwards, and finishes each level before it starts the next.</summary>
    public static void Outline(PathWriter writer, Tool tool, Box2 box, Box2 stock, double top, double bottom, double stepOver)
    {
        var (radius, allowance) = (tool.Radius, LevelPlanner.Allowance(tool.Radius));
        var widest = double.Hypot(Math.Max(box.MinX - stock.MinX, stock.MaxX - box.MaxX), Math.Max(box.MinY - stock.MinY, stock.MaxY - box.MaxY));
        List<double> leftOn = [.. widest > allowance ? Steps(widest, allowance, stepOver * tool.Diameter).Select(step => step.To) : [], 0];
        Point2[] corners = [new(box.MinX, box.MaxY), new(box.MaxX, box.MaxY), new(box.MaxX, box.MinY), new(box.MinX, box.MinY)];
        var start = new Point2(box.MinX, box.MinY + Math.Min(radius, box.Y.Length / 2));
        foreach (var (above, z) in Steps(top, bottom, writer.Speeds.StepDown))
        {
            writer.ComeDown(start with { X = stock.MinX - radius - StandOff }, above, z);
            foreach (var left in leftOn)
            {
                var spoke = new Point2(-radius - left, 0);
                writer.CutTo(start + spoke, left == 0);
                foreach (var corner in corners)
                {
                    writer.CutTo(corner + spoke, left == 0);
                    writer.Cut(new(corner + spoke, corner - spoke.Left, corner, -Math.PI / 2), left == 0);
                    spoke = -1 * spoke.Left;
                }

                writer.CutTo(start + spoke, left == 0);
            }

            writer.CutTo(start - new Point2(radius + StandOff, 0));
        }
    }

    /// <summary>Opens a round recess by a helix, then in widening circles, a flute's length at a time.</summary>
    public static void Bore(PathWriter writer, Tool tool, Point2 centre, double diameter, double depth, double stepOver)
    {
        var (finish, allowance) = (diameter / 2 - tool.Radius, LevelPlanner.Allowance(tool.Radius));
        var rough = finish > 2 * allowance ? finish - allowance : finish;
        var helix = Math.Min(rough, 0.9 * tool.Radius);
        IReadOnlyList<Segment> Circle(double radius) => Region.Circle(centre, radius).Loops[0];
        foreach (var (above, z) in Steps(0, -depth, helix < rough ? writer.Speeds.StepDown : 0.9 * tool.FluteLength))
        {
            writer.ComeDown(Circle(helix)[0].From, above, above + 0.02);
            writer.Ramp(Circle(helix), z);
            foreach (var radius in Steps(rough, helix, stepOver * tool.Diameter).Select(step => step.From).Append(helix).Append(finish).Distinct().Order())
            {
                var finishing = radius == finish && finish > helix;
                if (radius > helix)
                {
                    writer.CutTo(Circle(radius)[0].From, finishing);
                }

                Circle(radius).ToList().ForEach(half => writer.Cut(half, finishing));
            }

            writer.CutTo(Circle(Math.Max(0, finish - 2 * allowance))[0].From);
        }
    }

    /// <summary>Equal steps down from one value to another, none larger than <paramref name="most"/>.</summary>
    public static IEnumerable<(double From, double To)> Steps(double from, double to, double most)
    {
        var count = (int)Math.Ceiling((from - to) / most - 1e-9);
        double At(int i) => i == count ? to : from + (to - from) * i / count;
        return Enumerable.Range(0, Math.Max(0, count)).Select(i => (At(i), At(i + 1)));
    }
}
