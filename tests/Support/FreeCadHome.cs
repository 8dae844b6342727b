namespace GapFab.Tests;

/// <summary>A new user's home folder, into which the program has installed the workbench.</summary>
internal sealed class FreeCadHome : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly string programs;

    /// <param name="programs">The folder of FreeCAD's programs.</param>
    public FreeCadHome(string programs)
    {
        this.programs = programs;
        Folder = Directory.CreateDirectory(scratch.File("José Núñez")).FullName;
        Variables = new()
        {
            ["HOME"] = Folder,
            ["XDG_DATA_HOME"] = Path.Combine(Folder, ".local", "share"),
            ["XDG_CONFIG_HOME"] = Path.Combine(Folder, ".config"),
            ["XDG_CACHE_HOME"] = Path.Combine(Folder, ".cache"),
            ["LC_ALL"] = "C.UTF-8",
            ["PYTHONDONTWRITEBYTECODE"] = "1",
        };

        // FreeCAD's first start makes its folders, which differ by version.
        RunConsole("first_start.py");
        Installation = Run(GapFabProgram.Host, GapFabProgram.Assembly, "addin", "install");
    }

    public string Folder { get; }

    public ProgramResult Installation { get; }

    public Dictionary<string, string> Variables { get; }

    /// <summary>The folder of the FreeCAD on the path, or of the second one that <c>GAPFAB_OTHER_FREECAD</c> names. Null if there is none.</summary>
    public static string? Programs(bool other) =>
        other ? Environment.GetEnvironmentVariable("GAPFAB_OTHER_FREECAD") is { Length: > 0 } folder ? folder : null : Path.GetDirectoryName(Outside.Find("freecadcmd"));

    public ProgramResult RunConsole(string script) => Run(Path.Combine(programs, "freecadcmd"), Script(script));

    public ProgramResult RunWindow(string script) => Run("xvfb-run", "--auto-servernum", "--server-args=-screen 0 1500x900x24", Path.Combine(programs, "freecad"), Script(script));

    public void Dispose() => scratch.Dispose();

    private static string Script(string name) => Path.Combine(Repository.Root, "addin", "tests", name);

    private ProgramResult Run(string program, params string[] arguments) => Outside.Run(program, arguments, Folder, Variables);
}
