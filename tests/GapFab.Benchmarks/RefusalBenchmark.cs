using GapFab.Design;
using GapFab.Tests;

namespace GapFab.Benchmarks;

internal sealed class RefusalBenchmark() : Benchmark("refusals", "Input past each stated limit, refused by a whole process")
{
    public override void Run(string[] arguments)
    {
        const string plates = """{"gapfab": 1, "plates": {"x": [0, 9000], "y": [0, 9000], "spacing": 1, "base": 1, "lid": 1}, """;
        const string post = """{"type": "post", "at": [1, 1], "diameter": 1, "height": 1""";
        static string Times(string piece, int count) => string.Concat(Enumerable.Repeat(piece, count));
        static string Filling(string piece, int size = Limits.JsonCharacters) => Times(piece, (size - 200) / piece.Length);
        (string What, bool IsList, Func<string> Text)[] inputs =
        [
            ("file size", false, () => new string(' ', 4 * Limits.FileBytes)),
            ("JSON length", false, () => Filling(" ", Limits.FileBytes)),
            ("nesting", false, () => Filling("[")),
            ("values", false, () => "[" + Filling("""{"a":{}},""")),
            ("features", false, () => plates + "\"features\": [" + Times(post + """, "repeat": {"count": [100, 100], "pitch": [2, 2]}},""", 1000) + "]}"),
            ("expression length", false, () => plates + "\"parameters\": {\"a\": \"" + Filling("1+") + "1\"}}"),
            ("expression depth", false, () => plates + "\"parameters\": {\"a\": \"" + Times("(", 1900) + "\"}}"),
            ("sweep points", false, () => plates + """ "analysis": {"sweep": {"from": 1, "to": 2, "points": 2e9}}}"""),
            ("lines of a list", true, () => Filling("a=1\n", Limits.ParameterListBytes)),
            ("rows of a table", true, () => Filling("a,1\n", Limits.ParameterListBytes)),
            ("cells of a table", true, () => Filling("a,", Limits.ParameterListBytes)),
        ];
        using var folder = new ScratchFolder();
        foreach (var (what, isList, text) in inputs)
        {
            var path = folder.Write("input", text());
            var run = WholeProcess.GapFab(isList ? ["expand", Repository.Template("quadruplet"), "--parameters", path] : ["expand", path], runs: 1, status: 2);
            AtMost($"{what}: wall time", run.Seconds, 2, "s");
            AtMost($"{what}: peak memory", run.PeakMegabytes, 300, "MB");
        }
    }
}
