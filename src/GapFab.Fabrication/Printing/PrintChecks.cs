using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;
using static System.FormattableString;

namespace GapFab.Fabrication.Printing;

/// <summary>Whether a printer can make a part's core, and whether the core can be cleaned and plated. A feature's copies give one finding, at the worst.</summary>
internal static class PrintChecks
{
    /// <summary>The share of a size by which snapping may change it unremarked.</summary>
    private const double NotableChange = 0.1;

    public static List<Finding> Run(Part drawn, Process process, PrintedPart made) =>
    [
        .. Fit(drawn, process),
        .. new[] { drawn.Base, drawn.Lid }.SelectMany(plate => Widths(plate, process).Concat(SlenderPins(plate, process)).Concat(SlotBridges.Check(plate, drawn.Plates, process))),
        .. Openings(drawn, process),
        .. Snapping(made, process.Printer!),
    ];

    private static IEnumerable<Finding> Fit(Part drawn, Process process)
    {
        var (printer, plates, coats) = (process.Printer!, drawn.Plates, 2 * process.PlatingThickness);
        var (room, size) = (printer.BuildVolume, new Point2(plates.X.Length - coats, plates.Y.Length - coats));
        var volume = Invariant($"the {room.X:0.#} × {room.Y:0.#} × {room.Z:0.#} mm of the {printer.Name}");
        var tallest = new[] { drawn.Base, drawn.Lid }.Select(plate => plate.Levels()).Max(levels => levels[^1] - levels[0]) - coats;
        var tray = Tray.For(plates, process);
        if (!tray.HoldsOne || tallest > room.Z)
        {
            yield return new("build-volume", Severity.Error, Invariant($"A plate is {size.X:0.##} × {size.Y:0.##} × {tallest:0.##} mm, and does not fit {volume}. Use a larger printer, or make the part smaller."));
        }
        else if (!tray.HoldsBoth)
        {
            yield return new("build-volume", Severity.Note, $"The two plates do not fit together in {volume}, so there is no tray. Print base.3mf and lid.3mf as two jobs.");
        }
    }

    private static IEnumerable<Finding> Widths(Plate plate, Process process)
    {
        var (printer, coats) = (process.Printer!, 2 * process.PlatingThickness);
        var (leastMetal, leastAir) = (printer.SmallestFeature + coats, printer.SmallestGap - coats);
        var tree = new BoxTree(plate.Prisms.Select(prism => prism.Plan.Bounds.Grown(Flush.Tolerance)));

        // The last prism with a face at the point is the one that made that face.
        Feature? Owner(Point3 point) =>
            tree.Find(Box2.Around(new(point.X, point.Y))).OrderDescending().Select(i => plate.Prisms[i]).FirstOrDefault(prism =>
                Math.Abs(point.Z - prism.Z.Middle) <= prism.Z.Length / 2 + Flush.Tolerance
                && (prism.Plan.Segments.Any(side => side.DistanceTo(new(point.X, point.Y)) < Flush.Tolerance)
                    || (Math.Abs(point.Z - prism.Z.Middle) > prism.Z.Length / 2 - Flush.Tolerance && prism.Plan.Contains(new Point2(point.X, point.Y)))))?.Source;
        string? LevelHoleAt(Point3 point) => plate.SideHoles.MinBy(hole =>
            Math.Abs(new Point2((hole.Side is Side.MinusX or Side.PlusX ? point.Y : point.X) - hole.At, point.Z - hole.Z).Length - hole.Diameter / 2))?.Name;

        // A thin roof is the fault of the slot under it, not of the wall whose top it is.
        Feature? Culprit(Narrow narrow) => Owner(narrow.Sides.Second) is var second && second is Slot ? second : Owner(narrow.Sides.First) ?? second;
        var found = Narrows.Of(plate, leastMetal, leastAir).Select(narrow => (Narrow: narrow, Feature: Culprit(narrow)))
            .Where(entry => entry.Narrow.IsMetal || entry.Feature is not Hole);
        foreach (var group in found.GroupBy(entry => (entry.Narrow.IsMetal, entry.Feature?.Name)))
        {
            var (narrow, feature) = group.MinBy(entry => Math.Round(entry.Narrow.Width, 6));
            var name = feature?.Name ?? (narrow.Sides.First.Z == narrow.Sides.Second.Z || narrow.Width < plate.Prisms[0].Z.Length - Flush.Tolerance ? LevelHoleAt(narrow.Sides.First) : null);
            var subject = name is null ? $"The {Words.Of(plate.Id)}" : feature is Boss ? $"\"{name}\"" : $"The wall beside \"{name}\"";
            var core = coats == 0 ? "" : Invariant($", {narrow.Width + (narrow.IsMetal ? -coats : coats):0.###} mm before plating");
            var (rule, message) = !narrow.IsMetal
                ? ("print-gap", Invariant($"The gap at \"{name}\" is {narrow.Width:0.###} mm wide{core}, but the {printer.Name} keeps no gap under {printer.SmallestGap:0.###} mm open. Widen it to {leastAir:0.###} mm, close it, or mill the part."))
                : narrow.Width <= coats + Flush.Tolerance
                ? ("plating-erases", Invariant($"{subject} is {narrow.Width:0.###} mm thick, so leaving room for {500 * coats:0.###} µm of plating on each side erases it. Make it at least {leastMetal:0.###} mm thick."))
                : ("print-feature", Invariant($"{subject} is {narrow.Width:0.###} mm thick{core}, but the {printer.Name} makes nothing under {printer.SmallestFeature:0.###} mm. Make it at least {leastMetal:0.###} mm thick, or mill the part."));
            yield return new(rule, Severity.Error, message, name, narrow.Middle);
        }
    }

