using Newtonsoft.Json;

namespace GapFab.Design;

/// <summary>Writes new parameter values into a design's text, leaving its comments and layout alone.</summary>
internal static class ParameterText
{
    /// <param name="text">A design that has been read without error.</param>
    /// <param name="values">New values by the names that the design declares.</param>
    public static string With(string text, IReadOnlyDictionary<string, double> values)
    {
        text = TextFile.WithLineFeeds(text.TrimStart('\uFEFF'));
        int[] lineStarts = [0, .. text.Index().Where(letter => letter.Item == '\n').Select(letter => letter.Index + 1)];
        using var reader = new JsonTextReader(new StringReader(text)) { DateParseHandling = DateParseHandling.None };
        var keys = new string?[Limits.Nesting + 2];
        var edits = new List<(int Start, int End, double Value)>();
        var previousEnd = 0;
        while (reader.Read())
        {
            var end = lineStarts[reader.LineNumber - 1] + reader.LinePosition;
            if (reader.TokenType == JsonToken.PropertyName)
            {
                keys[reader.Depth] = ((string)reader.Value!).Trim();
            }
            else if (reader.TokenType is JsonToken.Integer or JsonToken.Float or JsonToken.String
                && IsParameterValue(keys, reader.Depth) && values.TryGetValue(keys[2]!, out var value))
            {
                edits.Add((end - text.AsSpan(previousEnd, end - previousEnd).TrimStart().Length, end, value));
            }

            previousEnd = end;
        }

        return edits.AsEnumerable().Reverse().Aggregate(text, (result, edit) => result[..edit.Start] + NumberText.Exact(edit.Value) + result[edit.End..]);
    }

    private static bool IsParameterValue(string?[] keys, int depth) =>
        "parameters".Equals(keys[1], StringComparison.OrdinalIgnoreCase) && (depth == 2 || (depth == 3 && "value".Equals(keys[3], StringComparison.OrdinalIgnoreCase)));
}
