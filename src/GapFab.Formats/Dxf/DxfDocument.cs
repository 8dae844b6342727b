using System.Globalization;
using System.Text;
using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Formats;

internal sealed record DxfBlock(string Name, string Handle, DxfTags Entities);

/// <summary>What DXF R2000 requires round a drawing's entities: handles, the header, nine tables, the blocks and a root dictionary.</summary>
internal sealed class DxfDocument
{
    private readonly double textHeight;
    private readonly List<DxfBlock> blocks = [];
    private readonly Dictionary<string, DxfLayer> layers = new(StringComparer.OrdinalIgnoreCase) { ["0"] = new("0") };
    private Box2 extent = Box2.Empty;
    private int handles = 0x20;

    public DxfDocument(double textHeight)
    {
        this.textHeight = textHeight;
        Model = AddBlock("*Model_Space");
        AddBlock("*Paper_Space");
    }

    public DxfBlock Model { get; }

    public DxfBlock AddDimensionBlock() => AddBlock(FormattableString.Invariant($"*D{blocks.Count - 1}"));

    /// <summary>Widens what a CAD program shows on opening the file.</summary>
    public void Include(Box2 box) => extent = extent.With(box);

    /// <summary>Starts an entity in a block; the caller adds the tags of its subclass.</summary>
    public DxfTags Entity(DxfBlock block, string type, DxfLayer layer, string subclass)
    {
        layers.TryAdd(layer.Name, layer);
        return Start(block.Entities, type, block.Handle).Add(100, "AcDbEntity").Add(8, layer.Name).Add(100, subclass);
    }

    public void Write(Stream stream)
    {
        var view = extent == Box2.Empty ? Box2.Around(default, 1) : extent;
        var body = new DxfTags().Section("CLASSES").Add(0, "ENDSEC");
        AddTables(body.Section("TABLES"), view);
        AddBlocks(body.Add(0, "ENDSEC").Section("BLOCKS"));
        body.Add(0, "ENDSEC").Section("ENTITIES").Add(Model.Entities).Add(0, "ENDSEC").Section("OBJECTS");
        body.Add(0, "DICTIONARY").Add(5, "C").Add(330, "0").Add(100, "AcDbDictionary").Add(281, 1).Add(3, "ACAD_GROUP").Add(350, "D");
        body.Add(0, "DICTIONARY").Add(5, "D").Add(330, "C").Add(100, "AcDbDictionary").Add(281, 1).Add(0, "ENDSEC").Add(0, "EOF");

        var header = new DxfTags().Section("HEADER").Add(9, "$ACADVER").Add(1, "AC1015").Add(9, "$DWGCODEPAGE").Add(3, "ANSI_1252")
            .Add(9, "$HANDSEED").Add(5, NextHandle()).Add(9, "$INSUNITS").Add(70, 4).Add(9, "$MEASUREMENT").Add(70, 1)
            .Add(9, "$EXTMIN").AddFlat(10, new(view.MinX, view.MinY)).Add(9, "$EXTMAX").AddFlat(10, new(view.MaxX, view.MaxY)).Add(0, "ENDSEC");
        using var output = new StreamWriter(stream, Encoding.ASCII, 1 << 16, leaveOpen: true);
        output.Write(header.Text);
        output.Write(body.Text);
    }

    private string NextHandle() => (++handles).ToString("X", CultureInfo.InvariantCulture);

    private DxfBlock AddBlock(string name)
    {
        blocks.Add(new(name, NextHandle(), new()));
        return blocks[^1];
    }

    private DxfTags Start(DxfTags tags, string type, string owner, string? handle = null) =>
        tags.Add(0, type).Add(type == "DIMSTYLE" ? 105 : 5, handle ?? NextHandle()).Add(330, owner);

    private void AddTables(DxfTags tags, Box2 view)
    {
        void Table<T>(string type, string subclass, IReadOnlyCollection<T> items, Func<T, string> name, Action<T> fields)
        {
            var table = NextHandle();
            tags.Add(0, "TABLE").Add(2, type).Add(5, table).Add(330, "0").Add(100, "AcDbSymbolTable").Add(70, items.Count);
            if (type == "DIMSTYLE")
            {
                tags.Add(100, "AcDbDimStyleTable");
            }

            foreach (var item in items)
            {
                Start(tags, type, table, (item as DxfBlock)?.Handle).Add(100, "AcDbSymbolTableRecord").Add(100, $"AcDb{subclass}TableRecord").Add(2, name(item));
                fields(item);
            }

            tags.Add(0, "ENDTAB");
        }

        void Named(string type, string subclass, string[] names, Action<DxfTags> fields) => Table(type, subclass, names, name => name, _ => fields(tags.Add(70, 0)));

        Named("VPORT", "Viewport", ["*Active"], port => port.Add(10, new Point2(0, 0)).Add(11, new Point2(1, 1)).Add(12, view.Middle)
            .Add(16, new Point2(0, 0)).Add(36, 1).AddFlat(17, default).Add(40, 1.1 * Math.Max(view.Y.Length, view.X.Length / 1.4)).Add(41, 1.4));
        Table("LTYPE", "Linetype", ["ByBlock", "ByLayer", .. Enum.GetNames<DxfLineType>()], name => name, name =>
        {
            double[] dashes = name == nameof(DxfLineType.Dashed) ? [0.6 * textHeight, -0.3 * textHeight] : [];
            tags.Add(70, 0).Add(3, "").Add(72, 65).Add(73, dashes.Length).Add(40, dashes.Sum(Math.Abs));
            Array.ForEach(dashes, dash => tags.Add(49, dash).Add(74, 0));
        });
        Table("LAYER", "Layer", layers.Values, layer => layer.Name, layer => tags.Add(70, 0).Add(62, layer.Colour).Add(6, layer.LineType.ToString()).Add(370, -3).Add(390, "F"));
        Named("STYLE", "TextStyle", ["Standard"], style => style.Add(40, 0).Add(41, 1).Add(50, 0).Add(71, 0).Add(42, textHeight).Add(3, "arial.ttf").Add(4, ""));
        Named("VIEW", "View", [], _ => { });
        Named("UCS", "UCS", [], _ => { });
        Named("APPID", "RegApp", ["ACAD"], _ => { });
        Named("DIMSTYLE", "DimStyle", ["Standard"], style => style.Add(40, 1).Add(41, textHeight).Add(42, 0).Add(44, 0.4 * textHeight).Add(140, textHeight)
            .Add(142, 0.35 * textHeight).Add(147, 0.4 * textHeight).Add(73, 0).Add(74, 0).Add(77, 1).Add(78, 8).Add(271, 3).Add(278, '.'));
        Table("BLOCK_RECORD", "Block", blocks, block => block.Name, _ => { });
    }

    private void AddBlocks(DxfTags tags)
    {
        foreach (var (place, block) in blocks.Index())
        {
            // The two spaces come first; model space keeps its entities in a section of their own.
            Start(tags, "BLOCK", block.Handle).Add(100, "AcDbEntity").Add(8, "0").Add(100, "AcDbBlockBegin")
                .Add(2, block.Name).Add(70, place < 2 ? 0 : 1).AddFlat(10, default).Add(3, block.Name).Add(1, "").Add(place < 2 ? new() : block.Entities);
            Start(tags, "ENDBLK", block.Handle).Add(100, "AcDbEntity").Add(8, "0").Add(100, "AcDbBlockEnd");
        }
    }
}
