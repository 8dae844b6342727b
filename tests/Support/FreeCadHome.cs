namespace GapFab.Tests;

/// <summary>A new user's home folder, into which the program has installed the workbench.</summary>
internal sealed class FreeCadHome : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public FreeCadHome()
    {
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

        // FreeCAD's start page needs a web engine, which tests have no use for.
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(Path.Combine(Folder, ".config", "FreeCAD")).FullName, "user.cfg"), """
            <?xml version="1.0" encoding="UTF-8"?>
            <FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences"><FCParamGroup Name="General">
            <FCText Name="AutoloadModule">PartWorkbench</FCText>
            </FCParamGroup></FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
            """);
        Installation = Run(GapFabProgram.Host, GapFabProgram.Assembly, "addin", "install");
    }

    public string Folder { get; }

    public ProgramResult Installation { get; }

    private Dictionary<string, string> Variables { get; }

    public static string Script(string name) => Path.Combine(Repository.Root, "addin", "tests", name);

    public ProgramResult Run(string program, params string[] arguments) => Outside.Run(program, arguments, Folder, Variables);

    public ProgramResult RunWindow(string script) => Run("xvfb-run", "--auto-servernum", "--server-args=-screen 0 1500x900x24", "freecad", Script(script));

    public void Dispose() => scratch.Dispose();
}
