using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>
/// Cuts a plate's level holes. They meet planes square to the axes, and one another side by side, in lines and circles.
/// Any other meeting would be a curve that the solid cannot hold, and is refused.
/// </summary>
internal static class LevelHoles
{
    // Samples are taken off centre, where the symmetry of a design does not put a point of contact.
    private const double OffCentre = 0.4371;

    public static void Cut(Plates plates, Relief relief, Sheets sheets)
    {
        var bores = relief.Plate.SideHoles.Select(hole => Bore.Of(hole, plates)).ToList();
        var walls = bores.Count > 0 ? relief.Walls().ToList() : [];
        foreach (var bore in bores)
        {
            var reach = bore.Plan(bore.Radius).Grown(Flush.Tolerance);
            var near = walls.Where(wall => wall.Plan.Bounds.Meets(reach)).ToList();
            RefuseCurvedMeetings(bore, near, bores, relief.Plate.Id);

            var prisms = relief.Plate.Prisms.Where(prism => prism.Plan.Bounds.Meets(reach)).ToList();
            var corners = near.Where(wall => !wall.Plan.IsArc).SelectMany(wall => new[] { wall.Plan.From, wall.Plan.To }).Select(end => new Point3(end.X, end.Y, 0)).ToList();
            var cells = new Cells(
                Divide(bore.Span, corners.Select(bore.Along.Dot).Concat(bores.SelectMany(other => new[] { other.Span.Min, other.Span.Max }))),
                Divide(bore.Disc.Bounds.Grown(1).X, corners.Select(bore.Across.Dot)),
                Divide(bore.Disc.Bounds.Grown(1).Y, prisms.SelectMany(prism => new[] { prism.Z.Min, prism.Z.Max })),
                prisms);
            AddWall(bore, cells, [.. bores.Where(other => other.Along == bore.Along && !IsSameCircle(bore, other))], sheets);
            AddBottom(bore, cells, sheets);
        }

        foreach (var sheet in sheets.Planes)
        {
            bores.ForEach(bore => Pierce(sheet, bore));
        }
    }

    private static bool IsSameCircle(Bore a, Bore b) => (a.Centre - b.Centre).Length <= Region.Tolerance && Math.Abs(a.Radius - b.Radius) <= Region.Tolerance;

    private static List<Interval> Divide(Interval range, IEnumerable<double> cuts)
    {
        var ends = new Heights(cuts.Where(cut => range.Min < cut && cut < range.Max).Prepend(range.Min).Prepend(range.Max)).Values;
        return [.. ends.Zip(ends.Skip(1), (from, to) => new Interval(from, to))];
    }

    private static double Sample(Interval range) => range.Min + OffCentre * range.Length;

    private static double Gap(double value, Interval range) => Math.Abs(value - Math.Clamp(value, range.Min, range.Max));

    private static void RefuseCurvedMeetings(Bore bore, List<Wall> walls, List<Bore> bores, PlateId plate)
    {
        LimitException Refusal(string what) => new(
            $"The level hole \"{bore.Source.Name}\" cuts into {what} in the {Stitcher.NameOf(plate)}, and GapFab cannot model that edge exactly. Move one of them, or make the hole shallower.");

        foreach (var (curve, z) in walls.Where(wall => wall.Plan.IsArc || Relief.Squared(wall.Plan.To - wall.Plan.From) is { X: not 0, Y: not 0 }))
        {
            var halfWidth = bore.HalfChord(Gap(bore.Centre.Y, z));
            var box = bore.Plan(halfWidth).Grown(-3 * Region.Tolerance);
            if (halfWidth > 0 && Enters(curve, box))
            {
                var at = curve.IsArc ? curve.Centre : curve.At(0.5);
                throw Refusal(FormattableString.Invariant($"the {(curve.IsArc ? "round" : "slanting")} face at ({at.X:0.###}, {at.Y:0.###})"));
            }
        }

        foreach (var other in bores.Where(other => other.Along != bore.Along))
        {
            var mine = bore.HalfChord(Gap(bore.At(bore.Centre, 0).Dot(other.Along), other.Span));
            var theirs = other.HalfChord(Gap(other.At(other.Centre, 0).Dot(bore.Along), bore.Span));
            if (mine > 0 && theirs > 0 && Math.Abs(bore.Centre.Y - other.Centre.Y) < mine + theirs - Region.Tolerance)
            {
                throw Refusal($"the level hole \"{other.Source.Name}\"");
            }
        }
    }

