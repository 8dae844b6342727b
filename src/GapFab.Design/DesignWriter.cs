using Newtonsoft.Json;
using static GapFab.Design.NumberText;

namespace GapFab.Design;

/// <summary>Writes a design as strict JSON with numbers only, in mm, in core features wherever the core can say it.</summary>
internal static class DesignWriter
{
    public static string Expand(DesignFile file) => Write(file.Design, file.Entries, file.Description);

    /// <param name="entries">The design's features, with whatever repeats they can be rolled into.</param>
    public static string Write(PartDesign design, IEnumerable<FeatureEntry> entries, string? description = null)
    {
        var plates = design.Plates;
        (string Key, string? Value)[] members =
        [
            ("gapfab", Exact(DesignFile.Version)),
            ("name", Text(design.Name)),
            ("description", Text(description)),
            ("plates", Object(("x", Pair(plates.X.Min, plates.X.Max)), ("y", Pair(plates.Y.Min, plates.Y.Max)), ("spacing", Exact(plates.Spacing)), ("base", Exact(plates.Base)), ("lid", Exact(plates.Lid)))),
            ("features", Lines(entries.SelectMany(InCore).Select(Entry))),
            ("ports", design.Ports.Count == 0 ? null : Lines(design.Ports.Select(Port))),
            ("analysis", design.Analysis is { } analysis ? Analysis(analysis) : null),
            ("specification", design.Specification is { } specification ? Specification(specification) : null),
        ];
        return $"{{\n  {Join(",\n  ", members)}\n}}\n";
    }

    /// <summary>The core has no corner radius, and no second direction for a slot's repeat.</summary>
    private static IEnumerable<FeatureEntry> InCore(FeatureEntry entry) => entry.First switch
    {
        Slot => entry.Copies().Select(copy => new FeatureEntry(copy)),
        Boss { Footprint: BoxFootprint box } boss => Pieces(box).Select(piece => entry with { First = boss with { Footprint = piece } }),
        Pocket { Footprint: BoxFootprint box } pocket => Pieces(box).Select(piece => entry with { First = pocket with { Footprint = piece } }),
        _ => [entry],
    };

    /// <summary>A rounded box is a cross of two boxes with a disc in each corner, unless an arm would be too thin to be a valid size.</summary>
    private static IEnumerable<Footprint> Pieces(BoxFootprint box)
    {
        var diameter = 2 * box.CornerRadius;
        var flat = new Point2(Units.Snap(box.Size.X - diameter), Units.Snap(box.Size.Y - diameter));
        if (diameter == 0 || flat.X is > 0 and < Limits.SmallestSize || flat.Y is > 0 and < Limits.SmallestSize)
        {
            return [box];
        }

        Point2[] arms = [new(box.Size.X, flat.Y), new(flat.X, box.Size.Y)];
        Point2[] corners = [new(-flat.X, -flat.Y), new(flat.X, -flat.Y), new(-flat.X, flat.Y), flat];
        return
        [
            .. arms.Where(arm => arm.X > 0 && arm.Y > 0).Select(arm => new BoxFootprint(box.At, arm)),
            .. corners.Select(corner => new RoundFootprint(new(Units.Snap(box.At.X + corner.X / 2), Units.Snap(box.At.Y + corner.Y / 2)), diameter)).Distinct(),
        ];
    }

    private static string Entry(FeatureEntry entry)
    {
        (string Type, (string, string?)[] Fields) written = entry.First switch
        {
            Boss boss => (boss.Footprint is RoundFootprint ? "post" : "block", [On(boss.On), .. Shape(boss.Footprint), ("height", Exact(boss.Height))]),
            Pocket pocket => ("pocket", [On(pocket.On), .. Shape(pocket.Footprint), ("depth", Exact(pocket.Depth))]),
            Slot slot => ("slot", [On(slot.On), .. OnSide(slot.Side, slot.At, slot.Z), ("size", Pair(slot.Length, slot.Height)), ("depth", Exact(slot.Depth))]),
            Hole hole => ("hole",
            [
                On(hole.On), ("at", Pair(hole.At.X, hole.At.Y)), .. Bore(hole.Diameter, hole.Kind, hole.Thread), ("depth", Optional(hole.Depth)),
                ("counterbore", hole.Counterbore is { } recess ? Object(("diameter", Exact(recess.Diameter)), ("depth", Exact(recess.Depth))) : null),
                ("tuning_screw", Optional(hole.TuningScrew)),
            ]),
            SideHole hole => ("side_hole", [.. OnSide(hole.Side, hole.At, hole.Z), .. Bore(hole.Diameter, hole.Kind, hole.Thread), ("depth", Exact(hole.Depth))]),
            _ => throw new ArgumentOutOfRangeException(nameof(entry)),
        };
        return Object([("type", Text(written.Type)), ("name", Text(entry.First.Name)), .. written.Fields, ("repeat", entry.Repeat is { } repeat ? Repeat(repeat) : null)]);
    }

