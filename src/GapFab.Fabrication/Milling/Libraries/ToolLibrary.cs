using GapFab.Design;
using GapFab.Design.Processes;
using static System.FormattableString;

namespace GapFab.Fabrication.Milling;

/// <summary>What the user says of a library that does not say it itself.</summary>
/// <param name="Unit">mm in one of its bare lengths.</param>
/// <param name="Reach">The reach of a tool that gives none, in diameters.</param>
internal readonly record struct LibraryHints(double? Unit = null, double? Reach = null);

/// <summary>A tool as a library gives it, in mm. What the library leaves out is null.</summary>
internal sealed record ToolEntry(string File, int Line, int? Number, ToolKind Kind, double Diameter, string Name)
{
    public double? FluteLength { get; init; }

    public double? Reach { get; init; }

    public double? Shank { get; init; }

    public double? Flutes { get; init; }

    public double? StickOut { get; init; }

    public double? PointAngle { get; init; }
}

/// <summary>A shop's tools, and a sentence for each thing that had to be assumed about them.</summary>
internal sealed record ToolLibrary(IReadOnlyList<Tool> Tools, IReadOnlyList<string> Assumptions)
{
    /// <summary>In diameters: the flute of a standard end mill.</summary>
    private const double UsualFlute = 3;

    private const int MostTools = 5000;

    public static ToolLibrary Read(string path, LibraryHints hints = default)
    {
        var bytes = TextFile.ReadBytes(path);
        var text = bytes is [(byte)'P', (byte)'K', 3 or 5, ..] ? FusionTools.Unzip(bytes, path) : TextFile.Decode(bytes, path);
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InputException(path, 1, "The tool library is empty.", "Check that it was saved, and that it is the file you meant.");
        }

