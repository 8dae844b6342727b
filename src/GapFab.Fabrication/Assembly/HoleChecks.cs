using GapFab.Design;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;
using static GapFab.Design.NumberText;

namespace GapFab.Fabrication.Assembly;

/// <summary>Finds the holes that break into the RF region, or into each other, by probing just outside the wall and the end of each.</summary>
internal sealed class HoleChecks
{
    /// <summary>In mm: a wall thinner than this is as good as broken.</summary>
    private const double Skin = 0.01;

    private readonly Plates plates;
    private readonly PointModel[] solids;
    private readonly List<Point2> lattice;

    private HoleChecks(PartDesign design, Part part)
    {
        plates = design.Plates;
        solids = [.. new[] { part.Base, part.Lid }.Select(plate => new PointModel(plate.Without(feature => feature is Hole or SideHole), plates))];
        lattice = [.. design.Features.OfType<Boss>().Where(boss => boss.Height < plates.Spacing - Region.Tolerance).Select(boss => boss.Footprint.At)];

        // A guide with plain walls has no pins to mark it, so there each port's channel counts right across the plate.
        var depth = lattice.Count == 0 ? 1.0 : 0;
        foreach (var port in design.Ports)
        {
            var mouths = new[] { port.At - port.A / 2, port.At + port.A / 2 }.Select(at => port.Side.OnOutline(plates, at, 0)).ToList();
            lattice.AddRange(mouths.Concat(mouths.Select(mouth => mouth - depth * Placement.Across(plates, port.Side) * port.Side.Outward())).Select(point => point.Plan()));
        }
    }

    /// <summary>A cylinder that runs from <paramref name="Start"/> along <paramref name="Axis"/>. A thread counts at its full diameter.</summary>
    private sealed record Bore(Feature Feature, Point3 Start, Point3 Axis, double Length, double Radius)
    {
        public bool Contains(Point3 point) => (point - Start).Dot(Axis) is var along && along > 0 && along < Length && (point - Start - along * Axis).Length < Radius;

        public IEnumerable<Point3> Surface()
        {
            var across = Axis.Z == 0 ? new Point3(0, 0, 1) : new(1, 0, 0);
            var spokes = Enumerable.Range(0, 48).Select(i => Math.Cos(i * Math.PI / 24) * across + Math.Sin(i * Math.PI / 24) * Axis.Cross(across)).ToList();
            var rings = (int)Math.Ceiling(Math.Min(Length / 0.25, 40));
            return Enumerable.Range(0, rings + 1).SelectMany(i => spokes.Select(spoke => Start + (Skin + (Length - 2 * Skin) * i / rings) * Axis + (Radius + Skin) * spoke))
                .Concat(Enumerable.Range(0, 4).SelectMany(i => spokes.Select(spoke => Start + (Length + Skin) * Axis + Radius * i / 3 * spoke)));
        }
    }

    public static IEnumerable<Finding> Run(PartDesign design, Part part)
    {
        var bores = design.Features.SelectMany(feature => Bores(feature, design)).ToList();
        if (bores.Count == 0)
        {
            return [];
        }

        var checks = new HoleChecks(design, part);
        var upright = bores.FindAll(bore => bore.Feature is Hole);
        return bores.GroupBy(bore => bore.Feature.Name)
            .SelectMany(group => group.Where(bore => bore.Feature is not Hole { TuningScrew: not null }).SelectMany(checks.Breach).Take(1).Concat(group.Where(bore => bore.Feature is SideHole).SelectMany(bore => Crossing(bore, upright)).Take(1)));
    }

    private static IEnumerable<Bore> Bores(Feature feature, PartDesign design)
    {
        var plates = design.Plates;
        static double Radius(double diameter, HoleKind kind, ScrewThread? thread) => (kind == HoleKind.Tapped ? thread?.Major ?? diameter : diameter) / 2;
        if (feature is SideHole side)
        {
            yield return new(side, side.Mouth(plates), -1 * side.Side.Outward(), side.Depth, Radius(side.Diameter, side.Kind, side.Thread));
        }
        else if (feature is Hole hole)
        {
            // From the other plate's face, so that a standoff round the hole is probed over its whole height.
            var (facing, outwards, slab) = hole.On == PlateId.Base ? (plates.Spacing, new Point3(0, 0, -1), plates.Base) : (0, new Point3(0, 0, 1), plates.Lid);
            yield return new(hole, hole.At.At(facing), outwards, plates.Spacing + (hole.Depth ?? slab), Radius(hole.Diameter, hole.Kind, hole.Thread));
            if (hole.Counterbore is { } recess)
            {
                yield return new(hole, hole.At.At(facing) + (plates.Spacing + slab) * outwards, -1 * outwards, recess.Depth, recess.Diameter / 2);
            }
        }
    }

    private static IEnumerable<Finding> Crossing(Bore bore, List<Bore> upright)
    {
        var near = upright.FindAll(other => new Segment(bore.Start.Plan(), (bore.Start + bore.Length * bore.Axis).Plan()).DistanceTo(other.Start.Plan()) < bore.Radius + other.Radius);
        return near.SelectMany(other => bore.Surface().Where(other.Contains).Take(1).Select(point => new Finding(
            "holes-meet", Severity.Warning,
            $"{Spelling.Quote(bore.Feature.Name)}, {Short(bore.Length)} mm deep, runs into {Spelling.Quote(other.Feature.Name)}, so their screws may jam. Make it shallower, or move the other.",
            bore.Feature.Name, point)));
    }

    private IEnumerable<Finding> Breach(Bore bore) => bore.Surface().Where(IsRfAir).Take(1).Select(point => new Finding(
        "hole-in-rf", Severity.Error,
        $"{Spelling.Quote(bore.Feature.Name)}, {Short(2 * bore.Radius)} mm across, breaks into the RF region, where it would detune the part and leak. "
            + (bore.Feature is Hole ? "Move it outside the pins, or put it through a standoff at least 1 mm wider." : "Make it shallower, move it, or put a solid block round it."),
        bore.Feature.Name, point));

    /// <summary>Air inside a slab is a pocket or a slot. Between the slabs it carries a field where pins or ports lie on all four hands.</summary>
    private bool IsRfAir(Point3 point)
    {
        var inside = Cuboid.Between(new(plates.X.Min, plates.Y.Min, -plates.Base), new(plates.X.Max, plates.Y.Max, plates.Spacing + plates.Lid));
        if (!inside.Contains(point) || Array.Exists(solids, solid => solid.Contains(point)))
        {
            return false;
        }

        var quadrants = 0;
        foreach (var pin in lattice)
        {
            quadrants |= 1 << ((pin.X > point.X ? 1 : 0) + (pin.Y > point.Y ? 2 : 0));
        }

        return point.Z < 0 || point.Z > plates.Spacing || quadrants == 0b1111;
    }
}