    private static (string, string?) On(PlateId plate) => ("on", plate == PlateId.Base ? null : Text(Words.Of(plate)));

    private static (string, string?)[] OnSide(Side side, double at, double z) => [("side", Text(Words.Of(side))), ("at", Exact(at)), ("z", Exact(z))];

    private static (string, string?)[] Bore(double diameter, HoleKind kind, ScrewThread? thread) => [("diameter", Exact(diameter)), ("kind", Text(Words.Of(kind))), ("thread", Text(thread?.Name))];

    private static (string, string?)[] Shape(Footprint footprint) => footprint is BoxFootprint box
        ? [("at", Pair(box.At.X, box.At.Y)), ("size", Pair(box.Size.X, box.Size.Y)), ("corner_radius", box.CornerRadius == 0 ? null : Exact(box.CornerRadius))]
        : [("at", Pair(footprint.At.X, footprint.At.Y)), ("diameter", Exact(((RoundFootprint)footprint).Diameter))];

    private static string Repeat(Repeat repeat) =>
        Object(("count", Pair(repeat.CountX, repeat.CountY)), ("pitch", Pair(repeat.Pitch.X, repeat.Pitch.Y)), ("skip", List(repeat.Skip.Select(copy => Pair(copy.I, copy.J)))));

    private static string Port(Port port) =>
        Object(("side", Text(Words.Of(port.Side))), ("at", Exact(port.At)), ("size", Pair(port.A, port.B)), ("floor", port.Floor == 0 ? null : Exact(port.Floor)));

    private static string Analysis(Analysis analysis) => Object(
        ("sweep", Object(("from", Exact(analysis.Sweep.From)), ("to", Exact(analysis.Sweep.To)), ("points", Exact(analysis.Sweep.Points)))),
        ("conductivity", analysis.Conductivity is double.PositiveInfinity ? Text("infinite") : Optional(analysis.Conductivity)),
        ("sides", analysis.MetalSides ? Text("metal") : null),
        ("patterns", List(analysis.Patterns.Select(Exact))));

    private static string Specification(Specification specification) => Object(
        ("passband", Object(Band(specification.Passband))),
        ("return_loss", Optional(specification.ReturnLoss)),
        ("insertion_loss", Optional(specification.InsertionLoss)),
        ("rejection", List(specification.Rejections.Select(line => Object([.. line.Band.Length == 0 ? [("at", Exact(line.Band.Min))] : Band(line.Band), ("db", Exact(line.Decibels))])))),
        ("order", Optional(specification.Order)),
        ("zeros", List(specification.Zeros.Select(Exact))));

    private static (string, string?)[] Band(Interval band) => [("from", Exact(band.Min)), ("to", Exact(band.Max))];

    private static string? Text(string? text) => text is null ? null : JsonConvert.ToString(text);

    private static string? Optional(double? number) => number is { } value ? Exact(value) : null;

    private static string Pair(double first, double second) => $"[{Exact(first)}, {Exact(second)}]";

    private static string? List(IEnumerable<string> items) => string.Join(", ", items) is { Length: > 0 } joined ? $"[{joined}]" : null;

    private static string Lines(IEnumerable<string> items) => string.Join(",\n    ", items) is { Length: > 0 } joined ? $"[\n    {joined}\n  ]" : "[]";

    private static string Object(params (string Key, string? Value)[] members) => $"{{{Join(", ", members)}}}";

    private static string Join(string separator, (string Key, string? Value)[] members) =>
        string.Join(separator, members.Where(member => member.Value is not null).Select(member => $"\"{member.Key}\": {member.Value}"));
}
