using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>Metal that a round cutter leaves standing in the slots of one side.</summary>
/// <param name="Section">As (along the side, z). Its lines are level or upright, and its arcs are the cutter's own edge.</param>
/// <param name="Depth">Counted in from the side.</param>
internal sealed record Fillet(Side Side, Region Section, Interval Depth)
{
    public bool Contains(Point3 point, Plates plates)
    {
        var along = Side is Side.MinusX or Side.PlusX ? point.Y : point.X;
        var depth = Side switch
        {
            Side.MinusX => point.X - plates.X.Min,
            Side.PlusX => plates.X.Max - point.X,
            Side.MinusY => point.Y - plates.Y.Min,
            _ => plates.Y.Max - point.Y,
        };
        return Depth.Min <= depth && depth < Depth.Max && Section.Contains(new Point2(along, point.Z));
    }
}

/// <summary>Writes a plate's fillets in terms of its other members.</summary>
internal static class Fillets
{
    /// <summary>A stretch of one slot's depth over which its fillets stay the same.</summary>
    /// <param name="Opening">The slot as drawn, as (along the side, z).</param>
    /// <param name="Alone">Whether it touches no other slot of its side there.</param>
    public sealed record Stretch(Box2 Opening, IReadOnlyList<Region> Sections, bool Alone);

    /// <summary>The same metal, exactly: each slot stops short of its fillets, and a level hole stands for the cutter in each corner.</summary>
    public static Plate AsLevelHoles(Plate plate, Plates plates)
    {
        var cutters = plate.Fillets.OrderByDescending(fillet => fillet.Depth.Max)
            .SelectMany(fillet => fillet.Section.Segments.Where(edge => edge.IsArc)
                .Select(arc => new SideHole("slot corner", fillet.Side, Units.Snap(arc.Centre.X), Units.Snap(arc.Centre.Y), Units.Snap(2 * arc.Radius), fillet.Depth.Max, HoleKind.Clearance)))
            .DistinctBy(hole => (hole.Side, Math.Round(hole.At, 6), Math.Round(hole.Z, 6), Math.Round(hole.Diameter, 6)));
        return Blocked(plate, plates, stretch => stretch.Sections.SelectMany(Cover)) with { SideHoles = [.. plate.SideHoles, .. cutters] };
    }

    /// <summary>The plate with square blocks standing in its slots in place of the fillets.</summary>
    public static Plate Blocked(Plate plate, Plates plates, Func<Stretch, IEnumerable<Box2>> blocksOf)
    {
        if (plate.Fillets.Count == 0)
        {
            return plate;
        }

        var slots = plate.Prisms.Where(prism => prism.Source is Slot).Select(prism => Seen(prism, plates)).ToList();
        IEnumerable<Prism> Recut(Prism cut)
        {
            var (side, opening, depth) = Seen(cut, plates);
            var fillets = plate.Fillets.Where(fillet => fillet.Side == side && fillet.Section.Bounds.Meets(opening.Grown(-Region.Tolerance))).ToList();
            return fillets.Count == 0 ? [cut] : Divided(new(0, depth), fillets.SelectMany(fillet => new[] { fillet.Depth.Min, fillet.Depth.Max })).SelectMany(span =>
            {
                var alone = slots.Count(other => other.Side == side && other.Depth > span.Min + Region.Tolerance && other.Opening.Meets(opening.Grown(Region.Tolerance))) == 1;
                List<Region> sections = [.. fillets.Where(fillet => fillet.Depth.Min < span.Middle && span.Middle < fillet.Depth.Max).Select(fillet => fillet.Section)];
                return Rows(opening, [.. blocksOf(new(opening, sections, alone))]).Select(row => cut with { Plan = Plan(plates, side, row.X, span), Z = row.Y });
            });
        }

        return plate with { Prisms = [.. plate.Prisms.SelectMany(prism => prism.Source is Slot ? Recut(prism) : [prism])], Fillets = [] };
    }

    private static (Side Side, Box2 Opening, double Depth) Seen(Prism slot, Plates plates)
    {
        var (side, plan) = (((Slot)slot.Source!).Side, slot.Plan.Bounds);
        var (along, inward) = side is Side.MinusX or Side.PlusX ? (plan.Y, plan.X) : (plan.X, plan.Y);
        return (side, new(along.Min, slot.Z.Min, along.Max, slot.Z.Max), Math.Min(inward.Length, Placement.Across(plates, side)));
    }

    private static Region Plan(Plates plates, Side side, Interval along, Interval depth) => side switch
    {
        Side.MinusX => Region.Rectangle(new(plates.X.Min + depth.Min, plates.X.Min + depth.Max), along),
        Side.PlusX => Region.Rectangle(new(plates.X.Max - depth.Max, plates.X.Max - depth.Min), along),
        Side.MinusY => Region.Rectangle(along, new(plates.Y.Min + depth.Min, plates.Y.Min + depth.Max)),
        _ => Region.Rectangle(along, new(plates.Y.Max - depth.Max, plates.Y.Max - depth.Min)),
    };

    private static IEnumerable<Interval> Divided(Interval range, IEnumerable<double> cuts)
    {
        var ends = new Heights([range.Min, range.Max, .. cuts.Where(cut => range.Min < cut && cut < range.Max)]).Values;
        return ends.Zip(ends.Skip(1), (from, to) => new Interval(from, to));
    }

    /// <summary>What blocks leave of an opening, in level rows.</summary>
    private static IEnumerable<Box2> Rows(Box2 opening, List<Box2> blocks) =>
        from row in Divided(opening.Y, blocks.SelectMany(block => new[] { block.MinY, block.MaxY }))
        from open in Heights.Without([opening.X], blocks.Where(block => block.MinY < row.Middle && row.Middle < block.MaxY).Select(block => block.X))
        where open.Length > Region.Tolerance
        select new Box2(open.Min, row.Min, open.Max, row.Max);

    /// <summary>Boxes that cover a section. An arc turns by no more than a quarter in each, so all else that they cover is inside its circle.</summary>
    private static IEnumerable<Box2> Cover(Region section)
    {
        var box = section.Bounds;
        List<Point2> marks = [.. section.Segments.SelectMany(edge => edge.IsArc ? [edge.From, edge.Centre, new(edge.Bounds.MinX, edge.Bounds.MinY), new(edge.Bounds.MaxX, edge.Bounds.MaxY)] : new[] { edge.From })];
        return from x in Divided(box.X, marks.Select(mark => mark.X))
               from y in Divided(box.Y, marks.Select(mark => mark.Y))
               where !section.Intersect(Region.Rectangle(x, y)).IsEmpty
               select new Box2(x.Min, y.Min, x.Max, y.Max);
    }
}
