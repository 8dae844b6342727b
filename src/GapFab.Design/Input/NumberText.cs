using System.Globalization;

namespace GapFab.Design;

/// <summary>Numbers as text, the same in every locale.</summary>
internal static class NumberText
{
    /// <summary>
    /// Reads a finite number with a decimal point or comma. <c>1,234</c> could be either 1.234 or 1234, so it is read only when
    /// <paramref name="decimalComma"/> says that the file marks decimals with a comma.
    /// </summary>
    public static bool TryParse(string text, out double value, bool decimalComma = false)
    {
        var plain = Spelling.Plain(text.Trim());
        if (decimalComma || !IsAmbiguous(plain))
        {
            plain = plain.Replace(',', '.');
        }

        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    /// <summary>Whether the comma in the text could as well separate thousands.</summary>
    public static bool IsAmbiguous(string text) =>
        text.Trim().TrimStart('-', '+', '\u2212').Split(',') is [{ Length: >= 1 and <= 3 } whole, { Length: 3 } rest]
        && whole[0] != '0' && (whole + rest).All(char.IsAsciiDigit);

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Six significant digits, for messages.</summary>
    public static string Short(double value) => (value + 0.0).ToString("G6", CultureInfo.InvariantCulture);
}
