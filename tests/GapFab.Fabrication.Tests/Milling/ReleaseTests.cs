using System.Globalization;
using System.Text.RegularExpressions;
using GapFab.Design;
using GapFab.Fabrication.Assembly;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;
using GapFab.Tests;
using static System.FormattableString;

namespace GapFab.Fabrication.Tests.Milling;

/// <summary>Whole parts through the replay, and through LinuxCNC's own interpreter.</summary>
public partial class ReleaseTests
{
    private static readonly Post LinuxCnc = Post.Load("linuxcnc");

    public static TheoryData<string> Designs =>
    [
        .. Directory.GetFiles(Path.Combine(Repository.Root, "tests", "cases"), "*.json").Concat(Directory.GetFiles(Path.Combine(Repository.Root, "templates"), "*.json"))
            .Where(path => Path.GetFileName(path) != "answers.json").Select(path => Path.GetRelativePath(Repository.Root, path)).Order(StringComparer.Ordinal),
    ];

    [Theory]
    [MemberData(nameof(Designs))]
    public void Every_case_and_template_is_made_with_the_default_cutters(string file)
    {
        var design = DesignFile.Read(Path.Combine(Repository.Root, file)).Design;
        var job = Samples.Released(design);
        Assert.DoesNotContain(job.Survey.Findings.Concat(AssemblyChecks.Run(design, job.Survey.Part)).Concat(job.Findings), finding => finding.Severity == Severity.Error);
        Assert.Equal([PlateId.Base, PlateId.Lid], job.Programs.Select(program => program.Setup.Plate).Distinct());
    }

    /// <summary>Most of these have gaps that no cutter enters, so the replay also shows that the as-made part is what the programs leave.</summary>
    [Fact]
    public void Random_parts_are_cut_to_their_as_made_shape()
    {
        int[] seeds = [.. Enumerable.Range(0, 40), 98, 236, 358, 507, 695];
        var jobs = seeds.Select(seed => Samples.Released(TouchingDesigns.Make(seed))).ToList();
        Assert.Contains(jobs, job => !job.Survey.IsExact);
    }

    [Fact]
    public void Sizes_off_the_controls_grid_pass_too() => Assert.All(Enumerable.Range(0, 6), seed =>
    {
        var random = new Random(seed);
        double Near(double size) => size + 0.1 * random.NextDouble();
        var plates = new Plates(new(Near(0), Near(9)), new(Near(-8), Near(0)), Near(2), Near(3), Near(3));
        List<Feature> features =
        [
            new Boss("post", PlateId.Base, new RoundFootprint(new(Near(3), Near(-3)), Near(1)), Near(0.5)),
            new Boss("block", PlateId.Base, new BoxFootprint(new(Near(5), Near(-4)), new(Near(1), Near(2))), Near(0.3)),
            new Pocket("pocket", PlateId.Lid, new RoundFootprint(new(Near(4), Near(-5)), Near(2)), Near(0.4)),
            new SideHole("flange", (Side)(seed % 2), Near(-4), Near(-1.5), Near(1), Near(1), HoleKind.Clearance),
        ];
        Assert.NotEmpty(Samples.Released(new("off the grid", plates, features, [], null)).Programs);
    });

    [SkippableTheory]
    [MemberData(nameof(Designs))]
    public void Rs274_runs_every_case_and_template(string file) => Interpret(DesignFile.Read(Path.Combine(Repository.Root, file)).Design, LinuxCnc);

    [SkippableFact]
    public void Rs274_runs_random_parts()
    {
        foreach (var seed in Enumerable.Range(500, 8))
        {
            Interpret(seed % 4 < 2 ? TouchingDesigns.Make(seed) : TouchingDesigns.Pierced(seed), LinuxCnc with { Inch = seed % 2 == 1 });
        }
    }

    [SkippableTheory]
    [InlineData("linuxcnc", true)]
    [InlineData("haas", true)]
    [InlineData("fanuc", false)]
    [InlineData("mach3", false)]
    [InlineData("grbl", false)]
    public void Rs274_runs_the_other_iso_posts(string post, bool wear) => Interpret(Samples.Full, Post.Load(post), wear);

    /// <summary>Runs each program, and holds the ends of the end mills' cuts against those that our own reader finds.</summary>
    private static void Interpret(PartDesign design, Post post, bool wear = false)
    {
        var rs274 = Outside.Find("rs274");
        Skip.If(rs274 is null, "LinuxCNC's rs274 is not installed.");
        using var folder = new ScratchFolder();
        var mill = Samples.Brass with { WearCompensation = wear };
        foreach (var program in MillingJob.Write(design.Name, MillingPlan.Of(Samples.Survey(design, mill)), post, mill))
        {
            var table = folder.Write("tool.tbl", string.Concat(program.Tools.Select(tool => Invariant($"T{tool.Number} P{tool.Number} D0 Z0\n"))));

            // M29 is Fanuc's own, and only makes the tapping cycle that follows rigid.
            var path = folder.Write(program.File, program.Text.Replace("M29 ", "", StringComparison.Ordinal));
            var result = Outside.Run(rs274!, ["-g", "-t", table, path], folder.Path, new Dictionary<string, string> { ["HOME"] = folder.Path });
            Assert.True(result.Status == 0, $"{design.Name}, {program.File}: {result.Error}");

            var unit = post.Inch ? 25.4 : 1;
            var ends = FeedMove().Matches(result.Output).Select(match => (Arc: match.Groups[1].Value == "ARC", Values: match.Groups[2].Value.Split(',')))
                .Select(move => new[] { 0, 1, move.Arc ? 5 : 2 }.Select(i => unit * double.Parse(move.Values[i], CultureInfo.InvariantCulture)).ToArray())
                .Select(end => new Point3(end[0], end[1], end[2])).Distinct().ToList();
            var tree = new BoxTree(ends.Select(end => Box2.Around(end.Plan())));
            var ours = ProgramReader.Read(program.Text, post, program.Tools).Where(motion => motion.Feed > 0).Select(motion => motion.To);
            Assert.DoesNotContain(ours, end => !tree.Find(Box2.Around(end.Plan(), 1e-4 * unit)).Exists(i => Math.Abs(ends[i].Z - end.Z) <= 1e-4 * unit));
        }
    }

    [GeneratedRegex(@"(STRAIGHT|ARC)_FEED\(([^)]*)\)")]
    private static partial Regex FeedMove();
}
