using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;
using GapFab.Synthesis.Tolerances;
using GapFab.Tests;

namespace GapFab.Synthesis.Tests;

public class ToleranceTests
{
    private static readonly Process Brass = ProcessFile.Load("cnc-brass");

    [Fact]
    public void Each_shared_error_gives_the_part_that_one_would_draw_for_it()
    {
        var faces = Faces(Design());
        var errors = new Dimensions(faces, Brass, null);
        void Same(PartDesign expected, Pattern pattern, double size) => AssertSame(expected, faces, pattern, size);
        Same(Design(wider: 0.02), errors.Wider, 0.02);
        Same(Design(deeper: 0.02), errors.FloorDeeper(PlateId.Base), 0.02);
        Same(Design(apart: -0.03), new([PartFaces.Spacing], 1), -0.03);
        Same(Design(shift: 0.04), new([PartFaces.LidX], 1), 0.04);
        Same(Design(across: 0.04), new([PartFaces.LidY], 1), 0.04);
    }

    [Theory]
    [InlineData("base", 1)]
    [InlineData("lid", 5)]
    public void Each_error_of_a_slot_or_a_through_pocket_gives_the_part_that_one_would_draw_for_it(string plate, double z)
    {
        PartDesign Slotted(double longer = 0, double higher = 0, double along = 0, double up = 0, double wider = 0) => DesignFile.Parse(FormattableString.Invariant($$"""
            {"gapfab": 1, "plates": {"x": [0, 12], "y": [0, 10], "spacing": 6, "base": 2, "lid": 2}, "features": [
              {"type": "block", "on": "{{plate}}", "at": [11, 5], "size": [2, 10], "height": 2.5},
              {"type": "block", "on": "{{plate}}", "at": [11, 5], "size": [2, 1], "height": 4},
              {"type": "slot", "name": "slot", "on": "{{plate}}", "side": "+x", "at": {{5 + along}}, "z": {{z + up}}, "size": [{{6 + longer}}, {{1.5 + higher}}], "depth": 2},
              {"type": "pocket", "name": "through", "on": "{{plate}}", "at": [4, 5], "size": [{{5 + wider}}, {{1 + wider}}], "through": true}]}
            """), "slotted.json").Design;
        var faces = Faces(Slotted());
        var dimensions = new Dimensions(faces, Brass, null).All().ToDictionary(dimension => dimension.Name, dimension => dimension.Patterns);
        AssertSame(Slotted(longer: 0.02), faces, dimensions["Length of each: slot"].Single(), 0.02);
        AssertSame(Slotted(higher: 0.02), faces, dimensions["Height of each: slot"].Single(), 0.02);
        AssertSame(Slotted(along: 0.02), faces, dimensions["Position of each: slot"][0], 0.02);
        AssertSame(Slotted(up: 0.02), faces, dimensions["Position of each: slot"][1], 0.02);
        AssertSame(Slotted(wider: 0.02), faces, dimensions["Width of each: through"].Single(), -0.02);

        // Nothing else calls for the thin cutter that finishes the slot, so its error is the slot's alone.
        var cutters = new CutterMap(Survey.Of(Part.From(Slotted()), Brass.Mill! with { CornerRadius = 1 }));
        AssertSame(Slotted(longer: 0.02, higher: 0.02), faces, new Dimensions(faces, Brass, cutters).All().Single(dimension => dimension.Name == "Diameter of T6 (1.2 mm)").Patterns[0], 0.02);
    }

