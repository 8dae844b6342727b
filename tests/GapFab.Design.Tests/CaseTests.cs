using GapFab.Tests;

namespace GapFab.Design.Tests;

public class CaseTests
{
    public static TheoryData<string> Names => new(Directory.GetFiles(Repository.Case(""), "*.json").Select(path => Path.GetFileNameWithoutExtension(path)).Where(name => name != "answers"));

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_reference_case_reads(string name) => Assert.Equal(name, DesignFile.Read(Repository.Case(name + ".json")).Design.Name);

    [Fact]
    public void The_quadruplet_unrolls_to_its_pins()
    {
        var design = DesignFile.Read(Repository.Case("quadruplet.json")).Design;

        Assert.Equal(81 - 32, design.Features.Count(feature => feature.Name == "pins"));
        Assert.Contains(new Boss("pins", PlateId.Base, new BoxFootprint(new(6.6, 8.8), new(0.7, 0.7)), 2.1), design.Features);
        Assert.Equal(new Port(Side.PlusX, -3.3, 7.112, 3.556), design.Ports[1]);
        Assert.Equal(new Sweep(33.65, 37.65, 201), design.Analysis!.Sweep);
    }
}
