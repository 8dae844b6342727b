using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using GapFab.Design;
using GapFab.Formats;

namespace GapFab.Workflow;

/// <summary>What a CAD program needs, beside the solids, to offer a design for editing.</summary>
public sealed partial class SolidsResult
{
    private readonly GapDesign design;

    internal SolidsResult(GapDesign design, IReadOnlyList<string> files) => (this.design, Files) = (design, files);

    /// <summary>The paths of the base's and the lid's STEP files.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>What <c>gapfab solids --json</c> prints.</summary>
    public string ToJson()
    {
        var json = JsonNode.Parse(design.ParametersToJson())!.AsObject();
        var names = design.Parameters.Select(parameter => parameter.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (entry, parameter) in json["parameters"]!.AsArray().Zip(design.Parameters))
        {
            entry!["derived"] = Name().Matches(parameter.Expression).Any(word => names.Contains(word.Value));
        }

        json["files"] = JsonOutput.List(Files, file => file);
        json["source"] = design.Source();
        return JsonOutput.Text(json);
    }

    [GeneratedRegex(@"\b[^\W\d]\w*")]
    private static partial Regex Name();
}

public static partial class Shop
{
    /// <summary>Writes <c>base.step</c> and <c>lid.step</c> as drawn and nothing else, quickly enough for a CAD program to call on each edit.</summary>
    /// <exception cref="InputException">The folder cannot be written, or holds a package.</exception>
    /// <exception cref="LimitException">The plates cannot be modelled.</exception>
    public static SolidsResult Solids(GapDesign design, string folder, CancellationToken cancellation = default)
    {
        if (File.Exists(Path.Combine(folder, PackageManifest.Name)))
        {
            throw new InputException(folder, null, "This folder holds a package, whose programs would no longer match its solids.", "Choose another folder, or use \"build\".");
        }

        var part = Geometry.Part.From(design.Part);
        var texts = Task.WhenAll(Enum.GetValues<PlateId>().Select(plate => Task.Run(() => StepText(design, part, plate), cancellation))).GetAwaiter().GetResult();
        cancellation.ThrowIfCancellationRequested();
        var files = Enum.GetValues<PlateId>().Select(plate => Path.Combine(folder, Words.Of(plate) + ".step")).ToList();
        foreach (var (file, text) in files.Zip(texts))
        {
            OutputFile.Write(file, writer => writer.Write(text));
        }

        return new SolidsResult(design, files);
    }

    private static string StepText(GapDesign design, Geometry.Part part, PlateId plate)
    {
        using var bytes = new MemoryStream();
        StepFile.Write(bytes, Geometry.Solid.Of(part, plate), $"{design.Name} {Words.Of(plate)}");
        return OutputFile.Utf8.GetString(bytes.ToArray());
    }
}
