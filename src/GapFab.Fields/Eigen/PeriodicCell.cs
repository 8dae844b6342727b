using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fields.Eigen;

/// <summary>One period of an endless part, cut where the cut crosses least, so that its opposite sides see the same air.</summary>
/// <param name="Repeats">Whether it repeats along x and along y. Where it does not, metal closes it.</param>
internal sealed record PeriodicCell(AirMap Map, Box2 Outline, bool[] Repeats)
{
    /// <param name="period">The piece of the part that repeats.</param>
    public static PeriodicCell Of(Part part, Box2 period, bool alongX, bool alongY)
    {
        var (window, step) = (Region.Rectangle(period.X, period.Y), new Point2(alongX ? period.X.Length : 0, alongY ? period.Y.Length : 0));
        Point2[] shifts = [.. new Point2[] { default, step with { Y = 0 }, step with { X = 0 }, step }.Distinct()];
        Plate Tiled(Plate plate) => plate with
        {
            Prisms =
            [
                .. from prism in plate.Prisms
                   where prism.Plan.Bounds.Meets(period)
                   let plan = prism.Plan.Intersect(window)
                   where !plan.IsEmpty
                   from shift in shifts
                   select prism with { Plan = plan.Moved(shift) },
            ],
        };

        var (lower, upper) = (Tiled(part.Base), Tiled(part.Lid));
        AirMap Air(Box2 box) => AirMap.Of(new Part(part.Plates with { X = box.X, Y = box.Y }, lower, upper));
        var bounds = Air(period with { MaxX = period.MaxX + step.X, MaxY = period.MaxY + step.Y }).Edges
            .Where(edge => Math.Min(edge.Left, edge.Right) >= 0).Select(edge => edge.Curve.Bounds).ToList();
        var (x, y) = (alongX ? Cut(bounds.ConvertAll(box => box.X), period.X) : period.MinX, alongY ? Cut(bounds.ConvertAll(box => box.Y), period.Y) : period.MinY);
        var outline = new Box2(x, y, x + period.X.Length, y + period.Y.Length);
        return new PeriodicCell(Air(outline), outline, [alongX, alongY]);
    }

    public bool IsSeam(Segment curve)
    {
        var offset = curve.At(0.5) - Outline.Middle;
        return (Repeats[0] && Math.Abs(offset.X) > Outline.X.Length / 2 - 1e-7) || (Repeats[1] && Math.Abs(offset.Y) > Outline.Y.Length / 2 - 1e-7);
    }

    private static double Cut(List<Interval> spans, Interval period)
    {
        double Wrapped(double at) => period.Min + (at - period.Min + 1e-9) % period.Length - 1e-9;
        var stops = spans.SelectMany(span => new[] { span.Min, span.Max }).Where(at => at > period.Min + 1e-7 && at < period.Max + period.Length - 1e-7).Select(Wrapped).Order().ToList();
        if (stops.Count == 0)
        {
            return period.Min;
        }

        var gaps = stops.Zip([.. stops[1..], stops[0] + period.Length], (from, to) => new Interval(from, to)).ToList();
        var widest = gaps.Max(gap => gap.Length);
        return Wrapped(gaps.Where(gap => gap.Length > widest / 50)
            .MinBy(gap => spans.Count(span => span.Min < gap.Middle && gap.Middle < span.Max) - 0.5 * gap.Length / widest).Middle);
    }
}
