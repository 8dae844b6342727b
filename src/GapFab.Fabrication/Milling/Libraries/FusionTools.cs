using System.IO.Compression;
using GapFab.Design;
using GapFab.Design.Processes;

namespace GapFab.Fabrication.Milling;

/// <summary>Reads Fusion's libraries, as JSON or zipped as .tools.</summary>
internal static class FusionTools
{
    public static string Unzip(byte[] bytes, string path)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            var entry = archive.Entries.FirstOrDefault(entry => entry.Name.Equals("tools.json", StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException(path, null, "The archive holds no tools.json.", "Export the library from Fusion again; save a spreadsheet as CSV.");
            using var stream = entry.Open();
            return TextFile.Decode(TextFile.ReadBytes(stream, path, Limits.UnpackedBytes), path);
        }
        catch (Exception e) when (e is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new InputException(path, null, "The archive is damaged.", "Export the library from Fusion again.");
        }
    }

    public static List<ToolEntry> Read(JsonInput data, LibraryHints hints, List<string> assumed)
    {
        // Holders, and turning tools, have no cutting diameter.
        var tools = data.Items().Where(tool => tool.Optional("geometry")?.Optional("DC") is not null).ToList();
        if (hints.Unit is null && tools.Exists(tool => tool.Optional("unit") is null))
        {
            assumed.Add("Some tools give no unit, so mm is assumed. Give --tool-units in if that is wrong.");
        }

        return [.. tools.Select(tool => Read(tool, hints))];
    }

    private static ToolEntry Read(JsonInput tool, LibraryHints hints)
    {
        var unit = tool.Optional("unit") is { } word
            ? Units.Millimetres(word.Text()) ?? throw word.Error($"Unknown unit {Spelling.Quote(word.Text())}.", "Use \"millimeters\" or \"inches\".")
            : hints.Unit ?? 1;
        var (sizes, type) = (tool["geometry"], tool["type"].Text());
        double? Length(string key) => sizes.Optional(key)?.Number() is not (null or 0) and var length ? length * unit : null;
        var kind = ToolLibrary.KindOf(type) ?? ToolKind.Other;
        return new(
            tool.File, sizes.Line, tool.Optional("post-process")?.Optional("number")?.Integer(0, int.MaxValue), kind == ToolKind.EndMill && Length("RE") > 0 ? ToolKind.BullMill : kind,
            Length("DC") ?? 0, tool.Optional("description")?.Text() ?? type)
        {
            FluteLength = Length("LCF"),

            // A shoulder that is wider than the flutes adds nothing to the reach.
            Reach = Length("shoulder-diameter") > Length("DC") + 1e-6 ? Length("LCF") : Length("shoulder-length"),
            Shank = Length("SFDM"),
            StickOut = Length("LB"),
            Flutes = sizes.Optional("NOF")?.Number(),
            PointAngle = sizes.Optional("SIG")?.Number(),
        };
    }
}
