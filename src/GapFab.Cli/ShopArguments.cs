using System.CommandLine;
using System.Globalization;
using GapFab.Workflow;

namespace GapFab.Cli;

/// <summary>The options that say how a part is to be made.</summary>
internal sealed class ShopArguments
{
    private readonly Option<string> process = new("--process") { Description = "cnc-brass (the default), cnc-aluminium, polyjet-copper, another built-in process, or a process file", HelpName = "P" };
    private readonly Option<string> tools = new("--tools") { Description = "The shop's tool library, instead of the process's cutters", HelpName = "FILE" };
    private readonly Option<string> post = new("--post") { Description = "haas (the default), fanuc, linuxcnc, grbl, mach3, siemens, heidenhain, or a post file", HelpName = "NAME" };
    private readonly Option<bool> noVerify = new("--no-verify") { Description = "Leave out the full-wave response", Arity = ArgumentArity.Zero };
    private readonly Option<string> accuracy = new("--accuracy") { Description = "How finely the verifier solves: draft, normal (the default) or fine", HelpName = "LEVEL" };
    private readonly Option<string> field = new("--field") { Description = "The frequency of the report's field map; by default where most power passes", HelpName = "GHZ" };
    private readonly Option<bool> tolerances = new("--tolerances") { Description = "Put the tolerances that a yield of 95 % needs on the sheets and drawings", Arity = ArgumentArity.Zero };
    private readonly MillArguments mill;

    /// <param name="builds">Whether the command writes a package, and so takes the options for programs and the response too.</param>
    public ShopArguments(Command command, bool builds)
    {
        Option[] options = builds ? [process, tools, post, noVerify, tolerances, accuracy, field] : [process, tools];
        Array.ForEach(options, command.Add);
        mill = new(command, builds);
        Require(accuracy, level => level.ToLowerInvariant() is "draft" or "normal" or "fine", "draft, normal or fine");
        Require(field, frequency => double.TryParse(frequency, NumberStyles.Float, CultureInfo.InvariantCulture, out _), "a number of GHz, with a decimal point");
    }

    /// <summary>For a command that takes its processes itself.</summary>
    public static ShopArguments WithoutProcess(Command command)
    {
        var shop = new ShopArguments(command, builds: false).WithAccuracy(command);
        command.Options.Remove(shop.process);
        return shop;
    }

    public ShopArguments WithAccuracy(Command command)
    {
        command.Add(accuracy);
        return this;
    }

    public ShopOptions Read(ParseResult arguments)
    {
        var defaults = new ShopOptions();
        return mill.Read(arguments, defaults) with
        {
            Process = arguments.GetValue(process) ?? defaults.Process,
            Tools = arguments.GetValue(tools),
            Post = arguments.GetValue(post) ?? defaults.Post,
            Verify = !arguments.GetValue(noVerify),
            Tolerances = arguments.GetValue(tolerances),
            Accuracy = arguments.GetValue(accuracy) is { } level ? Enum.Parse<Accuracy>(level, ignoreCase: true) : defaults.Accuracy,
            FieldGhz = arguments.GetValue(field) is { } frequency ? double.Parse(frequency, CultureInfo.InvariantCulture) : null,
        };
    }

    public static void Require(Option<string> option, Func<string, bool> valid, string wanted) => option.Validators.Add(result =>
    {
        if (result.Tokens is [var token] && !valid(token.Value))
        {
            result.AddError($"{option.Name} cannot be \"{token.Value}\". Give {wanted}.");
        }
    });
}
