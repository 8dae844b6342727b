using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;
using static System.FormattableString;

namespace GapFab.Fabrication.Printing;

/// <summary>Judges the material that spans a slot, over it and under it. One that is too thin to print at all is among the <see cref="Narrows"/>.</summary>
internal static class SlotBridges
{
    /// <param name="Span">Between its supports. A shelf that is also held along its back counts as a bridge of twice its overhang.</param>
    /// <param name="Thickness">Its least size across the span.</param>
    /// <param name="IsRoof">Whether it is printed after the slot, and so over nothing.</param>
    private sealed record Bridge(string Slot, double Span, double Thickness, bool IsRoof, Point3 At);

    public static IEnumerable<Finding> Check(Plate plate, Plates plates, Process process)
    {
        var (printer, coats) = (process.Printer!, 2 * process.PlatingThickness);

        // Held at both ends, a bridge is two pins end to end.
        var limit = 2 * printer.SlenderPin;
        foreach (var copies in Of(plate, plates).GroupBy(bridge => bridge.Slot))
        {
            if (copies.Where(bridge => bridge.IsRoof).MaxBy(bridge => bridge.Span) is { } roof && roof.Span + coats > printer.LongestBridge + Flush.Tolerance)
            {
                yield return new(
                    "unsupported-bridge", Severity.Warning,
                    Invariant($"The roof of \"{copies.Key}\" spans {roof.Span + coats:0.###} mm with nothing under it, but the {printer.Name} bridges only {printer.LongestBridge:0.###} mm, so it may sag or tear. ")
                    + "Add supports inside the slot and cut them out before finishing, or mill the slot.",
                    copies.Key, roof.At);
            }

            var printable = copies.Where(bridge => bridge.Thickness > coats + Flush.Tolerance);
            if (printable.MaxBy(bridge => (bridge.Span + coats) / (bridge.Thickness - coats)) is { } slender && (slender.Span + coats, slender.Thickness - coats) is var (span, core)
                && span > limit * core + Flush.Tolerance)
            {
                yield return new(
                    "slender-bridge", Severity.Warning,
                    Invariant($"The bridge along \"{copies.Key}\" spans {span:0.###} mm on a core {core:0.###} mm thick, {span / core:0.#} to 1; beyond {limit:0.#} to 1 it may warp or break ")
                    + Invariant($"when the {printer.Residue} is cleared from the slot. Make it {Math.Ceiling(100 * (span / limit + coats)) / 100:0.##} mm thick."),
                    copies.Key, slender.At);
            }
        }
    }

    private static IEnumerable<Bridge> Of(Plate plate, Plates plates)
    {
        var tree = new BoxTree(plate.Prisms.Select(prism => prism.Plan.Bounds));
        foreach (var cut in plate.Prisms.Where(prism => prism.Source is Slot))
        {
            var slot = (Slot)cut.Source!;
            var near = plate with { Prisms = [.. tree.Find(cut.Plan.Bounds.Grown(1e-2)).Order().Select(i => plate.Prisms[i])] };
            var levels = near.Levels();
            var layers = levels.Zip(levels.Skip(1), (from, to) => (Z: new Interval(from, to), Metal: near.Section(from))).ToList();
            var behind = DrawnPlate.InFrom(plates, slot.Side, slot.At, slot.Length, slot.Depth + 1e-3).Subtract(cut.Plan);
            Point2 Size(Region plan) => slot.Side is Side.MinusX or Side.PlusX ? new(plan.Bounds.Y.Length, plan.Bounds.X.Length) : new(plan.Bounds.X.Length, plan.Bounds.Y.Length);
            foreach (var above in (bool[])[true, false])
            {
                // The layers from the slot's face outwards.
                var beyond = above ? layers.FindAll(layer => layer.Z.Middle > cut.Z.Max) : [.. layers.Where(layer => layer.Z.Middle < cut.Z.Min).Reverse()];
                foreach (var piece in beyond.Count == 0 ? [] : beyond[0].Metal.Intersect(cut.Plan).Pieces())
                {
                    var (span, width) = Size(piece);
                    var height = beyond.TakeWhile(layer => layer.Metal.Intersect(piece).Pieces().Any(part => Size(part).X > span - Flush.Tolerance)).Sum(layer => layer.Z.Length);
                    var isShelf = beyond[0].Metal.Contains(behind) && piece.Bounds.Grown(Flush.Tolerance).Meets(behind.Bounds);
                    var at = new Point3(piece.Bounds.Middle.X, piece.Bounds.Middle.Y, above ? cut.Z.Max : cut.Z.Min);
                    yield return new(slot.Name, isShelf ? Math.Min(span, 2 * width) : span, isShelf ? height : Math.Min(height, width), above == (plate.Id == PlateId.Base), at);
                }
            }
        }
    }
}