    [Fact]
    public void Awkward_parts_come_back_unchanged_and_take_any_errors()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var design = seed % 4 == 0 ? TouchingDesigns.Pierced(seed) : TouchingDesigns.Make(seed);
            var (faces, drawn) = (Faces(design), Part.From(design));
            var dimensions = new Dimensions(faces, Brass, null).All();
            AirMap With(double scale) => AirMap.Of(faces.With(Pattern.Deviation(faces.Count, dimensions.SelectMany(own => own.Patterns).Zip(Draws.Sizes(dimensions, 1, seed).Select(size => scale * size)))).Part);
            Assert.Equal(Air(AirMap.Of(drawn)), Air(With(0)), 1e-6);
            Assert.Equal(Air(AirMap.Of(drawn)), Air(With(1)), 0.05 * Air(AirMap.Of(drawn)));
        }
    }

    /// <summary>Gaps of 1.3 mm admit the 1.2 mm cutter, and nothing wider.</summary>
    [Fact]
    public void A_pin_within_a_lattice_belongs_to_the_widest_cutter_that_fits()
    {
        var pins = Enumerable.Range(0, 25).Select(i => new Boss("pins", PlateId.Base, new BoxFootprint(new(2 * (i % 5 - 2), 2 * (i / 5 - 2)), new(0.7, 0.7)), 1.5));
        var design = new PartDesign("lattice", new(new(-5, 5), new(-5, 5), 2, 3, 3), [.. pins], [], null);
        Assert.Equal(1.2, new CutterMap(Survey.Of(Part.From(design), Brass.Mill!)).Of(Faces(design).Walls.Single(wall => wall.At.Length < 0.1))!.Diameter);
    }

    [Fact]
    public void Draws_are_standard_normal_and_independent()
    {
        var samples = Enumerable.Range(0, 40_000).ToList();
        Assert.Equal(0, samples.Average(i => Draws.Normal(1, i, 0)), 0.02);
        Assert.Equal(1, samples.Average(i => Math.Pow(Draws.Normal(1, i, 0), 2)), 0.03);
        Assert.Equal(0, samples.Average(i => Draws.Normal(1, i, 1) * Draws.Normal(1, i + 1, 0)), 0.02);
        Assert.Equal(0, samples.Average(i => Draws.Normal(1, i + 1, 0) * Draws.Normal(2, i, 0)), 0.02);
    }

    /// <summary>With all passing the lower end is 0.025^(1/n); 5 of 10 is the textbook 0.187 to 0.813.</summary>
    [Fact]
    public void The_interval_is_Clopper_and_Pearsons()
    {
        Assert.Equal(Math.Pow(0.025, 1 / 200.0), Draws.Confidence(200, 200).Min, 1e-8);
        Assert.Equal(0.813, Draws.Confidence(5, 10).Max, 0.001);
        Assert.Equal(0.5 + 1.96 * 0.0005, Draws.Confidence(500_000, 1_000_000).Max, 1e-5);
    }

    private static void AssertSame(PartDesign expected, PartFaces faces, Pattern pattern, double size) =>
        Assert.True(AirMap.Of(Part.From(expected)).IsSameAs(AirMap.Of(faces.With(Pattern.Deviation(faces.Count, [(pattern, size)])).Part)));

    private static double Air(AirMap map) => map.Edges.Sum(edge =>
        edge.Curve.AreaFrom(default) * new[] { (Zone: edge.Left, Sign: 1), (Zone: edge.Right, Sign: -1) }.Where(side => side.Zone >= 0).Sum(side => side.Sign * map.Zones[side.Zone].Sum(air => air.Length)));

    private static PartFaces Faces(PartDesign design) => new(Part.From(design), Part.From(design), []);

    private static PartDesign Design(double wider = 0, double deeper = 0, double apart = 0, double shift = 0, double across = 0) => new(
        "part", new(new(0, 12), new(0, 8), 3 + deeper + apart, 4, 4),
        [
            new Boss("rail", PlateId.Base, new BoxFootprint(new(6, 0.5 + wider / 4), new(12, 1 + wider / 2)), 3 + deeper + apart),
            new Boss("post", PlateId.Base, new RoundFootprint(new(2, 4), 1 + wider), 2 + deeper),
            new Pocket("pocket", PlateId.Base, new BoxFootprint(new(6, 4), new(2 - wider, 3 - wider), 0.5 - wider / 2), 1 - deeper),
            new Boss("pin", PlateId.Lid, new BoxFootprint(new(10 + shift, 4 + across), new(1 + wider, 1 + wider)), 1.5),
            new Boss("round pin", PlateId.Lid, new RoundFootprint(new(10 + shift, 6 + across), 1 + wider), 1.5),
            new Boss("rounded pin", PlateId.Lid, new BoxFootprint(new(4 + shift, 6.8 + across), new(2 + wider, 1 + wider), 0.3 + wider / 2), 1),
        ],
        [], null);
}
