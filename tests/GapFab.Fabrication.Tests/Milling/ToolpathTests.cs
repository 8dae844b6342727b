using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;
using GapFab.Tests;

namespace GapFab.Fabrication.Tests.Milling;

public class ToolpathTests
{
    private const string Lattice = """{"type": "block", "name": "pins", "at": [1.6, 1.7], "size": [0.7, 0.7], "height": 2, "repeat": {"count": [5, 4], "pitch": [2.2, 2.2]}}""";

    private static readonly MillingPlan Full = MillingPlan.Of(Samples.Survey(Samples.Full));

    private static IEnumerable<(Point3 From, Move Move)> Steps(Operation operation) => operation.Moves.Skip(1).Select((move, i) => (operation.Moves[i].To, move));

    [Fact]
    public void Every_frame_is_a_rotation_that_puts_its_face_at_z0()
    {
        Assert.Equal(["base, inner face", "base, outer face", "base, +y side", "lid, inner face", "lid, outer face", "lid, +x side"], Full.Setups.Select(setup => setup.Title));
        Point3[] origins = [new(13, 4, 1.2), new(13, 4, -6), new(13, 12, -6), new(13, 4, 0.7), new(13, 4, 6.2), new(23, 4, 6.2)];
        Point3[] spindles = [new(0, 0, 1), new(0, 0, -1), new(0, 1, 0), new(0, 0, -1), new(0, 0, 1), new(1, 0, 0)];
        foreach (var (setup, origin, spindle) in Full.Setups.Zip(origins, spindles))
        {
            var m = setup.Frame.Matrix;
            Point3 Column(int j) => new(m[0][j], m[1][j], m[2][j]);
            Assert.Equal(1, Column(0).Cross(Column(1)).Dot(Column(2)));
            Assert.Equal(spindle, Column(2));
            Assert.Equal(0, (Column(3) - origin).Length, 12);
        }
    }

    [Fact]
    public void Rapids_are_upright_or_above_the_stock_and_ramps_keep_their_angle()
    {
        foreach (var (setup, (from, move)) in Full.Setups.SelectMany(setup => setup.Operations.SelectMany(Steps).Select(step => (setup, step))).Where(entry => entry.step.Move.To.Plan() != entry.step.From.Plan()))
        {
            Assert.True(move.IsRapid
                ? from.Z == move.To.Z && from.Z > setup.ProgramStock.Max.Z
                : from.Z - move.To.Z <= Math.Tan(3.001 * Math.PI / 180) * move.Plan(from).Length + 1e-9);
        }
    }

    [Fact]
    public void A_lattice_is_cut_in_straight_lanes_then_climbed_in_true_arcs_from_the_top_down()
    {
        var operation = Samples.Released(Samples.With(Lattice), mill: Samples.Only((1.2, 4))).Plan.Setups[0].Operations[^1];
        var level = Steps(operation).Where(step => !step.Move.IsRapid && step.From.Z == step.Move.To.Z).ToList();
        Assert.Equal(level.Select(step => step.From.Z).OrderDescending(), level.Select(step => step.From.Z));

        // X0 Y0 is (6, 5), so the corridors lie at y = -2.2, 0 and 2.2, and at x = -3.3 to 3.3.
        var lanes = level.Select(step => step.Move.Plan(step.From)).Where(path => !path.IsArc && path.Length > 6).ToList();
        Assert.All([-2.2, 0, 2.2], y => Assert.Contains(lanes, lane => Math.Abs(lane.From.Y - y) + Math.Abs(lane.To.Y - y) < 1e-6));
        Assert.All([-3.3, -1.1, 1.1, 3.3], x => Assert.Contains(lanes, lane => Math.Abs(lane.From.X - x) + Math.Abs(lane.To.X - x) < 1e-6));

        // With the spindle turning clockwise, climbing goes clockwise round a pin.
        var arcs = level.Select(step => step.Move.Plan(step.From)).Where(path => path.IsArc).ToList();
        Assert.All(arcs, arc => Assert.True(arc.Sweep < 0 && Math.Abs(arc.Radius - 0.6) < 1e-9));
        Assert.InRange(arcs.Select(arc => arc.Centre).Distinct().Count(), 60, 80);
    }

