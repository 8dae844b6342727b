using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>Chains of segments, end to end.</summary>
internal static class Paths
{
    /// <summary>The same path without the vertices that merely split a line or an arc.</summary>
    public static List<Segment> Simplify(IEnumerable<Segment> path) => [.. Merge(path).SelectMany(HalfTurns)];

    /// <summary>As <see cref="Simplify"/> for a closed loop, which may come to start elsewhere. A circle starts at its +x point.</summary>
    public static List<Segment> SimplifyLoop(IEnumerable<Segment> loop)
    {
        var runs = Merge(loop);
        if (runs is [{ IsArc: true } circle])
        {
            var start = circle.Centre + new Point2(circle.Radius, 0);
            runs[0] = new(start, start, circle.Centre, Math.Sign(circle.Sweep) * Math.Tau);
        }
        else if (runs.Count > 2 && Continues(runs[^1], runs[0]))
        {
            runs[0] = Joined(runs[^1], runs[0]);
            runs.RemoveAt(runs.Count - 1);
        }

        return [.. runs.SelectMany(HalfTurns)];
    }

    public static List<Segment> Reversed(IEnumerable<Segment> path) => [.. path.Reverse().Select(segment => segment.Reversed)];

    /// <summary>The area inside a loop: positive if it runs anticlockwise.</summary>
    public static double Area(IReadOnlyList<Segment> loop) => loop.Sum(segment => segment.AreaFrom(loop[0].From));

    /// <summary>How many equal chords keep within <paramref name="tolerance"/> of an arc.</summary>
    public static int ChordCount(double radius, double sweep, double tolerance) =>
        Math.Max(1, (int)Math.Ceiling(Math.Abs(sweep) / (2 * Math.Acos(Math.Max(1 - tolerance / radius, Math.Cos(Math.PI / 8)))) - 1e-9));

    /// <summary>The corners of a polygon that keeps within <paramref name="tolerance"/> of a loop; the first is not repeated.</summary>
    public static List<Point2> Flatten(IEnumerable<Segment> loop, double tolerance)
    {
        List<Point2> points = [];
        foreach (var segment in loop)
        {
            var chords = segment.IsArc ? ChordCount(segment.Radius, segment.Sweep, tolerance) : 1;
            points.AddRange(Enumerable.Range(0, chords).Select(i => i == 0 ? segment.From : segment.At((double)i / chords)));
        }

        return points;
    }

    private static List<Segment> Merge(IEnumerable<Segment> path)
    {
        List<Segment> runs = [];
        foreach (var segment in path)
        {
            if (runs.Count > 0 && Continues(runs[^1], segment))
            {
                runs[^1] = Joined(runs[^1], segment);
            }
            else
            {
                runs.Add(segment);
            }
        }

        return runs;
    }

    private static bool Continues(Segment a, Segment b) => a.IsArc || b.IsArc
        ? a.Sweep * b.Sweep > 0 && (a.Centre - b.Centre).Length <= Region.Tolerance
        : (a.To - a.From).Dot(b.To - b.From) > 0 && new Segment(a.From, b.To).DistanceTo(a.To) <= Region.Tolerance;

    private static Segment Joined(Segment a, Segment b) => a with { To = b.To, Sweep = a.Sweep + b.Sweep };

    private static Segment[] HalfTurns(Segment run)
    {
        if (Math.Abs(run.Sweep) <= Math.PI + 1e-9)
        {
            return [run with { Sweep = Math.Clamp(run.Sweep, -Math.PI, Math.PI) }];
        }

        var half = Math.Clamp(run.Sweep / 2, -Math.PI, Math.PI);
        var middle = run.From == run.To ? 2 * run.Centre - run.From : run.At(0.5);
        return [run with { To = middle, Sweep = half }, run with { From = middle, Sweep = half }];
    }
}
