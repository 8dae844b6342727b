using Entry = GapFab.Design.ParameterList.Entry;

namespace GapFab.Design;

/// <summary>Finds the names, values and units in a table of parameters, with or without a header.</summary>
internal static class ParameterTable
{
    private static readonly string[] NameHeadings = ["name", "parametername", "parameter", "variable", "symbol", "key", "dimension", "nom", "nombre"];

    // A CAD program rounds the value for display, so its expression comes first.
    private static readonly string[] ValueHeadings = ["expression", "equation", "value", "wert", "valeur", "valor"];
    private static readonly string[] UnitHeadings = ["unit", "units", "unit/type", "einheit", "unit\u00E9", "unidad"];

    public static List<Entry> Entries(CsvTable table, string fileName)
    {
        var header = table.Rows.Take(100).FirstOrDefault(row => Column(row, NameHeadings) >= 0 && Column(row, ValueHeadings) >= 0);
        if (header is null && table.Rows is [.., var names, var values] && table.Rows.SkipLast(2).All(IsTitle) && values.Cells.Count > 1
            && names.Cells.All(Expression.IsName) && values.Cells.All(cell => cell is [(>= '0' and <= '9') or '-' or '.', ..]) && names.Cells.Count == values.Cells.Count)
        {
            return [.. names.Cells.Zip(values.Cells, (name, value) => new Entry(values.Line, name, value))];
        }

        var rows = table.Rows.Where(row => row.Line > (header?.Line ?? 0) && !IsTitle(row) && !(header is not null && row.Cells.SequenceEqual(header.Cells)));
        return [.. rows.Take(Limits.Parameters + 1).Select(row => header is null ? ByPosition(row, table, fileName) : ByHeading(row, header, table, fileName))];
    }

    /// <summary>A lone word may be a parameter whose value was forgotten, and a lone number is no title either.</summary>
    private static bool IsTitle(CsvRow row) => row.Cells.Where(cell => cell.Length > 0).ToList() is [var only] && !Expression.IsName(only) && !NumberText.TryParse(only, out _)
        && !(only.Split(' ', 2) is [_, var rest] && NumberText.TryParse(rest, out var number) && !double.IsInteger(number));

    /// <summary>A heading such as <c>Value (mm)</c>, split into its word and its unit.</summary>
    private static (string Word, string Unit) Heading(string cell) =>
        cell.Split(['(', '['], 2) is [var word, var unit] ? (Spelling.Fold(word), unit.TrimEnd(')', ']', ' ')) : (Spelling.Fold(cell), "");

    private static int Column(CsvRow header, string[] headings)
    {
        var words = header.Cells.Select(cell => Heading(cell).Word).ToList();
        return headings.Select(heading => words.IndexOf(heading)).FirstOrDefault(column => column >= 0, -1);
    }

    private static Entry ByHeading(CsvRow row, CsvRow header, CsvTable table, string fileName)
    {
        var column = Column(header, ValueHeadings);
        column = row[column].Length == 0 && Column(header, ["value"]) is >= 0 and var plain ? plain : column;
        if (row.Cells.Count > header.Cells.Count || Heading(header[column + 1]).Word is "" or "unit" or "units" or "comment" or "comments" or "description")
        {
            RefuseSplitNumber(row, column, table, fileName);
        }

        var unit = row[Column(header, UnitHeadings)];
        return new Entry(row.Line, row[Column(header, NameHeadings)], row[column], unit.Length > 0 ? unit : Heading(header[column]).Unit);
    }

    /// <summary>Name, value and perhaps a unit; or name, unit and expression, as Fusion's parameter add-in writes them.</summary>
    private static Entry ByPosition(CsvRow row, CsvTable table, string fileName)
    {
        static bool IsUnit(string cell) => Units.Find(cell, 1) is not null;
        var first = row.Cells.TakeWhile(cell => cell.Length == 0).Count();
        var unitFirst = (row[first + 1].Length == 0 || IsUnit(row[first + 1])) && row[first + 2].Length > 0 && !IsUnit(row[first + 2]);
        var column = unitFirst ? first + 2 : first + 1;
        RefuseSplitNumber(row, column, table, fileName);
        var unit = row[unitFirst ? first + 1 : first + 2];
        return new Entry(row.Line, row[first], row[column], IsUnit(unit) ? unit : "");
    }

    private static void RefuseSplitNumber(CsvRow row, int column, CsvTable table, string fileName)
    {
        static bool IsDigits(string cell) => cell.Length > 0 && cell.All(char.IsAsciiDigit);
        var decimals = string.Concat(row[column + 1].TakeWhile(char.IsAsciiDigit));
        var rest = row[column + 1][decimals.Length..].Trim();
        if (table.Separator == ',' && IsDigits(row[column].TrimStart('-')) && decimals.Length > 0 && (rest.Length == 0 || Units.Find(rest, 1) is not null))
        {
            throw new InputException(
                fileName, row.Line, $"{Spelling.Quote($"{row[column]},{row[column + 1]}")} could be one number with a decimal comma, or two cells.", "Write a decimal point, or separate the cells with semicolons.");
        }
    }
}
