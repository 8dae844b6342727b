using static System.FormattableString;

namespace GapFab.Design;

/// <summary>Reads parameter values that another program saved: a table, lines of <c>name = value</c>, or JSON.</summary>
internal static class ParameterList
{
    /// <summary>One entry as found. <paramref name="Unit"/> is empty where the list gives none.</summary>
    internal sealed record Entry(int Line, string Name, string Value, string Unit = "");

    public static List<ParameterOverride> Read(string path) => Parse(TextFile.Read(path, Limits.ParameterListBytes), path);

    public static List<ParameterOverride> Parse(string text, string fileName)
    {
        // One line too many is enough to know that the list is over the limit.
        var lines = new List<(int Number, string Text)>();
        var number = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (lines.Count <= Limits.Parameters && line.Trim() is { IsEmpty: false } trimmed and not (['#' or '\'' or '%', ..] or ['/', '/', ..]))
            {
                lines.Add((number, trimmed.ToString()));
            }
        }

        var overrides = lines is [(_, ['{', ..] or "[" or ['[', '{' or ' ', ..]), ..] ? FromJson(JsonFile.Parse(text, fileName))
            : lines.Any(line => Equation(line.Number, line.Text) is not null && !line.Text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)) && !IsTable(lines) ? FromEquations(lines, fileName)
            : FromTable(CsvTable.Parse(text, fileName), fileName);
        if (overrides.Count == 0)
        {
            throw new InputException(fileName, null, "No parameters were found.", "Write a name and a value on each line, such as pitch = 2.2 or pitch,2.2.");
        }

        if (overrides.Count > Limits.Parameters)
        {
            throw overrides[Limits.Parameters].Error(Invariant($"There are more than the limit of {Limits.Parameters} parameters."), "Check that this is the file you meant.");
        }

        return overrides;
    }

    /// <summary>Reads the argument of <c>--set</c>.</summary>
    public static ParameterOverride Setting(string assignment) => assignment.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var value]
        ? new(name, value)
        : throw new InputException(null, null, $"--set {Spelling.Quote(assignment)} gives no name and value.", "Write it as name=value, such as pitch=2.3.");

    /// <summary>A table's title may hold an equals sign, so the rows decide.</summary>
    private static bool IsTable(List<(int Number, string Text)> lines) =>
        2 * lines.Count(line => Equation(line.Number, line.Text) is null && line.Text.AsSpan().IndexOfAny(",;\t|") >= 0) > lines.Count;

    /// <summary>Other programs allow spaces and more in a name, so <c>"pin height"</c> sets <c>pin_height</c>.</summary>
    private static string AsName(string name) => string.Concat(name.Trim().Select(c => char.IsLetterOrDigit(c) ? c : '_'));

    private static Entry? Equation(int line, string text)
    {
        var sign = text.IndexOf('=') is >= 0 and var equals ? equals : text.IndexOf(':');
        var name = text[..Math.Max(sign, 0)].Trim().Trim('"');
        if (name.Length == 0 || name.AsSpan().IndexOfAny(",;\t|\"") >= 0)
        {
            return null;
        }

        var value = text[(sign + 1)..].Trim();

        // CST follows the quoted value with a quoted description.
        value = value.Split('"') is ["", var quoted, " " or "\t", _, ""] ? $"\"{quoted}\"" : value;
        value = value is ['\'', .. var inner, '\''] ? inner : value;
        value = value.Split(["'", "#", "//"], 2, StringSplitOptions.None)[0].Trim().TrimEnd(';').Trim();

        // SolidWorks quotes each name in an expression, other programs the whole value. A lone quote is an inch mark.
        var pieces = value.Split('"');
        value = pieces is ["", var whole, ""] && (whole.AsSpan().IndexOfAny("+*/(") >= 0 || !Expression.IsName(AsName(whole))) ? whole
            : pieces.Length % 2 == 1 && !pieces[0].TrimEnd().EndsWithDigit() ? string.Concat(pieces.Select((piece, i) => i % 2 == 1 ? AsName(piece) : piece))
            : value;
        return new Entry(line, name, value);
    }

    private static bool EndsWithDigit(this string text) => text is [.., >= '0' and <= '9'];

    private static List<ParameterOverride> FromEquations(List<(int Number, string Text)> lines, string fileName)
    {
        var entries = new List<Entry>();
        foreach (var (number, text) in lines)
        {
            if (Equation(number, text) is { } entry)
            {
                entries.Add(entry);
            }
            else if (text is not ['[', .., ']'] && (entries.Count > 0 || text.Split([' ', '\t', ',', ';'], 2) is [_, var rest] && NumberText.TryParse(rest, out _)))
            {
                throw new InputException(fileName, number, $"{Spelling.Quote(text)} gives no name and value.", "Write it as name = value, or start it with # to make it a comment.");
            }
        }

        return Overrides(entries, fileName, decimalComma: false);
    }

    private static List<ParameterOverride> FromTable(CsvTable table, string fileName) => Overrides(ParameterTable.Entries(table, fileName), fileName, table.DecimalComma);

    private static List<ParameterOverride> FromJson(JsonInput root)
    {
        var wrapped = root.IsObject ? root.Optional("parameters") : null;
        var unitField = wrapped is null ? null : root.Optional("units");
        var unit = unitField is not null ? Units.Millimetres(unitField.Text()) ?? throw unitField.Error("Unknown unit.", "Use mm, in, mil or um.")
            : wrapped is not null && root.Optional("gapfab") is not null ? 1 : (double?)null;
        var list = wrapped ?? root;
        var entries = (list.IsList ? list.Items() : list.Members()).Take(Limits.Parameters + 1).Select(item => item.IsObject
            ? new Entry(item.Line, item.Key ?? item["name"].Text(), (item.Optional("expression") ?? item["value"]).Text(), (item.Optional("unit") ?? item.Optional("units"))?.Text() ?? "")
            : new Entry(item.Line, item.Key ?? item["name"].Text(), item.IsBoolean ? "" : item.Text()));
        return [.. Overrides([.. entries], root.File, decimalComma: false).Select(entry => entry with { Unit = entry.Unit ?? unit })];
    }

    /// <summary>Settles what a comma means from the whole list, and joins each value to its unit.</summary>
    private static List<ParameterOverride> Overrides(List<Entry> entries, string fileName, bool decimalComma)
    {
        static string Digits(Entry entry) => string.Concat(entry.Value.TakeWhile(c => !char.IsLetter(c) && c != '"')).Trim();
        bool Plainly(char mark) => entries.Select(Digits).Any(digits => digits.Contains(mark) && NumberText.TryParse(digits, out _) && !NumberText.IsAmbiguous(digits.Replace('.', ',')));
        var (commas, points) = (Plainly(','), Plainly('.'));
        return entries.ConvertAll(entry =>
        {
            var (value, unit) = (entry.Value.Trim().TrimStart('=', '\''), entry.Unit.Trim());
            if (entry.Name.Trim().Length == 0)
            {
                throw new InputException(fileName, entry.Line, "This value has no name.", "Give it one, or remove the row.");
            }

            if (commas && !points && Digits(entry).Contains('.') && NumberText.IsAmbiguous(Digits(entry).Replace('.', ',')))
            {
                throw new InputException(fileName, entry.Line, $"The point in {Spelling.Quote(value)} could mark decimals or thousands, since other values have decimal commas.", "Use one decimal mark throughout.");
            }

            value = (commas || decimalComma) && !points && !value.Contains('(') ? value.Replace(',', '.') : value;
            var plain = NumberText.TryParse(value, out var number);
            var unitless = Spelling.Fold(unit) is "" or "-" or "1" or "ul" or "nounits" or "none" or "unitless" or "count" or "pcs" or "s/m";
            value = unitless || value.Length == 0 ? value
                : plain ? $"{NumberText.Exact(number)} {unit}"
                : !value.Any(c => char.IsLetter(c) || c is '"' or ',') ? $"({value}) {unit}"
                : value;
            return new ParameterOverride(AsName(entry.Name), value, fileName, entry.Line, Units.Millimetres(unit));
        });
    }
}
