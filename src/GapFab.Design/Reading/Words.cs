namespace GapFab.Design;

/// <summary>How the design file spells each enumeration, in the order of its members.</summary>
internal static class Words
{
    public static string[] Sides { get; } = ["-x", "+x", "-y", "+y"];

    public static string[] Plates { get; } = ["base", "lid"];

    public static string[] HoleKinds { get; } = ["clearance", "tapped", "dowel"];

    public static string Of(Side side) => Sides[(int)side];

    public static string Of(PlateId plate) => Plates[(int)plate];

    public static string Of(HoleKind kind) => HoleKinds[(int)kind];
}
