using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>Turns a design's features into a plate's prisms: the slab, then every addition, then every cut.</summary>
internal static class DrawnPlate
{
    public static Plate Of(PartDesign design, PlateId id)
    {
        var plates = design.Plates;
        var thickness = plates.Thickness(id);
        var bosses = design.Features.OfType<Boss>().Where(boss => boss.On == id).ToList();
        var clear = bosses.Select(boss => boss.Height).Append(plates.Spacing).Max();

        // From heights above the plate's own inner face to design coordinates.
        Interval Span(double from, double to) => id == PlateId.Base ? new(from, to) : new(plates.Spacing - to, plates.Spacing - from);

        List<Prism> prisms = [new(Region.Rectangle(plates.X, plates.Y), Span(-thickness, 0), true)];
        prisms.AddRange(bosses.Select(boss => new Prism(Region.Of(boss.Footprint), Span(0, boss.Height), true, boss)));
        foreach (var feature in design.Features)
        {
            switch (feature)
            {
                case Pocket pocket when pocket.On == id:
                    prisms.Add(new(Region.Of(pocket.Footprint), Span(-pocket.Depth, clear), false, pocket));
                    break;
                case Slot slot when slot.On == id:
                    prisms.Add(new(InFrom(plates, slot.Side, slot.At, slot.Length, slot.Depth), new(slot.Z - slot.Height / 2, slot.Z + slot.Height / 2), false, slot));
                    break;
                case Hole hole when hole.On == id:
                    prisms.Add(new(Region.Circle(hole.At, hole.Diameter / 2), Span(-(hole.Depth ?? thickness), clear), false, hole));
                    if (hole.Counterbore is { } recess)
                    {
                        prisms.Add(new(Region.Circle(hole.At, recess.Diameter / 2), Span(-thickness, recess.Depth - thickness), false, hole));
                    }

                    break;
            }
        }

        bool Meets(SideHole hole)
        {
            var plan = InFrom(plates, hole.Side, hole.At, hole.Diameter, hole.Depth).Bounds.Grown(-Region.Tolerance);
            return prisms.Any(prism => prism.Adds
                && Math.Abs(hole.Z - prism.Z.Middle) < (hole.Diameter + prism.Z.Length) / 2 - Region.Tolerance
                && prism.Plan.Bounds.Meets(plan));
        }

        return new(id, prisms, [.. design.Features.OfType<SideHole>().Where(Meets)]);
    }

    /// <summary>The plan of an opening that runs in from a side.</summary>
    public static Region InFrom(Plates plates, Side side, double at, double width, double depth)
    {
        var across = new Interval(at - width / 2, at + width / 2);
        return side switch
        {
            Side.MinusX => Region.Rectangle(new(plates.X.Min, plates.X.Min + depth), across),
            Side.PlusX => Region.Rectangle(new(plates.X.Max - depth, plates.X.Max), across),
            Side.MinusY => Region.Rectangle(across, new(plates.Y.Min, plates.Y.Min + depth)),
            _ => Region.Rectangle(across, new(plates.Y.Max - depth, plates.Y.Max)),
        };
    }
}
