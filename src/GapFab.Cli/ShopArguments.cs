using System.CommandLine;
using GapFab.Workflow;

namespace GapFab.Cli;

/// <summary>The options that say how a part is to be made.</summary>
internal sealed class ShopArguments
{
    private readonly Option<string> process = new("--process") { Description = "cnc-brass (the default), cnc-aluminium, polyjet-copper, another built-in process, or a process file", HelpName = "P" };
    private readonly Option<string> tools = new("--tools") { Description = "The shop's tool library, instead of the process's cutters", HelpName = "FILE" };
    private readonly Option<string> post = new("--post") { Description = "haas (the default), fanuc, linuxcnc, grbl, mach3, siemens, heidenhain, or a post file", HelpName = "NAME" };
    private readonly Option<bool> noVerify = new("--no-verify") { Description = "Leave out the full-wave response", Arity = ArgumentArity.Zero };

    /// <param name="builds">Whether the command writes a package, and so takes the options for programs and the response too.</param>
    public ShopArguments(Command command, bool builds)
    {
        Option[] options = builds ? [process, tools, post, noVerify] : [process, tools];
        Array.ForEach(options, command.Add);
    }

    public ShopOptions Read(ParseResult arguments)
    {
        var defaults = new ShopOptions();
        return new ShopOptions
        {
            Process = arguments.GetValue(process) ?? defaults.Process,
            Tools = arguments.GetValue(tools),
            Post = arguments.GetValue(post) ?? defaults.Post,
            Verify = !arguments.GetValue(noVerify),
        };
    }
}
