using static System.FormattableString;
using static GapFab.Design.NumberText;

namespace GapFab.Design;

/// <summary>Refuses features that do not fit their plate. Whether a part that fits can be made is for the checks to say.</summary>
internal static class Placement
{
    /// <summary>In mm: absorbs the rounding of lengths to nine decimals, and nothing that a user could mean.</summary>
    public const double Slack = 1e-7;

    /// <summary>The range that positions along a side can take.</summary>
    public static Interval Along(Plates plates, Side side) => side is Side.MinusX or Side.PlusX ? plates.Y : plates.X;

    /// <summary>The distance from a side to the opposite one.</summary>
    public static double Across(Plates plates, Side side) => side is Side.MinusX or Side.PlusX ? plates.X.Length : plates.Y.Length;

    public static Interval Heights(Plates plates) => new(-plates.Base, plates.Spacing + plates.Lid);

    /// <summary>Says how a span leaves its range, or returns null if it stays inside.</summary>
    public static string? Overhang(string axis, double middle, double size, Interval range) =>
        middle - size / 2 < range.Min - Slack || middle + size / 2 > range.Max + Slack
            ? $"it spans {axis} = {Short(middle - size / 2)} to {Short(middle + size / 2)} mm, but the part spans {Short(range.Min)} to {Short(range.Max)} mm"
            : null;

    /// <summary>The same for an opening of the given width and height in a side.</summary>
    public static string? Overhang(Plates plates, Side side, Point2 middle, Point2 size) =>
        Overhang(side is Side.MinusX or Side.PlusX ? "y" : "x", middle.X, size.X, Along(plates, side)) ?? Overhang("z", middle.Y, size.Y, Heights(plates));

    public static string? Overhang(Feature feature, Plates plates) => feature switch
    {
        // The holes of a glide-symmetric lattice straddle the edge of their cell, and no other feature can draw the part that is left.
        Pocket { Footprint: RoundFootprint round } => InPlan(round.At, default, plates),
        Pocket pocket => InPlan(pocket.Footprint.At, Extent(pocket.Footprint), plates),
        Boss boss => InPlan(boss.Footprint.At, Extent(boss.Footprint), plates),
        Hole hole when Math.Max(hole.Counterbore?.Diameter ?? 0, Widest(hole.Diameter, hole.Thread)) is var size => InPlan(hole.At, new(size, size), plates),
        Slot slot => Overhang(plates, slot.Side, new(slot.At, slot.Z), new(slot.Length, slot.Height)),
        SideHole hole when Widest(hole.Diameter, hole.Thread) is var size => Overhang(plates, hole.Side, new(hole.At, hole.Z), new(size, size)),
        _ => null,
    };

    public static void Check(FeatureEntry entry, Plates plates, JsonInput source)
    {
        CheckDepths(entry.First, plates, source);
        foreach (var (i, j) in entry.Repeat?.Copies() ?? [(0, 0)])
        {
            if (Overhang(entry.Repeat?.Place(entry.First, i, j) ?? entry.First, plates) is { } overhang)
            {
                var name = Spelling.Quote(entry.First.Name);
                throw (i, j) == (0, 0)
                    ? source["at"].Error($"{name} is off the plate: {overhang}.", "Move it, make it smaller, or widen \"plates\"; \"at\" is its centre.")
                    : source["repeat"].Error(Invariant($"Copy [{i}, {j}] of {name} is off the plate: {overhang}."), "Lower the count or the pitch, or widen \"plates\".");
            }
        }
    }

    private static double Widest(double diameter, ScrewThread? thread) => Math.Max(diameter, thread?.Major ?? 0);

    private static Point2 Extent(Footprint footprint) => footprint is RoundFootprint round ? new(round.Diameter, round.Diameter) : ((BoxFootprint)footprint).Size;

    private static string? InPlan(Point2 at, Point2 size, Plates plates) => Overhang("x", at.X, size.X, plates.X) ?? Overhang("y", at.Y, size.Y, plates.Y);

    private static void CheckDepths(Feature feature, Plates plates, JsonInput source)
    {
        string Name() => Spelling.Quote(feature.Name);
        InputException Through(string key, double depth, PlateId plate, string remedy) =>
            source[key].Error($"{Name()} is cut {Short(depth)} mm deep, right through the {Short(plates.Thickness(plate))} mm {Words.Of(plate)}.", remedy);
        InputException TooLong(double depth, Side side) =>
            source["depth"].Error($"{Name()} runs {Short(depth)} mm in, but the part is only {Short(Across(plates, side))} mm across.", "Lower the depth.");

        var fault = feature switch
        {
            Boss boss when boss.Height > plates.Spacing + Slack => source["height"].Error(
                $"{Name()} is {Short(boss.Height)} mm high, more than the spacing of {Short(plates.Spacing)} mm, so the plates would collide.", "Lower it, or raise \"spacing\"."),
            Pocket pocket when pocket.Depth > plates.Thickness(pocket.On) => Through("depth", pocket.Depth, pocket.On, "Make it shallower or the slab thicker, or write \"through\": true in place of \"depth\"."),
            Hole { Depth: { } depth } hole when depth > plates.Thickness(hole.On) - Slack => Through("depth", depth, hole.On, "Leave \"depth\" out for a through hole."),
            Hole { Counterbore: not null, Depth: not null } => source["counterbore"].Error("A blind hole does not reach the outer face, where its counterbore would be.", "Leave out \"depth\" or \"counterbore\"."),
            Hole { Counterbore: { } recess } hole when recess.Depth > plates.Thickness(hole.On) - Slack => Through("counterbore", recess.Depth, hole.On, "Make the counterbore shallower or the slab thicker."),
            Hole { Counterbore: { } recess } hole when recess.Diameter <= hole.Diameter => source["counterbore"].Error(
                $"The counterbore is no wider than its {Short(hole.Diameter)} mm hole.", "Raise its diameter."),
            Slot slot when slot.Depth > Across(plates, slot.Side) + Slack => TooLong(slot.Depth, slot.Side),
            Slot slot when (slot.On == PlateId.Base ? slot.Z - slot.Height / 2 > plates.Spacing - Slack : slot.Z + slot.Height / 2 < Slack) => source["z"].Error(
                $"{Name()} lies wholly in the other plate, so it cuts nothing from the {Words.Of(slot.On)}.", "Set \"on\" to the other plate, or correct \"z\", which counts from the base's inner face."),
            SideHole hole when hole.Depth > Across(plates, hole.Side) + Slack => TooLong(hole.Depth, hole.Side),
            _ => null,
        };
        if (fault is not null)
        {
            throw fault;
        }
    }
}
