using System.Text;
using GapFab.Design;

namespace GapFab.Workflow;

/// <summary>Writes one file whole or not at all.</summary>
internal static class OutputFile
{
    public static UTF8Encoding Utf8 { get; } = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Meant for small files: the text is made in memory, so that a failure to make it touches nothing.</summary>
    public static void Write(string path, Action<TextWriter> write)
    {
        using var text = new StringWriter(System.Globalization.CultureInfo.InvariantCulture) { NewLine = "\n" };
        write(text);
        Guard(path, () =>
        {
            var file = new FileInfo(path);
            if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            {
                throw new InputException(path, null, "This is a folder.", "Name a file in it.");
            }

            // A rename would replace a link, a pipe or a device itself. The last two have no length, and an empty file has nothing to lose.
            if (file.LinkTarget is not null || file is { Exists: true, Length: 0 })
            {
                File.WriteAllText(path, text.ToString(), Utf8);
                return;
            }

            file.Directory!.Create();
            var draft = Path.Combine(file.DirectoryName!, $".gapfab-{Guid.NewGuid():N}");
            try
            {
                File.WriteAllText(draft, text.ToString(), Utf8);
                File.Move(draft, path, overwrite: true);
            }
            finally
            {
                File.Delete(draft);
            }
        });
    }

    /// <summary>Turns the file system's refusal into an error that names the output.</summary>
    public static void Guard(string path, Action write)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
        {
            throw new InputException(null, null, "The output has no valid name.", "Give one after -o.");
        }

        try
        {
            write();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, null, $"This cannot be written: {e.Message}", "Check the name, the permissions and the free space, and close any program that has locked it.");
        }
    }
}