    private static bool Enters(Segment curve, Box2 box)
    {
        var points = new Point2[2];
        return box.DistanceTo(curve.From) == 0 || Region.Rectangle(box.X, box.Y).Segments.Any(side => Crossings.Find(side, curve, 0, points) > 0);
    }

    private static void AddWall(Bore bore, Cells cells, List<Bore> alongside, Sheets sheets)
    {
        // The circle is cut wherever a plane or another hole crosses it, and each piece is then all in metal or all in air.
        var grid = cells.Across.Select(range => Region.Rectangle(range, bore.Disc.Bounds.Grown(1).Y))
            .Concat(cells.Up.Select(range => Region.Rectangle(bore.Disc.Bounds.Grown(1).X, range)));
        var overlay = Arrangement.Of(grid.Concat(alongside.Select(other => other.Disc)).Prepend(bore.Disc));
        var cylinder = new Surface(bore.At(bore.Centre, 0), bore.Across, Bore.Up, -1 * bore.Along, bore.Radius);
        foreach (var half in Enumerable.Range(0, overlay.HalfEdgeCount).Where(half => overlay.Covers(0, overlay.FaceOf(half)) && !overlay.Covers(0, overlay.FaceOf(half ^ 1))))
        {
            var (start, end) = (overlay.Curve(half).From - bore.Centre, overlay.Curve(half).To - bore.Centre);
            var arc = new Segment(bore.Centre + start, bore.Centre + end, bore.Centre, Math.Abs(Math.Atan2(start.Cross(end), start.Dot(end))));
            var place = arc.At(OffCentre);
            foreach (var stretch in cells.Along)
            {
                var along = Sample(stretch);
                if (cells.IsMetal(bore.At(place, along)) && !alongside.Exists(other => other.Spans(along) && (place - other.Centre).Length < other.Radius))
                {
                    sheets.AddPatch(cylinder, Math.Atan2(start.Y, start.X), arc.Sweep, new(-stretch.Max, -stretch.Min));
                }
            }
        }
    }

    private static void AddBottom(Bore bore, Cells cells, Sheets sheets)
    {
        var sheet = sheets.Plane(-bore.Inward * bore.Along, -bore.Inward * bore.Bottom);
        List<Region> metal = [];
        foreach (var (across, up) in cells.Across.SelectMany(across => cells.Up.Select(up => (across, up))))
        {
            // The sample must lie within the hole's circle, for outside it a round face may cross the cell.
            var nearest = new Point2(Math.Clamp(bore.Centre.X, across.Min, across.Max), Math.Clamp(bore.Centre.Y, up.Min, up.Max));
            var (room, toward) = (bore.Radius - (nearest - bore.Centre).Length, new Point2(Sample(across), Sample(up)) - nearest);
            var place = nearest + Math.Min(1, OffCentre * room / toward.Length) * toward;
            if (room > Region.Tolerance && cells.IsMetal(bore.At(place, bore.Bottom + 2 * Region.Tolerance * bore.Inward)))
            {
                metal.Add(sheet.Between(bore.At(new(across.Min, up.Min), 0), bore.At(new(across.Max, up.Max), 0)));
            }
        }

        sheet.Add(Region.UnionOf(metal).Intersect(Region.Circle(sheet.Surface.Project(bore.At(bore.Centre, 0)), bore.Radius)));
    }

    private static void Pierce(Sheet sheet, Bore bore)
    {
        var (plane, axis) = (sheet.Surface, bore.At(bore.Centre, 0));
        var facing = plane.Axis.Dot(bore.Along);
        var distance = (axis - plane.Origin).Dot(plane.Axis);
        if (Math.Abs(facing) == 1 && bore.Spans(plane.Origin.Dot(bore.Along) - 2 * Region.Tolerance * facing))
        {
            sheet.Remove(Region.Circle(plane.Project(axis), bore.Radius));
        }
        else if (facing == 0 && bore.HalfChord(distance) > 0)
        {
            var aside = bore.HalfChord(distance) * plane.Axis.Cross(bore.Along);
            sheet.Remove(sheet.Between(axis - aside + bore.Span.Min * bore.Along, axis + aside + bore.Span.Max * bore.Along));
        }
    }

    /// <summary>The space round a hole, divided by every plane that can cross it.</summary>
    private sealed record Cells(List<Interval> Along, List<Interval> Across, List<Interval> Up, List<Prism> Prisms)
    {
        public bool IsMetal(Point3 point) =>
            Prisms.FindLast(prism => prism.Z.Min < point.Z && point.Z < prism.Z.Max && prism.Plan.Contains(new Point2(point.X, point.Y))) is { Adds: true };
    }
}
