using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;

namespace GapFab.Fabrication.Tests.Milling;

/// <summary>Each test plants one fault in good programs. In the base's first setup X0 Y0 is (13, 4) and Z0 is 1.2, so a pin stands at X-2 Y-2 up to Z-0.4.</summary>
public class ReplayTests
{
    private static readonly Post Haas = Post.Load("haas");
    private static readonly MillingJob Good = Samples.Released(Samples.Full);

    private static Tool Thinnest => Good.Plan.Setups[0].Tools.MinBy(tool => tool.Kind == ToolKind.EndMill ? tool.Diameter : double.MaxValue)!;

    [Theory]
    [InlineData("G0 X-2. Y-2.\nG1 Z-0.403 F10.", "Gouge")]
    [InlineData("G0 X-2. Y-2.\nG1 Z-0.401 F10.", null)]
    [InlineData("G0 X-3. Y-2.\nG1 Z-1. F10.\nG1 X-2.747", "Gouge")]
    [InlineData("G0 X-3. Y-2.\nG1 Z-1. F10.\nG1 X-2.749", null)]
    [InlineData("G0 X-3. Y-3.\nG1 Z-1. F10.\nG1 X-2.673 Y-2.673", "Gouge")]
    [InlineData("G0 X-3. Y-2.\nG1 Z-1.203 F10.", "Gouge")]
    [InlineData("G0 X-3. Y-2.\nG0 Z-1.\nG0 X-1.", "Rapid")]
    [InlineData("G0 X-2. Y-2.\nG0 Z-0.5", "Rapid")]
    [InlineData("G0 X10.5 Y0.\nG1 Z-5.5 F10.\nG1 Z-7.", "Shank")]
    [InlineData("G0 X-2. Y-2.\nG1 Z-0.8 F10.", "Plunge")]
    [InlineData("G0 X10.5 Y0.\nG1 Z-4. F10.\nG1 X10.", "Flutes")]
    public void A_move_added_with_the_half_millimetre_cutter_is_judged_to_two_microns(string moves, string? fault)
    {
        Assert.Equal(0.5, Thinnest.Diameter);
        var faults = With("base-1.nc", text => text.Replace("M30", FormattableString.Invariant($"T{Thinnest.Number} M6\nS4000 M3\nG0 X0. Y0.\nG43 H{Thinnest.Number} Z5.\n{moves}\nG0 Z5.\nM30"), StringComparison.Ordinal));
        Assert.True(fault is null ? faults.Count == 0 : faults.Any(found => found.Kind == Enum.Parse<FaultKind>(fault)), string.Join("\n", faults));
    }

    [Theory]
    [InlineData(0.008, true)]
    [InlineData(0.06, false)]
    public void A_gentle_zigzag_is_a_plunge_if_it_stays_in_one_place(double stroke, bool plunges)
    {
        var strokes = Enumerable.Range(1, 400).Select(i => FormattableString.Invariant($"G1 X{-2 + i % 2 * stroke:0.0000} Z{-0.4 - 0.0004 * i:0.0000} F10.\n"));
        var faults = With("base-1.nc", text => text.Replace(
            "M30", FormattableString.Invariant($"T{Thinnest.Number} M6\nS4000 M3\nG0 X-2. Y-2.\nG43 H{Thinnest.Number} Z5.\nG1 Z-0.4 F10.\n{string.Concat(strokes)}G0 Z5.\nM30"), StringComparison.Ordinal));
        Assert.Equal(plunges, faults.Any(fault => fault.Kind == FaultKind.Plunge));
    }

    [Theory]
    [InlineData("base-1.nc", "Z-1.2", "Z-1.197", "Leftover")]
    [InlineData("base-1.nc", "Z-0.4", "Z-0.403", "Gouge")]
    [InlineData("base-2.nc", "G1 Z0.\n", "G1 Z0.003\n", "Leftover")]
    [InlineData("base-3.nc", "Z-0.4", "Z-0.403", "Gouge")]
    [InlineData("base-3.nc", "Z-0.4", "Z-0.397", "Leftover")]
    [InlineData("lid-3.nc", "Z-3. R", "Z-3.003 R", "Gouge")]
    [InlineData("lid-3.nc", "G83 X", "G83 X-1. Y2. Z-1. R1. Q1. F50.\nX", "Gouge")]
    [InlineData("lid-1.nc", "G2 ", "G3 ", "Gouge")]
    [InlineData("base-1.nc", "G21", "G20", "Unreadable")]
    [InlineData("base-1.nc", " M3\n", "\n", "Unreadable")]
    [InlineData("base-1.nc", "G43 H1 ", "G43 H2 ", "Unreadable")]
    [InlineData("base-1.nc", "T1 M6", "T0 M6", "Unreadable")]
    [InlineData("base-1.nc", "G1 Z0.\n", "G1 Z0.\nG1 X5\n", "Unreadable")]
    [InlineData("base-1.nc", "G54", "G92 X0.", "Unreadable")]
    [InlineData("base-1.nc", "M30", "", "Unreadable")]
    [InlineData("lid-1.nc", "F160.", "F170.", "Unreadable")]
    public void An_edit_is_caught(string file, string from, string to, string fault) => Assert.Contains(
        With(file, text => text.Replace(from, to, StringComparison.Ordinal)),
        found => found.Kind == Enum.Parse<FaultKind>(fault));

