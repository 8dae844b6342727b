using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>
/// Where stock may remain at one level, as a bit for each square cell. A cell is cleared only when a cutter has covered all of it,
/// so the grid can ask for a needless cut but never hides a needed one.
/// </summary>
internal sealed class StockGrid
{
    private const double MostCells = 4e9;

    private readonly Point2 origin;
    private readonly int columns;
    private readonly int rows;
    private readonly int wordsInRow;
    private readonly ulong[] bits;

    public StockGrid(IReadOnlyList<Box2> stock, double cell)
    {
        var bounds = stock.Aggregate(Box2.Empty, (all, box) => all.With(box));
        if (bounds.X.Length * bounds.Y.Length / (cell * cell) > MostCells)
        {
            throw new LimitException("The plate is too large for so small a cutter. Widen its narrowest gaps, raise the process's corner radius, or split the part.");
        }

        (Cell, origin) = (cell, new(bounds.MinX, bounds.MinY));
        (columns, rows) = ((int)(bounds.X.Length / cell + 0.5) + 1, (int)(bounds.Y.Length / cell + 0.5) + 1);
        wordsInRow = (columns + 63) / 64;
        bits = new ulong[wordsInRow * rows];
        foreach (var box in stock.Select(box => box.Grown(cell / 2)))
        {
            var (first, last) = Range(box.MinY - origin.Y, box.MaxY - origin.Y, rows);
            for (var row = first; row <= last; row++)
            {
                Paint(row, box.MinX, box.MaxX, true);
            }
        }
    }

    public double Cell { get; }

    /// <summary>Half a cell's diagonal, and a little for the chords that stand in for arcs.</summary>
    private double Margin => 0.75 * Cell;

    public void Clear(Segment path, double radius)
    {
        var chords = path.IsArc ? Paths.ChordCount(path.Radius, path.Sweep, 0.04 * Cell) : 1;
        for (var i = 0; i < chords; i++)
        {
            Clear(path.At((double)i / chords), path.At((i + 1.0) / chords), radius - Margin);
        }
    }

    /// <summary>The stretches of a lane along an axis in which a cutter meets stock, joined across gaps shorter than <paramref name="bridge"/>.</summary>
    public List<Segment> Cutting(Segment lane, double radius, double bridge)
    {
        var alongX = lane.From.Y == lane.To.Y;
        Point2 Turned(Point2 point) => alongX ? point : new(point.Y, point.X);
        var (from, to, corner) = (Turned(lane.From), Turned(lane.To), Turned(origin));
        var (first, last) = Range(from.X - corner.X, to.X - corner.X, alongX ? columns : rows);
        var (low, high) = Range(from.Y - corner.Y - radius + Margin, from.Y - corner.Y + radius - Margin, alongX ? rows : columns);
        List<Interval> runs = [];
        for (var along = first; along <= last; along++)
        {
            var across = low;
            while (across <= high && !(alongX ? Has(along, across) : Has(across, along)))
            {
                across++;
            }

            var at = corner.X + along * Cell;
            if (across <= high && runs.Count > 0 && at - runs[^1].Max < bridge)
            {
                runs[^1] = runs[^1] with { Max = at };
            }
            else if (across <= high)
            {
                runs.Add(new(at, at));
            }
        }

        return [.. runs.Select(run => new Segment(Turned(new(Math.Max(from.X, run.Min - Cell / 2), from.Y)), Turned(new(Math.Min(to.X, run.Max + Cell / 2), from.Y))))];
    }

    private bool Has(int column, int row) => (bits[row * wordsInRow + (column >> 6)] >> column & 1) != 0;

    private (int First, int Last) Range(double from, double to, int count) =>
        ((int)Math.Max(0, Math.Ceiling(from / Cell)), (int)Math.Clamp(Math.Floor(to / Cell), -1, count - 1));

    /// <summary>A swept disc is convex, so each row meets it in one run, whose ends lie on the end discs or the two sides.</summary>
    private void Clear(Point2 a, Point2 b, double radius)
    {
        var aside = a == b ? default : radius / (b - a).Length * (b - a).Left;
        var (first, last) = Range(Math.Min(a.Y, b.Y) - radius - origin.Y, Math.Max(a.Y, b.Y) + radius - origin.Y, rows);
        for (var row = first; row <= last; row++)
        {
            var (y, min, max) = (origin.Y + row * Cell, double.PositiveInfinity, double.NegativeInfinity);
            foreach (var end in (ReadOnlySpan<Point2>)[a, b])
            {
                if (Math.Sqrt(radius * radius - (y - end.Y) * (y - end.Y)) is >= 0 and var half)
                {
                    (min, max) = (Math.Min(min, end.X - half), Math.Max(max, end.X + half));
                }
            }

            foreach (var start in (ReadOnlySpan<Point2>)[a + aside, a - aside])
            {
                if ((y - start.Y) / (b.Y - a.Y) is >= 0 and <= 1 and var t)
                {
                    (min, max) = (Math.Min(min, start.X + t * (b.X - a.X)), Math.Max(max, start.X + t * (b.X - a.X)));
                }
            }

            if (min <= max)
            {
                Paint(row, min, max, false);
            }
        }
    }

    private void Paint(int row, double from, double to, bool stock)
    {
        var (first, last) = Range(from - origin.X, to - origin.X, columns);
        for (var word = first >> 6; first <= last && word <= last >> 6; word++)
        {
            var mask = (word == first >> 6 ? ulong.MaxValue << first : ulong.MaxValue) & (word == last >> 6 ? ulong.MaxValue >> (63 - (last & 63)) : ulong.MaxValue);
            ref var cells = ref bits[row * wordsInRow + word];
            cells = stock ? cells | mask : cells & ~mask;
        }
    }
}
