using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class WatchCommand : GapFabCommand
{
    private readonly Option<string> output = new("--output", "-o") { Description = "The folder for the package; for filter.json, filter-package beside it", HelpName = "DIR" };
    private readonly Option<bool> open = new("--open") { Description = "Open the report in the browser after the first build", Arity = ArgumentArity.Zero };
    private readonly DesignArguments design;
    private readonly ShopArguments shop;

    public WatchCommand()
        : base("watch", "Build again on every save; the open report follows", "watch filter.json --open", "watch filter.json -o out --no-verify")
    {
        Add(output);
        Add(open);
        design = new(this);
        shop = new(this, builds: true);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var path = design.Path(arguments);
        if (!File.Exists(path))
        {
            // Nobody is about to save a misspelt name, so let the reader refuse it.
            design.Load(arguments, terminal);
        }

        var folder = arguments.GetValue(output) ?? Path.ChangeExtension(path, null) + "-package";
        var builds = 0;
        void Built(BuildResult result)
        {
            foreach (var line in BuildCommand.Describe(result, folder))
            {
                terminal.Report(line);
            }

            if (++builds == 1 && arguments.GetValue(open))
            {
                OpenInBrowser(Path.Combine(folder, "report.html"), terminal);
            }

            terminal.Report($"Watching {path}. Ctrl-C stops.");
        }

        void Failed(Exception failure) => terminal.Report($"gapfab: {failure.Message} Still watching.");

        Shop.Watch(path, folder, Built, Failed, design.Overrides(arguments), shop.Read(arguments), terminal, terminal.Cancellation);
        terminal.Result(() => new JsonObject { ["builds"] = builds, ["folder"] = folder }.ToJsonString(), () => []);
        return ExitStatus.Done;
    }

    private static void OpenInBrowser(string report, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(Path.GetFullPath(report)) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Report($"No browser could be started. Open {report} yourself.");
        }
    }
}
