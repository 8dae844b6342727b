using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>A design file in the writing, laid out as the templates are. Its texts are GapFab's own, and need no escaping.</summary>
internal sealed class Draft
{
    private readonly List<string> parameters = [];
    private readonly List<string> features = [];

    /// <summary>So many pitches, as an expression.</summary>
    public static string Pitches(double count) => count switch { 0 => "0", 1 => "pitch", -1 => "-pitch", _ => Invariant($"{count} * pitch") };

    public static string Number(double value) => NumberText.Exact(Math.Round(value, 5));

    /// <param name="range">Given for a parameter that tuning may move.</param>
    public void Parameter(string name, double value, string description, Interval? range = null)
    {
        var tidy = range is { } exact ? new Interval(Math.Ceiling(1000 * exact.Min - 1e-6) / 1000, Math.Floor(1000 * exact.Max + 1e-6) / 1000) : (Interval?)null;
        var free = tidy is { } ends ? $"\"range\": [{Number(ends.Min)}, {Number(ends.Max)}], " : "";
        parameters.Add($"\"{name}\": {{\"value\": {Number(tidy is { } within ? Math.Clamp(Math.Round(value, 4), within.Min, within.Max) : value)}, {free}\"description\": \"{description}\"}}");
    }

    public void Parameter(string name, string expression, string description) => parameters.Add($"\"{name}\": {{\"value\": {Value(expression)}, \"description\": \"{description}\"}}");

    /// <summary>A block, or a standoff where it has no height.</summary>
    public void Block(string name, (string X, string Y) at, (string X, string Y) size, string? height, string repeat = "") =>
        Feature(height is null ? "standoff" : "block", name, at, $"\"size\": {Pair(size)}{(height is null ? "" : $", \"height\": {Value(height)}")}", repeat);

    public void Feature(string type, string name, (string X, string Y) at, string fields, string repeat = "") =>
        features.Add($"{{\"type\": \"{type}\", \"name\": \"{name}\", \"at\": {Pair(at)}, {fields}{repeat}}}");

    /// <summary>A slot in the middle of a side.</summary>
    public void Slot(string name, string side, string z, (string Length, string Height) size, string depth) =>
        features.Add($"{{\"type\": \"slot\", \"name\": \"{name}\", \"side\": \"{side}\", \"at\": 0, \"z\": {Value(z)}, \"size\": {Pair(size)}, \"depth\": {Value(depth)}}}");

    /// <summary>The text that repeats a feature, if there is more than one copy.</summary>
    public static string Grid(int across, string stepX, int up, string stepY, Func<int, int, bool>? keep = null)
    {
        var skipped = string.Join(", ", Enumerable.Range(0, across * up).Where(k => keep?.Invoke(k % across, k / across) == false)
            .Select(k => Invariant($"[{k % across}, {k / across}]")).Chunk(14).Select(line => "\n       " + string.Join(", ", line))).Replace(", \n", ",\n", StringComparison.Ordinal);
        return across * up == 1 ? ""
            : Invariant($",\n     \"repeat\": {{\"count\": [{across}, {up}], \"pitch\": {Pair((stepX, stepY))}{(skipped.Length == 0 ? "" : $", \"skip\": [{skipped}]")}}}");
    }

    /// <param name="members">What follows the features, each as <c>"key": value</c>.</param>
    public string Text(string comment, string name, string description, params string[] members) => $$"""
        // {{comment.Replace("\n", "\n// ", StringComparison.Ordinal)}}
        {
          "gapfab": 1,
          "name": "{{name}}",
          "description": "{{description}}",
          "parameters": {
            {{string.Join(",\n    ", parameters)}}
          },
          "plates": {"x": ["-length / 2", "length / 2"], "y": ["-width / 2", "width / 2"], "spacing": "spacing", "base": "slab", "lid": "slab"},
          "features": [
            {{string.Join(",\n    ", features)}}
          ],
          {{string.Join(",\n  ", members)}}
        }

        """.ReplaceLineEndings("\n");

    public static string Value(string expression) => NumberText.TryParse(expression, out _) ? expression : $"\"{expression}\"";

    private static string Pair((string X, string Y) pair) => $"[{Value(pair.X)}, {Value(pair.Y)}]";
}
