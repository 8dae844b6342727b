using GapFab.Design;
using GapFab.Geometry;
using GapFab.Tests;

namespace GapFab.Fabrication.Tests.Milling;

public class AsMadeTests
{
    private const double Fillet = 1 - Math.PI / 4;

    [Theory]
    [InlineData("""{"type": "pocket", "at": [6, 5], "size": [4, 3], "depth": 1.5}""", 4 * 1.5)]
    [InlineData("""{"type": "pocket", "at": [6, 4], "size": [4, 3], "depth": 1.5, "on": "lid"}""", 4 * 1.5)]
    [InlineData("""{"type": "block", "at": [6, 5], "size": [6, 1], "height": 2}, {"type": "block", "at": [6, 5], "size": [1, 6], "height": 1}""", 4)]
    [InlineData("""{"type": "block", "at": [5, 4], "size": [2, 2], "height": 2}, {"type": "block", "at": [7, 6], "size": [2, 2], "height": 2}""", 2 * 2)]
    [InlineData("""{"type": "slot", "side": "-y", "at": 6, "z": -2, "size": [5, 2], "depth": 2.5}""", 4 * 2.5)]
    public void Each_inside_corner_keeps_a_fillet_of_the_cutters_radius(string features, double cornerLength)
    {
        var survey = Samples.Survey(Samples.With(features), Samples.Only((1, 5)));
        Assert.Equal(Fillet * 0.25 * cornerLength, Volume(survey.AsMade) - Volume(survey.Part), 8);
    }

    [Fact]
    public void A_gap_that_no_cutter_enters_stays_filled()
    {
        var survey = Samples.Survey(Samples.With("""{"type": "block", "at": [4, 5], "size": [2, 3], "height": 2, "repeat": {"count": [2, 1], "pitch": [2.6, 0]}}"""), Samples.Only((1, 5)));
        var angle = 2 * Math.Asin(0.6);
        Assert.Equal(2 * (0.6 * 3 - 0.25 * (angle - Math.Sin(angle))), Volume(survey.AsMade) - Volume(survey.Part), 8);
    }

    [Fact]
    public void A_square_pocket_as_wide_as_its_cutter_is_round_to_the_verifier()
    {
        var square = Samples.Survey(Samples.With("""{"type": "pocket", "at": [6, 5], "size": [2, 2], "depth": 1}"""), Samples.Only((2, 6)));
        var round = Part.From(Samples.With("""{"type": "pocket", "at": [6, 5], "diameter": 2, "depth": 1}"""));
        static IEnumerable<(double, double)> Edges(Part part) => AirMap.Of(part).Edges.Select(edge => (Math.Round(edge.Curve.Length, 8), Math.Round(Math.Abs(edge.Curve.Sweep), 8))).Order();
        Assert.Equal(Edges(round), Edges(square.AsMade));
    }

    [Fact]
    public void A_part_with_nothing_to_round_is_made_as_drawn()
    {
        var survey = Samples.Survey(DesignFile.Read(Repository.Template("quadruplet")).Design);
        Assert.True(survey.IsExact);
        Assert.Equal(survey.Part.Base.Prisms, survey.AsMade.Base.Prisms);
    }

    [Fact]
    public void Random_parts_are_closed_solids_as_made_and_only_gain_metal() => Assert.All(Enumerable.Range(0, 30), seed =>
    {
        // The kernel refuses a level hole through a round face, drawn or not.
        var design = TouchingDesigns.Make(seed);
        var survey = Samples.Survey(design with { Features = [.. design.Features.Where(feature => feature is not SideHole)] });
        Assert.InRange(Enum.GetValues<PlateId>().Sum(plate => survey.SolidAsMade(plate).Measure().Volume) - Volume(survey.Part), -1e-9, double.MaxValue);
    });

    private static double Volume(Part part) => Enum.GetValues<PlateId>().Sum(plate => Solid.Of(part, plate).Measure().Volume);
}