        List<string> assumed = [];
        var extension = Path.GetExtension(path).ToLowerInvariant();
        var entries = extension is ".json" or ".tools" or ".fctl" or ".fctb" || text.TrimStart().StartsWith('{') ? ReadJson(JsonFile.Parse(text, path), hints, assumed)
            : text.Length > Limits.ToolTableCharacters ? throw new InputException(path, null, Invariant($"The table is longer than the limit of {Limits.ToolTableCharacters:N0} characters."), "Export only the tools that the shop has.")
            : extension == ".tbl" || (extension != ".csv" && LinuxCncTools.Resembles(text)) ? LinuxCncTools.Read(text, path, hints, assumed)
            : CsvTools.Read(text, path, hints, assumed);
        return entries.Count switch
        {
            0 => throw new InputException(path, null, "The library holds no tool with a diameter.", "Add the shop's cutters to it, or leave out --tools."),
            > MostTools => throw new InputException(path, null, Invariant($"The library holds more than the limit of {MostTools} tools."), "Export only the tools that the shop has."),
            _ => new(Complete(entries, hints, assumed), assumed),
        };
    }

    /// <summary>The word for a kind of tool in summary.json.</summary>
    public static string WordFor(ToolKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>The kind that a shape's name or a remark speaks of, if it speaks of one. "Ball end mill" and "tap drill" name two, so order matters.</summary>
    public static ToolKind? KindOf(string words)
    {
        var text = Spelling.Fold(words).Replace("tape", "", StringComparison.Ordinal) + (words.Contains("taper", StringComparison.OrdinalIgnoreCase) ? " conical" : "");
        bool Says(params string[] marks) => marks.Any(mark => text.Contains(mark, StringComparison.Ordinal));
        return Says("chuck", "probe", "dovetail", "saw", "thread", "slotmill", "tslot", "lollipop", "radiusmill", "formmill", "boring", "conical", "spot", "centerdrill", "centredrill", "counter", "turning") ? ToolKind.Other
            : Says("chamfer", "vbit", "engrav", "milldrill") ? ToolKind.ChamferMill
            : Says("ball", "kugel") ? ToolKind.BallMill
            : Says("bull", "torus", "toroid", "cornerradius") ? ToolKind.BullMill
            : Says("facemill", "flycut") ? ToolKind.FaceMill
            : Says("slotdrill") ? ToolKind.EndMill
            : Says("drill", "bohrer") ? ToolKind.Drill
            : Says("ream") ? ToolKind.Reamer
            : Says("tap") ? ToolKind.Tap
            : Says("endmill", "flat", "square", "fräser") || text is "mill" or "em" ? ToolKind.EndMill
            : null;
    }

    /// <summary>A number with or without a unit, such as <c>3,175 mm</c> or <c>1/8"</c>. Returns null if the text is none.</summary>
    public static (double Value, double? Unit)? Quantity(string text, bool decimalComma)
    {
        text = Spelling.Plain(text.Trim());
        var end = Math.Max(text.AsSpan().LastIndexOfAnyInRange('0', '9'), text.LastIndexOf('.')) + 1;
        var (number, word) = (text[..end].Split('/'), text[end..].Trim());
        var (unit, below) = (Units.Millimetres(word), 1.0);
        return (unit is not null || word is "" or "°" or "deg") && number.Length <= 2 && NumberText.TryParse(number[0], out var value, decimalComma)
            && (number.Length == 1 || (NumberText.TryParse(number[1], out below) && below > 0))
            ? (value / below, unit)
            : null;
    }

    private static List<ToolEntry> ReadJson(JsonInput root, LibraryHints hints, List<string> assumed) =>
        root.Optional("data") is { } data ? FusionTools.Read(data, hints, assumed)
        : root.Optional("tools") is { } tools ? FreeCadTools.ReadLibrary(tools)
        : root.Optional("parameter") is not null ? [FreeCadTools.ReadBit(root, null)]
        : throw root.Error("This is not a tool library: it has no \"data\" as Fusion writes, nor \"tools\" or \"parameter\" as FreeCAD does.", "Export the library again, or list the tools in a CSV file.");

    private static List<Tool> Complete(List<ToolEntry> entries, LibraryHints hints, List<string> assumed)
    {
        var (given, used) = (entries.Select(entry => entry.Number).ToHashSet(), new HashSet<int>());
        var (tools, renumbered, free) = (new List<Tool>(), new List<Tool>(), 0);
        foreach (var entry in entries)
        {
            var number = entry.Number is > 0 and { } own && used.Add(own) ? own : 0;
            while (number == 0)
            {
                number = given.Contains(++free) ? 0 : free;
            }

            tools.Add(Complete(entry, number, hints));
            renumbered.AddRange(number == entry.Number ? [] : [tools[^1]]);
        }

        void Assume(IEnumerable<Tool> those, string what)
        {
            if (those.Select(tool => Invariant($"T{tool.Number}")).ToList() is { Count: > 0 } numbers)
            {
                assumed.Add($"{string.Join(", ", numbers.Take(12))}{(numbers.Count > 12 ? " and more" : "")}: {what}");
            }
        }

        IEnumerable<Tool> Those(ToolKind kind, Func<ToolEntry, bool> lacking) => tools.Where((tool, i) => tool.Kind == kind && lacking(entries[i]));
        bool NoLength(ToolEntry entry) => hints.Reach is null && entry is { Reach: null, FluteLength: null };
        Assume(renumbered, "the library gives no number, 0, or one already taken, so these were assumed. Load the tools under them.");
        Assume(Those(ToolKind.EndMill, entry => hints.Reach is null && entry is { Reach: null, FluteLength: not null }), "no reach is given, so it is assumed to be the flute length. Give --tool-reach, in diameters, to change that.");
        Assume([.. Those(ToolKind.EndMill, NoLength), .. Those(ToolKind.Tap, NoLength)], "no reach is given, so three diameters are assumed. Give --tool-reach, in diameters, to change that.");
        Assume(Those(ToolKind.Drill, NoLength), "no reach is given, so six diameters are assumed, which a stub drill lacks. Give --tool-reach, in diameters, to change that.");
        Assume(Those(ToolKind.EndMill, entry => entry.Flutes is not >= 1), "the number of flutes is not given, so two are assumed.");
        return tools;
    }

    private static Tool Complete(ToolEntry entry, int number, LibraryHints hints)
    {
        double?[] lengths = [entry.FluteLength, entry.Reach, entry.Shank, entry.StickOut];
        if (entry.Diameter is not (> 0 and <= 1000) || lengths.Any(length => length is not (null or (>= 0.001 and <= 2000))))
        {
            throw new InputException(entry.File, entry.Line, $"The tool {Spelling.Quote(entry.Name)} has a size that no tool has.", "Check its diameter and lengths, and their unit.");
        }

        var diameter = Units.Snap(entry.Diameter);
        var usual = (entry.Kind == ToolKind.Drill ? 2 : 1) * UsualFlute * diameter;
        var reach = Math.Max(entry.Reach ?? hints.Reach * diameter ?? entry.FluteLength ?? usual, entry.Reach is null ? entry.FluteLength ?? 0 : 0);
        reach = Units.Snap(Math.Min(reach, entry.StickOut ?? reach));
        var flute = Math.Min(reach, entry.FluteLength ?? (entry.Kind == ToolKind.Drill ? reach : usual));
        return new(number, entry.Kind, diameter, Units.Snap(flute), reach, Units.Snap(entry.Shank ?? Tool.UsualShank(diameter)), entry.Flutes is >= 1 and <= 20 and { } flutes ? (int)flutes : 2, entry.Name)
        {
            StickOut = entry.StickOut,
            PointAngle = entry.PointAngle is >= 60 and <= 180 and { } angle ? angle : 118,
        };
    }
}
