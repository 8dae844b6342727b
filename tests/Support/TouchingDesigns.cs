using GapFab.Design;

namespace GapFab.Tests;

/// <summary>Seeded designs on a coarse grid, so that features often overlap, share a side, graze, or meet only at an edge or corner.</summary>
internal static class TouchingDesigns
{
    /// <summary>The same design with every other pocket cut right through, the first included.</summary>
    public static PartDesign Pierced(int seed)
    {
        var design = Make(seed);
        var pierced = design.Features.OfType<Pocket>().Where((_, i) => i % 2 == 0).ToHashSet();
        return design with
        {
            Name = design.Name + " pierced",
            Features = [.. design.Features.Select(feature => feature is Pocket pocket && pierced.Contains(pocket) ? pocket with { Depth = design.Plates.Thickness(pocket.On) } : feature)],
        };
    }

    public static PartDesign Make(int seed)
    {
        var random = new Random(seed);
        var step = new[] { 0.5, 0.35, 0.254 }[seed % 3];
        double Grid(int from, int to) => step * random.Next(from, to + 1);
        var plates = new Plates(new(-6 * step, 6 * step), new(step, 11 * step), 6 * step, 6 * step, 5 * step);
        Footprint Shape()
        {
            var half = new Point2(Grid(1, 2), Grid(1, 2));
            var at = new Point2(Math.Clamp(Grid(-5, 5), plates.X.Min + half.X, plates.X.Max - half.X), Math.Clamp(Grid(2, 10), plates.Y.Min + half.Y, plates.Y.Max - half.Y));
            return random.Next(8) switch
            {
                < 3 => new RoundFootprint(at, 2 * Math.Min(half.X, half.Y)),
                3 => new BoxFootprint(at, 2 * half, step),
                _ => new BoxFootprint(at, 2 * half),
            };
        }

        List<Feature> features = [];
        for (var count = random.Next(4, 18); features.Count < count;)
        {
            var (name, on, side) = ($"feature {features.Count}", random.Next(3) == 0 ? PlateId.Lid : PlateId.Base, (Side)random.Next(4));
            var along = side is Side.MinusX or Side.PlusX ? Grid(3, 9) : Grid(-4, 4);
            features.Add(random.Next(14) switch
            {
                < 7 => new Boss(name, on, Shape(), Grid(1, 3)),
                < 10 => new Pocket(name, on, Shape(), Grid(1, 3)),
                10 => new Slot(name, on, side, along, on == PlateId.Base ? Grid(-4, 1) : Grid(5, 9), 2 * Grid(1, 2), 2 * step, Grid(1, 4)),
                11 => new Hole(name, on, new(Grid(-4, 4), Grid(3, 9)), 2 * step, random.Next(2) == 0 ? null : Grid(1, 4), HoleKind.Clearance, null, random.Next(2) == 0 ? null : new(4 * step, step)),
                _ => new SideHole(name, side, along, Grid(-5, 9), Grid(2, 4), Grid(1, 5), HoleKind.Clearance),
            });
        }

        return new($"random {seed}", plates, features, [], null);
    }
}