    private static IEnumerable<Finding> SlenderPins(Plate plate, Process process)
    {
        var bosses = plate.Prisms.Where(prism => prism.Source is Boss).ToList();
        var tree = new BoxTree(bosses.Select(boss => boss.Plan.Bounds.Grown(Flush.Tolerance)));
        var pins = bosses.Select((boss, i) =>
        {
            // A pin is braced up to the height of whatever it adjoins.
            var box = boss.Plan.Bounds;
            var braced = tree.Find(box).Where(j => j != i).Select(j => bosses[j].Z.Length).DefaultIfEmpty(0).Max();
            return (Boss: boss, Free: boss.Z.Length - braced, Width: Math.Min(box.X.Length, box.Y.Length) - 2 * process.PlatingThickness);
        });
        var limit = process.Printer!.SlenderPin;
        foreach (var copies in pins.Where(pin => pin.Width > Flush.Tolerance && pin.Free > limit * pin.Width + Flush.Tolerance).GroupBy(pin => pin.Boss.Source!.Name))
        {
            var (boss, free, width) = copies.MaxBy(pin => Math.Round(pin.Free / pin.Width, 6));
            yield return new(
                "slender-pin", Severity.Warning,
                Invariant($"\"{copies.Key}\" stands free for {free:0.###} mm on a core {width:0.###} mm wide, {free / width:0.#} to 1; beyond {limit:0.#} to 1 it may bend or break in cleaning. ")
                + Invariant($"Make it {free / limit + 2 * process.PlatingThickness:0.###} mm wide, or stand it on a wall."),
                copies.Key, Middle(boss));
        }
    }

    private static IEnumerable<Finding> Openings(Part drawn, Process process)
    {
        var (printer, coats) = (process.Printer!, 2 * process.PlatingThickness);
        foreach (var copies in Cavities(drawn).GroupBy(cavity => cavity.Source.Name))
        {
            var (source, width, _, _, at) = copies.MinBy(cavity => cavity.Width)!;
            if (source is Hole or SideHole && width + coats < printer.SmallestHole - Flush.Tolerance)
            {
                yield return new("print-hole", Severity.Error, Invariant(
                    $"\"{copies.Key}\" prints {width + coats:0.###} mm across, but the {printer.Name} keeps no hole under {printer.SmallestHole:0.###} mm open. Make it {printer.SmallestHole - coats:0.###} mm, or leave it out and drill it."), copies.Key, at);
            }

            // What is open at both ends is reached from both.
            var deepest = copies.MaxBy(cavity => cavity.Reach / cavity.Width)!;
            if (deepest.Reach > printer.DeepCavity * (deepest.Width + coats))
            {
                var carriesCurrent = deepest.Source is Pocket or Slot;
                yield return new(
                    "trapped-cavity", carriesCurrent ? Severity.Warning : Severity.Note,
                    Invariant($"\"{copies.Key}\" is {deepest.Depth:0.###} mm deep and {deepest.Width:0.###} mm wide. Beyond {printer.DeepCavity:0.#} widths from an opening, {printer.Residue} stays trapped")
                    + (coats > 0 ? " and the plating bath is starved. " : ". ")
                    + (carriesCurrent ? "Make it wider or shallower, or pump the baths through it." : "Clear it with a drill before going on."),
                    copies.Key, deepest.At);
            }

            if (process.Material.Conductivity == 0 && copies.FirstOrDefault(cavity => ThreadOf(cavity.Source) is not null) is { } tapped)
            {
                var thread = ThreadOf(tapped.Source)!;
                var nut = tapped.Source is Hole ? Invariant($", or make it a {thread.Clearance:0.##} mm clearance hole and use a nut") : "";
                yield return new("polymer-thread", Severity.Warning, Invariant(
                    $"\"{copies.Key}\" is tapped {thread.Name} in {process.Material.Name}, where a thread strips easily and breaks the plating. Open it to the size of a threaded insert and bond one in{nut}."), copies.Key, tapped.At);
            }
        }
    }

