using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>All the skin that lies on one surface, gathered as closed boundaries that may overlap or adjoin.</summary>
internal sealed class Sheet(Surface surface)
{
    private readonly List<(Segment, int)> curves = [];

    public Surface Surface => surface;

    public void Add(Segment curve) => curves.Add((curve, 0));

    public void Add(Region region) => curves.AddRange(region.Segments.Select(curve => (curve, 0)));

    /// <summary>Takes an area out, whenever it was or will be added.</summary>
    public void Remove(Region region) => curves.AddRange(region.Segments.Select(curve => (curve, 1)));

    /// <summary>The rectangle, in a plane's coordinates, that has two points as opposite corners.</summary>
    public Region Between(Point3 first, Point3 second)
    {
        var box = Box2.Around(surface.Project(first)).With(surface.Project(second));
        return Region.Rectangle(box.X, box.Y);
    }

    public List<Region> Pieces()
    {
        var overlay = Arrangement.Of(curves);
        return overlay.Pieces(face => overlay.Covers(0, face) && !overlay.Covers(1, face));
    }
}

/// <summary>Sorts pieces of skin by their surface, so that those which adjoin become one face.</summary>
internal sealed class Sheets
{
    private readonly VertexPool keys = new(2 * Region.Tolerance);
    private readonly Dictionary<(int Normal, int Offset), Sheet> planes = [];
    private readonly Dictionary<(int Origin, int Size), (Surface Surface, List<Patch> Patches)> cylinders = [];

    public IEnumerable<Sheet> Planes => planes.Values;

    /// <summary>The sheet of the level or upright plane on which p·<paramref name="normal"/> is <paramref name="offset"/>.</summary>
    public Sheet Plane(Point3 normal, double offset)
    {
        var key = (keys.Add(100 * normal), keys.Add(new Point3(offset, 0, 0)));
        if (!planes.TryGetValue(key, out var sheet))
        {
            var u = normal.Z == 0 ? new Point3(-normal.Y, normal.X, 0) : new(1, 0, 0);
            planes[key] = sheet = new(new(offset * normal, u, normal.Cross(u), normal));
        }

        return sheet;
    }

    /// <summary>Adds the part of a cylinder from one angle through a positive sweep, over a range of its own axis.</summary>
    public void AddPatch(Surface cylinder, double start, double sweep, Interval along)
    {
        var key = (keys.Add(cylinder.Origin), keys.Add(cylinder.Radius * cylinder.Axis));
        if (!cylinders.TryGetValue(key, out var entry))
        {
            cylinders[key] = entry = (cylinder, []);
        }

        entry.Patches.Add(new(start, sweep, along));
    }

    public IEnumerable<(Surface Surface, Region Shape)> Faces() =>
        planes.Values.Concat(cylinders.Values.SelectMany(entry => Unroll(entry.Surface, entry.Patches)))
            .SelectMany(sheet => sheet.Pieces().Select(piece => (sheet.Surface, piece)));

    /// <summary>Lays a cylinder flat from a gap in its skin. One without a gap becomes two halves, which need no seam.</summary>
    private static IEnumerable<Sheet> Unroll(Surface cylinder, List<Patch> patches)
    {
        var (radius, slack) = (cylinder.Radius, 10 * Region.Tolerance / cylinder.Radius);
        var first = patches.Find(patch => !patches.Exists(other => Turn(patch.Start - slack - other.Start) <= other.Sweep));
        Interval[] windows = first is null ? [new(0, Math.PI), new(Math.PI, Math.Tau)] : [new(first.Start - slack / 2, first.Start - slack / 2 + Math.Tau)];
        foreach (var window in windows)
        {
            var sheet = new Sheet(cylinder);
            foreach (var patch in patches)
            {
                for (var start = window.Min + Turn(patch.Start - window.Min) - Math.Tau; start < window.Max; start += Math.Tau)
                {
                    var (from, to) = (radius * Math.Max(start, window.Min), radius * Math.Min(start + patch.Sweep, window.Max));
                    if (to - from > Region.Tolerance)
                    {
                        sheet.Add(Region.Rectangle(new(from, to), patch.Along));
                    }
                }
            }

            yield return sheet;
        }
    }

    private static double Turn(double angle) => angle - Math.Tau * Math.Floor(angle / Math.Tau);

    private sealed record Patch(double Start, double Sweep, Interval Along);
}
