using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Cli.Tests;

/// <summary>Runs a command within the test's process, which saves the start-up that <see cref="GapFabProgram"/> pays.</summary>
internal static class Run
{
    /// <summary>One pin between two small plates, which builds in a moment.</summary>
    public const string SmallDesign = """
        {"gapfab": 1, "name": "small", "parameters": {"height": {"value": 1.5, "description": "The pin"}},
         "plates": {"x": [0, 8], "y": [0, 6], "spacing": 2, "base": 3, "lid": 2.5},
         "features": [{"type": "post", "name": "pin", "at": [4, 3], "diameter": 2, "height": "height"}]}
        """;

    public static ProgramResult Command(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var status = CommandLine.Run(arguments, new Terminal(output, error, CancellationToken.None));
        return new ProgramResult(status, output.ToString(), error.ToString());
    }

    /// <summary>Runs with <c>--json</c>, and fails unless the status is as expected and the output is one JSON object and nothing else.</summary>
    public static JObject Json(int status, params string[] arguments)
    {
        var result = Command([.. arguments, "--json"]);
        Assert.True(result.Status == status, result.Error + result.Output);
        using var strict = System.Text.Json.JsonDocument.Parse(result.Output);
        return JObject.Parse(result.Output);
    }

    /// <summary>Every file under a folder, hidden ones too, with its content.</summary>
    public static SortedDictionary<string, string> Snapshot(string folder) => new(
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories).ToDictionary(path => Path.GetRelativePath(folder, path), path => File.ReadAllText(path, System.Text.Encoding.Latin1)),
        StringComparer.Ordinal);
}