    [Fact]
    public void Leaving_out_any_cutting_operation_or_setup_leaves_stock()
    {
        foreach (var (i, setup) in Good.Plan.Setups.Index())
        {
            foreach (var operation in setup.Operations.Where(operation => operation.Tool.Kind != ToolKind.Tap && setup.Operations.Count > 1))
            {
                var without = setup with { Operations = [.. setup.Operations.Where(other => other != operation)] };
                var faults = Faults(MillingJob.Write("part", Good.Plan with { Setups = [.. Good.Plan.Setups.Select(other => other == setup ? without : other)] }, Haas, Samples.Brass), setup.Plate);
                Assert.True(faults.Count > 0, $"{setup.Title}: {operation.Name}");
            }

            if (setup.Kind != SetupKind.InnerFace)
            {
                Assert.Contains(Faults([.. Good.Programs.Where((_, k) => k != i)], setup.Plate), fault => fault.Kind == FaultKind.Leftover);
            }
        }
    }

    [Theory]
    [InlineData(0.006, "Gouge")]
    [InlineData(-0.006, "Leftover")]
    public void A_cutter_three_microns_off_in_radius_is_caught(double change, string fault)
    {
        var programs = Good.Programs.Select(program => program with { Tools = [.. program.Tools.Select(tool => tool.Number == 1 ? tool with { Diameter = tool.Diameter + change } : tool)] });
        Assert.Contains(Faults([.. programs], PlateId.Lid), found => found.Kind == Enum.Parse<FaultKind>(fault));
    }

    [Theory]
    [InlineData("siemens", "\"G2 X", "\"G3 X")]
    [InlineData("heidenhain", "C X{x} Y{y} DR-", "C X{x} Y{y} DR+")]
    [InlineData("haas", "G1 X{x} Y{y}", "G1 X{y} Y{x}")]
    [InlineData("fanuc", "\"line\": \"G1", "\"line\": \"G0")]
    [InlineData("grbl", "\"S{rpm} M3\"", "\"S{rpm} M4\"")]
    public void A_wrong_post_gets_every_program_withheld(string name, string from, string to)
    {
        Assert.Contains(from, Post.Text(name), StringComparison.Ordinal);
        var job = MillingJob.Of("part", Good.Survey, Post.Read(JsonFile.Parse(Post.Text(name).Replace(from, to, StringComparison.Ordinal), "mine.json")));
        Assert.Empty(job.Programs);
        Assert.Contains(job.Findings, finding => finding is { Rule: "replay", Severity: Severity.Error });
    }

    [Fact]
    public void Stock_under_a_ramp_and_a_drill_has_the_height_that_geometry_gives()
    {
        var (mill, drill) = (new Tool(1, ToolKind.EndMill, 2, 5, 5, 2, 2), new Tool(2, ToolKind.Drill, 2, 5, 5, 2, 2) { PointAngle = 90 });
        var stock = new CutStock(
            Cuboid.Of(new Box2(-20, -20, 20, 20), -10, 0),
            [new(new(0, 0, 0), new(10, 0, -1), default, 0, 100, mill, 1), new(new(5, 10, 0), new(0, 15, -1), new(0, 10), Math.PI / 2, 100, mill, 2), new(new(-5, 0, 0), new(-5, 0, -3), default, 0, 100, drill, 3)]);
        Assert.Equal(-0.48, stock.Height(new(4, 0.6)), 12);
        Assert.Equal(-2 * Math.Asin(0.1) / (Math.PI / 2), stock.Height(new(5, 10)), 12);
        Assert.Equal(-2.5, stock.Height(new(-5, 0.5)), 12);
        Assert.Equal(0, stock.Height(new(-5, 0.5), before: 2));
    }

    private static IReadOnlyList<Fault> With(string file, Func<string, string> edit)
    {
        var target = Good.Programs.Single(program => program.File == file);
        Assert.NotEqual(target.Text, edit(target.Text));
        return Faults([.. Good.Programs.Select(program => program == target ? program with { Text = edit(program.Text) } : program)], target.Setup.Plate);
    }

    private static IReadOnlyList<Fault> Faults(List<ShopProgram> programs, PlateId plate) =>
        Replay.Of(Good.Survey.Plates[(int)plate], Samples.Full.Plates, programs.FindAll(program => program.Setup.Plate == plate), Haas).Faults;
}
