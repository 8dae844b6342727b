using static System.FormattableString;

namespace GapFab.Design;

/// <summary>Reads the entries of <c>features</c>. Standoffs, screws and dowels become the bosses and holes that they stand for.</summary>
internal sealed class FeatureReader(ParameterScope scope, Plates plates)
{
    private static readonly string[] CommonKeys = ["type", "name", "description", "at", "repeat"];

    private long copies;

    /// <summary>Each type's keys beyond the common ones.</summary>
    public static OrderedDictionary<string, string[]> Types { get; } = new()
    {
        ["block"] = ["on", "size", "height", "corner_radius"],
        ["post"] = ["on", "diameter", "height"],
        ["pocket"] = ["on", "size", "diameter", "depth", "through", "corner_radius"],
        ["slot"] = ["on", "side", "z", "size", "depth"],
        ["standoff"] = ["on", "size", "diameter", "corner_radius"],
        ["hole"] = ["on", "diameter", "thread", "kind", "depth", "counterbore", "tuning_screw"],
        ["screw"] = ["head", "thread", "depth", "counterbore"],
        ["dowel"] = ["diameter", "depth"],
        ["side_hole"] = ["side", "z", "diameter", "thread", "kind", "depth"],
    };

    public static string[] Keys(string type) => [.. CommonKeys, .. Types[type]];

    public static string Name(JsonInput? field, string otherwise) => field?.Text().Trim() switch
    {
        null or "" => otherwise,
        { Length: > Limits.NameLength } => throw field.Error(Invariant($"The name is longer than the limit of {Limits.NameLength} characters."), "Shorten it."),
        var name => name,
    };

    public static Screw ReadScrew(JsonInput field) => Threads.Find(field.Text())
        ?? throw field.Error($"Unknown thread {Spelling.Quote(field.Text())}.", $"Use one of: {string.Join(", ", Threads.All.Select(screw => screw.Thread.Name))}.");

    public List<FeatureEntry> Read(JsonInput entry, int index)
    {
        if (entry.Optional("type") is null)
        {
            entry.Only([.. Types.Keys.SelectMany(Keys).Distinct()]);
        }

        var type = entry["type"].Choice([.. Types.Keys]);
        entry.Only(Keys(type));
        var name = Name(entry.Optional("name"), Invariant($"{type} {index + 1}"));
        var on = Plate(entry.Optional("on"), PlateId.Base);
        Feature[] features = type switch
        {
            "block" => [new Boss(name, on, Box(entry), scope.Size(entry["height"]))],
            "post" => [new Boss(name, on, Round(entry), scope.Size(entry["height"]))],
            "standoff" => [new Boss(name, on, BoxOrRound(entry), plates.Spacing)],
            "pocket" => [new Pocket(name, on, BoxOrRound(entry), PocketDepth(entry, on))],
            "slot" => [ReadSlot(entry, name, on)],
            "hole" => [ReadHole(entry, name, on)],
            "screw" => ScrewHoles(entry, name),
            "dowel" => DowelHoles(entry, name),
            _ => [ReadSideHole(entry, name)],
        };

        var repeat = entry.Optional("repeat") is { } field ? ReadRepeat(field) : null;
        copies += features.Length * (repeat is null ? 1 : (long)repeat.CountX * repeat.CountY);
        if (copies > Limits.Features)
        {
            throw (entry.Optional("repeat") ?? entry).Error(Invariant($"This brings the design to {copies} features, over the limit of {Limits.Features}."), "Lower the repeat counts.");
        }

        var entries = features.Select(feature => new FeatureEntry(feature, repeat)).ToList();
        entries.ForEach(made => Placement.Check(made, plates, entry));
        return entries;
    }

    private static PlateId Plate(JsonInput? field, PlateId otherwise) => field is null ? otherwise : (PlateId)field.ChoiceIndex(Words.Plates);

    private static Side ReadSide(JsonInput entry) => (Side)entry["side"].ChoiceIndex(Words.Sides);

    private double? OptionalSize(JsonInput entry, string key) => entry.Optional(key) is { } field ? scope.Size(field) : null;

