using System.Diagnostics;
using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;
using GapFab.Tests;

namespace GapFab.Benchmarks;

internal sealed class MillingBenchmark() : Benchmark("milling", "All programs for the quadruplet in brass, planned, written and replayed")
{
    private static readonly Mill Brass = ProcessFile.Load("cnc-brass").Mill!;

    public override void Run(string[] arguments)
    {
        // The first run pays for compiling the code, as a user's does.
        var template = DesignFile.Read(Repository.Template("quadruplet")).Design;
        var first = Make(template);
        AtMost("the template, first run: wall time", first.Seconds, 5, "s");
        var core = DesignFile.Read(Repository.Case("quadruplet.json")).Design;
        var tenfold = Tiled(core, 5, 2);
        Make(tenfold);
        var (once, tenTimes) = (Enumerable.Range(0, 3).Min(_ => Make(core).CpuSeconds), Enumerable.Range(0, 3).Min(_ => Make(tenfold).CpuSeconds));
        Show("its RF core, later runs: processor time", once, "s");
        AtMost("ten times the pins: ratio of processor times", tenTimes / once, 15, "");

        var job = first.Job;
        var smallest = job.Programs.SelectMany(program => program.Tools).Where(tool => tool.Kind == ToolKind.EndMill).MinBy(tool => tool.Diameter)!;
        var alone = MillingPlan.Of(Survey.Of(Part.From(template), Brass with { Tools = [smallest] }));
        double Clearing(MillingPlan plan) => plan.Setups.SelectMany(setup => setup.Operations).Where(operation => operation.Name.EndsWith("features", StringComparison.Ordinal))
            .Sum(operation => operation.Minutes(Brass.Machine));
        Show("machine time", job.Minutes, "min");
        AtMost("over that with the smallest cutter alone", job.Minutes / alone.Setups.Sum(setup => setup.Minutes(Brass.Machine)), 0.5, "");
        AtMost("the same for the clearing between the pins", Clearing(job.Plan) / Clearing(alone), 0.5, "");
        AtLeast("share of the feed moves' length in material", job.InMaterial, 0.8, "");
    }

    private static (MillingJob Job, double Seconds, double CpuSeconds) Make(PartDesign design)
    {
        var (clock, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var job = MillingJob.Of(design.Name, Survey.Of(Part.From(design), Brass), Post.Load("haas"));
        return job.Programs.Count > 0
            ? (job, clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds)
            : throw new InvalidOperationException(job.Findings[0].Message);
    }

    private static PartDesign Tiled(PartDesign design, int columns, int rows)
    {
        var (x, y) = (design.Plates.X, design.Plates.Y);
        var shifts = Enumerable.Range(0, columns * rows).Select(i => new Point2(i % columns * x.Length, i / columns * y.Length));
        return design with
        {
            Plates = design.Plates with { X = new(x.Min, x.Min + columns * x.Length), Y = new(y.Min, y.Min + rows * y.Length) },
            Features = [.. shifts.SelectMany(shift => design.Features.Cast<Boss>().Select(boss => boss with { Footprint = boss.Footprint with { At = boss.Footprint.At + shift } }))],
        };
    }
}
