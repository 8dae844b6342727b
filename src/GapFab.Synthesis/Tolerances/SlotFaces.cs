using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Synthesis.Tolerances;

/// <summary>The floor or the ceiling of a side slot, where the plate's own metal hides it from the other plate.</summary>
/// <param name="Facing">1 for a floor, which has its air above it, and −1 for a ceiling.</param>
/// <param name="OpenZone">A zone in which the same face runs on into the open, and with whose <see cref="Level"/> it then moves.</param>
internal sealed record SlotFace(PlateId Plate, double Z, int Facing, IReadOnlyList<int> Zones, Box2 Bounds, int? OpenZone, Slot Slot)
{
    private const double Flush = 1e-6;

    public static List<SlotFace> Of(PlateFaces plate, Plate drawn)
    {
        var slots = drawn.Prisms.Where(prism => prism.Source is Slot).ToList();
        var faces = plate.Map.Zones.SelectMany((air, zone) => air.SelectMany(span => new[] { (Zone: zone, Z: span.Min, Facing: 1), (Zone: zone, Z: span.Max, Facing: -1) }))
            .Where(face => slots.Count > 0 && plate.IsInside(face.Z)).ToList();
        var (sets, inZone) = (new DisjointSets(faces.Count), faces.Index().ToLookup(face => face.Item.Zone));
        foreach (var edge in plate.Map.Edges.Where(PlateFaces.IsWall))
        {
            foreach (var (i, left) in inZone[edge.Left])
            {
                inZone[edge.Right].Where(right => right.Item.Facing == left.Facing && Math.Abs(right.Item.Z - left.Z) < Flush).ToList().ForEach(right => sets.Join(i, right.Index));
            }
        }

        List<SlotFace> found = [];
        foreach (var group in faces.Index().GroupBy(face => sets[face.Index], face => face.Item))
        {
            var isOpen = group.ToLookup(face => face.Z == plate.Level(face.Zone), face => face.Zone);
            if (isOpen[false].Any())
            {
                var (_, z, facing) = group.First();
                var bounds = isOpen[false].SelectMany(zone => plate.Borders[zone]).Aggregate(Box2.Empty, (box, border) => box.With(border.Bounds));
                var slot = slots.MinBy(prism => prism.Plan.Bounds.DistanceTo(bounds.Middle) + Math.Abs((facing > 0 ? prism.Z.Min : prism.Z.Max) - z))!;
                found.Add(new(plate.Id, z, facing, [.. isOpen[false]], bounds, isOpen[true].Cast<int?>().FirstOrDefault(), (Slot)slot.Source!));
            }
        }

        return found;
    }
}
