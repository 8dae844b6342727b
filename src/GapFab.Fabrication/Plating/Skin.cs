using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Plating;

/// <summary>Takes an even layer off every face of a part, or puts one on. Square edges stay square.</summary>
internal static class Skin
{
    /// <summary>The part with one plate replaced by the core that plating of this thickness brings to its size, in the same coordinates. Holes grow.</summary>
    /// <exception cref="LimitException">A slab is no thicker than its two coats.</exception>
    public static Part Removed(Part part, PlateId id, double thickness) =>
        id == PlateId.Base ? part with { Base = Eroded(part, id, thickness) } : part with { Lid = Eroded(part, id, thickness) };

    /// <summary>
    /// The part once plated and put together. Plating on the faces that touch moves the plates apart as far as it raises their floors,
    /// so the spacing and the pins' heights stay, and pins grow wider. The outline stays where the ports have their reference planes.
    /// </summary>
    public static Part Added(Part part, double thickness)
    {
        if (thickness == 0)
        {
            return part;
        }

        var plates = part.Plates with { Base = part.Plates.Base + 2 * thickness, Lid = part.Plates.Lid + 2 * thickness };
        var outline = Region.Rectangle(plates.X, plates.Y);
        Plate Grown(Plate plate)
        {
            var shift = plate.Id == PlateId.Base ? -thickness : thickness;
            Interval Moved(Interval z, double by) => new(z.Min - by + shift, z.Max + by + shift);
            var layers = Layers(plate.Without(feature => feature is Hole))
                .Select(layer => new Prism(layer.Section.GrowSquare(thickness).Intersect(outline), Moved(layer.Z, thickness), true));
            var holes = plate.Prisms.Where(prism => prism.Source is Hole)
                .Select(hole => hole with { Plan = hole.Plan.Shrink(thickness), Z = HoleSpan(part.Plates, plate.Id, hole.Z, thickness, shift) });
            return new(plate.Id, [.. layers, .. holes], [.. plate.SideHoles.Where(hole => hole.Diameter > 2 * thickness && hole.Depth > thickness)
                .Select(hole => hole with { Z = hole.Z + shift, Diameter = hole.Diameter - 2 * thickness, Depth = hole.Depth - thickness })]);
        }

        return new(plates, Grown(part.Base), Grown(part.Lid));
    }

    /// <summary>A hole's floor rises by the plating; an end that is open follows the face it opens on.</summary>
    private static Interval HoleSpan(Plates plates, PlateId id, Interval z, double thickness, double shift)
    {
        var (low, high) = id == PlateId.Base ? (-plates.Base, plates.Spacing) : (0, plates.Spacing + plates.Lid);
        return new(z.Min + shift + (z.Min <= low + Flush.Tolerance ? -thickness : thickness), z.Max + shift + (z.Max >= high - Flush.Tolerance ? thickness : -thickness));
    }

    private static Plate Eroded(Part part, PlateId id, double thickness)
    {
        if ((id == PlateId.Base ? part.Plates.Base : part.Plates.Lid) <= 2 * thickness + Flush.Tolerance)
        {
            throw new LimitException(FormattableString.Invariant(
                $"The {Words.Of(id)}'s slab is no thicker than its two coats of plating, {2 * thickness:0.####} mm. Make the slab thicker or the plating thinner."));
        }

        // The air of each layer, grown on every side, is cut from a block that is the thickness smaller than the plate.
        var (plate, outline) = (part[id], Region.Rectangle(part.Plates.X, part.Plates.Y));
        var layers = Layers(plate).ToList();
        var block = new Prism(outline.GrowSquare(-thickness), new(layers[0].Z.Min + thickness, layers[^1].Z.Max - thickness), true);
        var cuts = layers.Select(layer => new Prism(
            new([.. outline.Loops, .. layer.Section.GrowSquare(-thickness).Loops.Select(Paths.Reversed)]), new(layer.Z.Min - thickness, layer.Z.Max + thickness), false));
        var holes = plate.SideHoles.Select(hole => hole with { Diameter = hole.Diameter + 2 * thickness, Depth = hole.Depth + thickness });
        return new(id, [block, .. cuts], [.. holes]);
    }

    private static IEnumerable<(Interval Z, Region Section)> Layers(Plate plate)
    {
        var levels = plate.Levels();
        return levels.Zip(levels.Skip(1), (from, to) => (new Interval(from, to), plate.Section(from)));
    }
}
