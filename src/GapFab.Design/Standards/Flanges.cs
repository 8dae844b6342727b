namespace GapFab.Design;

/// <summary>A flange's hole pattern. Points count from the middle of the guide: x along its broad wall, y along its narrow one.</summary>
internal sealed record Flange(string Name, string Thread, IReadOnlyList<Point2> Screws, IReadOnlyList<Point2> Dowels);

/// <summary>The square and round cover flanges, in mm.</summary>
internal static class Flanges
{
    /// <summary>Takes the mating flange's 1.56 mm dowels.</summary>
    public const double DowelHole = 1.65;

    public static Flange[] All { get; } =
    [
        Square("UG-39", 30.98, 32.52, "8-32"),
        Square("UG-419", 25.26, 24.28, "6-32"),
        Square("UG-595", 16.26, 17.02, "4-40"),
        Square("UG-599", 12.68, 13.46, "4-40"),
        Round("UG-383", 23.81),
        Round("UG-385", 14.29),
        Round("UG-387", 14.29),
    ];

    /// <summary>Takes <c>UG-599/U</c>, and the modified round flanges (<c>UG-387/U-M</c>, <c>UG-387 mod</c>), whose holes are the same.</summary>
    public static Flange? Find(string name)
    {
        var typed = Spelling.Fold(name).Replace("/u", "", StringComparison.Ordinal);
        return Array.Find(All, flange => Spelling.Fold(flange.Name) is var known
            && (typed == known || (flange.Dowels.Count > 0 && (typed == known + "m" || typed == known + "mod"))));
    }

    private static Flange Square(string name, double alongA, double alongB, string thread) => new(name, thread, Corners(alongA / 2, alongB / 2), []);

    private static Flange Round(string name, double boltCircle)
    {
        var radius = boltCircle / 2;
        var diagonal = Math.Round(radius / Math.Sqrt(2), 4);
        return new(name, "4-40", [new(-radius, 0), new(radius, 0), new(0, -radius), new(0, radius)], Corners(diagonal, diagonal));
    }

    private static Point2[] Corners(double x, double y) => [new(-x, -y), new(x, -y), new(-x, y), new(x, y)];
}
