using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>
/// A setup's stock as its moves cut it. It has no grid: the height at a point is worked out from the moves that pass over it,
/// so it is exact, and can be asked for as it stood before any move.
/// </summary>
internal sealed class CutStock
{
    private const int MostCells = 1 << 20;

    private readonly List<Track>?[] cells;
    private readonly Box2 bounds;
    private readonly double cell;
    private readonly int columns;

    public CutStock(Cuboid box, IReadOnlyList<Motion> motions)
    {
        Box = box;
        Dictionary<(Point2, Point2, Point2, double, int), Track> tracks = [];
        foreach (var (time, motion) in motions.Index())
        {
            // A tap stays in its hole, whose wall is drawn at the tap drill.
            if (motion.Feed > 0 && motion.Tool.Kind != ToolKind.Tap && Math.Min(motion.From.Z, motion.To.Z) < box.Max.Z)
            {
                var key = (motion.From.Plan(), motion.To.Plan(), motion.Centre, motion.Sweep, motion.Tool.Number);
                (tracks.TryGetValue(key, out var track) ? track : tracks[key] = new(motion)).Add(time, motion);
            }
        }

        Tracks = [.. tracks.Values];
        bounds = box.Plan.Grown(1);
        cell = Math.Max(Tracks.Select(track => track.Radius).Append(5).Min(), Math.Sqrt(bounds.X.Length * bounds.Y.Length / MostCells));
        columns = (int)(bounds.X.Length / cell) + 1;
        cells = new List<Track>?[columns * ((int)(bounds.Y.Length / cell) + 1)];

        // The deepest come first, so that a search for the lowest cut can stop early.
        foreach (var track in Tracks.OrderBy(track => track.Lowest))
        {
            Insert(track);
        }
    }

    /// <summary>The stock before any cut, in program coordinates.</summary>
    public Cuboid Box { get; }

    public IReadOnlyList<Track> Tracks { get; }

    /// <summary>The top of the stock at a point before a given move; minus infinity outside it.</summary>
    /// <param name="enough">Any answer at or below this will do.</param>
    public double Height(Point2 point, int before = int.MaxValue, double enough = double.NegativeInfinity) =>
        point.X <= Box.Min.X || point.X >= Box.Max.X || point.Y <= Box.Min.Y || point.Y >= Box.Max.Y ? double.NegativeInfinity : Lowest(point, before, enough).Z;

    /// <summary>Whether a tool passes through a point in or just beside the stock, which an earlier setup may have left a rounding too large.</summary>
    public bool IsSwept(Point3 point) => bounds.DistanceTo(point.Plan()) == 0 && Lowest(point.Plan(), int.MaxValue, Math.Min(point.Z, Box.Max.Z - 1e-9)) is { Time: >= 0 } cut && cut.Z <= point.Z;

    /// <summary>The move that cuts deepest at a point, or -1.</summary>
    public int DeepestMove(Point2 point) => Lowest(point, int.MaxValue, double.NegativeInfinity).Time;

    private (double Z, int Time) Lowest(Point2 point, int before, double enough)
    {
        var lowest = (Z: Box.Max.Z, Time: -1);
        foreach (var track in cells[(int)((point.Y - bounds.MinY) / cell) * columns + (int)((point.X - bounds.MinX) / cell)] ?? [])
        {
            if (track.Lowest >= lowest.Z || lowest.Z <= enough)
            {
                break;
            }

            track.Lower(point, before, ref lowest);
        }

        return lowest;
    }

    private void Insert(Track track)
    {
        var reach = track.Path.Bounds.Grown(track.Radius);
        int Cell(double at, double from, double to) => (int)((Math.Clamp(at, from, to) - from) / cell);
        for (var row = Cell(reach.MinY, bounds.MinY, bounds.MaxY); row <= Cell(reach.MaxY, bounds.MinY, bounds.MaxY); row++)
        {
            for (var column = Cell(reach.MinX, bounds.MinX, bounds.MaxX); column <= Cell(reach.MaxX, bounds.MinX, bounds.MaxX); column++)
            {
                if (track.Distance(new(bounds.MinX + (column + 0.5) * cell, bounds.MinY + (row + 0.5) * cell)) < track.Radius + 0.71 * cell)
                {
                    (cells[row * columns + column] ??= []).Add(track);
                }
            }
        }
    }
}

/// <summary>A path in plan, with each time that one tool follows it. Levels repeat a path, so its geometry is worked out once for all.</summary>
internal sealed class Track(Motion first)
{
    private readonly List<(int Time, double FromZ, double ToZ)> passes = [];
    private readonly double arcRadius = (first.From.Plan() - first.Centre).Length;

    /// <summary>How much a drill's edge rises for each mm from its axis.</summary>
    private readonly double cone = first.Tool.Kind == ToolKind.Drill && first.Tool.PointAngle < 180 ? 1 / Math.Tan(first.Tool.PointAngle * Math.PI / 360) : 0;

    public Segment Path { get; } = new(first.From.Plan(), first.To.Plan(), first.Centre, first.Sweep);

    public double Radius { get; } = first.Tool.Radius;

    public double Lowest { get; private set; } = double.PositiveInfinity;

    public void Add(int time, Motion motion)
    {
        passes.Add((time, motion.From.Z, motion.To.Z));
        Lowest = Math.Min(Lowest, Math.Min(motion.From.Z, motion.To.Z));
    }

    public double Distance(Point2 point)
    {
        var (from, to) = (Path.From, Path.To);
        if (!Path.IsArc)
        {
            var along = to - from;
            return (from + (along == default ? 0 : Math.Clamp((point - from).Dot(along) / along.Dot(along), 0, 1)) * along - point).Length;
        }

        var spoke = point - Path.Centre;
        var beside = (from - Path.Centre).Cross(spoke) * Path.Sweep >= 0 && spoke.Cross(to - Path.Centre) * Path.Sweep >= 0;
        return beside ? Math.Abs(spoke.Length - arcRadius) : Math.Min((point - from).Length, (point - to).Length);
    }

    /// <summary>Lowers a height to the deepest cut that this track makes at a point before a given move.</summary>
    public void Lower(Point2 point, int before, ref (double Z, int Time) lowest)
    {
        if (passes[0].Time >= before || Distance(point) is var distance && distance > Radius)
        {
            return;
        }

        Interval? over = null;
        foreach (var (time, fromZ, toZ) in passes)
        {
            if (time >= before)
            {
                break;
            }

            if (Math.Min(fromZ, toZ) < lowest.Z)
            {
                var t = fromZ == toZ ? 0 : toZ < fromZ ? (over ??= Over(point)).Max : (over ??= Over(point)).Min;
                var z = fromZ + t * (toZ - fromZ) + cone * distance;
                lowest = z < lowest.Z ? (z, time) : lowest;
            }
        }
    }

    /// <summary>The first and last fractions of the path at which the tool is over a point that it does pass over.</summary>
    private Interval Over(Point2 point)
    {
        var (middle, apart) = (Path.FractionAt(point), (point - Path.Centre).Length);
        var half = Path.IsArc
            ? Math.Acos(Math.Clamp((arcRadius * arcRadius + apart * apart - Radius * Radius) / (2 * arcRadius * apart), -1, 1)) / Math.Abs(Path.Sweep)
            : Math.Sqrt(Math.Max(0, Radius * Radius - Math.Pow((Path.At(middle) - point).Length, 2))) / Path.Length;
        return new(
            (point - Path.From).Length <= Radius ? 0 : Math.Clamp(middle - half, 0, 1),
            (point - Path.To).Length <= Radius ? 1 : Math.Clamp(middle + half, 0, 1));
    }
}
