using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Tests;
using GapFab.Workflow;

namespace GapFab.Cli.Tests;

public class SolidsTests
{
    private const string Text = """
        {"gapfab": 1, "parameters": {"e": "1e1", "inch": "0.2 in", "twice": "2 * E"}, // kept
         "plates": {"x": [0, "e"], "y": [0, "twice"], "spacing": 3, "base": "inch", "lid": 5}}
        """;

    [Fact]
    public void Only_a_parameter_that_names_another_is_derived_and_overrides_reach_the_source()
    {
        using var scratch = new ScratchFolder();
        var design = GapDesign.Parse(Text, overrides: new() { Settings = ["INCH=0.25 in"] });
        var json = JsonNode.Parse(Shop.Solids(design, scratch.Path).ToJson())!;
        Assert.Equal([false, false, true], json["parameters"]!.AsArray().Select(parameter => (bool)parameter!["derived"]!));
        Assert.Equal(Text.Replace("\"0.2 in\"", "6.35", StringComparison.Ordinal), (string?)json["source"]);
        Assert.Equal(["base.step", "lid.step"], Directory.GetFiles(scratch.Path).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void Solids_never_replace_those_of_a_package()
    {
        using var scratch = new ScratchFolder();
        Shop.Build(GapDesign.Parse(Text), scratch.File("out"));
        var before = File.ReadAllText(scratch.File("out/base.step"));
        Assert.Throws<InputException>(() => Shop.Solids(GapDesign.Parse(Text, overrides: new() { Settings = ["e=12"] }), scratch.File("out")));
        Assert.Equal(before, File.ReadAllText(scratch.File("out/base.step")));
    }
}