    private RoundFootprint Round(JsonInput entry) => new(scope.Point(entry["at"]), scope.Size(entry["diameter"]));

    private BoxFootprint Box(JsonInput entry)
    {
        var size = scope.Sizes(entry["size"], "[x, y]");
        var field = entry.Optional("corner_radius");
        var radius = field is null || scope.Length(field) == 0 ? 0 : scope.Size(field);
        var largest = Math.Min(size.X, size.Y) / 2;
        return radius <= largest + 1e-9
            ? new(scope.Point(entry["at"]), size, Math.Min(radius, largest))
            : throw field!.Error($"A corner radius of {NumberText.Short(radius)} mm does not fit the size.", $"Use at most half the shorter side, {NumberText.Short(largest)} mm.");
    }

    private Footprint BoxOrRound(JsonInput entry) => (entry.Optional("size"), entry.Optional("diameter"), entry.Optional("corner_radius")) switch
    {
        (not null, null, _) => Box(entry),
        (null, not null, null) => Round(entry),
        (null, not null, { } radius) => throw radius.Error("A round feature has no corners.", "Remove \"corner_radius\", or give \"size\" instead of \"diameter\"."),
        _ => throw entry.Error("The shape needs either \"size\" or \"diameter\".", "Give exactly one of them."),
    };

    private double PocketDepth(JsonInput entry, PlateId on)
    {
        var slab = plates.Thickness(on);
        return (entry.Optional("through")?.Boolean() ?? false, OptionalSize(entry, "depth")) switch
        {
            (true, null) => slab,
            (true, _) => throw entry["depth"].Error("A pocket that runs right through has no depth of its own.", "Leave out \"depth\" or \"through\"."),
            (false, { } depth) => Math.Abs(depth - slab) <= Placement.Slack ? slab : depth,
            _ => throw entry.Error("\"depth\" is missing.", "Add it, or \"through\": true for a pocket that runs right through its slab."),
        };
    }

    private Slot ReadSlot(JsonInput entry, string name, PlateId on)
    {
        var size = scope.Sizes(entry["size"], "[length, height]");
        return new(name, on, ReadSide(entry), scope.Length(entry["at"]), scope.Length(entry["z"]), size.X, size.Y, scope.Size(entry["depth"]));
    }

    private (double Diameter, HoleKind Kind, Screw? Screw) Bore(JsonInput entry)
    {
        var screw = entry.Optional("thread") is { } thread ? ReadScrew(thread) : null;
        var kind = entry.Optional("kind") is { } word ? (HoleKind)word.ChoiceIndex(Words.HoleKinds) : screw is null ? HoleKind.Clearance : HoleKind.Tapped;
        var diameter = OptionalSize(entry, "diameter");
        return (kind, screw?.Thread) switch
        {
            (HoleKind.Tapped, null) => throw entry.Error("A tapped hole needs a \"thread\".", "Add one, such as \"M3\"."),
            (HoleKind.Dowel, not null) => throw entry["thread"].Error("A dowel hole has no thread.", "Give its \"diameter\" instead."),
            (_, null) => (diameter ?? throw entry.Error("A hole needs a \"diameter\" or a \"thread\".", "Add one of them."), kind, null),
            (HoleKind.Tapped, { } tap) when diameter >= tap.Major || diameter < tap.Major - 1.5 * tap.Pitch =>
                throw entry["diameter"].Error($"A hole of this diameter cannot be tapped {tap.Name}.", $"Leave \"diameter\" out to get the tap drill, {NumberText.Short(tap.TapDrill)} mm."),
            (HoleKind.Tapped, { } tap) => (diameter ?? tap.TapDrill, kind, screw),
            (_, { } bolt) when diameter < bolt.Major =>
                throw entry["diameter"].Error($"A {bolt.Name} screw does not pass through this diameter.", $"Leave \"diameter\" out to get {NumberText.Short(bolt.Clearance)} mm."),
            (_, { } bolt) => (diameter ?? bolt.Clearance, kind, screw),
        };
    }

