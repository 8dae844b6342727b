using System.CommandLine;
using GapFab.Workflow;

namespace GapFab.Cli;

/// <summary>The design file and the overrides of its parameters, as every command that reads a design takes them.</summary>
internal sealed class DesignArguments
{
    private const int MostIgnoredNames = 12;

    private readonly Argument<string> path = new("DESIGN") { Description = "The design file" };
    private readonly Option<string[]> settings = new("--set") { Description = "Override a parameter; may be repeated", HelpName = "NAME=VALUE" };
    private readonly Option<string[]> lists = new("--parameters") { Description = "Override parameters from a list: CSV, name = value lines, or JSON", HelpName = "FILE" };

    public DesignArguments(Command command)
    {
        command.Add(path);
        command.Add(settings);
        command.Add(lists);
    }

    public string Path(ParseResult arguments) => arguments.GetRequiredValue(path);

    public DesignOverrides Overrides(ParseResult arguments) => new() { ParameterFiles = arguments.GetValue(lists) ?? [], Settings = arguments.GetValue(settings) ?? [] };

    public GapDesign Load(ParseResult arguments, Terminal terminal)
    {
        var design = GapDesign.Load(Path(arguments), Overrides(arguments));
        if (design.IgnoredParameters is { Count: > 0 } ignored)
        {
            terminal.Report($"warning: not parameters of the design, so ignored: {string.Join(", ", ignored.Take(MostIgnoredNames))}{(ignored.Count > MostIgnoredNames ? ", ..." : "")}");
        }

        return design;
    }
}
