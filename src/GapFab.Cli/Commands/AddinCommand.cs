using System.CommandLine;
using System.Text.Json.Nodes;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class AddinCommand : GapFabCommand
{
    private readonly Argument<string> action = new Argument<string>("ACTION") { Description = "What to do with the workbench" }.AcceptOnlyFromAmong("install", "uninstall");
    private readonly Option<string> to = new("--to") { Description = "FreeCAD's Mod folder, if it is not in the usual place", HelpName = "DIR" };

    public AddinCommand()
        : base("addin", "Install the FreeCAD workbench, or remove it", "addin install", "addin install --to /opt/freecad/Mod", "addin uninstall")
    {
        Add(action);
        Add(to);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var modFolders = arguments.GetValue(to) is { } chosen ? [chosen] : FreeCadAddin.ModFolders();
        var installing = arguments.GetRequiredValue(action) == "install";
        var folders = modFolders.Select(folder => installing ? FreeCadAddin.Install(folder, ThisProgram()) : FreeCadAddin.Uninstall(folder)).OfType<string>().ToList();
        terminal.Result(
            () => new JsonObject { ["folders"] = new JsonArray([.. folders.Select(folder => (JsonNode)folder)]) }.ToJsonString(),
            () => installing ? [.. folders.Select(folder => $"Installed {folder}"), "Start FreeCAD again and choose the GapFab workbench."]
                : folders.Select(folder => $"Removed {folder}").DefaultIfEmpty("The workbench was not installed."));
        return ExitStatus.Done;
    }

    private static string[] ThisProgram()
    {
        var host = Environment.ProcessPath!;
        return Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, Path.Combine(AppContext.BaseDirectory, "gapfab.dll")] : [host];
    }
}
