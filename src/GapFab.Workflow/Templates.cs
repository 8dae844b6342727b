using GapFab.Design;
using GapFab.Design.Processes;

namespace GapFab.Workflow;

/// <summary>The designs that come with GapFab, to start from.</summary>
public static class Templates
{
    private static readonly BuiltInFiles BuiltIn = new(typeof(Templates).Assembly, "templates", "template");

    /// <summary>The templates' names, in alphabetical order.</summary>
    public static IReadOnlyList<string> Names => BuiltIn.Names;

    /// <summary>A template's design file, comments included.</summary>
    /// <exception cref="InputException">There is no such template.</exception>
    public static string Text(string name) => BuiltIn.Text(name);

    /// <summary>One line on what a template is.</summary>
    /// <exception cref="InputException">There is no such template.</exception>
    public static string Description(string name) => JsonFile.Parse(Text(name), name).Optional("description")?.Text() ?? "";

    /// <summary>Writes a template to a file. A different file that is already there is replaced only if <paramref name="overwrite"/> says so.</summary>
    /// <exception cref="InputException">There is no such template, or the file cannot be written.</exception>
    public static void Save(string name, string path, bool overwrite = false)
    {
        var text = Text(name);
        if (!overwrite && File.Exists(path) && new FileInfo(path).Length > 0 && !TextFile.ReadBytes(path).AsSpan().SequenceEqual(OutputFile.Utf8.GetBytes(text)))
        {
            throw new InputException(path, null, "The file already exists.", "Choose another name, or add --force to replace it.");
        }

        OutputFile.Write(path, writer => writer.Write(text));
    }
}
