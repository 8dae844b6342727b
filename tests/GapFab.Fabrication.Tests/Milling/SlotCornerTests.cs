using System.Globalization;
using GapFab.Design;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;
using GapFab.Tests;
using static System.FormattableString;

namespace GapFab.Fabrication.Tests.Milling;

public class SlotCornerTests
{
    private const string Wall = """{"type": "block", "at": [11.25, 5], "size": [1.5, 10], "height": 3}, """;

    /// <summary>Round the cutter's last place in a corner, the programs' stock and the part as made must begin at the same distance.</summary>
    [Theory]
    [InlineData("base", "-y", -2.2, 2)]
    [InlineData("base", "+x", -1.7, 1)]
    [InlineData("lid", "+y", 5.3, 1)]
    [InlineData("lid", "-x", 4.8, 1.5)]
    public void The_part_as_made_is_the_replayed_stock_to_two_microns_in_every_corner(string plate, string side, double z, double cutter)
    {
        var design = Samples.With(Invariant($$"""{"type": "slot", "on": "{{plate}}", "side": "{{side}}", "at": 4.3, "z": {{z}}, "size": [5, 2], "depth": 1.5}"""));
        var (job, slot, radius) = (Samples.Released(design, mill: Samples.Only((cutter, 5))), (Slot)design.Features[0], cutter / 2);
        var program = job.Programs.Single(program => program.Setup.Kind == SetupKind.Side);
        var stock = new CutStock(program.Setup.ProgramStock, [.. ProgramReader.Read(program.Text, job.Post, program.Tools)]);
        var made = job.Survey.AsMade[slot.On];
        PointModel[] models = [new(made, design.Plates), new(Fillets.AsLevelHoles(made, design.Plates), design.Plates)];

        foreach (var turn in Enumerable.Range(0, 72).Select(i => (i + 0.5) / 36))
        {
            var spoke = new Point2(double.CosPi(turn), double.SinPi(turn));
            var centre = new Point2(4.3 + Math.Sign(spoke.X) * (2.5 - radius), z + Math.Sign(spoke.Y) * (1 - radius));
            foreach (var (beyond, depth) in (ReadOnlySpan<(double, double)>)[(-0.001, 0.01), (-0.001, 1.499), (0.001, 0.01), (0.001, 1.499)])
            {
                var place = centre + (radius + beyond) * spoke;
                var point = slot.Side.OnOutline(design.Plates, place.X, place.Y) - depth * slot.Side.Outward();
                Assert.Equal(beyond < 0, stock.IsSwept(program.Setup.Frame.ToProgram(point)));
                Assert.All(models, model => Assert.Equal(beyond > 0, model.Contains(point)));
            }
        }
    }

    [Theory]
    [InlineData(1, 8, 2)]
    [InlineData(2, 8, 2)]
    [InlineData(1, 1.5, 2.5)]
    public void The_verifier_gets_a_plain_rectangle_that_is_shorter_along_its_longer_side(double cutter, double length, double height)
    {
        var part = Milled(Invariant($$"""{"type": "slot", "side": "+x", "at": 5, "z": 1.5, "size": [{{length}}, {{height}}], "depth": 1.5}"""), cutter);
        var opening = Assert.Single(part.Base.Prisms, prism => prism.Source is Slot);
        var shorter = StandIn.EqualLength(Math.Max(length, height), Math.Min(length, height), cutter / 2);

        Assert.Equal([5, 1.5, length > height ? shorter : length, length > height ? height : shorter, 1.5],
            [opening.Plan.Bounds.Middle.Y, opening.Z.Middle, opening.Plan.Bounds.Y.Length, opening.Z.Length, opening.Plan.Bounds.X.Length], (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void Its_length_follows_the_drawn_one_smoothly()
    {
        static double Length(double drawn) => Milled(Invariant($$"""{"type": "slot", "side": "+x", "at": 5, "z": 1.5, "size": [{{drawn}}, 2], "depth": 1.5}"""), 2)
            .Base.Prisms.Single(prism => prism.Source is Slot).Plan.Bounds.Y.Length;
        Assert.All([7.0, 7.777, 8.5], drawn => Assert.Equal(1, (Length(drawn + 1e-4) - Length(drawn)) / 1e-4, 0.005));
    }

    [Theory]
    [InlineData("""{"type": "slot", "side": "+x", "at": 5, "z": 2.5, "size": [6, 1.6], "depth": 1.5}""", 2)]
    [InlineData("""{"type": "slot", "side": "+x", "at": 5, "z": 1.5, "size": [6, 1], "depth": 1.5}, {"type": "slot", "side": "+x", "at": 7.5, "z": 1.5, "size": [1.4, 2.4], "depth": 1.5}""", 6)]
    public void A_notch_or_a_branched_slot_keeps_its_area_instead(string slots, int corners)
    {
        var survey = Samples.Survey(Samples.With(Wall + slots), Samples.Only((0.8, 5)));
        static double Volume(Part part) => Solid.Of(part, PlateId.Base).Measure().Volume;

        Assert.All([survey.AsMade, survey.ToSolve(0)], part => Assert.Equal(corners * (1 - Math.PI / 4) * 0.16 * 1.5, Volume(part) - Volume(survey.Part), 8));
    }

    [Fact]
    public void A_round_slot_has_the_cutoff_of_circular_guide() => Assert.Equal(1, Math.PI / StandIn.EqualLength(2, 2, 1) / 1.841184, 4e-4);

    [SkippableFact]
    public void The_rectangle_has_the_cutoff_that_finite_elements_give_the_rounded_section()
    {
        var python = Outside.PythonWith("scipy");
        Skip.If(python is null, "scipy is not installed.");
        (double Length, double Width, double Radius)[] slots = [(15.25, 2, 0.25), (15.25, 2, 1), (4.5, 1, 0.5), (7.1, 3.5, 1), (7.1, 3.5, 1.75), (4, 3, 1.2), (3, 3, 1)];
        var script = Path.Combine(Repository.Root, "tests", "GapFab.Fabrication.Tests", "judges", "slot_cutoff.py");

        var run = Outside.Run(python!, [script, .. slots.Select(slot => Invariant($"{slot.Length},{slot.Width},{slot.Radius}"))]);

        Assert.True(run.Status == 0, run.Error);
        Assert.Equal(
            run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
            slots.Select(slot => Math.PI / StandIn.EqualLength(slot.Length, slot.Width, slot.Radius)), (a, b) => Math.Abs(a / b - 1) < 4e-4);
    }

    private static Part Milled(string slot, double cutter) => Samples.Survey(Samples.With(Wall + slot), Samples.Only((cutter, 5))).ToSolve(0);
}
