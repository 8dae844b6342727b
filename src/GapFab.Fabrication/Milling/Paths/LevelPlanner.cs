using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

internal enum Entry
{
    /// <summary>Straight on from the end of the pass before.</summary>
    Linked,

    /// <summary>Down where the level is already clear.</summary>
    Drop,

    Ramp,
}

/// <summary>An unbroken cut at one level.</summary>
/// <param name="Ramp">A path from the start, along which to ramp down: round and round if it is closed, else to and fro.</param>
/// <param name="LeadIn">The number of the line that leads onto a wall, in a pass whose last line leads off it; else -1.</param>
internal sealed record Pass(Entry Entry, Point2 Start, IReadOnlyList<Segment> Path, IReadOnlyList<Segment> Ramp, int LeadIn = -1);

/// <summary>What the cutters so far have done to each level of a band.</summary>
internal sealed class BandProgress(Band band)
{
    public List<Swept> Swept { get; } = [];

    /// <summary>For each wall, the stretches that are cut to size.</summary>
    public IReadOnlyList<Interval>[] Finished { get; } = [.. band.Walls.All.Select(_ => (IReadOnlyList<Interval>)[])];
}

/// <summary>Plans what one cutter does at each level of a band: roughing lanes, then a climbing pass along every wall that it is first to reach.</summary>
internal sealed class LevelPlanner
{
    /// <summary>In mm: moves shorter than this are not worth a block.</summary>
    private const double Negligible = 1e-4;

    /// <summary>In mm: how far from stock a cutter comes down, where there is room.</summary>
    private const double StandOff = 0.05;

    private readonly Band band;
    private readonly BandProgress progress;
    private readonly double radius;
    private readonly double allowance;
    private readonly bool isLast;
    private readonly Swept swept;
    private readonly List<Pass> passes = [];
    private Point2? position;
    private List<TightSpot>? tightSpots;

    private LevelPlanner(Band band, BandProgress progress, double radius, bool isLast) =>
        (this.band, this.progress, this.radius, allowance, this.isLast, swept) = (band, progress, radius, Allowance(radius), isLast, new(radius));

    /// <summary>A cutter that a smaller one follows goes only where it has room for its allowance, and so never finishes both walls of a slot at once.</summary>
    private double Room => isLast ? 0 : allowance;

    private Point2 Here => position ?? new(band.StockBounds.MinX, band.StockBounds.MinY);

    /// <summary>What roughing leaves on a wall, in mm.</summary>
    public static double Allowance(double radius) => Math.Min(0.1, 0.1 * radius);

    /// <param name="isLast">Whether the cutter must take all that it can reach.</param>
    public static List<Pass> Plan(Band band, BandProgress progress, double radius, double stepOver, bool isLast)
    {
        var planner = new LevelPlanner(band, progress, radius, isLast);
        foreach (var lanes in Lanes.Plan(band.Walls, band.Stock, progress.Swept, radius, planner.allowance, stepOver))
        {
            planner.NearestFirst(lanes, lane => [lane.Cut.From, lane.Cut.To], planner.Rough);
        }

        var contours = Contours.Join(band.Walls, Unfinished(band, progress.Finished, radius, planner.Room), radius, planner.Room);
        foreach (var group in contours.GroupBy(contour => contour.Path.Count == 0).OrderBy(group => group.Key))
        {
            planner.NearestFirst([.. group], contour => [contour.Start], (contour, _) => planner.Finish(contour));
        }

        progress.Swept.Add(planner.swept);
        return planner.passes;
    }

