using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>The part of a straight lane that meets stock, and the whole stretch of it that is clear of the walls.</summary>
internal readonly record struct Lane(Segment Cut, Segment Room);

/// <summary>
/// Straight roughing lanes, down the middle of a lattice's corridors and side by side in the open.
/// With the contours they clear a level: stock more than a diameter from every wall lies beside a lane
/// that has over half a radius of room there, which is also enough to ramp in.
/// </summary>
internal static class Lanes
{
    private const int CellsInRadius = 5;

    /// <summary>Stock within this many radii of a wall, less the grid's margin, is left to the contour.</summary>
    private const double ContourShare = 1.1;

    /// <summary>Up to this many diameters, one lane down the middle leaves the contour a light cut.</summary>
    private const double OneLane = 1.5;

    private const double TwoLanes = 2.5;

    /// <summary>Groups of lanes, to be cut one group after another.</summary>
    /// <param name="earlier">What other cutters have swept at this level.</param>
    public static List<List<Lane>> Plan(Walls walls, IReadOnlyList<Box2> stock, IEnumerable<Swept> earlier, double radius, double allowance, double stepOver)
    {
        var grid = new StockGrid(stock, radius / CellsInRadius);
        foreach (var swept in earlier)
        {
            swept.Paths.ForEach(path => grid.Clear(path, swept.Radius));
        }

        foreach (var wall in walls.All.Where(wall => !wall.IsCorner))
        {
            grid.Clear(wall.Edge, ContourShare * radius);
        }

        var (bounds, keep, diameter) = (stock.Aggregate(Box2.Empty, (all, box) => all.With(box)).Grown(grid.Cell), radius + allowance, 2 * radius);
        IEnumerable<Segment> Rooms(Segment line) =>
            grid.Cutting(line, radius, double.PositiveInfinity).Count == 0 ? [] : walls.Clear(line, keep).Select(span => line.Between(span.Min, span.Max))
                .Where(room => room.Length >= radius / 2);

        List<Lane> Cut(IEnumerable<Segment> rooms)
        {
            List<Lane> lanes = [];
            foreach (var room in rooms)
            {
                if (grid.Cutting(room, radius, 1.5 * diameter) is { Count: > 0 } cuts && !walls.InMetal(room.At(0.5)))
                {
                    cuts.ForEach(cut => grid.Clear(cut, radius));
                    lanes.AddRange(cuts.Select(cut => new Lane(cut, room)));
                }
            }

            return lanes;
        }

        var corridors = Corridors(walls, new(0, 1), radius, keep);
        var rows = corridors.Concat(Between(corridors, bounds.Y, stepOver * diameter))
            .SelectMany(y => Rooms(new(new(bounds.MinX, y), new(bounds.MaxX, y)))).ToLookup(room => room.Length > 2 * diameter);

        // The stock between two pins of a row goes in one long lane across the rows, not in many short ones along them.
        return
        [
            Cut(rows[true]),
            Cut(Corridors(walls, new(1, 0), radius, keep).SelectMany(x => Rooms(new(new(x, bounds.MinY), new(x, bounds.MaxY))))),
            Cut(rows[false]),
        ];
    }

    /// <summary>Positions, measured along an axis, of the lanes that walls facing along it call for. The most wanted win.</summary>
    private static List<double> Corridors(Walls walls, Point2 axis, double radius, double keep)
    {
        var diameter = 2 * radius;
        var (near, far) = (Faces(walls, axis, axis), Faces(walls, axis, -1 * axis));
        var farTree = new BoxTree(far);
        Dictionary<double, double> votes = [];
        void Vote(double position, double weight) => votes[Math.Round(position, 7)] = votes.GetValueOrDefault(Math.Round(position, 7)) + weight;
        foreach (var face in near)
        {
            var window = new Box2(face.MinX - diameter, face.MinY + 2 * keep, face.MaxX + diameter, face.MinY + TwoLanes * diameter);
            var opposite = farTree.Find(window).Select(i => far[i].MinY).DefaultIfEmpty(double.PositiveInfinity).Min();
            var weight = face.X.Length + diameter;
            if (opposite - face.MinY <= OneLane * diameter)
            {
                Vote((face.MinY + opposite) / 2, 4 * weight);
            }
            else if (double.IsFinite(opposite))
            {
                Vote(face.MinY + keep, weight);
                Vote(opposite - keep, weight);
            }
        }

        // A lane beside a long wall leaves only the allowance for its finishing pass.
        foreach (var (faces, side) in new[] { (near, keep), (far, -keep) })
        {
            faces.FindAll(face => face.X.Length > diameter).ForEach(face => Vote(face.MinY + side, face.X.Length));
        }

        List<double> chosen = [];
        foreach (var (position, _) in votes.OrderByDescending(vote => vote.Value).ThenBy(vote => vote.Key))
        {
            if (chosen.TrueForAll(other => Math.Abs(other - position) > 0.3 * diameter))
            {
                chosen.Add(position);
            }
        }

        chosen.Sort();
        return chosen;
    }

    /// <summary>The flats and crowns that face one way, as boxes of no height: y is their position along the axis.</summary>
    private static List<Box2> Faces(Walls walls, Point2 axis, Point2 normal)
    {
        Box2 Turned(Point2 point) => Box2.Around(axis.X == 0 ? point : new(point.Y, point.X));
        List<Box2> faces = [];
        foreach (var wall in walls.All.Where(wall => !wall.IsCorner))
        {
            if (!wall.Edge.IsArc && (wall.FirstNormal - normal).Length < 1e-9)
            {
                faces.Add(Turned(wall.Edge.From).With(Turned(wall.Edge.To)));
            }
            else if (wall.Edge.Sweep < 0 && Gaps.PointFacing(wall, normal) is { } crown)
            {
                faces.Add(Turned(crown));
            }
        }

        return faces;
    }

    /// <summary>Evenly spaced positions that leave no point of the range further than half a step from a lane.</summary>
    private static IEnumerable<double> Between(List<double> taken, Interval range, double step)
    {
        var (low, high) = (range.Min - step / 2, range.Max + step / 2);
        List<double> stops = [low, .. taken.Where(position => position > low && position < high), high];
        return stops.Zip(stops.Skip(1)).SelectMany(pair =>
        {
            var steps = (int)Math.Ceiling((pair.Second - pair.First) / step);
            return Enumerable.Range(1, Math.Max(0, steps - 1)).Select(i => pair.First + (pair.Second - pair.First) * i / steps);
        });
    }
}
