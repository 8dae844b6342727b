using System.Globalization;
using System.Text.RegularExpressions;
using GapFab.Design;
using GapFab.Fabrication.Milling;
using GapFab.Tests;

namespace GapFab.Fabrication.Tests.Milling;

public partial class PostTests
{
    private static readonly MillingPlan Plan = MillingPlan.Of(Samples.Survey(Samples.Full));

    public static TheoryData<string> Names => [.. Post.Names];

    [Fact]
    public void There_are_seven() => Assert.Equal(["fanuc", "grbl", "haas", "heidenhain", "linuxcnc", "mach3", "siemens"], Post.Names);

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_passes_the_replay_in_mm_and_in_inch_with_the_same_feeds(string name)
    {
        var post = Post.Load(name);
        var (mm, inch) = (Samples.Released(Samples.Full, post), Samples.Released(Samples.Full, post with { Inch = true }, Samples.Brass with { WearCompensation = true }));
        double Minutes(MillingJob job) => job.Programs.SelectMany(program => ProgramReader.Read(program.Text, job.Post, program.Tools))
            .Where(motion => motion.Feed > 0).Sum(motion => new Move(motion.To, motion.Feed, motion.Centre, motion.Sweep).Length(motion.From) / motion.Feed);
        Assert.Equal(1, Minutes(inch) / Minutes(mm), 0.005);
        Assert.Equal(post.Has("wear_on"), Wear().IsMatch(inch.Programs[0].Text) || Wear().IsMatch(inch.Programs[^1].Text));
        Assert.Equal(!post.Has("wear_on"), inch.Findings.Any(finding => finding.Rule == "wear-compensation"));
        Assert.DoesNotContain(mm.Programs, program => Wear().IsMatch(program.Text) || ToolZero().IsMatch(program.Text));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Neither_a_name_nor_the_locale_changes_the_code(string name)
    {
        var post = Post.Load(name);
        var plain = MillingJob.Write("plain", Plan, post, Samples.Brass);
        var culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new("") { NumberFormat = new() { NumberDecimalSeparator = ",", NegativeSign = "\u2212" } };
            var odd = MillingJob.Write("Fräser) G0 Z-9 (MSG;\r\n%M30 ~!?\uD800 " + new string('x', 300), Plan, post, Samples.Brass);
            var changed = plain.Zip(odd).Select(pair => Assert.Single(pair.First.Text.Split('\n').Zip(pair.Second.Text.Split('\n')), lines => lines.First != lines.Second).Second);
            Assert.All(changed, line => Assert.Matches(@"(?i)^(\(|(\d+ )?; )Part Fraser G0 Z-9 MSG M30 x+\)?$", line));
            Assert.All(changed, line => Assert.InRange(line.Length, 0, post.LineLength));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Fact]
    public void Grbl_gets_a_file_for_each_tool_and_only_codes_that_it_has()
    {
        var job = Samples.Released(Samples.Full, Post.Load("grbl"));
        Assert.All(job.Programs, program => Assert.Single(program.Tools));
        var codes = job.Programs.SelectMany(program => program.Text.Split('\n')).Where(line => !line.StartsWith('(')).SelectMany(line => line.Split(' ')).Where(word => word is ['G' or 'M' or 'T' or '%', ..]);
        Assert.Subset("G0 G1 G2 G3 G4 G17 G21 G54 G90 G94 M3 M5 M30".Split(' ').ToHashSet(), codes.ToHashSet());
        Assert.Contains(job.Findings, finding => finding.Rule == "hand-tapping");
    }

    [Theory]
    [InlineData("haas", "G98 G84 X-7.3 Y-4. Z-3.2 R1. F160.")]
    [InlineData("fanuc", "M29 S400\nG98 G84 X-7.3 Y-4. Z-3.2 R1. F160.")]
    [InlineData("siemens", "MCALL CYCLE84(2.5,0,1,-3.2,,0,3,,0.4,0,400,400)\nG0 X-7.3 Y-4\nMCALL\n")]
    [InlineData("heidenhain", "  Q201=-3.2 ;DEPTH OF THREAD ~\n  Q239=+0.4 ;THREAD PITCH ~\n")]
    public void The_lid_is_tapped_where_and_as_deep_as_worked_by_hand(string post, string lines) => Assert.Contains(
        lines, MillingJob.Write("part", Plan, Post.Load(post), Samples.Brass).First(program => program.Setup.Plate == PlateId.Lid).Text, StringComparison.Ordinal);

    [Theory]
    [InlineData(0.0004, 1.5)]
    [InlineData(0.01, 3.1)]
    [InlineData(0.021, 0.3)]
    [InlineData(5, 0.00001)]
    [InlineData(400, 0.003)]
    [InlineData(0.7777, 3.14159)]
    public void A_rounded_arc_stays_on_its_path(double radius, double sweep)
    {
        var setup = Plan.Setups[0];
        foreach (var (post, turn) in new[] { Post.Load("haas"), Post.Load("haas") with { Inch = true }, Post.Load("heidenhain") }.SelectMany(post => Enumerable.Range(0, 40).Select(i => (post, 0.157 * i))))
        {
            var centre = new Point2(1.23456 + turn, -0.98765 * turn);
            Point2 At(double angle) => centre + radius * new Point2(Math.Cos(angle), Math.Sin(angle));
            var operation = setup.Operations[0] with { Moves = [new(At(turn).At(1), 0), new(At(turn + sweep).At(1), 100, centre, sweep)] };
            var cuts = ProgramReader.Read(ProgramWriter.Write(post, setup, [operation], 1, "arc", []), post, [operation.Tool]).Where(motion => motion.Feed > 0)
                .Select(motion => new Geometry.Segment(motion.From.Plan(), motion.To.Plan(), motion.Centre, motion.Sweep)).ToList();
            Assert.Equal(radius * sweep, cuts.Sum(cut => cut.Length), 0.004);
            Assert.All(cuts, cut => Assert.Equal(radius, (cut.At(0.5) - centre).Length, 0.0012));
        }
    }

    [Theory]
    [InlineData("G0 X{x}", "G0 X{ex}", "Did you mean \"x\"")]
    [InlineData("G0 X{x}", "G0 X{x", "brace")]
    [InlineData("\"line\":", "\"lines\":", "Did you mean \"line\"")]
    [InlineData("\"nc\"", "\"../nc\"", "extension")]
    [InlineData("\"mm\": 3", "\"mm\": 1", "from 3 to 6")]
    [InlineData("\"next_hole\": \"X{x} Y{y}\",", "", "next_hole")]
    [InlineData("\"M8\"", "\"{{ include 'other.txt' }}\"", "brace")]
    public void A_broken_post_is_refused_with_file_line_and_cause(string from, string to, string cause)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("mine.json", Post.Text("haas").Replace(from, to, StringComparison.Ordinal));
        var error = Assert.Throws<InputException>(() => Post.Load(path));
        Assert.Equal((path, true), (error.File, error.Line > 0));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_post_ends_in_programs_or_a_clear_refusal()
    {
        var (random, survey, outcomes) = (new Random(1), Samples.Survey(Samples.With("")), new HashSet<string>());
        for (var i = 0; i < 400; i++)
        {
            var text = Post.Text(Post.Names[i % 7]);
            var at = random.Next(text.IndexOf("\"blocks\"", StringComparison.Ordinal), text.Length - 4);
            try
            {
                var post = Post.Read(JsonFile.Parse(text.Remove(at, random.Next(3)).Insert(at, "GXZ9 -.(;~"[random.Next(10)].ToString()), "mine.json"));
                outcomes.Add(MillingJob.Of("part", survey, post).Programs.Count > 0 ? "released" : "withheld");
            }
            catch (InputException)
            {
                outcomes.Add("refused");
            }
        }

        Assert.Equal(3, outcomes.Count);
    }

    [GeneratedRegex(@"\b(G41|RL)\b")]
    private static partial Regex Wear();

    [GeneratedRegex(@"\bT0\b|TOOL CALL 0")]
    private static partial Regex ToolZero();
}
