using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Milling;

namespace GapFab.Fabrication.Tests.Milling;

/// <summary>Places in which a 2 mm cutter has no room to ramp.</summary>
public class EntryTests
{
    private const string Square = """{"type": "pocket", "name": "well", "at": [6, 5], "size": [2, 2], "depth": 1}""";
    private const string Through = """{"type": "pocket", "name": "well", "at": [6, 5], "diameter": 2, "through": true, "on": "lid"}""";

    public static TheoryData<string> Tight =>
    [
        Square,
        Through,
        """{"type": "pocket", "name": "well", "at": [6, 5], "diameter": 2.1, "depth": 1}""",
        """{"type": "pocket", "name": "well", "at": [6, 5], "size": [2.15, 2], "depth": 1, "on": "lid"}""",
        """{"type": "slot", "name": "well", "side": "-y", "at": 6, "z": -2, "size": [2, 2], "depth": 2}""",
        Square + """, {"type": "pocket", "name": "well", "at": [6, 5], "size": [2.1, 2.1], "depth": 0.5}""",
        Square + """, {"type": "post", "at": [0.5, 5], "diameter": 1, "height": 2}""",
    ];

    [Theory]
    [MemberData(nameof(Tight))]
    public void With_nothing_else_in_the_library_it_is_an_error_that_names_the_tools_to_buy(string features)
    {
        var error = Assert.Single(Samples.Survey(Samples.With(features), Samples.Only((2, 6))).Findings, finding => finding.Severity == Severity.Error);

        Assert.Equal(("plunge", "well"), (error.Rule, error.Feature));
        Assert.Matches(@"Buy a flat end mill of 1\.8 mm diameter .* or list a 2 mm (flat-bottom )?drill", error.Message);
    }

    [Theory]
    [MemberData(nameof(Tight))]
    public void A_flat_bottom_drill_opens_it_first(string features)
    {
        var job = Samples.Released(Samples.With(features), mill: WithDrill(2, 180));

        Assert.DoesNotContain(job.Survey.Findings, finding => finding.Severity == Severity.Error);
        Assert.Single(Assert.Single(job.Plan.Setups.SelectMany(setup => setup.Operations), operation => operation.Tool.Kind == ToolKind.Drill).Cycle!.Holes);
    }

    [Theory]
    [MemberData(nameof(Tight))]
    public void The_cutter_that_the_error_names_ramps_in(string features) =>
        Assert.DoesNotContain(Samples.Released(Samples.With(features), mill: Samples.Only((2, 6), (1.8, 6))).Survey.Findings, finding => finding.Severity == Severity.Error);

    [Theory]
    [InlineData(Square, 2, 118, 10, false)]
    [InlineData(Square, 1.9, 180, 10, false)]
    [InlineData(Square, 2.1, 180, 10, false)]
    [InlineData(Square, 2, 180, 1, false)]
    [InlineData(Through, 2, 118, 10, true)]
    [InlineData("""{"type": "pocket", "at": [6, 5], "diameter": 2.1, "depth": 1}""", 2.1, 180, 10, true)]
    public void A_drill_serves_only_if_it_leaves_nothing_to_plunge_into(string features, double diameter, double point, double flute, bool serves)
    {
        var mill = WithDrill(diameter, point, flute);

        Assert.Equal(serves, !Samples.Survey(Samples.With(features), mill).Findings.Any(finding => finding.Rule == "plunge"));
        Assert.Equal(serves, MillingJob.Of("part", Samples.Survey(Samples.With(features), mill), Post.Load("haas")).Programs.Count > 0);
    }

    [Theory]
    [InlineData("\"size\": [5, 2]")]
    [InlineData("\"size\": [2.2, 2]")]
    [InlineData("\"diameter\": 2.2")]
    public void A_tenth_of_the_diameter_in_any_direction_is_room_to_ramp(string shape) => Assert.DoesNotContain(
        Samples.Released(Samples.With($$"""{"type": "pocket", "at": [6, 5], {{shape}}, "depth": 1}"""), mill: Samples.Only((2, 6))).Survey.Findings, finding => finding.Rule == "plunge");

    [Fact]
    public void Without_its_drilled_hole_the_same_program_plunges_and_the_replay_says_so()
    {
        var (post, mill) = (Post.Load("haas"), WithDrill(2, 180));
        var job = Samples.Released(Samples.With("""{"type": "pocket", "at": [6, 5], "size": [2.1, 2.1], "depth": 1}"""), mill: mill);
        var undrilled = job.Plan with { Setups = [.. job.Plan.Setups.Select(setup => setup with { Operations = [.. setup.Operations.Where(operation => operation.Cycle is null)] })] };

        var programs = MillingJob.Write("part", undrilled, post, mill).FindAll(program => program.Setup.Plate == PlateId.Base);

        Assert.Contains(Replay.Of(job.Survey.Plates[0], job.Survey.Part.Plates, programs, post).Faults, fault => fault.Kind == FaultKind.Plunge);
    }

    private static Mill WithDrill(double diameter, double point, double flute = 10) =>
        Samples.Brass with { Tools = [.. Samples.Only((2, 6)).Tools, new(9, ToolKind.Drill, diameter, flute, flute, diameter, 2) { PointAngle = point }] };
}
