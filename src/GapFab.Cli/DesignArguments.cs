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
    private readonly Option<string>? named;

    /// <param name="optional">Whether the design follows <c>--design</c>, and may be left out.</param>
    public DesignArguments(Command command, bool optional = false)
    {
        if (optional)
        {
            command.Add(named = new("--design") { Description = "The design file", HelpName = "DESIGN" });
        }
        else
        {
            command.Add(path);
        }

        command.Add(settings);
        command.Add(lists);
    }

    public bool IsGiven(ParseResult arguments) => named is null || arguments.GetValue(named) is not null;

    public string Path(ParseResult arguments) => named is null ? arguments.GetRequiredValue(path) : arguments.GetRequiredValue(named);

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
