using GapFab.Design;
using GapFab.Fields.Eigen;
using GapFab.Geometry;
using GapFab.Tests;
using Newtonsoft.Json.Linq;
using static GapFab.Fields.Tests.Parts;

namespace GapFab.Fields.Tests;

/// <summary>The reference cases, at the tolerances of their README.</summary>
public class CaseTests
{
    private static readonly JObject Answers = JObject.Parse(File.ReadAllText(Repository.Case("answers.json")));

    public static TheoryData<string> PeerChecked => [.. Directory.GetFiles(Path.Combine(Repository.Root, "tests", "peer-checked"), "*.json").Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory]
    [InlineData("iris", 0.01)]
    [InlineData("square-post", 0.01)]
    [InlineData("round-post", 0.01)]
    [InlineData("plain-guide", 0.01)]
    [InlineData("channel-full-pins", 0.03)]
    [InlineData("channel-pins-on-wall", 0.03)]
    public void Two_ports_match_their_references(string name, double tolerance)
    {
        var (design, reference) = (Case(name), Reference(Repository.Case(name + ".s2p")));
        var prediction = Predict(design);
        Assert.InRange(Distance(reference, prediction.Network.S), 0, tolerance);
        Assert.Empty(prediction.Findings);
        foreach (var (expected, actual) in reference.Zip(prediction.Network.S))
        {
            if (design.Analysis!.Conductivity is double.PositiveInfinity)
            {
                Assert.InRange(Lost(actual), -1e-6, 1e-6);
            }
            else
            {
                Near(Lost(expected), Lost(actual), 0.1);
            }
        }
    }

    [Fact]
    public void A_plain_guide_loses_what_the_closed_form_says()
    {
        var network = Predict(Case("plain-guide")).Network;
        Assert.All(network.Frequencies.Zip(network.S), point => Near(Attenuation(7.112, 3.556, point.First, 1.51e7), -Math.Log(point.Second[1, 0].Magnitude) / 50, 0.01));
    }

    [Fact]
    public void The_quadruplet_has_its_band_edges_match_and_loss()
    {
        var network = Predict(Case("quadruplet")).Network;
        var (f, level) = (network.Frequencies, network.S.Select(s => Decibels(s[1, 0])).ToList());
        var edge = level.Max() - 3;
        var crossings = Enumerable.Range(0, f.Count - 1).Where(i => level[i] < edge != level[i + 1] < edge)
            .Select(i => f[i] + (f[i + 1] - f[i]) * (edge - level[i]) / (level[i + 1] - level[i])).ToList();
        Assert.Equal(2, crossings.Count);
        Assert.All(Answers["quadruplet"]!["edges_3db_ghz"]!.Zip(crossings), pair => Near((double)pair.First, pair.Second, 2e-4));
        Assert.InRange(-level.Max(), 0.34, 0.43);
        Assert.All(f.Zip(network.S).Where(point => point.First is > 35.409 and < 35.881), point => Assert.InRange(-Decibels(point.Second[0, 0]), 19, 200));
    }

    [Theory]
    [InlineData("cell-square-pin")]
    [InlineData("cell-narrow-gap")]
    [InlineData("cell-half-height")]
    [InlineData("cell-round-pin")]
    public void Cells_have_their_stopbands(string name)
    {
        var found = Assert.Single(ModeTests.Diagram(Case(name)).Stopbands).Gigahertz;
        Near((double)Answers[name]!["stopband_ghz"]![0]!, found.Min, 0.005);
        Near((double)Answers[name]!["stopband_ghz"]![1]!, found.Max, 0.005);
    }

    [Fact]
    public void The_cavity_has_its_one_resonance()
    {
        var design = Case("cavity");
        var found = Assert.Single(Resonances.Of(Part.From(design), new Interval(33, 39), Walls(design), new() { EstimateError = false }));
        Near((double)Answers["cavity"]!["resonance_ghz"]!, found.Gigahertz, 5e-4);
        Near((double)Answers["cavity"]!["q"]!, found.Q, 0.1);
    }

    [Theory]
    [MemberData(nameof(PeerChecked))]
    public void The_true_error_is_at_most_twice_the_estimate(string name)
    {
        var path = Path.Combine(Repository.Root, "tests", "peer-checked", name);
        var design = DesignFile.Read(path + ".json").Design;
        var (prediction, reference) = (Predict(design), Reference($"{path}.s{design.Ports.Count}p"));
        Assert.InRange(Distance(reference, prediction.Network.S), 0, Math.Min(0.01, 2 * prediction.Error!.S));
        if (design.Analysis!.Conductivity is not double.PositiveInfinity)
        {
            Near(reference.Sum(Lost), prediction.Network.S.Sum(Lost), 0.1);
        }
    }
}
