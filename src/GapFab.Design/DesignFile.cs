using static System.FormattableString;

namespace GapFab.Design;

/// <summary>A design file, read and found valid.</summary>
/// <param name="Unit">What the file's bare lengths, and so its parameters' values, count in: mm, in, mil or um.</param>
/// <param name="Entries">The design's features with their repeats rolled up.</param>
/// <param name="UnusedOverrides">Entries of a parameter list that name nothing in the design.</param>
internal sealed record DesignFile(
    PartDesign Design, string? Description, string Unit, IReadOnlyList<Parameter> Parameters, IReadOnlyList<FeatureEntry> Entries, IReadOnlyList<ParameterOverride> UnusedOverrides)
{
    public const int Version = 1;

    private static readonly string[] UnitNames = ["mm", "in", "mil", "um"];

    public static DesignFile Read(string path, IReadOnlyList<ParameterOverride>? overrides = null) => Parse(TextFile.Read(path), path, overrides);

    /// <param name="overrides">Applied in order, so the last for a name wins.</param>
    public static DesignFile Parse(string text, string fileName, IReadOnlyList<ParameterOverride>? overrides = null)
    {
        var root = JsonFile.Parse(text, fileName);
        CheckVersion(root);
        var unit = ReadUnit(root.Optional("units"));
        var scope = new ParameterScope(Units.Millimetres(unit)!.Value, root.Optional("parameters"), overrides ?? []);
        var plates = ReadPlates(root["plates"], scope);
        var entries = (root.Optional("features")?.Items() ?? []).SelectMany(new FeatureReader(scope, plates).Read).ToList();
        var (ports, flangeHoles) = PortReader.Read(root.Optional("ports"), scope, plates);
        entries.AddRange(flangeHoles.Select(hole => new FeatureEntry(hole)));
        var analysis = root.Optional("analysis") is { } sweep ? AnalysisReader.ReadAnalysis(sweep, scope, ports) : null;
        var specification = root.Optional("specification") is { } mask ? AnalysisReader.ReadSpecification(mask, scope, analysis, ports.Count) : null;
        var name = FeatureReader.Name(root.Optional("name"), Path.GetFileNameWithoutExtension(fileName));
        var design = new PartDesign(name, plates, [.. entries.SelectMany(entry => entry.Copies())], ports, analysis, specification);
        return new DesignFile(design, root.Optional("description")?.Text(), unit, scope.Parameters, entries, scope.Unused);
    }

    /// <summary>A later version's keys are not misspellings, so the version is judged before them.</summary>
    private static void CheckVersion(JsonInput root)
    {
        var version = root.Optional("gapfab");
        if (version is not null && version.Number() != Version)
        {
            throw version.Error(Invariant($"The file is in format version {NumberText.Short(version.Number())}, but this GapFab reads version {Version}."), "Correct the number, or update GapFab.");
        }

        root.Only("gapfab", "name", "description", "units", "parameters", "plates", "features", "ports", "analysis", "specification", "$schema");
        if (version is null)
        {
            throw root.Error("The key \"gapfab\" is missing, so this may not be a design file.", Invariant($"Start a design with \"gapfab\": {Version}."));
        }
    }

    private static string ReadUnit(JsonInput? field) =>
        field is null ? "mm" : Array.Find(UnitNames, unit => Units.Millimetres(unit) == Units.Millimetres(field.Text())) ?? field.Choice(UnitNames);

    private static Plates ReadPlates(JsonInput plates, ParameterScope scope)
    {
        Interval Range(JsonInput field)
        {
            var (min, max) = field.Pair("[least, greatest]");
            var range = new Interval(scope.Length(min), scope.Length(max));
            return range.Length >= Limits.SmallestSize
                ? range
                : throw field.Error($"The outline runs from {NumberText.Short(range.Min)} to {NumberText.Short(range.Max)} mm, which leaves no plate.", "Write it as [least, greatest].");
        }

        plates.Only("x", "y", "spacing", "base", "lid");
        return new Plates(Range(plates["x"]), Range(plates["y"]), scope.Size(plates["spacing"]), scope.Size(plates["base"]), scope.Size(plates["lid"]));
    }
}
