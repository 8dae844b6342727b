using System.Text.Json.Nodes;
using GapFab.Workflow;
using static System.FormattableString;

namespace GapFab.Cli;

/// <summary>A command's two streams. Results go to standard output, as text or as one JSON object; progress and errors go to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, CancellationToken cancellation) : IProgress<string>
{
    private int answered;

    /// <summary>Whether <c>--json</c> was given.</summary>
    public bool Json { get; set; }

    public TextWriter Output => output;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Prints progress or a remark.</summary>
    public void Report(string value) => error.WriteLine(Printable(value));

    /// <summary>Prints the command's result in the form that was asked for.</summary>
    public void Result(Func<string> json, Func<IEnumerable<string>> lines)
    {
        if (Json)
        {
            Document(json());
            return;
        }

        foreach (var line in lines())
        {
            output.WriteLine(Printable(line));
        }
    }

    /// <summary>Prints a result and writes those of its files that were asked for. Text comes first, so that a file which cannot be written does not lose it.</summary>
    public void Result(Func<string> json, Func<IEnumerable<string>> lines, params (string? Path, Action<string> Write)[] files)
    {
        if (!Json)
        {
            Result(json, lines);
        }

        var asked = files.Where(file => file.Path is not null).ToList();
        asked.ForEach(file => file.Write(file.Path!));
        Result(json, () => asked.Select(file => $"Wrote {file.Path}"));
    }

    /// <summary>Prints a result that is JSON with or without <c>--json</c>. Only the first counts, since Ctrl-C can answer from another thread.</summary>
    public void Document(string json)
    {
        if (Interlocked.Exchange(ref answered, 1) == 0)
        {
            output.WriteLine(json.TrimEnd());
        }
    }

    /// <summary>Reports why the command ended, and returns <paramref name="status"/>.</summary>
    public int Fail(int status, string message, string? file = null, int? line = null)
    {
        Report($"gapfab: {message}");
        if (Json)
        {
            Document(new JsonObject { ["error"] = message, ["status"] = status, ["file"] = file, ["line"] = line }.ToJsonString());
        }

        return status;
    }

    public int Interrupted() => Fail(ExitStatus.Interrupted, "Interrupted.");

    /// <summary>Each finding on two lines, then their count.</summary>
    public static IEnumerable<string> Findings(IReadOnlyList<CheckFinding> findings)
    {
        foreach (var finding in findings)
        {
            var place = finding.At is [var x, var y, var z] ? Invariant($" at ({x:0.###}, {y:0.###}, {z:0.###})") : "";
            yield return $"{finding.Severity.ToString().ToLowerInvariant()} [{finding.Rule}]{(finding.Feature is null ? "" : " " + finding.Feature)}{place}";
            yield return $"  {finding.Message}";
        }

        string Count(FindingSeverity severity, string noun) => findings.Count(finding => finding.Severity == severity) switch
        {
            1 => $"1 {noun}",
            var count => Invariant($"{count} {noun}s"),
        };
        yield return $"{Count(FindingSeverity.Error, "error")}, {Count(FindingSeverity.Warning, "warning")}, {Count(FindingSeverity.Note, "note")}";
    }

    /// <summary>Rows with their columns lined up.</summary>
    public static IEnumerable<string> Table(IReadOnlyList<string[]> rows)
    {
        var widths = rows.Count == 0 ? [] : rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        return rows.Select(row => string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
    }

    /// <summary>A name from a user's file must not steer the terminal.</summary>
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
