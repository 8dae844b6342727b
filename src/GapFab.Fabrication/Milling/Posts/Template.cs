using System.Text;
using GapFab.Design;

namespace GapFab.Fabrication.Milling;

/// <summary>Lines of words with <c>{name}</c> gaps. A word whose gap has no value is left out, which is how an unchanged axis or feed drops away.</summary>
/// <param name="Lines">Each word as its parts: text and the names of gaps in turn, beginning with text.</param>
internal sealed record Template(IReadOnlyList<string[][]> Lines)
{
    private const int MostLines = 100;
    private const int LongestLine = 1000;

    public static Template Read(JsonInput block, string[] known)
    {
        IReadOnlyList<JsonInput> lines = block.IsList ? block.Items() : [block];
        return lines.Count <= MostLines
            ? new([.. lines.Select(line => ReadLine(line, known))])
            : throw block.Error($"A block may have up to {NumberText.Short(MostLines)} lines.", "Shorten it.");
    }

    public IEnumerable<string> Fill(Func<string, string?> valueOf)
    {
        var text = new StringBuilder();
        foreach (var line in Lines)
        {
            text.Clear();
            foreach (var word in line)
            {
                var start = text.Length;
                text.Append(start == 0 ? "" : " ");
                for (var i = 0; i < word.Length; i++)
                {
                    if ((i % 2 == 0 ? word[i] : valueOf(word[i])) is not { } part)
                    {
                        text.Length = start;
                        break;
                    }

                    text.Append(part);
                }
            }

            yield return text.ToString();
        }
    }

    private static string[][] ReadLine(JsonInput line, string[] known)
    {
        var text = line.Text();
        if (text.Length > LongestLine || !text.All(c => c is >= ' ' and <= '~'))
        {
            throw line.Error("A line must be short, plain ASCII text.", "Give each line of a block as its own item of a list.");
        }

        string[][] words = [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Split('{', '}'))];
        var braces = text.Where(c => c is '{' or '}').ToList();
        if (words.Any(word => word.Length % 2 == 0) || braces.Where((brace, i) => brace != "{}"[i % 2]).Any())
        {
            throw line.Error("A brace has no partner.", "Write each gap as {name}, without spaces.");
        }

        return words.SelectMany(word => word.Where((_, i) => i % 2 == 1)).FirstOrDefault(name => !known.Contains(name)) is { } unknown
            ? throw line.Error($"This block has no value {Spelling.Quote(unknown)}.", Spelling.Suggest(unknown, known))
            : words;
    }
}
