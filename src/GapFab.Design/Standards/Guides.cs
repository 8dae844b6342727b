namespace GapFab.Design;

/// <summary>A standard rectangular guide: its inside in mm, its band in GHz, and its usual flange where we hold the drawing's figures.</summary>
internal sealed record Guide(string Name, double A, double B, double From, double To, string? Flange);

/// <summary>The EIA guide sizes.</summary>
internal static class Guides
{
    /// <summary>In mm GHz.</summary>
    public const double SpeedOfLight = 299.792458;

    public static Guide[] All { get; } =
    [
        InMils("WR-90", 900, 400, 8.2, 12.4, "UG-39"),
        InMils("WR-75", 750, 375, 10, 15, null),
        InMils("WR-62", 622, 311, 12.4, 18, "UG-419"),
        InMils("WR-51", 510, 255, 15, 22, null),
        InMils("WR-42", 420, 170, 18, 26.5, "UG-595"),
        InMils("WR-34", 340, 170, 22, 33, null),
        InMils("WR-28", 280, 140, 26.5, 40, "UG-599"),
        InMils("WR-22", 224, 112, 33, 50, "UG-383"),
        InMils("WR-19", 188, 94, 40, 60, "UG-383"),
        InMils("WR-15", 148, 74, 50, 75, "UG-385"),
        InMils("WR-12", 122, 61, 60, 90, "UG-387"),
        InMils("WR-10", 100, 50, 75, 110, "UG-387"),
    ];

    public static Guide? Find(string name) => Array.Find(All, guide => Spelling.Same(guide.Name, name));

    /// <summary>The TE10 cutoff in GHz of a guide <paramref name="a"/> mm wide.</summary>
    public static double Cutoff(double a) => SpeedOfLight / (2 * a);

    private static Guide InMils(string name, int a, int b, double from, double to, string? flange) => new(name, a * 254 / 1e4, b * 254 / 1e4, from, to, flange);
}
