using System.Globalization;
using System.Text;
using GapFab.Design;

namespace GapFab.Formats;

/// <summary>A stretch of a DXF file: pairs of a group code and a value.</summary>
internal sealed class DxfTags
{
    public StringBuilder Text { get; } = new();

    /// <summary>Text with nothing left in it that a CAD program would take for a control code.</summary>
    public static string Escape(string text) => string.Concat(text.Replace("%%", "%%%%%%", StringComparison.Ordinal).Take(250).Select(letter => letter switch
    {
        < ' ' or '\x7F' => " ",
        '^' => "^ ",
        '\\' or > '~' => FormattableString.Invariant($@"\U+{(int)letter:X4}"),
        _ => letter.ToString(),
    }));

    public DxfTags Add(int code, string value)
    {
        Text.Append(CultureInfo.InvariantCulture, $"{code,3}\r\n{value}\r\n");
        return this;
    }

    public DxfTags Add(int code, double value) => Add(code, (Math.Round(value, 10) + 0.0).ToString(CultureInfo.InvariantCulture));

    /// <summary>A point's x under <paramref name="code"/> and its y ten codes on.</summary>
    public DxfTags Add(int code, Point2 point) => Add(code, point.X).Add(code + 10, point.Y);

    /// <summary>A point that the format wants in space, at height zero.</summary>
    public DxfTags AddFlat(int code, Point2 point) => Add(code, point).Add(code + 20, 0);

    public DxfTags Add(DxfTags other)
    {
        Text.Append(other.Text);
        return this;
    }

    public DxfTags Section(string name) => Add(0, "SECTION").Add(2, name);
}
