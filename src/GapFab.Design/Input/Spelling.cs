using System.Text;

namespace GapFab.Design;

/// <summary>Matches words as people type them, and suggests the one that was meant.</summary>
internal static class Spelling
{
    /// <summary>The ASCII for what a word processor or an East Asian keyboard makes of signs, digits and letters.</summary>
    public static string Plain(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(c => c switch
    {
        '\u2212' or (>= '\u2010' and <= '\u2014') => '-',
        '\u00D7' => '*',
        '\u201D' or '\u2033' => '"',
        >= '\uFF01' and <= '\uFF5E' => (char)(c - '\uFF01' + '!'),
        _ => c,
    }));

    /// <summary>Drops case, spaces, underscores and inner hyphens, so that <c>wr28</c> is <c>WR-28</c> while <c>-x</c> keeps its sign.</summary>
    public static string Fold(string word)
    {
        var folded = new StringBuilder(word.Length);
        foreach (var c in Plain(word))
        {
            if (c == '-')
            {
                folded.Append(folded.Length == 0 ? "-" : "");
            }
            else if (c != '_' && !char.IsWhiteSpace(c))
            {
                folded.Append(char.ToLowerInvariant(c));
            }
        }

        return folded.ToString();
    }

    public static bool Same(string a, string b) => a == b || Fold(a) == Fold(b);

    /// <summary>The known word within a slip or two of <paramref name="word"/>, if there is one.</summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        var typed = Fold(word);
        var (best, bestDistance) = ((string?)null, Math.Clamp(typed.Length / 3, 1, 3) + 1);
        foreach (var candidate in known)
        {
            var folded = Fold(candidate);
            if (typed.Length <= 64 && Math.Abs(folded.Length - typed.Length) < bestDistance && Distance(typed, folded) is var distance && distance < bestDistance)
            {
                (best, bestDistance) = (candidate, distance);
            }
        }

        return best;
    }

    /// <summary>A remedy for an unknown word: the likely one, or else the list to choose from.</summary>
    public static string Suggest(string word, IEnumerable<string> known)
    {
        const int mostListed = 30;
        var all = known.ToList();
        return Nearest(word, all) is { } nearest ? $"Did you mean {Quote(nearest)}?"
            : all.Count == 0 ? "None is defined."
            : $"Use one of: {string.Join(", ", all.Take(mostListed))}{(all.Count > mostListed ? ", ..." : ".")}";
    }

    /// <summary>A user's text, made short and printable for a message.</summary>
    public static string Quote(string text)
    {
        const int longest = 60;
        var shown = text.Length > longest ? text[..longest] + "..." : text;
        return $"\"{string.Concat(shown.Select(c => char.IsControl(c) ? ' ' : c))}\"";
    }

    /// <summary>Edits needed, counting a swap of neighbours as one.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
