using System.CommandLine;
using System.Globalization;

namespace GapFab.Cli;

/// <summary>An option that takes a number, or several with commas between, read the same way in every locale.</summary>
internal sealed class NumberOption : Option<string>
{
    public NumberOption(Command command, string name, string unit, string description, bool required = false, params string[] aliases)
        : base(name, aliases)
    {
        (HelpName, Description, Required) = (unit, description, required);
        var list = unit.Contains(',', StringComparison.Ordinal);
        ShopArguments.Require(this, text => (list || !text.Contains(',', StringComparison.Ordinal)) && Parse(text).All(double.IsFinite), list ? "numbers with decimal points, and commas between them" : "a number, with a decimal point");
        command.Add(this);
    }

    public double? One(ParseResult arguments) => All(arguments) is [var number] ? number : null;

    public double[] All(ParseResult arguments) => arguments.GetValue(this) is { } text ? Parse(text) : [];

    private static double[] Parse(string text) => [.. text.Split(',').Select(each => double.TryParse(each, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN)];
}
