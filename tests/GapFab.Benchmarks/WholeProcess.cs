using System.Diagnostics;
using System.Globalization;
using GapFab.Tests;

namespace GapFab.Benchmarks;

/// <summary>What one run of a program cost, from its start to its exit, with its children.</summary>
internal sealed record WholeProcess(double Seconds, double CpuSeconds, double PeakMegabytes, ProgramResult Result)
{
    /// <summary>The median run, by wall time, of the <c>gapfab</c> built beside this program.</summary>
    public static WholeProcess GapFab(string[] arguments, int runs = 3, int status = 0) => Of(GapFabProgram.Host, [GapFabProgram.Assembly, .. arguments], runs, status);

    /// <summary>The median run by wall time. A run that ends with another status than <paramref name="status"/> measured nothing, and throws.</summary>
    public static WholeProcess Of(string program, string[] arguments, int runs = 1, int status = 0, string? folder = null, IReadOnlyDictionary<string, string>? environment = null)
    {
        // Only the kernel knows a process's peak memory once it has ended, and GNU time asks it.
        var time = Outside.Find("gtime") ?? Outside.Find("time") ?? throw new InvalidOperationException("Install GNU time (Debian's package is called time).");
        using var scratch = new ScratchFolder();
        WholeProcess Once()
        {
            var clock = Stopwatch.StartNew();
            var result = Outside.Run(time, ["-o", scratch.File("usage"), "-f", "%U %S %M", program, .. arguments], folder, environment);
            var seconds = clock.Elapsed.TotalSeconds;
            var usage = File.ReadAllLines(scratch.File("usage"))[^1].Split(' ').Select(field => double.Parse(field, CultureInfo.InvariantCulture)).ToArray();
            return result.Status == status
                ? new(seconds, usage[0] + usage[1], usage[2] / 1024, result)
                : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} ended with status {result.Status}: {result.Error}{result.Output}");
        }

        return Enumerable.Range(0, runs).Select(_ => Once()).OrderBy(run => run.Seconds).ToList()[runs / 2];
    }
}
