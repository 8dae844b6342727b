using System.CommandLine;
using System.Globalization;
using GapFab.Workflow;

namespace GapFab.Cli;

/// <summary>The options that fill the gaps in a tool library, and those that shape programs.</summary>
internal sealed class MillArguments
{
    private readonly Option<string> toolUnits = new("--tool-units") { Description = "The unit of a tool library that gives none: mm or in", HelpName = "UNIT" };
    private readonly Option<string> toolReach = new("--tool-reach") { Description = "The reach of a cutter whose library gives none, in diameters", HelpName = "N" };
    private readonly Option<string> postUnits = new("--post-units") { Description = "The unit of the programs: mm or in; by default the post's own", HelpName = "UNIT" };
    private readonly Option<bool> wear = new("--wear-compensation") { Description = "Apply the control's radius offset on finishing passes", Arity = ArgumentArity.Zero };

    public MillArguments(Command command, bool builds)
    {
        Option[] options = builds ? [toolUnits, toolReach, postUnits, wear] : [toolUnits, toolReach];
        Array.ForEach(options, command.Add);
        ShopArguments.Require(toolUnits, unit => IsInch(unit) is not null, "mm or in");
        ShopArguments.Require(postUnits, unit => IsInch(unit) is not null, "mm or in");
        ShopArguments.Require(toolReach, reach => Number(reach) is >= 0.5 and <= 100, "a number of diameters from 0.5 to 100");
    }

    public ShopOptions Read(ParseResult arguments, ShopOptions options) => options with
    {
        InchTools = IsInch(arguments.GetValue(toolUnits)),
        ToolReach = Number(arguments.GetValue(toolReach)),
        InchPrograms = IsInch(arguments.GetValue(postUnits)),
        WearCompensation = arguments.GetValue(wear),
    };

    private static bool? IsInch(string? unit) => unit?.ToLowerInvariant() switch { "in" or "inch" => true, "mm" => false, _ => null };

    private static double? Number(string? text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
}
