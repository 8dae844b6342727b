using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Printing;

/// <summary>A place where a plate, or the air in it, is thin.</summary>
/// <param name="Sides">A point on each of the two faces that bound it.</param>
internal sealed record Narrow(bool IsMetal, double Width, (Point3 First, Point3 Second) Sides)
{
    public Point3 Middle => 0.5 * (Sides.First + Sides.Second);
}

/// <summary>Finds where two faces of a plate look at each other across less than a limit. Corners, and the crevices beside a contact, do not count.</summary>
internal static class Narrows
{
    // Faces within about 35 degrees of parallel bound a wall or a gap; at a wider angle they make a corner.
    private const double Opposed = -0.8;

    public static IEnumerable<Narrow> Of(Plate plate, double metal, double air)
    {
        var levels = plate.Levels();
        return levels.Zip(levels.Skip(1), (from, to) => InSection(plate.Section(from), (from + to) / 2, metal, air)).SelectMany(found => found)
            .Concat(InColumns(plate))
            .Concat(RoundLevelHoles(plate))
            .Where(narrow => narrow.Width < (narrow.IsMetal ? metal : air) - Flush.Tolerance);
    }

    private static IEnumerable<Narrow> InSection(Region section, double z, double metal, double air)
    {
        Point3 Lift(Point2 point) => new(point.X, point.Y, z);
        foreach (var island in section.Loops.Where(loop => Paths.Area(loop) > 0))
        {
            // Four times area over perimeter is the width of a square or a circle, and never less than that of a convex island.
            yield return new(true, 4 * Paths.Area(island) / island.Sum(side => side.Length), (Lift(island[0].At(0.5)), Lift(island[island.Count / 2].At(0.5))));
        }

        var (index, reach, hits) = (section.Index(), Math.Max(metal, air), new Point2[2]);
        foreach (var side in section.Segments)
        {
            foreach (var other in index.Near(side.Bounds.Grown(reach)).Where(other => other != side && !Adjoin(side, other)))
            {
                Point2[] targets = [side.At(0.5), other.From, other.At(0.5), other.To, other.IsArc ? other.Centre : other.NearestTo(side.Centre)];
                foreach (var fraction in targets.Select(target => Math.Clamp(side.FractionAt(target), 0.001, 0.999)))
                {
                    var (start, inward) = (side.At(fraction), side.Direction(fraction).Left);
                    var count = Crossings.Find(new(start - reach * inward, start + reach * inward), other, Region.Tolerance, hits);
                    foreach (var hit in hits[..count].Where(hit => other.Direction(other.FractionAt(hit)).Left.Dot(inward) < Opposed))
                    {
                        yield return new((hit - start).Dot(inward) > 0, (hit - start).Length, (Lift(start), Lift(hit)));
                    }
                }
            }
        }
    }

    private static bool Adjoin(Segment a, Segment b) =>
        (a.From == b.To || a.To == b.From || a.From == b.From || a.To == b.To) && !(a.IsArc && b.IsArc && a.Centre == b.Centre);

    private static IEnumerable<Narrow> InColumns(Plate plate)
    {
        foreach (var (metal, rim) in new Relief(plate).Columns())
        {
            var heights = metal.SelectMany(interval => new[] { interval.Min, interval.Max }).ToList();
            var at = rim.First();
            for (var i = 1; i < heights.Count; i++)
            {
                yield return new(i % 2 == 1, heights[i] - heights[i - 1], (new(at.X, at.Y, heights[i - 1]), new(at.X, at.Y, heights[i])));
            }
        }
    }

    /// <summary>The metal over, under and beside each level hole, where it runs through the slab.</summary>
    private static IEnumerable<Narrow> RoundLevelHoles(Plate plate)
    {
        var (slab, outline) = (plate.Prisms[0].Z, plate.Prisms[0].Plan.Bounds);
        foreach (var hole in plate.SideHoles.Where(hole => slab.Min < hole.Z && hole.Z < slab.Max))
        {
            var across = hole.Side is Side.MinusX or Side.PlusX ? outline.Y : outline.X;
            Point3 Mouth(double at, double z) => hole.Side switch
            {
                Side.MinusX => new(outline.MinX, at, z),
                Side.PlusX => new(outline.MaxX, at, z),
                Side.MinusY => new(at, outline.MinY, z),
                _ => new(at, outline.MaxY, z),
            };
            var centre = Mouth(hole.At, hole.Z);
            foreach (var face in new[] { Mouth(hole.At, plate.Id == PlateId.Base ? slab.Min : slab.Max), Mouth(across.Min, hole.Z), Mouth(across.Max, hole.Z) })
            {
                var distance = (face - centre).Length;
                if (distance > hole.Diameter / 2 + Flush.Tolerance)
                {
                    yield return new(true, distance - hole.Diameter / 2, (centre + hole.Diameter / 2 / distance * (face - centre), face));
                }
            }
        }
    }
}