    private static ScrewThread? ThreadOf(Feature feature) => feature switch
    {
        Hole { Kind: HoleKind.Tapped } hole => hole.Thread,
        SideHole { Kind: HoleKind.Tapped } hole => hole.Thread,
        _ => null,
    };

    private static IEnumerable<Cavity> Cavities(Part drawn)
    {
        foreach (var plate in new[] { drawn.Base, drawn.Lid })
        {
            var slab = plate.Prisms[0].Z.Length;
            foreach (var prism in plate.Prisms.Where(prism => !prism.Adds))
            {
                var width = Math.Min(prism.Plan.Bounds.X.Length, prism.Plan.Bounds.Y.Length);
                yield return prism.Source switch
                {
                    Slot slot => new(slot, Math.Min(slot.Length, slot.Height), slot.Depth, BreaksThrough(drawn.Plates, plate, slot), Middle(prism)),
                    Pocket pocket => new(pocket, width, Math.Min(pocket.Depth, slab), pocket.Depth >= slab, Middle(prism)),
                    var other => new(other!, width, (other as Hole)?.Depth ?? slab, other is Hole { Depth: null }, Middle(prism)),
                };
            }

            foreach (var hole in plate.SideHoles)
            {
                var middle = DrawnPlate.InFrom(drawn.Plates, hole.Side, hole.At, hole.Diameter, hole.Depth).Bounds.Middle;
                yield return new(hole, hole.Diameter, hole.Depth, false, new(middle.X, middle.Y, hole.Z));
            }
        }
    }

    private static bool BreaksThrough(Plates plates, Plate plate, Slot slot)
    {
        Region Plan(double depth) => DrawnPlate.InFrom(plates, slot.Side, slot.At, slot.Length, depth);
        return !plate.Section(slot.Z).Contains(Plan(slot.Depth + 1e-3).Subtract(Plan(slot.Depth)));
    }

    private static IEnumerable<Finding> Snapping(PrintedPart made, Printer printer)
    {
        foreach (var size in made.Sizes.Where(size => Math.Abs(size.Change) > NotableChange * size.Drawn + Flush.Tolerance && size.Kind is not (SizeKind.WidthX or SizeKind.WidthY)))
        {
            var result = size.Drawn + size.Change;
            var effect = size.Drawn <= Flush.Tolerance ? ", so it no longer touches" : result > Flush.Tolerance ? "" : size.Kind == SizeKind.Gap ? ", so it touches the other plate" : ", so it vanishes";
            yield return new(
                "print-resolution", result <= Flush.Tolerance ? Severity.Error : Severity.Warning,
                Invariant($"In {1000 * printer.Voxel.Z:0.#} µm layers the {size.What} of {(size.Feature is null ? "the plates" : $"\"{size.Feature}\"")} goes from {Math.Max(0, size.Drawn):0.###} to {Math.Max(0, result):0.###} mm{effect}. ")
                + "Draw it as a whole number of layers, or print in thinner ones.",
                size.Feature, size.At);
        }
    }

    private static Point3 Middle(Prism prism) => new(prism.Plan.Bounds.Middle.X, prism.Plan.Bounds.Middle.Y, prism.Z.Middle);

    private sealed record Cavity(Feature Source, double Width, double Depth, bool Through, Point3 At)
    {
        /// <summary>How far its remotest point is from an opening.</summary>
        public double Reach => Through ? Depth / 2 : Depth;
    }
}
