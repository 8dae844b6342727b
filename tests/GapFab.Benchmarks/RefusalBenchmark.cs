using System.IO.Compression;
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
            Refuse(what, isList ? ["expand", Repository.Template("quadruplet"), "--parameters", path] : ["expand", path]);
        }

        Refuse("numbers of a measurement", "measured", folder.Write("a.s1p", "# GHz S RI\n" + Filling("0\n", Limits.FileBytes)));
        Refuse("points of a measurement", "measured", folder.Write("a.s1p", "# GHz S RI\n" + Times("1 0 0\n", 600_000)));
        Refuse("references of a measurement", "measured", folder.Write("a.ts", "#\n" + Filling("[Reference] 1\n", Limits.FileBytes)));
        Refuse("rows of a tool table", "tools", folder.Write("a.csv", "number,diameter\n" + Filling("1,1\n", Limits.FileBytes)));
        Refuse("lines of a tool table", "tools", folder.Write("a.tbl", Filling("T1 P1 D1\n", Limits.FileBytes)));
        Refuse("points of a sweep", "sweep", Repository.Template("quadruplet"), "--vary", "pitch=2:3:10000", "--vary", "slab=9:10:10000");
        using (var zip = ZipFile.Open(folder.File("a.tools"), ZipArchiveMode.Create))
        using (var entry = new StreamWriter(zip.CreateEntry("tools.json").Open()))
        {
            Enumerable.Repeat(new string(' ', 1 << 20), 1024).ToList().ForEach(entry.Write);
        }

        Refuse("unpacked size", "tools", folder.File("a.tools"));
    }

    private void Refuse(string what, params string[] arguments)
    {
        var run = WholeProcess.GapFab(arguments, runs: 1, status: 2);
        AtMost($"{what}: wall time", run.Seconds, 2, "s");
        AtMost($"{what}: peak memory", run.PeakMegabytes, 300, "MB");
    }
}
