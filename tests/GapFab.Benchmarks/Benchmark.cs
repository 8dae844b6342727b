using static System.FormattableString;

namespace GapFab.Benchmarks;

/// <summary>One measurement against its targets. The program finds every subclass by itself.</summary>
internal abstract class Benchmark(string name, string description)
{
    public string Name => name;

    public string Description => description;

    /// <summary>Whether every target so far was met.</summary>
    public bool Met { get; private set; } = true;

    /// <param name="arguments">What followed the benchmark's name.</param>
    public abstract void Run(string[] arguments);

    protected static void Show(string what, double value, string unit) => Console.WriteLine(Line(what, value, unit));

    protected void AtMost(string what, double value, double target, string unit) => Judge(Line(what, value, unit), Invariant($"at most {target}"), value <= target);

    protected void AtLeast(string what, double value, double target, string unit) => Judge(Line(what, value, unit), Invariant($"at least {target}"), value >= target);

    private static string Line(string what, double value, string unit) => Invariant($"  {what,-58} {value,10:0.###} {unit}");

    private void Judge(string line, string target, bool met)
    {
        Met &= met;
        Console.WriteLine($"{line,-78} {target}: {(met ? "met" : "MISSED")}");
    }
}