    /// <summary>The stretches of wall that a cutter can touch, that no other has finished, and that have stock on them.</summary>
    private static List<Contact> Unfinished(Band band, IReadOnlyList<Interval>[] finished, double radius, double room)
    {
        List<Contact> contacts = [];
        foreach (var (i, spans) in band.Walls.Contacts(radius + room).Index())
        {
            if (spans.Without(finished[i]) is { Count: > 0 } open && band.Walls.All[i].Offset(radius) is { } path)
            {
                // A sliver that a subtraction leaves is rounding, but one that stands alone is an exact fit.
                var worthCutting = open.Without(band.AirAlong(path, radius)).Where(span => span.Length * path.Length > Negligible || spans.Contains(span));
                contacts.AddRange(worthCutting.Select(span => new Contact(i, span)));
            }
        }

        return contacts;
    }

    /// <summary>Visits each item once, always the one with an end nearest the cutter.</summary>
    private void NearestFirst<T>(List<T> items, Func<T, Point2[]> endsOf, Action<T, Point2> visit)
    {
        var ends = items.SelectMany((item, i) => endsOf(item).Select(end => (Item: i, At: end))).ToList();
        var done = new bool[items.Count];
        while (ends.Count > 0)
        {
            // Searching among ends that are done gets slow, so the index is rebuilt when half of them are.
            var tree = new BoxTree(ends.Select(end => Box2.Around(end.At)));
            for (var left = Math.Max(1, ends.Count / 4); left > 0; left--)
            {
                var here = Here;
                var (item, at) = ends[tree.Nearest(here, i => done[ends[i].Item] ? double.PositiveInfinity : (ends[i].At - here).Length).Item];
                done[item] = true;
                visit(items[item], at);
            }

            ends.RemoveAll(end => done[end.Item]);
        }
    }

    private void Rough(Lane lane, Point2 start)
    {
        var (cut, room) = start == lane.Cut.From ? (lane.Cut, lane.Room) : (lane.Cut.Reversed, lane.Room.Reversed);
        if (WayIn(start, radius + allowance) is { } way)
        {
            Add(way.Entry, way.From, [new(way.From, start), cut], []);
        }
        else
        {
            var ahead = new Segment(start, room.To);
            Add(Entry.Ramp, start, [cut], [ahead.Length >= Math.Min(radius, room.Length / 2) ? ahead : new(start, room.From)]);
        }
    }

    private void Finish(Contour contour)
    {
        var choices = Startings(contour).Select(path => (Path: path, Lead: path.Count == 0 ? contour.Start : Beside(path[0], 0)))
            .Select(choice => (choice.Path, choice.Lead, Way: WayIn(choice.Lead, radius + Room))).ToList();
        var (path, lead, way) = choices.MinBy(choice => choice.Way is { } way ? (way.From - choice.Lead).Length : double.PositiveInfinity);
        var (start, end, off) = path.Count == 0 ? (lead, lead, lead) : (path[0].From, path[^1].To, Beside(path[^1], 1));
        if (way is { } found)
        {
            var led = lead != start && off != end;
            Add(found.Entry, found.From, [new(found.From, lead), new(lead, start), .. path, new(end, off)], [], led ? (found.From - lead).Length > Negligible ? 1 : 0 : -1);
        }
        else if (RampFor(path, start) is { } ramp)
        {
            Add(Entry.Ramp, start, [.. path, new(end, off)], ramp);
        }
        else
        {
            return;
        }

        contour.Contacts.ForEach(contact => progress.Finished[contact.Wall] = [.. progress.Finished[contact.Wall], contact.Span]);
    }

    /// <summary>
    /// The path itself if it gives the cutter play, and else, for the last cutter, the longest free line from its start.
    /// Null leaves the place to a thinner cutter or to a drill.
    /// </summary>
    private List<Segment>? RampFor(List<Segment> path, Point2 start)
    {
        var least = TightSpots.LeastPlay(radius);
        if (TightSpots.Play(path.Aggregate(Box2.Around(start), (box, stretch) => box.With(stretch.Bounds))) >= (isLast ? 1 : 1.5) * least)
        {
            return path;
        }

        if (!isLast || (tightSpots ??= TightSpots.Of(band, radius)).Exists(spot => spot.Holds(start)))
        {
            return null;
        }

        var longest = Enumerable.Range(0, 48).Select(i => new Segment(start, start + 2 * radius * new Point2(double.CosPi(i / 24.0), double.SinPi(i / 24.0))))
            .Select(line => line.Between(0, band.Walls.Clear(line, radius - 3 * Negligible) is [{ Min: 0 } free, ..] ? free.Max : 0)).MaxBy(line => line.Length);
        return longest.Length >= least / 2 ? [longest] : null;
    }

