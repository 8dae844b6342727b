using System.Text.RegularExpressions;
using GapFab.Design;
using GapFab.Design.Processes;
using static System.FormattableString;

namespace GapFab.Fabrication.Milling;

/// <summary>Reads LinuxCNC's tool table, which gives neither units, kinds nor lengths: its remarks are the only clue.</summary>
internal static partial class LinuxCncTools
{
    public static bool Resembles(string text) => TableLine().IsMatch(text);

    public static List<ToolEntry> Read(string text, string path, LibraryHints hints, List<string> assumed)
    {
        List<ToolEntry> entries = [];
        var (guessed, skipped) = (0, 0);
        foreach (var (i, line) in text.Split('\n').Index())
        {
            var parts = line.Split(';', 2, StringSplitOptions.TrimEntries);
            if (parts[0].Length == 0)
            {
                continue;
            }

            Dictionary<char, double> words = [];
            foreach (var word in parts[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            {
                words[char.ToUpperInvariant(word[0])] = char.IsAsciiLetter(word[0]) && NumberText.TryParse(word[1..], out var value, decimalComma: true)
                    ? value
                    : throw new InputException(path, i + 1, $"{Spelling.Quote(word)} is not a letter and a number.", "Write a tool as T1 P1 D3.0 ;remark.");
            }

            if (!words.TryGetValue('T', out var number) || number is < 0 or > int.MaxValue || !double.IsInteger(number))
            {
                throw new InputException(path, i + 1, "The line has no tool number.", "Start it with T and a whole number.");
            }

            var remark = parts.Length > 1 ? parts[1] : "";
            if (words.GetValueOrDefault('D') == 0)
            {
                skipped++;
                continue;
            }

            guessed += ToolLibrary.KindOf(remark) is null ? 1 : 0;
            entries.Add(new(path, i + 1, (int)number, ToolLibrary.KindOf(remark) ?? ToolKind.EndMill, words['D'], remark));
        }

        var inch = entries.Exists(HasInchRemark);
        assumed.AddRange(hints.Unit is not null ? [] : [inch
            ? "A tool table has no units. Inches are assumed, since a remark gives a diameter as a fraction. Give --tool-units mm if that is wrong."
            : "A tool table has no units, so mm is assumed. Give --tool-units in if that is wrong."]);
        assumed.AddRange(guessed == 0 ? [] : [Invariant($"Tools whose remark names no kind ({guessed}) are assumed to be flat end mills. Put drill, tap, ball or the like in the remark of any that is not.")]);
        assumed.AddRange(skipped == 0 ? [] : [Invariant($"Tools without a diameter ({skipped}) are left out.")]);
        return [.. entries.Select(entry => entry with { Diameter = entry.Diameter * (hints.Unit ?? (inch ? 25.4 : 1)) })];
    }

    private static bool HasInchRemark(ToolEntry entry) =>
        Fraction().Match(entry.Name) is { Success: true } match && ToolLibrary.Quantity(match.Value, false) is var (value, _) && Math.Abs(value - entry.Diameter) < 6e-4;

    [GeneratedRegex(@"^[ \t]*T[0-9]+[ \t]+P[0-9]", RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TableLine();

    [GeneratedRegex("[0-9]{1,2}/[0-9]{1,2}")]
    private static partial Regex Fraction();
}
