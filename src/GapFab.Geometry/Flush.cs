using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>
/// Brings together sides, heights and centres that differ by no more than a typed figure does from the fraction it stands for.
/// No machine makes such a step, and neither a CAD program nor a field solver can hold one.
/// </summary>
internal static class Flush
{
    /// <summary>In mm.</summary>
    public const double Tolerance = 1e-5;

    public static Part Apply(Part part)
    {
        var (x, y, z) = (new Marks(), new Marks(), new Marks());
        z.Snap(new(0, part.Plates.Spacing));
        Prism Settle(Prism prism)
        {
            // Round things keep their size and move whole.
            var box = prism.Plan.Bounds;
            var plan = IsSquare(prism.Plan) ? Region.Rectangle(x.Snap(box.X), y.Snap(box.Y)) : prism.Plan.Moved(new(x.Shift(box.X), y.Shift(box.Y)));
            return prism with { Plan = plan, Z = z.Snap(prism.Z) };
        }

        SideHole Level(SideHole hole)
        {
            var plan = DrawnPlate.InFrom(part.Plates, hole.Side, hole.At, hole.Diameter, hole.Depth).Bounds;
            var (across, along) = hole.Side is Side.MinusX or Side.PlusX ? (y.Shift(plan.Y), x.Snap(plan.X)) : (x.Shift(plan.X), y.Snap(plan.Y));
            var rise = z.Shift(new(hole.Z - hole.Diameter / 2, hole.Z + hole.Diameter / 2));
            return hole with { At = hole.At + across, Z = hole.Z + rise, Depth = hole.Depth + BeyondRounding(along.Length - hole.Depth) };
        }

        // What comes first stays where it is, so the slabs lead and round things follow.
        Prism[] prisms = [.. part.Base.Prisms, .. part.Lid.Prisms];
        foreach (var i in Enumerable.Range(0, prisms.Length).OrderBy(i => prisms[i].Source is null ? 0 : IsSquare(prisms[i].Plan) ? 1 : 2).ToList())
        {
            prisms[i] = Settle(prisms[i]);
        }

        return new(
            part.Plates,
            new(PlateId.Base, prisms[..part.Base.Prisms.Count], [.. part.Base.SideHoles.Select(Level)]),
            new(PlateId.Lid, prisms[part.Base.Prisms.Count..], [.. part.Lid.SideHoles.Select(Level)]));
    }

    private static bool IsSquare(Region plan) => plan.Loops is [{ Count: 4 } sides] && sides.All(side => !side.IsArc && (side.From.X == side.To.X || side.From.Y == side.To.Y));

    private static double BeyondRounding(double shift) => Math.Abs(shift) > 1e-11 ? shift : 0;

    /// <summary>The coordinates already taken along one axis.</summary>
    private sealed class Marks
    {
        private readonly SortedSet<double> taken = [];

        /// <summary>Moves each end on its own.</summary>
        public Interval Snap(Interval range) => new(Take(range.Min), Take(range.Max));

        /// <summary>How far to move a range whole, so that an end or its middle lies on a mark.</summary>
        public double Shift(Interval range)
        {
            double[] own = [range.Min, range.Max, range.Middle];
            var shift = BeyondRounding(own.Select(mark => Near(mark) - mark).FirstOrDefault(found => found is not null) ?? 0);
            Array.ForEach(own, mark => Take(mark + shift));
            return shift;
        }

        private double? Near(double value) => taken.GetViewBetween(value - Tolerance, value + Tolerance) is { Count: > 0 } near ? near.Min : null;

        private double Take(double value)
        {
            value = Near(value) ?? value;
            taken.Add(value);
            return value;
        }
    }
}
