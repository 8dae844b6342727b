using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>An upright strip of a plate's skin, with the metal on the left of <paramref name="Plan"/>.</summary>
internal readonly record struct Wall(Segment Plan, Interval Z);

/// <summary>A plate in plan, level holes aside: the areas over which its column of metal is the same, and the faces that follow.</summary>
internal sealed class Relief
{
    private readonly Arrangement plan;
    private readonly List<Interval>[] columns;

    public Relief(Plate plate)
    {
        Plate = plate;
        var heights = Heights.Of(Plate.Prisms);
        plan = Arrangement.Of(Plate.Prisms.Select(prism => prism.Plan));
        columns = [.. Enumerable.Range(0, plan.FaceCount).Select(face => heights.Column(plan.Owners(face).Select(owner => Plate.Prisms[owner])))];
    }

    public Plate Plate { get; }

    public IEnumerable<Wall> Walls() =>
        Enumerable.Range(0, plan.HalfEdgeCount).SelectMany(half =>
            Heights.Without(columns[plan.FaceOf(half)], columns[plan.FaceOf(half ^ 1)]).Select(z => new Wall(plan.Curve(half), z)));

    /// <summary>Each area's intervals of metal from the bottom up, with the middle of each of its edges.</summary>
    public IEnumerable<(IReadOnlyList<Interval> Metal, IEnumerable<Point2> Rim)> Columns() =>
        Enumerable.Range(0, plan.HalfEdgeCount).GroupBy(plan.FaceOf)
            .Select(face => ((IReadOnlyList<Interval>)columns[face.Key], face.Select(half => plan.Curve(half).At(0.5))));

    /// <summary>The level faces that look up, or down, with their heights in rising order.</summary>
    public IEnumerable<(double Z, Region Plan)> Floors(bool up) =>
        from rims in Rims(up).GroupBy(rim => rim.Z, rim => (rim.Curve, 0))
        orderby rims.Key
        let overlay = Arrangement.Of([.. rims])
        select (rims.Key, overlay.Select(face => overlay.Covers(0, face)));

    public void AddFaces(Sheets sheets)
    {
        foreach (var (z, curve) in Rims(up: true))
        {
            sheets.Plane(new(0, 0, 1), z).Add(curve);
        }

        // From below, y runs the other way.
        static Point2 Mirror(Point2 point) => new(point.X, -point.Y);
        foreach (var (z, curve) in Rims(up: false))
        {
            sheets.Plane(new(0, 0, -1), -z).Add(new Segment(Mirror(curve.To), Mirror(curve.From), Mirror(curve.Centre), curve.Sweep));
        }

        foreach (var (curve, z) in Walls())
        {
            if (curve.IsArc)
            {
                var spoke = (curve.Sweep > 0 ? curve.From : curve.To) - curve.Centre;
                var cylinder = new Surface(new(curve.Centre.X, curve.Centre.Y, 0), new(1, 0, 0), new(0, 1, 0), new(0, 0, Math.Sign(curve.Sweep)), curve.Radius);
                sheets.AddPatch(cylinder, Math.Atan2(spoke.Y, spoke.X), Math.Abs(curve.Sweep), curve.Sweep > 0 ? z : new(-z.Max, -z.Min));
                continue;
            }

            var along = Squared(curve.To - curve.From);
            var (from, to) = (new Point3(curve.From.X, curve.From.Y, z.Min), new Point3(curve.To.X, curve.To.Y, z.Max));
            var normal = new Point3(along.Y, -along.X, 0);
            var sheet = sheets.Plane(normal, normal.Dot(0.5 * (from + to)));
            sheet.Add(sheet.Between(from, to));
        }
    }

    /// <summary>A line's unit direction, exactly along an axis if only rounding sets it off.</summary>
    public static Point2 Squared(Point2 line) =>
        Math.Min(Math.Abs(line.X), Math.Abs(line.Y)) > 2 * Region.Tolerance ? 1 / line.Length * line
        : Math.Abs(line.X) > Math.Abs(line.Y) ? new(Math.Sign(line.X), 0) : new(0, Math.Sign(line.Y));

    private IEnumerable<(double Z, Segment Curve)> Rims(bool up)
    {
        for (var half = 0; half < plan.HalfEdgeCount; half++)
        {
            var beyond = columns[plan.FaceOf(half ^ 1)];
            foreach (var metal in columns[plan.FaceOf(half)])
            {
                if (!beyond.Exists(other => up ? other.Max == metal.Max : other.Min == metal.Min))
                {
                    yield return (up ? metal.Max : metal.Min, plan.Curve(half));
                }
            }
        }
    }
}
