using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Milling;

namespace GapFab.Workflow;

/// <summary>The built-in processes and posts, as files to copy and edit.</summary>
public static class ShopFiles
{
    /// <summary>The names that <see cref="ShopOptions.Process"/> takes.</summary>
    public static IReadOnlyList<string> Processes => ProcessFile.Names;

    /// <summary>The names that <see cref="ShopOptions.Post"/> takes.</summary>
    public static IReadOnlyList<string> Posts => Post.Names;

    /// <summary>The file of a built-in process or post.</summary>
    /// <exception cref="InputException">There is none of that name.</exception>
    public static string Text(string name) => Posts.Any(post => Spelling.Same(post, name)) ? Post.Text(name)
        : Processes.Any(process => Spelling.Same(process, name)) ? ProcessFile.Text(name)
        : throw new InputException(null, null, $"There is no built-in process or post named {Spelling.Quote(name)}.", Spelling.Suggest(name, [.. Processes, .. Posts]));

    /// <summary>Writes that file.</summary>
    /// <exception cref="InputException">There is none of that name, or the file exists and is not to be replaced, or it cannot be written.</exception>
    public static void Save(string name, string path, bool replace = false)
    {
        var text = Text(name);
        if (!replace && File.Exists(path))
        {
            throw new InputException(path, null, "The file exists.", "Choose another name, or add --force to replace it.");
        }

        OutputFile.Write(path, writer => writer.Write(text));
    }
}
