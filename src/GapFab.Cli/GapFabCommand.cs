using System.CommandLine;

namespace GapFab.Cli;

/// <summary>A command, with the examples that its help shows.</summary>
internal abstract class GapFabCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    /// <returns>An <see cref="ExitStatus"/>.</returns>
    public abstract int Run(ParseResult arguments, Terminal terminal);
}
