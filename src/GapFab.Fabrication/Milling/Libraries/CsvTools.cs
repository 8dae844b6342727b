using GapFab.Design;
using GapFab.Design.Processes;

namespace GapFab.Fabrication.Milling;

/// <summary>Reads a table of tools, whose headings may carry a unit, as in <c>diameter_mm</c> or <c>Reach (in)</c>.</summary>
internal static class CsvTools
{
    private static readonly string[] UnitEndings = ["mm", "inches", "inch", "in", "mil", "um"];

    private static readonly Dictionary<string, string[]> Headings = new()
    {
        ["number"] = ["number", "tool", "toolnumber", "toolno", "t", "no", "nr"],
        ["kind"] = ["kind", "type", "tooltype", "shape"],
        ["name"] = ["name", "description", "comment", "remark"],
        ["unit"] = ["unit", "units"],
        ["diameter"] = ["diameter", "dia", "d", "dc", "tooldiameter", "cuttingdiameter"],
        ["flute_length"] = ["flutelength", "flute", "loc", "lcf", "lengthofcut", "cuttinglength", "cuttingedgeheight"],
        ["reach"] = ["reach", "necklength", "shoulderlength", "maxdepth"],
        ["shank"] = ["shank", "shankdiameter", "shankdia"],
        ["flutes"] = ["flutes", "teeth", "nof", "numberofflutes"],
        ["stick_out"] = ["stickout"],
        ["point_angle"] = ["pointangle", "tipangle"],
    };

    public static List<ToolEntry> Read(string text, string path, LibraryHints hints, List<string> assumed)
    {
        var table = CsvTable.Parse(text, path, keepsNumberSigns: true);
        var header = table.Rows.FirstOrDefault(row => row.Cells.Any(cell => Heading(cell).Column == "diameter"))
            ?? throw new InputException(path, 1, "No row has a \"diameter\" heading, and the file is not a FreeCAD, Fusion or LinuxCNC library.", "Start a CSV with number,kind,diameter_mm,flute_length_mm,reach_mm.");

        // A row under the headings that has no digits gives their units.
        var units = table.Rows.FirstOrDefault(row => row.Line > header.Line) is { } next && !next.Cells.Any(cell => cell.Any(char.IsDigit)) && next.Cells.Any(cell => UnitIn(cell) is not null) ? next : null;
        Dictionary<string, (int Index, double? Unit)> columns = [];
        foreach (var (index, (column, unit)) in header.Cells.Select(Heading).Index().Where(cell => cell.Item.Column is not null))
        {
            if (!columns.TryAdd(column!, (index, unit ?? UnitIn(units?[index] ?? ""))) && column != "name")
            {
                throw new InputException(path, header.Line, $"Two columns give the {column}.", "Remove or rename one.");
            }
        }

        var bare = false;
        ToolEntry Entry(CsvRow row)
        {
            string Cell(string column) => columns.TryGetValue(column, out var at) ? row[at.Index] : "";
            InputException Fault(string column, string what, string remedy) => new(path, row.Line, $"The {column} {Spelling.Quote(Cell(column))} {what}.", remedy);
            (double Value, double? Unit)? Quantity(string column) => Cell(column) == "" ? null
                : ToolLibrary.Quantity(column == "number" ? Cell(column).TrimStart('T', 't') : Cell(column), table.DecimalComma)
                    ?? throw Fault(column, NumberText.IsAmbiguous(Cell(column)) ? "has a comma that could mark decimals or thousands" : "is not a number", "Write one such as 1.5, 1.5 mm or 1/16 in.");

            if (row.Cells.Skip(header.Cells.Count).Any(cell => cell.Length > 0))
            {
                throw new InputException(path, row.Line, "The row has more cells than there are headings.", "Write decimal points, or put quotes round a cell that holds a comma.");
            }

            var rowUnit = Cell("unit") == "" ? (double?)null : Units.Millimetres(Cell("unit")) ?? throw Fault("unit", "is not known", "Write mm or in.");
            var (diameter, diameterUnit) = Quantity("diameter") ?? throw new InputException(path, row.Line, "The row has no diameter.", "Fill it in, or remove the row.");

            // A length without a unit of its own is in the diameter's.
            var usual = rowUnit ?? columns["diameter"].Unit ?? diameterUnit ?? hints.Unit;
            bare |= usual is null;
            double? Length(string column) => Quantity(column) is var (value, unit) ? value * (unit ?? columns[column].Unit ?? usual ?? 1) : null;
            var number = Quantity("number")?.Value is not { } given ? (int?)null : double.IsInteger(given) && given is >= 0 and <= int.MaxValue ? (int)given : throw Fault("number", "is not a whole number", "Correct it.");
            var kind = Cell("kind") == "" ? ToolLibrary.KindOf(Cell("name")) ?? ToolKind.EndMill : ToolLibrary.KindOf(Cell("kind")) ?? ToolKind.Other;
            return new(path, row.Line, number, kind, Length("diameter") ?? diameter, Cell("name"))
            {
                FluteLength = Length("flute_length"),
                Reach = Length("reach"),
                Shank = Length("shank"),
                StickOut = Length("stick_out"),
                Flutes = Quantity("flutes")?.Value,
                PointAngle = Quantity("point_angle")?.Value,
            };
        }

        // "#43" is a drill where the first column holds text, and a tool that is commented out where it holds a number.
        bool IsComment(CsvRow row) => row[0] == "#" || (row[0].StartsWith('#') && Heading(header[0]).Column is not (null or "name" or "kind"));
        List<ToolEntry> entries = [.. table.Rows.Where(row => row.Line > (units ?? header).Line && !IsComment(row)).Select(Entry)];
        assumed.AddRange(bare ? ["The table gives no unit, so mm is assumed. Give --tool-units in if that is wrong."] : []);
        assumed.AddRange(columns.ContainsKey("kind") ? [] : ["The table has no \"kind\" column, so a tool is assumed to be a flat end mill unless its name says otherwise."]);
        return entries;
    }

    private static double? UnitIn(string cell) => Units.Millimetres(cell.Trim('(', ')', '[', ']'));

    private static (string? Column, double? Unit) Heading(string cell)
    {
        var word = cell == "#" ? "number" : string.Concat(cell.ToLowerInvariant().Where(char.IsLetter));
        static string? Find(string word) => Headings.FirstOrDefault(entry => entry.Value.Contains(word)).Key;
        return Find(word) is { } plain ? (plain, null)
            : UnitEndings.Where(unit => word.EndsWith(unit, StringComparison.Ordinal)).Select(unit => (Column: Find(word[..^unit.Length]), Units.Millimetres(unit))).FirstOrDefault(found => found.Column is not null);
    }
}
