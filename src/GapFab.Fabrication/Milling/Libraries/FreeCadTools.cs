using GapFab.Design;
using GapFab.Design.Processes;

namespace GapFab.Fabrication.Milling;

/// <summary>Reads FreeCAD's libraries (.fctl) and the bits (.fctb) that they list.</summary>
internal static class FreeCadTools
{
    public static List<ToolEntry> ReadLibrary(JsonInput tools) =>
        [.. tools.Items().Select(tool => ReadBit(JsonFile.Read(Find(tool["path"])), tool.Optional("nr")?.Integer(0, int.MaxValue)))];

    public static ToolEntry ReadBit(JsonInput bit, int? number)
    {
        // FreeCAD writes its locale's decimal mark and never separates thousands.
        static double? Value(JsonInput? field) => field is null ? null
            : ToolLibrary.Quantity(field.Text(), decimalComma: true) is var (value, unit) ? value == 0 ? null : value * (unit ?? 1)
            : throw field.Error($"{Spelling.Quote(field.Text())} is not a number with a unit.", "Write one such as \"3.175 mm\".");

        var sizes = bit["parameter"];
        var shape = (bit.Optional("shape-type") ?? bit["shape"]).Text().Split('/', '\\')[^1];
        return new(bit.File, sizes.Line, number, ToolLibrary.KindOf(shape) ?? ToolKind.Other, Value(sizes["Diameter"]) ?? 0, bit.Optional("name")?.Text() ?? shape)
        {
            FluteLength = Value(sizes.Optional("CuttingEdgeHeight") ?? sizes.Optional("CuttingEdgeLength")),
            Shank = Value(sizes.Optional("ShankDiameter")),
            Flutes = Value(sizes.Optional("Flutes")),
            PointAngle = Value(sizes.Optional("TipAngle")),
            StickOut = Value(bit.Optional("attribute")?.Optional("btl-stickout")),
        };
    }

    /// <summary>A library names a bit by a path from another computer as often as not, so its file name is tried in the usual folders too.</summary>
    private static string Find(JsonInput path)
    {
        var (folder, given) = (Path.GetDirectoryName(Path.GetFullPath(path.File))!, path.Text().Replace('\\', '/'));
        var name = given.Split('/')[^1];
        string[] places = [given, name, $"../Bit/{name}", $"Bit/{name}"];
        return places.Select(place => Path.Combine(folder, place)).FirstOrDefault(place => place.EndsWith(".fctb", StringComparison.OrdinalIgnoreCase) && File.Exists(place))
            ?? throw path.Error($"The bit {Spelling.Quote(name)} is not a .fctb file beside the library or in ../Bit.", "Copy it there, or remove it from the library.");
    }
}
