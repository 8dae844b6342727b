using System.Text;

namespace GapFab.Tests;

/// <summary>Seeded damage to good files.</summary>
internal static class Fuzz
{
    private static readonly string[] Scraps =
    [
        "\"", ",", ";", ":", "=", "[", "]", "{", "}", "(", ")", "-", "*", "/", "^", ".", "0", "9", "e", "\\", "\n", "\t", " ", "'", "#", "/*", "//", "\0", "\uFEFF", "\uD800", "\u2028",
        "null", "true", "NaN", "-Infinity", "undefined", "new Date(1)", "1e308", "1e-320", "0x1F", "99999999999999999999", " in", " GHz", "pitch", "sqrt(", "[]", "{}", "\"\"",
    ];

    public static string Damage(string seed, Random random)
    {
        var text = new StringBuilder(seed);
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(text.Length + 1);
            text.Remove(at, Math.Min(text.Length - at, random.Next(20) == 0 ? random.Next(200) : random.Next(3)));
            text.Insert(at, random.Next(4) == 0 ? "" : Scraps[random.Next(Scraps.Length)]);
        }

        return text.ToString();
    }
}