    /// <summary>The contour as it is, or, if it is closed, begun in the middle of each of a few stretches near the cutter.</summary>
    private IEnumerable<List<Segment>> Startings(Contour contour)
    {
        var path = contour.Path;
        return !contour.Closed || path.Count == 0
            ? [path]
            : Enumerable.Range(0, path.Count).OrderBy(i => (path[i].At(0.5) - Here).Length + (path[i].IsArc ? 2 * radius : 0)).Take(3)
                .Select(i => (List<Segment>)[path[i].Between(0.5, 1), .. path[(i + 1)..], .. path[..i], path[i].Between(0, 0.5)]);
    }

    /// <summary>A point off the wall, from which to lead on or to which to lead off; the point itself where there is no room.</summary>
    private Point2 Beside(Segment stretch, double t)
    {
        var point = t == 0 ? stretch.From : stretch.To;
        var off = point + allowance * stretch.Direction(t).Left;
        return band.Walls.IsClear(new(point, off), radius) ? off : point;
    }

    /// <summary>The nearest place that is clear already and has a straight way to the target, which keeps a distance from the walls.</summary>
    private (Entry Entry, Point2 From)? WayIn(Point2 target, double keep)
    {
        // Ends of contours are known only to the tolerance of their joints.
        bool IsOpen(Point2 from) => band.Walls.IsClear(new(from, target), keep - 3 * Negligible);
        var longest = 3 * radius;
        var places = ClearPlaces(target, longest).Select(place => (Entry: Entry.Drop, From: place, Cost: (place - target).Length));
        if (position is { } here)
        {
            // Lifting and coming down again costs about as much as feeding one radius.
            places = places.Append((Entry.Linked, here, (here - target).Length - radius));
        }

        foreach (var (entry, from, _) in places.Where(place => place.Cost <= longest).OrderBy(place => place.Cost).DistinctBy(place => place.From).Take(12))
        {
            if (IsOpen(from))
            {
                return (entry, from);
            }
        }

        return null;
    }

    private IEnumerable<Point2> ClearPlaces(Point2 target, double within)
    {
        if (band.IsAir(target, radius))
        {
            return [target];
        }

        var around = band.StockBounds.Grown(radius + 4 * StandOff);
        Point2[] outside = [target with { X = around.MinX }, target with { X = around.MaxX }, target with { Y = around.MinY }, target with { Y = around.MaxY }];

        // A drilled hole may be narrower than this cutter.
        return outside.Concat(progress.Swept.Append(swept).Where(cutter => cutter.Radius >= radius - ToolCrib.Match / 2).SelectMany(cutter =>
        {
            var play = Math.Max(0, cutter.Radius - radius - StandOff);
            return cutter.Near(target, within + play).Select(path =>
            {
                var nearest = path.NearestTo(target);
                var apart = (target - nearest).Length;
                return apart <= play ? target : nearest + play / apart * (target - nearest);
            });
        }));
    }

    private void Add(Entry entry, Point2 start, IEnumerable<Segment> stretches, IReadOnlyList<Segment> ramp, int leadIn = -1)
    {
        List<Segment> path = [.. stretches.Where(stretch => stretch.Length > Negligible)];
        if (path.Count > 0 || entry == Entry.Ramp)
        {
            passes.Add(new(entry, start, path, ramp, leadIn));
            path.DefaultIfEmpty(new(start, start)).ToList().ForEach(swept.Add);
            position = path.Count > 0 ? path[^1].To : start;
        }
    }
}
