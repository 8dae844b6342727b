using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using GapFab.Workflow;
using static System.FormattableString;

namespace GapFab.Cli;

/// <summary>The options that keep a study's work in a folder, split it into shards, and hand it to Slurm.</summary>
internal sealed class BatchArguments
{
    private const int DefaultShards = 10, MostShards = 1000;

    private readonly Option<string> work = new("--work") { Description = "Keep finished work in this folder, and resume from it", HelpName = "DIR" };
    private readonly Option<string> shard = new("--shard") { Description = "Do only one share of the work, such as 2/8", HelpName = "I/N" };
    private readonly Option<bool> merge = new("--merge") { Description = "Give the result from the shards' work, and solve nothing", Arity = ArgumentArity.Zero };
    private readonly Option<bool> slurm = new("--slurm") { Description = "Write and submit a Slurm job array, and a job that merges it", Arity = ArgumentArity.Zero };
    private readonly Option<string> shards = new("--shards") { Description = "The size of the job array; 10 by default", HelpName = "N" };
    private readonly string name;

    public BatchArguments(Command command)
    {
        name = command.Name;
        Array.ForEach<Option>([work, shard, merge, slurm, shards], command.Add);
        ShopArguments.Require(shard, text => Array.ConvertAll(text.Split('/'), Count) is [> 0 and var own, var all] && own <= all, "a shard from 1 and the number of shards, as in 2/8");
        ShopArguments.Require(shards, text => Count(text) is > 0 and <= MostShards, Invariant($"a number from 1 to {MostShards}"));
        command.Validators.Add(result =>
        {
            bool Has(Option option) => result.GetResult(option) is { Implicit: false };
            var mistake = new Option[] { shard, merge, slurm }.Count(Has) > 1 ? "Give only one of --shard, --merge and --slurm."
                : (Has(shard) || Has(merge)) && !Has(work) ? "--shard and --merge need the folder that holds the work: add --work DIR."
                : Has(shards) && !Has(slurm) ? "--shards goes with --slurm. To run one shard here, give --shard I/N." : null;
            if (mistake is not null)
            {
                result.AddError(mistake);
            }
        });
    }

    public BatchOptions? Read(ParseResult arguments, string design) => (arguments.GetValue(work), arguments.GetValue(shard)?.Split('/')) switch
    {
        (var folder, _) when arguments.GetValue(slurm) => new(folder ?? $"{Path.GetFileNameWithoutExtension(design)}-{name}", BatchStep.Prepare),
        ({ } folder, [var own, var all]) => new(folder, BatchStep.Shard) { Shard = Count(own), Shards = Count(all) },
        ({ } folder, _) => new(folder, arguments.GetValue(merge) ? BatchStep.Merge : BatchStep.Finish),
        _ => null,
    };

    /// <summary>Ends a command whose step gave no result: a shard says so, and a prepared folder goes to Slurm.</summary>
    public int WithoutResult(ParseResult arguments, BatchOptions batch, Terminal terminal)
    {
        if (batch.Step == BatchStep.Shard)
        {
            terminal.Result(() => Invariant($"{{\"shard\": {batch.Shard}, \"shards\": {batch.Shards}}}"), () => [Invariant($"Shard {batch.Shard} of {batch.Shards} is done. When all are, give --merge instead of --shard.")]);
            return ExitStatus.Done;
        }

        var jobs = SlurmJobs.Submit([.. ThisProgram(), .. OtherWords(arguments.Tokens)], batch.Folder, arguments.GetValue(shards) is { } count ? Count(count) : DefaultShards);
        terminal.Result(jobs.ToJson, () => [$"Submitted the array as job {jobs.ArrayJob}, and the merge as job {jobs.MergeJob}.", $"The result will be in {jobs.Result}, with the logs beside it."]);
        return ExitStatus.Done;
    }

    private static int Count(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : 0;

    private static string[] ThisProgram() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "gapfab.dll")] : [Environment.ProcessPath!];

    private IEnumerable<string> OtherWords(IReadOnlyList<Token> tokens)
    {
        bool Is(int i, params string[] names) => i >= 0 && tokens[i].Type == TokenType.Option && names.Contains(tokens[i].Value);
        return tokens.Where((_, i) => !Is(i, work.Name, shards.Name, slurm.Name, "--json") && !Is(i - 1, work.Name, shards.Name)).Select(token => token.Value);
    }
}
