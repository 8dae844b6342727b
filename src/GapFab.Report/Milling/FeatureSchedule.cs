using GapFab.Design;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;
using static System.FormattableString;

namespace GapFab.Report;

/// <summary>Copies of one feature on one plate, with the sizes that they share.</summary>
/// <param name="Mark">The letter that stands for them on the drawing.</param>
/// <param name="Places">The middle of each, in design coordinates; for an opening in a side, on that side.</param>
internal sealed record ScheduleEntry(string Mark, Feature Feature, string Kind, IReadOnlyList<(string What, double Value)> Sizes, IReadOnlyList<Point3> Places)
{
    public Side? Side => Feature switch { Slot slot => slot.Side, SideHole hole => hole.Side, _ => null };
}

/// <summary>A plate's features as the drawing's table and the inspection list give them.</summary>
internal static class FeatureSchedule
{
    public static List<ScheduleEntry> Of(Plate plate, Plates plates) =>
    [
        .. plate.Prisms.Select(prism => prism.Source).OfType<Feature>().Concat(plate.SideHoles).Distinct()
            .GroupBy(feature => (feature.Name, Kind: Kind(feature, plates), Sizes: string.Join(' ', Sizes(feature, plates).Select(size => NumberText.Exact(size.Value)))))
            .Select((copies, i) =>
            {
                List<Point3> places = [.. copies.Select(feature => Place(feature, plates))];
                return new ScheduleEntry(Mark(i), copies.First(), copies.Key.Kind, [.. Sizes(copies.First(), plates), .. Pitches(places)], places);
            }),
    ];

    public static string Length(double mm) => Invariant($"{Math.Round(mm, 4) + 0.0:0.####}");

    private static string Mark(int i) => (i < 26 ? "" : Mark(i / 26 - 1)) + (char)('A' + i % 26);

    private static string Kind(Feature feature, Plates plates)
    {
        static string Bore(HoleKind kind, ScrewThread? thread) => kind == HoleKind.Tapped ? $"hole tapped {thread?.Name}" : kind == HoleKind.Dowel ? "dowel hole" : "hole";
        return feature switch
        {
            Boss boss => boss.Footprint is RoundFootprint ? "post" : "block",
            Slot slot => $"slot in the {Words.Of(slot.Side)} side",
            Hole hole => (hole.Depth is null ? "through " : "blind ") + Bore(hole.Kind, hole.Thread),
            SideHole hole => $"{Bore(hole.Kind, hole.Thread)} in the {Words.Of(hole.Side)} side",
            Pocket pocket when pocket.IsThrough(plates) => "through pocket",
            _ => "pocket",
        };
    }

    private static (string What, double Value)[] Sizes(Feature feature, Plates plates) => feature switch
    {
        Boss boss => [.. Sizes(boss.Footprint), ("height", boss.Height)],
        Pocket pocket when pocket.IsThrough(plates) => Sizes(pocket.Footprint),
        Pocket pocket => [.. Sizes(pocket.Footprint), ("depth", pocket.Depth)],
        Slot slot => [("length", slot.Length), ("height", slot.Height), ("depth", slot.Depth)],
        SideHole hole => [("diameter", hole.Diameter), ("depth", hole.Depth)],
        Hole { Counterbore: { } recess } hole => [("diameter", hole.Diameter), ("counterbore diameter", recess.Diameter), ("counterbore depth", recess.Depth)],
        Hole { Depth: { } depth } hole => [("diameter", hole.Diameter), ("depth", depth)],
        Hole hole => [("diameter", hole.Diameter)],
        _ => [],
    };

    private static (string What, double Value)[] Sizes(Footprint footprint) => footprint switch
    {
        BoxFootprint { CornerRadius: > 0 } box => [("x size", box.Size.X), ("y size", box.Size.Y), ("corner radius", box.CornerRadius)],
        BoxFootprint box => [("x size", box.Size.X), ("y size", box.Size.Y)],
        _ => [("diameter", ((RoundFootprint)footprint).Diameter)],
    };

    private static Point3 Place(Feature feature, Plates plates) => feature switch
    {
        Boss boss => boss.Footprint.At.At(0),
        Pocket pocket => pocket.Footprint.At.At(0),
        Hole hole => hole.At.At(0),
        Slot slot => slot.Side.OnOutline(plates, slot.At, slot.Z),
        _ => ((SideHole)feature).Mouth(plates),
    };

    /// <summary>The least step between copies along each axis.</summary>
    private static IEnumerable<(string What, double Value)> Pitches(List<Point3> places)
    {
        foreach (var (what, along) in new (string, Func<Point3, double>)[] { ("x pitch", point => point.X), ("y pitch", point => point.Y) })
        {
            if (new Heights(places.Select(along)).Values is { Count: > 1 } steps)
            {
                yield return (what, steps.Zip(steps.Skip(1), (a, b) => b - a).Min());
            }
        }
    }
}
