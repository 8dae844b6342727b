using System.Reflection;

namespace GapFab.Design.Processes;

/// <summary>JSON files embedded under one folder, for each of which a user may name a file of their own.</summary>
/// <param name="noun">What one file is called in messages.</param>
internal sealed class BuiltInFiles(Assembly assembly, string folder, string noun)
{
    private const string Extension = ".json";

    public IReadOnlyList<string> Names { get; } =
    [
        .. assembly.GetManifestResourceNames().Where(name => name.StartsWith(folder + "/", StringComparison.Ordinal))
            .Select(name => name[(folder.Length + 1)..^Extension.Length]).Order(StringComparer.Ordinal),
    ];

    public JsonInput Load(string nameOrPath)
    {
        if (Find(nameOrPath) is { } name)
        {
            return JsonFile.Parse(Text(name), $"{folder}/{name}{Extension}");
        }

        var meantAsPath = Path.Exists(nameOrPath) || nameOrPath.AsSpan().IndexOfAny("./\\") >= 0;
        return meantAsPath ? JsonFile.Read(nameOrPath) : throw Unknown(nameOrPath);
    }

    public string Text(string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream($"{folder}/{Find(name) ?? throw Unknown(name)}{Extension}")!);
        return reader.ReadToEnd();
    }

    private string? Find(string name) => Names.FirstOrDefault(known => Spelling.Same(known, name));

    private InputException Unknown(string name) => new(null, null, $"There is no built-in {noun} or file named {Spelling.Quote(name)}.", Spelling.Suggest(name, Names));
}
