namespace GapFab.Tests;

/// <summary>Where tests find the checkout's data and, when it is there, the reference folder beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string Case(string file) => Path.Combine(Root, "tests", "cases", file);

    public static string Template(string name) => Path.Combine(Root, "templates", name + ".json");

    /// <summary>A file or folder under <c>../shared</c>, or null where that folder is absent.</summary>
    public static string? Shared(string relative)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relative));
        return Path.Exists(path) ? path : null;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "GapFab.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InvalidOperationException("Tests must run inside the checkout.");
    }
}
