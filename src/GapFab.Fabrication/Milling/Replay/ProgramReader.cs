using System.Globalization;
using GapFab.Design;
using GapFab.Design.Processes;

namespace GapFab.Fabrication.Milling;

/// <summary>Reads a program's text back into moves. Whatever it does not understand is a fault, never skipped.</summary>
internal static class ProgramReader
{
    public static List<Motion> Read(string text, Post post, IReadOnlyList<Tool> tools)
    {
        var control = new Control(tools);
        if (post.FilePerTool && tools is [var only])
        {
            control.Change(only.Number);
            control.LengthApplied = true;
        }

        Action<string> read = post.Dialect == Dialect.Heidenhain ? new HeidenhainReader(control).Read : new GCodeReader(control, post).Read;
        using var lines = new StringReader(text);
        while (lines.ReadLine() is { } line)
        {
            control.Line++;
            read(line.Length <= post.LineLength ? line : throw control.Fault($"The line is longer than {NumberText.Short(post.LineLength)} characters."));
        }

        return control.Ended ? control.Motions : throw control.Fault("The program has no end (M2 or M30).");
    }

    public static double Number(this Control control, ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : throw control.Fault($"{Spelling.Quote(text.ToString())} is not a number.");
}
