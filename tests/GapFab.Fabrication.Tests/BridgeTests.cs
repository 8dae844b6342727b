using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Printing;
using GapFab.Geometry;
using GapFab.Tests;

namespace GapFab.Fabrication.Tests;

/// <summary>A slot 1.024 mm high through a wall on the +x side, under a roof of the test's choosing.</summary>
public class BridgeTests
{
    [Theory]
    [InlineData("polyjet-copper", 12, 1.5, 2, "")]
    [InlineData("polyjet-copper", 4, 0.32, 2, "print-feature")]
    [InlineData("polyjet-copper", 12, 0.78, 2, "slender-bridge")]
    [InlineData("polyjet-copper", 12, 0.8, 2, "")]
    [InlineData("polyjet-copper", 12, 1.5, 0.6, "slender-bridge")]
    [InlineData("polyjet-copper", 12, 0, 2, "")]
    [InlineData("polyjet-copper", 12, 1.5, 8.4, "")]
    [InlineData("polyjet-copper", 12, 1.5, 8.6, "trapped-cavity")]
    [InlineData("sla-copper", 12, 1.5, 2, "unsupported-bridge")]
    [InlineData("sla-copper", 4.9, 1.5, 2, "")]
    [InlineData("slm-aluminium", 4.9, 1.5, 2, "unsupported-bridge")]
    [InlineData("slm-aluminium", 12, 0, 2, "")]
    public void The_roof_must_print_stand_and_leave_a_way_for_the_baths(string process, double length, double roof, double wall, string rules) =>
        Assert.All(Enum.GetValues<PlateId>(), plate => Assert.Equal(rules, Rules(process, plate, length, roof, wall, wall)));

    [Theory]
    [InlineData("polyjet-copper", 2, "")]
    [InlineData("polyjet-copper", 4.1, "slender-bridge")]
    [InlineData("polyjet-copper", 4.4, "slender-bridge trapped-cavity")]
    [InlineData("sla-copper", 2, "")]
    [InlineData("sla-copper", 3, "unsupported-bridge")]
    public void The_roof_of_a_blind_slot_is_also_held_along_its_back(string process, double depth, string rules) => Assert.Equal(rules, Rules(process, PlateId.Base, 12, 0.5, 8, depth));

    [Fact]
    public void The_strip_between_a_slot_and_the_outer_face_is_a_bridge_too()
    {
        var part = Part.From(new("test", new(new(0, 4), new(0, 16), 4, 4, 4), [new Slot("slot", PlateId.Base, Side.PlusX, 8, -3, 12, 1, 4)], [], null));
        Assert.Equal(-3.5, Assert.Single(Check("polyjet-copper", part), finding => finding.Rule == "slender-bridge").At!.Value.Z, 9);
    }

    [Fact]
    public void The_published_antennas_bridge_is_sound_on_the_printer_that_made_it() =>
        Assert.DoesNotContain(Check("polyjet-copper", Part.From(DesignFile.Read(Repository.Case("slot-antenna.json")).Design)), finding => finding.Feature == "radiating slot");

    private static List<Finding> Check(string name, Part part) => ProcessFile.Load(name) is var process ? PrintChecks.Run(part, process, PrintedPart.Of(part, process)) : [];

    private static string Rules(string process, PlateId on, double length, double roof, double wall, double depth)
    {
        Feature[] features =
        [
            new Boss("wall", on, new BoxFootprint(new(12 - wall / 2, 8), new(wall, 16)), 2.024 + roof),
            new Slot("slot", on, Side.PlusX, 8, on == PlateId.Base ? 1.512 : 3.488, length, 1.024, depth),
        ];
        var findings = Check(process, Part.From(new("test", new(new(0, 12), new(0, 16), 5, 4, 4), features, [], null)));
        Assert.All(findings, finding => Assert.Equal("slot", finding.Feature));
        return string.Join(' ', findings.Select(finding => finding.Rule).Order(StringComparer.Ordinal));
    }
}
