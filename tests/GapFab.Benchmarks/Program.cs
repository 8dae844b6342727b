using System.Runtime.InteropServices;
using GapFab.Benchmarks;

var all = typeof(Benchmark).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Benchmark)) && !type.IsAbstract)
    .Select(type => (Benchmark)Activator.CreateInstance(type)!).OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal).ToList();
var chosen = all.FindAll(benchmark => args is [var name, ..] && (name == "all" || name == benchmark.Name));
if (chosen.Count == 0)
{
    Console.WriteLine("Usage: dotnet run -c Release --project tests/GapFab.Benchmarks -- NAME|all");
    all.ForEach(benchmark => Console.WriteLine($"  {benchmark.Name,-12} {benchmark.Description}"));
    return 2;
}

Console.WriteLine($"{Environment.ProcessorCount} cores, {RuntimeInformation.ProcessArchitecture}, {RuntimeInformation.FrameworkDescription}");
foreach (var benchmark in chosen)
{
    Console.WriteLine($"{benchmark.Name}: {benchmark.Description}");
    benchmark.Run(args[1..]);
}

return chosen.TrueForAll(benchmark => benchmark.Met) ? 0 : 1;
