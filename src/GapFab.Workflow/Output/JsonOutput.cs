using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace GapFab.Workflow;

/// <summary>JSON that we write. The framework's writer is precompiled, so it adds next to nothing to a short command's time.</summary>
internal static class JsonOutput
{
    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> describe) => new([.. items.Select(describe)]);

    public static JsonArray Numbers(params IEnumerable<double> numbers) => List(numbers, number => number + 0.0);

    public static string Text(JsonNode node)
    {
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            node.WriteTo(writer);
        }

        return OutputFile.Utf8.GetString(bytes.ToArray()) + "\n";
    }
}
