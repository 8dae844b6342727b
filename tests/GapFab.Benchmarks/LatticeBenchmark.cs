using System.Diagnostics;
using GapFab.Design;
using GapFab.Formats;
using GapFab.Geometry;
using GapFab.Tests;

namespace GapFab.Benchmarks;

internal sealed class LatticeBenchmark() : Benchmark("lattice", "Solids, STEP, STL and DXF of a 100 x 100 pin lattice, on one thread")
{
    public override void Run(string[] arguments)
    {
        // The first run pays for compiling the code, as a user's does.
        var square = Export("square", 100);
        AtMost("100 x 100 square pins: wall time", square.Seconds, 10, "s");
        Show("100 x 100 square pins: processor time", square.CpuSeconds, "s");
        var round = Export("round", 100);
        AtMost("100 x 100 round pins: wall time", round.Seconds, 10, "s");
        Show("100 x 100 round pins: processor time", round.CpuSeconds, "s");
        Show("four times the pins: ratio of processor times", Export("square", 200).CpuSeconds / Export("square", 100).CpuSeconds, "");
    }

    private static (double Seconds, double CpuSeconds) Export(string shape, int count)
    {
        using var folder = new ScratchFolder();
        var pin = shape == "round" ? "\"type\": \"post\", \"diameter\": 0.7" : "\"type\": \"block\", \"size\": [0.7, 0.7]";
        var path = folder.Write("lattice.json", $$$"""
            {"gapfab": 1, "plates": {"x": [0, "2.2 * {{{count}}}"], "y": [0, "2.2 * {{{count}}}"], "spacing": 3.1, "base": 5, "lid": 5},
             "features": [{ {{{pin}}}, "at": [1.1, 1.1], "height": 2.1, "repeat": {"count": [{{{count}}}, {{{count}}}], "pitch": [2.2, 2.2]}}]}
            """);
        var (clock, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var part = Part.From(DesignFile.Read(path).Design);
        foreach (var id in Enum.GetValues<PlateId>())
        {
            var solid = Solid.Of(part, id);
            var pins = id == PlateId.Lid ? 0 : count * count * 0.49 * 2.1 * (shape == "round" ? Math.PI / 4 : 1);
            if (Math.Abs(solid.Measure().Volume / (count * count * 2.2 * 2.2 * 5 + pins) - 1) > 1e-9)
            {
                throw new InvalidOperationException("The lattice has the wrong volume.");
            }

            using FileStream step = File.Create(folder.File($"{id}.step")), stl = File.Create(folder.File($"{id}.stl")), dxf = File.Create(folder.File($"{id}.dxf"));
            StepFile.Write(step, solid, "lattice");
            StlFile.Write(stl, Mesh.Of(solid), "lattice");
            PlateDxf.Write(dxf, part, id, "lattice");
        }

        return (clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds);
    }
}
