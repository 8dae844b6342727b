using System.CommandLine;
using System.CommandLine.Help;
using System.Reflection;
using System.Text.Json.Nodes;
using GapFab.Design;

namespace GapFab.Cli;

/// <summary>Parses the arguments, runs the command, and turns whatever goes wrong into one message and an exit status.</summary>
internal static class CommandLine
{
    private const string TraceVariable = "GAPFAB_TRACE";

    private static readonly string[] FirstSteps = ["new quadruplet -o filter.json", "build filter.json -o out", "build --help"];

    /// <summary>In the order that the help lists them.</summary>
    private static IEnumerable<Command> Commands() =>
    [
        new NewCommand(),
        new ParametersCommand(),
        new ExpandCommand(),
        new CheckCommand(),
        new BuildCommand(),
        new VerifyCommand(),
        new StopbandCommand(),
        new ResonancesCommand(),
        new Command("synth", "Design a part from its specification") { new SynthFilterCommand(), SynthAntennaCommand.Antenna(), SynthAntennaCommand.Filtenna(), new SynthLatticeCommand(), new SynthPrototypeCommand() },
        new TuneCommand(),
        new CompareCommand(),
        new SweepCommand(),
        new ToleranceCommand(),
        new MeasuredCommand(),
        new ToolsCommand(),
        new CopyCommand(),
        new WatchCommand(),
        new SchemaCommand(),
        new SolidsCommand(),
        new AddinCommand(),
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        // Known before parsing, so that a mistake in the arguments is answered in JSON too.
        terminal.Json = args.Contains("--json");
        try
        {
            return Dispatch(args, terminal);
        }
        catch (Exception e)
        {
            return Explain(e, terminal);
        }
    }

    /// <summary>Reports a failure without a stack trace, and returns its exit status.</summary>
    public static int Explain(Exception failure, Terminal terminal)
    {
        while (failure is AggregateException or TypeInitializationException && failure.InnerException is { } inner)
        {
            failure = inner;
        }

        return failure switch
        {
            _ when failure is OperationCanceledException || terminal.Cancellation.IsCancellationRequested => terminal.Interrupted(),
            InputException input => terminal.Fail(ExitStatus.BadInput, input.Message, input.File, input.Line),
            LimitException => terminal.Fail(ExitStatus.Failed, failure.Message),
            OutOfMemoryException => terminal.Fail(ExitStatus.Failed, "There is not enough memory for this design. Close other programs, or simplify the design."),
            _ when Environment.GetEnvironmentVariable(TraceVariable) is { Length: > 0 } => terminal.Fail(ExitStatus.Fault, failure.ToString()),
            _ => terminal.Fail(ExitStatus.Fault, $"GapFab itself is at fault: {failure.Message} Please report this with the design; {TraceVariable}=1 shows where it happened."),
        };
    }

    private static int Dispatch(string[] args, Terminal terminal)
    {
        var help = new HelpOption("--help", "-h") { Description = "Show help and examples" };
        var version = new Option<bool>("--version") { Description = "Show the version" };
        var json = new Option<bool>("--json") { Description = "Print one JSON object and nothing else; progress goes to standard error", Recursive = true, Arity = ArgumentArity.Zero };
        var root = new Command("gapfab", "Takes a gap waveguide design to solid models, checks, G-code and a full-wave prediction.") { help, version, json };
        foreach (var command in Commands())
        {
            root.Add(command);
        }

        // A file's name may start with @, which would otherwise name a file of arguments.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        var chosen = parsed.CommandResult.Command;
        if (parsed.Action is HelpAction)
        {
            return ShowHelp(parsed, terminal, args.Length == 0 ? ExitStatus.BadInput : ExitStatus.Done);
        }

        if (chosen == root && parsed.GetResult(version) is { Implicit: false })
        {
            var number = typeof(CommandLine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];
            terminal.Result(() => new JsonObject { ["version"] = number }.ToJsonString(), () => [number]);
            return ExitStatus.Done;
        }

        return chosen is GapFabCommand runnable && parsed.Errors.Count == 0 && StrayOption(parsed) is null
            ? runnable.Run(parsed, terminal)
            : terminal.Fail(ExitStatus.BadInput, $"{Mistake(parsed)} See \"gapfab {PathTo(chosen)}--help\".");
    }

    /// <summary>The words that name a command after "gapfab", each with a space after it.</summary>
    private static string PathTo(Command command) => command.Parents.FirstOrDefault() is Command parent ? $"{PathTo(parent)}{command.Name} " : "";

    /// <summary>The parser takes an unknown option for a file's name if one is still wanted.</summary>
    private static string? StrayOption(ParseResult parsed) => parsed.Tokens
        .FirstOrDefault(token => token.Type == System.CommandLine.Parsing.TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))?.Value;

    private static string Mistake(ParseResult parsed)
    {
        var chosen = parsed.CommandResult.Command;
        if (StrayOption(parsed) is { } option)
        {
            return $"Unknown option \"{option}\". Use one of: {string.Join(", ", chosen.Options.Select(known => known.Name).Append("--json").Distinct())}.";
        }

        return chosen.Subcommands.Count == 0 ? string.Join(" ", parsed.Errors.Select(error => error.Message))
            : $"{(parsed.UnmatchedTokens is [var word, ..] ? $"Unknown command \"{word}\"." : "A command is missing.")} Use one of: {string.Join(", ", chosen.Subcommands.Select(known => known.Name))}.";
    }

    private static int ShowHelp(ParseResult parsed, Terminal terminal, int status)
    {
        using var text = new StringWriter();
        parsed.Invoke(new InvocationConfiguration { Output = text });
        var examples = parsed.CommandResult.Command switch
        {
            GapFabCommand command => command.Examples,
            var group when group.Parents.Any() => [.. group.Subcommands.OfType<GapFabCommand>().Select(command => command.Examples[0])],
            _ => FirstSteps,
        };
        string[] lines =
        [
            .. text.ToString().TrimEnd().ReplaceLineEndings("\n").Split('\n'), "", "Examples:", .. examples.Select(example => "  gapfab " + example), "",
            "Exit status: 0 done, 1 the part fails a check or a limit, 2 bad input or usage.",
        ];
        terminal.Result(() => new JsonObject { ["help"] = string.Join('\n', lines) }.ToJsonString(), () => lines);
        return status;
    }
}
