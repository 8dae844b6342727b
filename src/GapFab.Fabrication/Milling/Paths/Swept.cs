using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>The paths that one cutter has followed at a level, indexed as they are added.</summary>
internal sealed class Swept(double radius)
{
    private readonly Buckets<Segment> buckets = new(4 * radius);

    public double Radius => radius;

    public List<Segment> Paths { get; } = [];

    public void Add(Segment path)
    {
        Paths.Add(path);
        buckets.Add(path.Bounds, path);
    }

    public IEnumerable<Segment> Near(Point2 point, double reach) => buckets.In(Box2.Around(point, reach));
}

/// <summary>A spatial hash, for items that arrive one by one. An item that spans several cells is found once for each.</summary>
internal sealed class Buckets<T>(double cell)
{
    private readonly Dictionary<(int X, int Y), List<T>> cells = [];

    public void Add(Box2 box, T item)
    {
        foreach (var key in Keys(box))
        {
            (cells.TryGetValue(key, out var list) ? list : cells[key] = []).Add(item);
        }
    }

    public IEnumerable<T> In(Box2 window) => Keys(window).SelectMany(key => cells.GetValueOrDefault(key) ?? []);

    private IEnumerable<(int X, int Y)> Keys(Box2 box)
    {
        for (var x = (int)Math.Floor(box.MinX / cell); x <= Math.Floor(box.MaxX / cell); x++)
        {
            for (var y = (int)Math.Floor(box.MinY / cell); y <= Math.Floor(box.MaxY / cell); y++)
            {
                yield return (x, y);
            }
        }
    }
}
