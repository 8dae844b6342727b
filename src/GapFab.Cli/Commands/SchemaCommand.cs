using System.CommandLine;
using GapFab.Workflow;

namespace GapFab.Cli;

internal sealed class SchemaCommand() : GapFabCommand("schema", "Print the JSON schema of design files, for editors", "schema > design.schema.json")
{
    public override int Run(ParseResult arguments, Terminal terminal)
    {
        terminal.Document(GapDesign.Schema);
        return ExitStatus.Done;
    }
}
