using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;
using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>A study handed to Slurm: a job array of its shards, and a job that merges them.</summary>
/// <param name="Result">The file in which the merge leaves the command's JSON.</param>
public sealed record SlurmJobs(string ArrayJob, string MergeJob, string Result)
{
    /// <summary>Writes <c>shards.sh</c> and <c>merge.sh</c> into the work folder, and submits them with <c>sbatch</c>.</summary>
    /// <param name="command">The program and its arguments, without <c>--work</c>. It runs in the current folder, which the nodes must share.</param>
    /// <exception cref="InputException">The scripts cannot be written, or Slurm is absent or refuses them.</exception>
    public static SlurmJobs Submit(IReadOnlyList<string> command, string folder, int shards)
    {
        folder = Path.GetFullPath(folder);
        var result = Path.Combine(folder, "result.json");
        string Script(string name, string directives, string rest)
        {
            var path = Path.Combine(folder, name);
            OutputFile.Write(path, writer => writer.Write(
                $"#!/bin/sh\n#SBATCH --job-name=gapfab\n{directives}\ncd {Quote(Environment.CurrentDirectory)} || exit 2\nexec {string.Join(' ', command.Select(Quote))} --work {Quote(folder)} {rest}\n"));
            return path;
        }

        var array = Script("shards.sh", Invariant($"#SBATCH --array=1-{shards}\n#SBATCH --output=shard-%a.log"), Invariant($"--shard \"$SLURM_ARRAY_TASK_ID/{shards}\""));
        var merge = Script("merge.sh", "#SBATCH --output=merge.log", $"--merge --json > {Quote(result)}");
        var first = Sbatch(array);
        return new(first, Sbatch(merge, $"--dependency=afterany:{first}"), result);
    }

    /// <summary>What a command prints with <c>--slurm --json</c>.</summary>
    public string ToJson() => JsonOutput.Text(new JsonObject { ["array_job"] = ArrayJob, ["merge_job"] = MergeJob, ["result"] = Result });

    private static string Quote(string word) => $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private static string Sbatch(string script, params string[] options)
    {
        const string remedy = "Give a partition, account or time limit in SBATCH_PARTITION, SBATCH_ACCOUNT or SBATCH_TIMELIMIT.";
        var start = new ProcessStartInfo("sbatch", ["--parsable", .. options, script]) { WorkingDirectory = Path.GetDirectoryName(script), RedirectStandardOutput = true, RedirectStandardError = true };
        try
        {
            using var process = Process.Start(start)!;
            var (complaint, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
            process.WaitForExit();

            // A site may print a banner first, and adds ";cluster" where there are several.
            var job = output.Trim().Split('\n')[^1].Split(';')[0];
            return process.ExitCode == 0 && job.Length > 0 ? job : throw new InputException(script, null, $"Slurm did not take the job: {complaint.Result.Trim()}.", remedy);
        }
        catch (Win32Exception)
        {
            throw new InputException(script, null, "The script is written, but there is no sbatch here to submit it.", "Run the command on a cluster's login node, or leave out --slurm.");
        }
    }
}
