using System.CommandLine;
using System.Text.Json.Nodes;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class CopyCommand : GapFabCommand
{
    private readonly Argument<string?> name = new("NAME") { Description = "The process or post; without it, the list", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> output = new("--output", "-o") { Description = "The file to write; without it, the text is printed", HelpName = "FILE" };
    private readonly Option<bool> force = new("--force") { Description = "Replace the file if it exists", Arity = ArgumentArity.Zero };

    public CopyCommand()
        : base("copy", "Copy a built-in process or post, to edit it", "copy", "copy cnc-brass -o our-mill.json", "copy fanuc -o our-post.json")
    {
        Add(name);
        Add(output);
        Add(force);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        static JsonArray List(IEnumerable<string> names) => new([.. names.Select(name => (JsonNode)name)]);
        switch (arguments.GetValue(name), arguments.GetValue(output))
        {
            case (null, null):
                terminal.Result(
                    () => new JsonObject { ["processes"] = List(ShopFiles.Processes), ["posts"] = List(ShopFiles.Posts) }.ToJsonString(),
                    () => [$"Processes: {string.Join(", ", ShopFiles.Processes)}", $"Posts: {string.Join(", ", ShopFiles.Posts)}"]);
                break;
            case (null, _):
                return terminal.Fail(ExitStatus.BadInput, "The name is missing. Run \"gapfab copy\" for the list.");
            case (var chosen, null):
                terminal.Result(() => new JsonObject { ["name"] = chosen, ["text"] = ShopFiles.Text(chosen) }.ToJsonString(), () => ShopFiles.Text(chosen).TrimEnd().Split('\n'));
                break;
            case (var chosen, var path):
                ShopFiles.Save(chosen, path, arguments.GetValue(force));
                terminal.Result(() => new JsonObject { ["name"] = chosen, ["file"] = path }.ToJsonString(), () => [$"Wrote {path}. Edit it, and give its path to --process or --post."]);
                break;
        }

        return ExitStatus.Done;
    }
}