    private Counterbore? ReadCounterbore(JsonInput field, Screw? screw)
    {
        if (!field.IsObject)
        {
            return !field.Boolean() ? null : screw?.Head ?? throw field.Error("Without a \"thread\" the counterbore's size is unknown.", "Write it as {\"diameter\": ..., \"depth\": ...}.");
        }

        field.Only("diameter", "depth");
        return new(
            OptionalSize(field, "diameter") ?? screw?.Head.Diameter ?? scope.Size(field["diameter"]),
            OptionalSize(field, "depth") ?? screw?.Head.Depth ?? scope.Size(field["depth"]));
    }

    private Hole ReadHole(JsonInput entry, string name, PlateId on)
    {
        var (diameter, kind, screw) = Bore(entry);
        var counterbore = entry.Optional("counterbore") is { } field ? ReadCounterbore(field, screw) : null;
        var hole = new Hole(name, on, scope.Point(entry["at"]), diameter, OptionalSize(entry, "depth"), kind, screw?.Thread, counterbore) { TuningScrew = OptionalSize(entry, "tuning_screw") };
        return hole switch
        {
            { TuningScrew: null } => hole,
            { Kind: not HoleKind.Tapped } or { Depth: not null } => throw entry["tuning_screw"].Error("A tuning screw needs a tapped hole that runs right through.", "Give a \"thread\", and no \"depth\"."),
            _ when hole.TuningScrew >= plates.Spacing => throw entry["tuning_screw"].Error("The screw would touch the other plate.", "Let it stand out by less than the spacing."),
            _ => hole,
        };
    }

    private SideHole ReadSideHole(JsonInput entry, string name)
    {
        var (diameter, kind, screw) = Bore(entry);
        return new(name, ReadSide(entry), scope.Length(entry["at"]), scope.Length(entry["z"]), diameter, scope.Size(entry["depth"]), kind, screw?.Thread);
    }

    private Feature[] ScrewHoles(JsonInput entry, string name)
    {
        var (screw, at) = (ReadScrew(entry["thread"]), scope.Point(entry["at"]));
        var head = Plate(entry.Optional("head"), PlateId.Lid);
        var counterbore = entry.Optional("counterbore") is { } field ? ReadCounterbore(field, screw) : null;
        return
        [
            new Hole(name, head, at, screw.Thread.Clearance, null, HoleKind.Clearance, screw.Thread, counterbore),
            new Hole(name, head == PlateId.Lid ? PlateId.Base : PlateId.Lid, at, screw.Thread.TapDrill, OptionalSize(entry, "depth"), HoleKind.Tapped, screw.Thread),
        ];
    }

    private Feature[] DowelHoles(JsonInput entry, string name)
    {
        var hole = new Hole(name, PlateId.Base, scope.Point(entry["at"]), scope.Size(entry["diameter"]), OptionalSize(entry, "depth"), HoleKind.Dowel);
        return [hole, hole with { On = PlateId.Lid }];
    }

    private Repeat ReadRepeat(JsonInput field)
    {
        field.Only("count", "pitch", "skip");
        var (first, second) = field["count"].Pair("[along x, along y]");
        var (countX, countY) = (scope.Count(first, 1, Limits.Features), scope.Count(second, 1, Limits.Features));
        var pitch = scope.Point(field["pitch"]);
        if ((countX > 1 && pitch.X == 0) || (countY > 1 && pitch.Y == 0))
        {
            throw field["pitch"].Error("With a pitch of zero the copies stand on top of each other.", "Give a pitch, or a count of 1, in that direction.");
        }

        var skip = new List<(int, int)>();
        foreach (var item in field.Optional("skip")?.Items() ?? [])
        {
            var indices = item.Pair("[i, j], in a list such as [[2, 2], [2, 3]]");
            var (i, j) = (scope.Count(indices.First, 0, Limits.Features), scope.Count(indices.Second, 0, Limits.Features));
            skip.Add(i < countX && j < countY
                ? (i, j)
                : throw item.Error(Invariant($"There is no copy [{i}, {j}] to skip."), Invariant($"Copies count from [0, 0] to [{countX - 1}, {countY - 1}].")));
        }

        return new(countX, countY, pitch, skip);
    }
}
