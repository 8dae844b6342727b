using System.CommandLine;
using System.Globalization;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class ParametersCommand : GapFabCommand
{
    private readonly DesignArguments design;

    public ParametersCommand()
        : base("parameters", "List a design's parameters with their values", "parameters filter.json", "parameters filter.json --parameters from-cad.csv") => design = new(this);

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var loaded = design.Load(arguments, terminal);
        terminal.Result(loaded.ParametersToJson, () => loaded.Parameters.Count == 0
            ? [$"{loaded.Name} has no parameters."]
            : [.. Terminal.Table([.. loaded.Parameters.Select(Row)]), $"Lengths are in {(loaded.Unit == "in" ? "inches" : loaded.Unit)}."]);
        return ExitStatus.Done;
    }

    private static string[] Row(DesignParameter parameter)
    {
        var value = parameter.Value.ToString(CultureInfo.InvariantCulture);
        return [parameter.Name, value == parameter.Expression ? value : $"{value} = {parameter.Expression}", parameter.Description ?? ""];
    }
}
