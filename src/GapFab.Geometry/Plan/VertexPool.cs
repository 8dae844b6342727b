using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>Numbers points, giving a point within the tolerance of earlier ones the number of the earliest.</summary>
internal sealed class VertexPool(double tolerance)
{
    // Cells are far wider than the tolerance, and set off from round numbers, so that most points need only their own.
    private readonly double cellsPerMm = 1 / (64 * tolerance);
    private readonly Dictionary<long, int> lastInCell = [];
    private readonly List<int> earlierInCell = [];

    public List<Point3> Points { get; } = [];

    public int Add(Point2 point) => Add(new Point3(point.X, point.Y, 0));

    public int Add(Point3 point)
    {
        var found = Points.Count;
        for (var x = Cell(point.X - tolerance); x <= Cell(point.X + tolerance); x++)
        {
            for (var y = Cell(point.Y - tolerance); y <= Cell(point.Y + tolerance); y++)
            {
                for (var z = Cell(point.Z - tolerance); z <= Cell(point.Z + tolerance); z++)
                {
                    for (var i = lastInCell.TryGetValue(Key(x, y, z), out var last) ? last : -1; i >= 0; i = earlierInCell[i])
                    {
                        found = i < found && (Points[i] - point).Length <= tolerance ? i : found;
                    }
                }
            }
        }

        if (found == Points.Count)
        {
            var key = Key(Cell(point.X), Cell(point.Y), Cell(point.Z));
            earlierInCell.Add(lastInCell.TryGetValue(key, out var last) ? last : -1);
            lastInCell[key] = found;
            Points.Add(point);
        }

        return found;
    }

    public Point2 InPlan(int vertex) => new(Points[vertex].X, Points[vertex].Y);

    private static long Key(long x, long y, long z) => unchecked((x * 0x2545F4914F6CDD1D + y) * 0x5851F42D4C957F2D + z);

    private long Cell(double coordinate) => Math.Abs(coordinate) < 1e9
        ? (long)Math.Floor(coordinate * cellsPerMm + 0.37)
        : throw new LimitException("A coordinate is too large to compute with. Check the design's sizes and units.");
}
