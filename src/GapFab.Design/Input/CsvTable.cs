using System.Text;
using static System.FormattableString;

namespace GapFab.Design;

/// <summary>A row that is not blank, with its cells trimmed. Cells past its end read as empty.</summary>
internal sealed record CsvRow(int Line, IReadOnlyList<string> Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : "";
}

/// <summary>Comma-, semicolon-, tab- or bar-separated text as spreadsheets save it.</summary>
internal sealed record CsvTable(char Separator, IReadOnlyList<CsvRow> Rows)
{
    /// <summary>Spreadsheets choose the semicolon where the comma marks decimals.</summary>
    public bool DecimalComma => Separator == ';';

    /// <summary>Splits text from <see cref="TextFile"/>. Blank rows, rows that start with <c>#</c> and Excel's <c>sep=</c> line are dropped.</summary>
    /// <param name="keepsNumberSigns">Keeps a row whose <c>#</c> stands alone in its cell or before a digit, as in the name of a numbered drill.</param>
    public static CsvTable Parse(string text, string fileName, bool keepsNumberSigns = false)
    {
        var declared = text.Length > 5 && text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text[5] == '\n';
        var separator = declared ? text[4] : GuessSeparator(text);
        var rows = new List<CsvRow>();
        var (position, line, cellCount) = declared ? (6, 2, 0) : (0, 1, 0);
        for (; position < text.Length; line++)
        {
            if (text[position] == '#' && !(keepsNumberSigns && position + 1 < text.Length && (char.IsAsciiDigit(text[position + 1]) || text[position + 1] == separator)))
            {
                position = text.IndexOf('\n', position) is >= 0 and var end ? end + 1 : text.Length;
                continue;
            }

            var (cells, firstLine) = (new List<string>(), line);
            do
            {
                cells.Add(ReadCell(text, separator, fileName, ref position, ref line));
                if (++cellCount > Limits.TableCells)
                {
                    throw new InputException(fileName, line, Invariant($"The table has more than the limit of {Limits.TableCells} cells."), "Check that this is the file you meant.");
                }
            }
            while (position++ < text.Length && text[position - 1] == separator);

            if (cells.Any(cell => cell.Length > 0))
            {
                rows.Add(new CsvRow(firstLine, cells));
            }
        }

        return new CsvTable(separator, rows);
    }

    /// <summary>Text for a cell of a CSV that we write: quoted, and never taken for a formula by a spreadsheet.</summary>
    public static string TextCell(string text) =>
        $"\"{(text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string ReadCell(string text, char separator, string fileName, ref int position, ref int line)
    {
        while (position < text.Length && text[position] == ' ')
        {
            position++;
        }

        var cell = new StringBuilder();
        var (quoted, firstLine) = (position < text.Length && text[position] == '"', line);
        for (position += quoted ? 1 : 0; position < text.Length; position++)
        {
            var c = text[position];
            if (!quoted && (c == separator || c == '\n'))
            {
                break;
            }

            if (quoted && c == '"')
            {
                quoted = position + 1 < text.Length && text[position + 1] == '"';
                if (!quoted)
                {
                    continue;
                }

                position++;
            }

            line += c == '\n' ? 1 : 0;
            cell.Append(c);
        }

        return quoted ? throw new InputException(fileName, firstLine, "A quote opens here and is never closed.", "Add the closing quote.") : cell.ToString().Trim();
    }

    /// <summary>The mark that most lines have outside quotes. The comma loses a tie, since it may mark decimals.</summary>
    private static char GuessSeparator(string text)
    {
        var lines = text[..Math.Min(text.Length, 1 << 16)].Split('\n').Where(line => !line.StartsWith('#'))
            .Select(line => string.Concat(line.Trim().Split('"').Where((_, i) => i % 2 == 0))).ToList();
        int LinesWith(char mark) => lines.Count(line => line.Contains(mark));
        var rival = "\t;|".MaxBy(LinesWith);

        // A title above the header may hold a comma of its own.
        return LinesWith(rival) > 0 && LinesWith(rival) >= LinesWith(',') - (LinesWith(rival) > 1 ? 2 : 0) && 2 * LinesWith(rival) > LinesWith(',') ? rival : ',';
    }
}
