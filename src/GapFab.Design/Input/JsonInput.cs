using static System.FormattableString;

namespace GapFab.Design;

/// <summary>
/// A value in a user's JSON file. Each accessor returns what was asked for, or throws an <see cref="InputException"/> with file, line and path.
/// Keys and choices match in any letter case, numbers may come as text, and null counts as absent.
/// </summary>
internal sealed class JsonInput(string file, int line, JsonInput? parent, string? key, object? content)
{
    public string File => file;

    public int Line => line;

    /// <summary>The key that this value stands under, or null in a list or at the top.</summary>
    public string? Key => key;

    /// <summary>Such as <c>features[2].size</c>; empty at the top.</summary>
    public string Path => parent is null ? ""
        : key is null ? Invariant($"{parent.Path}[{parent.Items().TakeWhile(item => item != this).Count()}]")
        : (parent.Path + "." + Spelling.Quote(key)[1..^1]).TrimStart('.');

    public bool IsObject => content is OrderedDictionary<string, JsonInput>;

    public bool IsList => content is List<JsonInput>;

    public bool IsText => content is string;

    public bool IsNumber => content is double;

    public bool IsBoolean => content is bool;

    public bool IsNull => content is null;

    private string FoldedKey => field ??= Spelling.Fold(key!);

    private string Shown => content switch
    {
        null => "null",
        string text => Spelling.Quote(text),
        double number => NumberText.Short(number),
        bool flag => flag ? "true" : "false",
        _ => IsList ? "a list" : "an object",
    };

    /// <summary>The member that must be there.</summary>
    public JsonInput this[string name] => Optional(name) ?? throw Error($"The key \"{name}\" is missing.", "Add it.");

    /// <summary>An error at this value; <paramref name="cause"/> and <paramref name="remedy"/> are whole sentences.</summary>
    public InputException Error(string cause, string remedy) => new(file, line, parent is null ? cause : $"{Path}: {cause}", remedy);

    /// <summary>Refuses an object that has any key but these, and returns it.</summary>
    public JsonInput Only(params string[] known)
    {
        foreach (var member in Members())
        {
            if (!known.Contains(member.Key) && !known.Any(name => Spelling.Same(name, member.Key!)))
            {
                throw member.Error($"Unknown key {Spelling.Quote(member.Key!)}.", Spelling.Suggest(member.Key!, known));
            }
        }

        return this;
    }

    public JsonInput? Optional(string name)
    {
        JsonInput? found = null;
        var folded = Spelling.Fold(name);
        foreach (var member in Members())
        {
            if (member.Key == name || member.FoldedKey == folded)
            {
                found = found is null ? member : throw member.Error(Invariant($"The key \"{name}\" is given twice; the first is on line {found.Line}."), "Remove one of them.");
            }
        }

        return found is { IsNull: false } ? found : null;
    }

    /// <summary>An object's values in file order, each with its <see cref="Key"/>.</summary>
    public IReadOnlyList<JsonInput> Members() =>
        content is OrderedDictionary<string, JsonInput> members ? members.Values : throw Expected("an object", "Write it as {\"key\": value, ...}.");

    public IReadOnlyList<JsonInput> Items() => content as List<JsonInput> ?? throw Expected("a list", "Write it in square brackets.");

    /// <summary>A list of exactly two values; <paramref name="form"/> shows them, as in <c>[x, y]</c>.</summary>
    public (JsonInput First, JsonInput Second) Pair(string form) => content switch
    {
        List<JsonInput> and [var first, var second] => (first, second),
        List<JsonInput> items => throw Error(Invariant($"Expected two values, but found {items.Count}."), $"Write it as {form}, with decimal points."),
        _ => throw Expected("two values", $"Write it as {form}."),
    };

    /// <summary>Text as written. A number is taken as its digits.</summary>
    public string Text() => content switch
    {
        string text => text,
        double number => NumberText.Exact(number),
        _ => throw Expected("text", "Put it in quotes."),
    };

    public double Number() => content switch
    {
        double number when double.IsFinite(number) => number,
        string text when NumberText.TryParse(text, out var number) => number,
        string text when NumberText.IsAmbiguous(text) => throw Error($"The comma in {Shown} could mark decimals or thousands.", "Write a decimal point, and nothing between thousands."),
        _ => throw Expected("a finite number", "Write one such as 2.5."),
    };

    public double Positive() => Number() is > 0 and var number ? number : throw Expected("a number above zero", "Correct the value.");

    public double Number(double min, double max) =>
        Number() is var number && number >= min && number <= max ? number : throw Expected($"a number from {NumberText.Short(min)} to {NumberText.Short(max)}", "Correct the value.");

    public int Integer(int min, int max) =>
        Number() is var number && number >= min && number <= max && double.IsInteger(number) ? (int)number : throw Expected(Invariant($"a whole number from {min} to {max}"), "Correct the value.");

    public bool Boolean() => content switch
    {
        bool flag => flag,
        string text when Spelling.Fold(text) is "true" or "yes" => true,
        string text when Spelling.Fold(text) is "false" or "no" => false,
        _ => throw Expected("true or false", "Write one of the two."),
    };

    /// <summary>Which of the words this is, spelt as in <paramref name="words"/>.</summary>
    public string Choice(params string[] words) => words[ChoiceIndex(words)];

    public int ChoiceIndex(params string[] words)
    {
        var text = IsText || IsNumber ? Text() : throw Expected("a word", Spelling.Suggest("", words));
        var index = Array.FindIndex(words, word => Spelling.Same(word, text));
        return index >= 0 ? index : throw Error($"Unknown value {Shown}.", Spelling.Suggest(text, words));
    }

    private InputException Expected(string what, string remedy) => Error($"Expected {what}, but found {Shown}.", remedy);
}
