using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Design.Processes;

namespace GapFab.Workflow;

/// <summary>Values that replace those of a design's parameters. Lists apply first and settings last, each in order.</summary>
public sealed record DesignOverrides
{
    /// <summary>Paths of parameter lists saved from other programs: CSV, lines of <c>name = value</c>, or JSON.</summary>
    public IReadOnlyList<string> ParameterFiles { get; init; } = [];

    /// <summary>Assignments such as <c>pitch=2.3</c> or <c>pitch=0.09 in</c>.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    internal List<ParameterOverride> Read() => [.. ParameterFiles.SelectMany(ParameterList.Read), .. Settings.Select(ParameterList.Setting)];
}

/// <summary>A parameter of a design.</summary>
/// <param name="Name">As the design spells it.</param>
/// <param name="Expression">As written in the design, or as overridden.</param>
/// <param name="Value">A length in the design's <see cref="GapDesign.Unit"/>, a frequency in GHz, or a plain number.</param>
/// <param name="Description">What the design says of it, if anything.</param>
public sealed record DesignParameter(string Name, string Expression, double Value, string? Description);

/// <summary>A design that has been read and found valid. Pass it to <see cref="Shop"/>.</summary>
public sealed class GapDesign
{
    private readonly string text;
    private readonly List<ParameterOverride> overrides;

    private GapDesign(string text, string fileName, List<ParameterOverride> overrides) =>
        (this.text, this.overrides, File, FileName) = (text, overrides, DesignFile.Parse(text, fileName, overrides), fileName);

    /// <summary>The JSON schema of design files, for editors.</summary>
    public static string Schema => new BuiltInFiles(typeof(GapDesign).Assembly, "schema", "schema").Text("design");

    /// <summary>The design's name, or else its file's.</summary>
    public string Name => File.Design.Name;

    /// <summary>What the design's bare lengths count in: mm, in, mil or um.</summary>
    public string Unit => File.Unit;

    /// <summary>The parameters in file order, with overrides applied.</summary>
    public IReadOnlyList<DesignParameter> Parameters => [.. File.Parameters.Select(p => new DesignParameter(p.Name, p.Expression, Units.Snap(p.Value), p.Description))];

    /// <summary>The names in parameter lists that the design has no use for, and that were therefore passed over.</summary>
    public IReadOnlyList<string> IgnoredParameters => [.. File.UnusedOverrides.Select(entry => entry.Name)];

    internal DesignFile File { get; }

    internal string FileName { get; }

    internal PartDesign Part => File.Design;

    /// <summary>Reads a design file.</summary>
    /// <exception cref="InputException">The design or an override cannot be used.</exception>
    public static GapDesign Load(string path, DesignOverrides? overrides = null) => Parse(TextFile.Read(path), path, overrides);

    /// <summary>Reads a design from text. Errors name <paramref name="fileName"/>.</summary>
    /// <exception cref="InputException">The design or an override cannot be used.</exception>
    public static GapDesign Parse(string text, string fileName = "design.json", DesignOverrides? overrides = null) => new(text, fileName, overrides?.Read() ?? []);

    /// <summary>The design's text, comments and all, with the value of each overridden parameter written in.</summary>
    public string Source() => ParameterText.With(text, File.Parameters
        .Where(parameter => overrides.Any(change => change.Expression == parameter.Expression && change.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)))
        .ToDictionary(parameter => parameter.Name, parameter => Units.Snap(parameter.Value)));

    /// <summary>The design with further overrides.</summary>
    internal GapDesign Varied(IEnumerable<ParameterOverride> changes) => new(text, FileName, [.. overrides, .. changes]);

    /// <summary>What an expression is worth as a parameter's value, whether or not the design is then valid.</summary>
    internal double ValueOf(string name, string expression) =>
        Units.Snap(new ParameterScope(Units.Millimetres(Unit)!.Value, JsonFile.Parse(text, FileName).Optional("parameters"), [.. overrides, new(name, expression)]).Parameters.First(p => p.Name == name).Value);

    /// <summary>The same design as strict JSON with numbers only, in mm, in core features wherever the core can say it.</summary>
    public string Expand() => DesignWriter.Expand(File);

    /// <summary>The name, unit and parameters as one JSON object, which also serves as a parameter list.</summary>
    public string ParametersToJson() => JsonOutput.Text(new JsonObject
    {
        ["name"] = Name,
        ["description"] = File.Description,
        ["units"] = Unit,
        ["parameters"] = JsonOutput.List(Parameters, p => new JsonObject { ["name"] = p.Name, ["value"] = p.Value, ["expression"] = p.Expression, ["description"] = p.Description }),
    });
}
