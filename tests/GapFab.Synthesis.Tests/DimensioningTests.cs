using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Assembly;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;
using GapFab.Synthesis.Dimensioning;

namespace GapFab.Synthesis.Tests;

public class DimensioningTests
{
    private static readonly Process Brass = ProcessFile.Load("cnc-brass");

    private static FilterBrief Brief(string guide, double centre, double bandwidth, int order, params double[] zeros) => new(centre, bandwidth, order, 20, zeros, Guides.Find(guide)!);

    private static PartDesign FirstGuess(FilterBrief brief) =>
        DesignFile.Parse(FilterLayout.Write(brief, Sizes.Estimate(brief, Lattice.For(brief.Centre, Brass, brief.OnWall, brief.PinGap), new()), Brass), "guess").Design;

    [Fact]
    public void EveryGuideHasLayoutsThatGoTogetherAndCanBeMilled()
    {
        foreach (var (i, guide) in Guides.All.Index())
        {
            var centre = Math.Round(i % 2 == 0 ? 1.06 * guide.From : 0.95 * guide.To, 1);
            var brief = i % 3 == 1 ? Brief(guide.Name, centre, 0.03 * centre, 2 + i % 7) : Brief(guide.Name, centre, 0.02 * centre, 4 + 2 * (i % 3), 0.98 * centre, 1.02 * centre);
            brief = brief with { OnWall = i % 4 == 1, Screws = i < 2 };
            brief.Check();
            Reach.Require(brief, Brass);
            var design = FirstGuess(brief);
            var part = Part.From(design);
            Assert.DoesNotContain(AssemblyChecks.Run(design, part), finding => finding.Severity != Severity.Note);
            Assert.DoesNotContain(Survey.Of(part, Brass.Mill!).Findings, finding => finding.Severity == Severity.Error);
        }
    }

    [Fact]
    public void ATuningScrewIsAPostToTheFieldsAndAHoleInThePlate()
    {
        static Part With(string feature) =>
            Part.From(DesignFile.Parse($$"""{"gapfab": 1, "plates": {"x": [-5, 5], "y": [-5, 5], "spacing": 3, "base": 4, "lid": 4}, "features": [{{feature}}]}""", "f").Design);
        var screw = With("""{"type": "hole", "on": "lid", "at": [1, 0], "thread": "M2", "tuning_screw": 0.7}""");
        Assert.True(AirMap.Of(screw).IsSameAs(AirMap.Of(With("""{"type": "post", "on": "lid", "at": [1, 0], "diameter": 2, "height": 0.7}"""))));
        Assert.Equal(4 * (100 - Math.PI * 0.8 * 0.8), Solid.Of(screw, PlateId.Lid).Measure().Volume, 1e-6);
    }

    [Theory]
    [InlineData(42, 4, new double[0], "--guide WR-22, or --centre 39.75")]
    [InlineData(35, 9, new double[0], "--order 8")]
    [InlineData(35, 4, new[] { 35.1, 36 }, "inside the passband")]
    [InlineData(35, 4, new[] { 36.0 }, "--zeros 34,36")]
    [InlineData(35, 5, new[] { 34.0, 36 }, "--order 6")]
    public void AContradictionIsRefusedWithTheNearestThatIsNone(double centre, int order, double[] zeros, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(Brief("WR-28", centre, 0.5, order, zeros).Check).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(10, 0.3, "out of reach")]
    [InlineData(0.1, 1.5, "smallest cutter")]
    public void TheBandwidthThatARefusalOffersIsWithinReach(double bandwidth, double cutter, string reason)
    {
        var shop = Brass with { Mill = Brass.Mill! with { Tools = [.. Brass.Mill.Tools.Where(tool => tool.Diameter >= cutter)] } };
        var brief = Brief("WR-28", cutter < 1 ? 33 : 27, bandwidth, 4);
        var message = Assert.Throws<LimitException>(() => Reach.Require(brief, shop)).Message;
        Assert.Contains(reason, message, StringComparison.Ordinal);
        Assert.True(NumberText.TryParse(message.Split("--bandwidth ")[1].TrimEnd('.'), out var offered), message);
        Reach.Require(brief with { Bandwidth = offered }, shop);
    }
}
