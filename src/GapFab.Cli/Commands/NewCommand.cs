using System.CommandLine;
using System.Text.Json.Nodes;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class NewCommand : GapFabCommand
{
    private readonly Argument<string?> template = new("TEMPLATE") { Description = "The template; without it, the list", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> output = new("--output", "-o") { Description = "The design file to write; without it, the design is printed", HelpName = "DESIGN" };
    private readonly Option<bool> force = new("--force") { Description = "Replace the file if it exists", Arity = ArgumentArity.Zero };

    public NewCommand()
        : base("new", "Start a design from a template", "new", "new quadruplet -o filter.json")
    {
        Add(template);
        Add(output);
        Add(force);
    }

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        switch (arguments.GetValue(template), arguments.GetValue(output))
        {
            case (null, null):
                terminal.Result(
                    () => new JsonObject { ["templates"] = new JsonArray([.. Templates.Names.Select(Describe)]) }.ToJsonString(),
                    () => Terminal.Table([.. Templates.Names.Select(name => new[] { name, Templates.Description(name) })]));
                break;
            case (null, _):
                return terminal.Fail(ExitStatus.BadInput, $"The template is missing. Use one of: {string.Join(", ", Templates.Names)}.");
            case (var name, null):
                terminal.Result(() => new JsonObject { ["template"] = name, ["text"] = Templates.Text(name) }.ToJsonString(), () => Templates.Text(name).TrimEnd().Split('\n'));
                break;
            case (var name, var path):
                Templates.Save(name, path, arguments.GetValue(force));
                terminal.Result(() => new JsonObject { ["template"] = name, ["file"] = path }.ToJsonString(), () => [$"Wrote {path}. Next: gapfab build \"{path}\" -o out"]);
                break;
        }

        return ExitStatus.Done;
    }

    private static JsonNode Describe(string name) => new JsonObject { ["name"] = name, ["description"] = Templates.Description(name) };
}