    [Fact]
    public void Larger_cutters_go_first_and_save_over_half_the_time()
    {
        var design = DesignFile.Read(Repository.Case("quadruplet.json")).Design;
        var job = Samples.Released(design);
        var widths = job.Plan.Setups[0].Tools.Select(tool => tool.Diameter).ToList();
        Assert.Equal(widths.OrderDescending(), widths);

        // The iris is 0.996 mm open.
        Assert.Equal(0.8, widths[^1]);
        var alone = MillingPlan.Of(Samples.Survey(design, Samples.Brass with { Tools = [job.Plan.Setups[0].Tools[^1]] }));
        Assert.InRange(job.Minutes / alone.Setups.Sum(setup => setup.Minutes(Samples.Brass.Machine)), 0, 0.5);
        Assert.InRange(job.InMaterial, 0.8, 1);
    }

    [Fact]
    public void Of_two_cutters_that_fit_the_stiffer_is_chosen()
    {
        var tools = Samples.Released(Samples.With(Lattice), mill: Samples.Only((1.2, 14), (1, 3))).Plan.Setups[0].Tools;
        Assert.Equal([10, 1], tools.Select(tool => tool.Diameter));
    }

    [Theory]
    [InlineData(4000, 1, 3, 4000, 100)]
    [InlineData(24000, 6, 18, 9814, 1472.1)]
    [InlineData(24000, 1, 10, 24000, 300)]
    public void Speeds_follow_the_material_the_reach_and_the_spindle(double spindle, double diameter, double reach, double rpm, double feed)
    {
        // 185 m/min, and a chip of an 80th of the diameter on each of two flutes, halved at a reach of ten diameters.
        var speeds = Speeds.Of(new(1, ToolKind.EndMill, diameter, reach, reach, 6, 2), Samples.Brass with { Machine = Samples.Brass.Machine with { MaxRpm = spindle } });
        Assert.Equal(rpm, speeds.Rpm);
        Assert.Equal(feed, speeds.Feed, 0.002 * feed);
    }

    [Fact]
    public void A_wide_hole_is_milled_and_a_drill_from_the_library_keeps_its_number()
    {
        var design = Samples.Read("""
            {"gapfab": 1, "plates": {"x": [0, 40], "y": [0, 30], "spacing": 2, "base": 3, "lid": 3},
             "features": [{"type": "hole", "at": [15, 15], "diameter": 25}, {"type": "hole", "at": [35, 5], "diameter": 2}]}
            """);
        var job = Samples.Released(design, mill: Samples.Brass with { Tools = [.. Samples.Brass.Tools, new(77, ToolKind.Drill, 2, 20, 20, 2, 2)] });
        Assert.Equal([1, 77], job.Programs[0].Tools.Select(tool => tool.Number));
        Assert.Empty(job.Plan.AddedTools);
    }

    [Theory]
    [InlineData("M3", 15, true)]
    [InlineData("Tap M3 x 0.5 spiral flute", 15, true)]
    [InlineData("M3", 4, false)]
    [InlineData("M3x0.35", 15, false)]
    [InlineData("M3 0.35", 15, false)]
    [InlineData("M3 LH", 15, false)]
    [InlineData("M3 form tap", 15, false)]
    [InlineData("tap", 15, false)]
    public void A_tap_from_the_library_is_taken_only_if_it_is_surely_right(string name, double reach, bool taken)
    {
        var mill = Samples.Brass with { Tools = [.. Samples.Brass.Tools, new(77, ToolKind.Tap, 3, reach, reach, 4, 3, name)] };
        var design = Samples.With("""{"type": "hole", "at": [6, 5], "thread": "M3"}""");
        var tapping = Samples.Released(design, mill: mill).Plan.Setups[0].Operations[^1];

        Assert.Equal((taken, 0.5 * tapping.Rpm), (tapping.Tool.Number == 77, tapping.Feed));
        Assert.Contains(Samples.Released(design, Post.Load("grbl"), mill).Findings, finding => finding.Rule == "hand-tapping");
    }

    [Fact]
    public void Without_a_cutter_for_the_outline_the_blank_comes_at_size()
    {
        var job = Samples.Released(Samples.With(Lattice), mill: Samples.Brass with { Tools = [new(1, ToolKind.EndMill, 1.2, 3, 3, 4, 2)] });
        Assert.Equal(new Box2(0, 0, 12, 10), job.Programs[0].Setup.Stock.Plan);
        Assert.Contains(job.Survey.Findings, finding => finding is { Rule: "tool-reach", Severity: Severity.Warning });
    }
}
