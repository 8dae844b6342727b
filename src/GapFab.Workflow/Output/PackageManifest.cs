using System.Security.Cryptography;
using System.Text.Json.Nodes;
using GapFab.Design;

namespace GapFab.Workflow;

/// <summary>The record of what a build wrote, by which the next build tells those files from the user's own and from edited ones.</summary>
internal static class PackageManifest
{
    public const string Name = ".gapfab-files.json";

    private const int Version = 1;

    private static readonly string[] ProgramExtensions = [".nc", ".ngc", ".tap", ".mpf", ".h", ".gcode"];

    public static string Text(string folder, IEnumerable<string> names) => JsonOutput.Text(new JsonObject
    {
        ["gapfab_files"] = Version,
        ["sha256"] = new JsonObject(names.Select(name => KeyValuePair.Create(name, (JsonNode?)Hash(Path.Combine(folder, name))))),
    });

    /// <summary>Each recorded name with its hash. Without a readable record no file counts as ours, so none is lost.</summary>
    public static Dictionary<string, string> Read(string folder)
    {
        try
        {
            return JsonFile.Read(Path.Combine(folder, Name))["sha256"].Members().ToDictionary(member => member.Key!, member => member.Text());
        }
        catch (InputException)
        {
            return [];
        }
    }

    public static string Hash(string path)
    {
        using var stream = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>Whether a machinist would take the file for one of the package's programs: <c>base-2.nc</c>, <c>base_2.h</c> or <c>lid-1-t3.nc</c>, but not <c>base-2-mine.nc</c>.</summary>
    public static bool LooksLikeProgram(string name) =>
        ProgramExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase)
        && Path.GetFileNameWithoutExtension(name).ToLowerInvariant().Split('-', '_') is ["base" or "lid", .. var numbers]
        && numbers.Length > 0 && numbers.All(number => number.TrimStart('t') is { Length: > 0 } digits && digits.All(char.IsAsciiDigit));
}
