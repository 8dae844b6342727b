using GapFab.Design;
using GapFab.Design.Processes;

namespace GapFab.Fabrication.Milling;

internal enum Dialect { Iso, Siemens, Heidenhain }

/// <summary>
/// How one control wants its programs: settings, and the lines of each kind of block with gaps to fill.
/// A post has no expressions, loops or includes, so it can neither read a file nor run without end.
/// </summary>
/// <param name="Dialect">Which reader replays the programs.</param>
/// <param name="UnitWords">What <c>{units}</c> stands for, in mm and in inch.</param>
/// <param name="Decimals">For lengths, in mm and in inch.</param>
/// <param name="NeedsPoint">Whether the control takes a length without a decimal point for a count of its smallest steps.</param>
internal sealed record Post(
    string Name, string Extension, Dialect Dialect, bool Inch, (string Mm, string Inch) UnitWords, (int Mm, int Inch) Decimals,
    bool NeedsPoint, bool UpperCase, bool FilePerTool, int LineLength, IReadOnlyDictionary<string, Template> Blocks)
{
    private static readonly BuiltInFiles BuiltIn = new(typeof(Post).Assembly, "postproc", "post");

    private static readonly string[] Everywhere = ["program", "name", "units", "x_min", "y_min", "z_min", "x_max", "y_max", "z_max"];
    private static readonly string[] OfTool = ["tool", "rpm"];
    private static readonly string[] OfLine = [.. OfTool, "x", "y", "z", "f"];
    private static readonly string[] OfArc = [.. OfLine, "i", "j", "cx", "cy", "angle"];
    private static readonly string[] OfCycle = [.. OfLine, "clear", "r", "surface", "lead", "depth", "peck", "pitch"];

    /// <summary>Each kind of block: whether a post must have it, and the values that it may use.</summary>
    private static readonly Dictionary<string, (bool Required, string[] Values)> Kinds = new()
    {
        ["start"] = (true, []),
        ["comment"] = (true, ["text"]),
        ["modes"] = (false, []),
        ["tool"] = (true, [.. OfTool, "x", "y", "z"]),
        ["rapid"] = (true, OfLine),
        ["line"] = (true, OfLine),
        ["wear_on"] = (false, OfLine),
        ["wear_off"] = (false, OfLine),
        ["arc_cw"] = (true, OfArc),
        ["arc_ccw"] = (true, OfArc),
        ["helix_cw"] = (false, OfArc),
        ["helix_ccw"] = (false, OfArc),
        ["drill"] = (false, OfCycle),
        ["tap"] = (false, OfCycle),
        ["next_hole"] = (false, OfCycle),
        ["cycle_end"] = (false, OfCycle),
        ["tool_end"] = (false, OfTool),
        ["end"] = (true, []),
    };

    public static IReadOnlyList<string> Names => BuiltIn.Names;

    public bool Has(string block) => Blocks.ContainsKey(block);

    public static Post Load(string nameOrPath) => Read(BuiltIn.Load(nameOrPath));

    /// <summary>The text of a built-in post, for a user to copy.</summary>
    public static string Text(string name) => BuiltIn.Text(name);

    public static Post Read(JsonInput file)
    {
        file["gapfab_post"].Integer(1, 1);
        file.Only("gapfab_post", "name", "extension", "dialect", "units", "unit_words", "decimals", "needs_point", "upper_case", "file_per_tool", "line_length", "blocks");
        var extension = file["extension"].Text().TrimStart('.');
        if (extension.Length is 0 or > 8 || !extension.All(char.IsAsciiLetterOrDigit))
        {
            throw file["extension"].Error("An extension has one to eight letters or digits.", "Write one such as \"nc\".");
        }

        bool Flag(string key) => file.Optional(key)?.Boolean() ?? false;
        var (words, decimals) = (file["unit_words"].Only("mm", "in"), file["decimals"].Only("mm", "in"));
        return new(
            file["name"].Text(), extension, (Dialect)file["dialect"].ChoiceIndex("iso", "siemens", "heidenhain"), file.Optional("units")?.ChoiceIndex("mm", "in", "inch") > 0,
            (words["mm"].Text(), words["in"].Text()), (decimals["mm"].Integer(3, 6), decimals["in"].Integer(5, 7)),
            Flag("needs_point"), Flag("upper_case"), Flag("file_per_tool"), file["line_length"].Integer(60, 1000), ReadBlocks(file["blocks"]));
    }

    private static Dictionary<string, Template> ReadBlocks(JsonInput blocks)
    {
        blocks.Only([.. Kinds.Keys]);
        Dictionary<string, Template> read = [];
        foreach (var (kind, (required, values)) in Kinds)
        {
            if ((required ? blocks[kind] : blocks.Optional(kind)) is { } block)
            {
                read[kind] = Template.Read(block, [.. values, .. Everywhere]);
            }
        }

        foreach (var (one, other) in new[] { ("wear_on", "wear_off"), ("drill", "next_hole"), ("tap", "next_hole") })
        {
            if (read.ContainsKey(one) && !read.ContainsKey(other))
            {
                throw blocks.Error($"There is a \"{one}\" block but no \"{other}\".", "Add it, or remove the first.");
            }
        }

        return read;
    }
}
