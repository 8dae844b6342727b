using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>A stretch of one wall.</summary>
internal readonly record struct Contact(int Wall, Interval Span);

/// <summary>An unbroken climbing path along walls. A cutter that fits a place exactly has a start and no path.</summary>
internal sealed record Contour(Point2 Start, List<Segment> Path, bool Closed, List<Contact> Contacts);

internal static class Contours
{
    /// <summary>Ends this near, in mm, join. It covers the error of a crossing between curves that are almost tangent.</summary>
    private const double Joining = 1e-4;

    /// <summary>
    /// Joins contacts into paths for a cutter of <paramref name="radius"/>. They are those of a disc that is larger by
    /// <paramref name="room"/>, and the cutter rolls round the inside of that disc wherever it stops in a corner.
    /// </summary>
    public static List<Contour> Join(Walls walls, List<Contact> contacts, double radius, double room)
    {
        Segment PathOf(Contact contact, double distance) => walls.All[contact.Wall].Offset(distance)!.Value.Between(contact.Span.Min, contact.Span.Max);
        var discPaths = contacts.Select(contact => PathOf(contact, radius + room)).ToList();
        var next = Successors(walls, contacts, discPaths);
        var isFollower = new bool[contacts.Count];
        foreach (var follower in next.Where(follower => follower >= 0))
        {
            isFollower[follower] = true;
        }

        List<Contour> contours = [];
        var done = new bool[contacts.Count];
        foreach (var first in Enumerable.Range(0, contacts.Count).OrderBy(i => isFollower[i]).Where(i => !done[i]))
        {
            var contour = new Contour(PathOf(contacts[first], radius).From, [], isFollower[first], []);
            for (var i = first; i >= 0 && !done[i]; i = next[i])
            {
                done[i] = true;
                contour.Contacts.Add(contacts[i]);
                var stretch = PathOf(contacts[i], radius);
                contour.Path.Add(stretch);
                if (next[i] >= 0 && room > 0)
                {
                    contour.Path.AddRange(Roll(stretch.To, PathOf(contacts[next[i]], radius).From, discPaths[i].To));
                }
            }

            contour.Path.RemoveAll(stretch => stretch.Length < Joining);
            contours.Add(contour);
        }

        return contours;
    }

    private static int[] Successors(Walls walls, List<Contact> contacts, List<Segment> paths)
    {
        var starts = new BoxTree(paths.Select(path => Box2.Around(path.From)));
        var next = Enumerable.Repeat(-1, contacts.Count).ToArray();
        var taken = new bool[contacts.Count];
        List<int> near = [];

        // Where a cutter fits exactly, several paths cross at a point. Each keeps to its own wall if it can.
        foreach (var sameWall in (ReadOnlySpan<bool>)[true, false])
        {
            for (var i = 0; i < contacts.Count; i++)
            {
                if (next[i] < 0)
                {
                    starts.Find(Box2.Around(paths[i].To, Joining), near);
                    var wall = walls.Next[contacts[i].Wall];
                    var found = near.FindIndex(j => j != i && !taken[j] && (!sameWall || contacts[j].Wall == wall));
                    if (found >= 0)
                    {
                        (next[i], taken[near[found]]) = (near[found], true);
                    }
                }
            }
        }

        return next;
    }

    private static Segment[] Roll(Point2 from, Point2 to, Point2 centre)
    {
        if ((to - from).Length < 3 * Joining)
        {
            return [];
        }

        var turn = Math.Atan2((from - centre).Cross(to - centre), (from - centre).Dot(to - centre));
        var arc = new Segment(from, to, centre, turn > 0 ? turn : turn + Math.Tau);
        return [arc.Between(0, 0.5), arc.Between(0.5, 1)];
    }
}
