using System.Globalization;
using System.Numerics;
using Newtonsoft.Json;
using static System.FormattableString;

namespace GapFab.Design;

/// <summary>Parses JSON, with comments and trailing commas, into values that know their file and line.</summary>
internal sealed class JsonFile
{
    private const string SyntaxRemedy = "Look for a missing comma, quote or bracket on this line or the one before.";

    private readonly JsonTextReader reader;
    private readonly string text;
    private readonly string fileName;
    private int values;
    private int knownLine = 1;
    private int knownLineStart;

    private JsonFile(JsonTextReader reader, string text, string fileName) => (this.reader, this.text, this.fileName) = (reader, text, fileName);

    private int Line => Math.Max(1, reader.LineNumber);

    public static JsonInput Read(string path) => Parse(TextFile.Read(path), path);

    public static JsonInput Parse(string text, string fileName)
    {
        if (text.Length > Limits.JsonCharacters)
        {
            throw new InputException(fileName, null, Invariant($"The JSON is longer than the limit of {Limits.JsonCharacters} characters."), "Check that this is the file you meant.");
        }

        text = TextFile.WithLineFeeds(text.TrimStart('\uFEFF'));
        using var reader = new JsonTextReader(new StringReader(text)) { DateParseHandling = DateParseHandling.None, MaxDepth = null };
        var file = new JsonFile(reader, text, fileName);
        try
        {
            if (!file.Advance())
            {
                throw new InputException(fileName, 1, "The file is empty.", "Check that it was saved, and that it is the file you meant.");
            }

            var root = file.ReadValue(null, null, 0);
            return file.Advance() ? throw file.Error("More text follows the end of the JSON.", "Remove it, or look for a closing bracket too many.") : root;
        }
        catch (JsonReaderException e)
        {
            throw file.SyntaxError(e);
        }
    }

    private InputException Error(string cause, string remedy) => new(fileName, Line, cause, remedy);

    private InputException SyntaxError(JsonReaderException e)
    {
        var path = e.Message.IndexOf(" Path '", StringComparison.Ordinal);
        var cause = path < 0 ? e.Message : e.Message[..path];
        cause = string.Concat(cause.Take(160).Select(c => char.IsControl(c) ? ' ' : c));
        var remedy = cause.AsSpan().IndexOfAny('\u201C', '\u201D') >= 0 ? "Replace the curly quotes with straight ones (\")."
            : cause.Contains("escape", StringComparison.Ordinal) ? "Write a backslash in text as \\\\. If there is none, the file is in an East Asian code page: save it as UTF-8."
            : cause.Contains("number", StringComparison.Ordinal) ? "Put an expression, or a number with a unit, in quotes."
            : SyntaxRemedy + " Text and expressions go in quotes.";
        return Error(Invariant($"This is not valid JSON at column {Math.Max(1, e.LinePosition)}. {cause}"), remedy);
    }

    private bool Advance()
    {
        while (reader.Read())
        {
            if (reader.TokenType != JsonToken.Comment)
            {
                return true;
            }
        }

        return false;
    }

    private bool AdvanceWithin(JsonInput open, JsonToken end) => Advance()
        ? reader.TokenType != end
        : throw Error(Invariant($"The file ends before the bracket opened on line {open.Line} is closed."), "Add the closing bracket, or check that the whole file was saved.");

    private JsonInput ReadValue(JsonInput? parent, string? key, int depth)
    {
        if (++values > Limits.JsonValues)
        {
            throw Error(Invariant($"The file holds more than the limit of {Limits.JsonValues} values."), "Check that this is the file you meant.");
        }

        if (depth > Limits.Nesting)
        {
            throw Error(Invariant($"Brackets nest deeper than the limit of {Limits.Nesting}."), "Look for opening brackets that are never closed.");
        }

        JsonInput Make(object? content) => new(fileName, Line, parent, key, content);
        switch (reader.TokenType)
        {
            case JsonToken.StartObject:
                var members = new OrderedDictionary<string, JsonInput>();
                return ReadMembers(Make(members), members, depth);
            case JsonToken.StartArray:
                var items = new List<JsonInput>();
                var list = Make(items);
                while (AdvanceWithin(list, JsonToken.EndArray))
                {
                    items.Add(ReadValue(list, null, depth + 1));
                }

                return list;
            case JsonToken.Integer:
                return Make(WholeNumber());
            case JsonToken.Float or JsonToken.String or JsonToken.Boolean or JsonToken.Null:
                return Make(reader.Value);
            default:
                throw Error("A value is missing.", "Look for two commas in a row, or a key with nothing after its colon.");
        }
    }

    private JsonInput ReadMembers(JsonInput owner, OrderedDictionary<string, JsonInput> members, int depth)
    {
        while (AdvanceWithin(owner, JsonToken.EndObject))
        {
            var key = (reader.Value as string ?? "").Trim();
            if (members.TryGetValue(key, out var first))
            {
                throw Error(Invariant($"The key {Spelling.Quote(key)} is given twice; the first is on line {first.Line}."), "Remove one of them.");
            }

            AdvanceWithin(owner, JsonToken.EndObject);
            members.Add(key, ReadValue(owner, key, depth + 1));
        }

        return owner;
    }

    /// <summary>Newtonsoft takes 010 for octal 8, so the digits are read again from the text.</summary>
    private double WholeNumber()
    {
        for (; knownLine < reader.LineNumber; knownLine++)
        {
            knownLineStart = text.IndexOf('\n', knownLineStart) + 1;
        }

        var end = Math.Min(text.Length, knownLineStart + reader.LinePosition);
        var start = end;
        while (start > 0 && char.IsAsciiDigit(text[start - 1]))
        {
            start--;
        }

        var value = reader.Value is BigInteger big ? (double)big : (long)reader.Value!;
        return end - start > 1 && text[start] == '0' && (start == 0 || !char.IsAsciiLetter(text[start - 1]))
            ? Math.CopySign(double.Parse(text.AsSpan(start, end - start), CultureInfo.InvariantCulture), value)
            : value;
    }
}
