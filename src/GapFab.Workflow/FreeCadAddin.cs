using System.Text.Json.Nodes;
using GapFab.Design;

namespace GapFab.Workflow;

/// <summary>Puts the FreeCAD workbench, which travels inside this library, where FreeCAD looks for it.</summary>
public static class FreeCadAddin
{
    private const string Resources = "addin/";
    private const string FolderName = "GapFab";

    /// <summary>The user's <c>Mod</c> folders. FreeCAD 1.1 and later keep one for each version, beside the common one.</summary>
    public static IReadOnlyList<string> ModFolders()
    {
        var data = DataFolder();
        var versions = Directory.Exists(data) ? Directory.GetDirectories(data, "v*-*").Order(StringComparer.Ordinal).ToArray() : [];
        return [.. versions.Prepend(data).Select(folder => Path.Combine(folder, "Mod"))];
    }

    /// <summary>Installs the workbench in place of any earlier copy, and returns its folder.</summary>
    /// <param name="modFolder">One of FreeCAD's <c>Mod</c> folders.</param>
    /// <param name="command">The full paths that start the gapfab program: its executable, or <c>dotnet</c> and <c>gapfab.dll</c>.</param>
    /// <exception cref="InputException">The folder cannot be written, or something else has the workbench's name.</exception>
    public static string Install(string modFolder, IReadOnlyList<string> command)
    {
        var target = Path.Combine(modFolder, FolderName);
        OutputFile.Guard(modFolder, () =>
        {
            var draft = Path.Combine(modFolder, $".gapfab-{Guid.NewGuid():N}");
            try
            {
                Unpack(draft, command);
                Uninstall(modFolder);
                Directory.Move(draft, target);
            }
            finally
            {
                if (Directory.Exists(draft))
                {
                    Directory.Delete(draft, recursive: true);
                }
            }
        });
        return target;
    }

    /// <summary>Removes the workbench, and returns the folder that it was in, or null if it was not there.</summary>
    /// <exception cref="InputException">The folder cannot be removed, or was not made by <see cref="Install"/>.</exception>
    public static string? Uninstall(string modFolder)
    {
        var target = Path.Combine(modFolder, FolderName);
        if (!Path.Exists(target))
        {
            return null;
        }

        if (!File.Exists(Record(target)))
        {
            throw new InputException(target, null, "This was not put here by \"gapfab addin install\".", "Move it away, then try again.");
        }

        OutputFile.Guard(target, () => Directory.Delete(target, recursive: true));
        return target;
    }

    private static string Record(string folder) => Path.Combine(folder, "freecad", "gapfab", "program.json");

    private static void Unpack(string folder, IReadOnlyList<string> command)
    {
        var assembly = typeof(FreeCadAddin).Assembly;
        foreach (var name in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Resources, StringComparison.Ordinal)))
        {
            var file = new FileInfo(Path.Combine(folder, name[Resources.Length..].Replace('\\', '/')));
            file.Directory!.Create();
            using var source = assembly.GetManifestResourceStream(name)!;
            using var copy = file.Create();
            source.CopyTo(copy);
        }

        // FreeCAD is seldom started from the shell that knows where .NET is.
        var environment = new JsonObject();
        if (Variable("DOTNET_ROOT") is { } root)
        {
            environment["DOTNET_ROOT"] = root;
        }

        File.WriteAllText(Record(folder), JsonOutput.Text(new JsonObject { ["gapfab_program"] = 1, ["command"] = JsonOutput.List(command, part => part), ["environment"] = environment }));
    }

    private static string DataFolder()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        return Variable("FREECAD_USER_DATA") ?? Variable("FREECAD_USER_HOME") ?? Path.Combine(
            OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData)
            : OperatingSystem.IsMacOS() ? Path.Combine(home, "Library", "Application Support")
            : Variable("XDG_DATA_HOME") ?? Path.Combine(home, ".local", "share"),
            "FreeCAD");
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
