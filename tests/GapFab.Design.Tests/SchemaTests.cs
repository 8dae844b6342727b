using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Design.Tests;

public class SchemaTests
{
    private static readonly string SchemaPath = Path.Combine(Repository.Root, "schema", "design.schema.json");

    [Fact]
    public void The_schema_lists_the_readers_keys_and_standards()
    {
        var schema = JObject.Parse(File.ReadAllText(SchemaPath));
        IEnumerable<string?> Values(string path) => schema.SelectToken(path)!.Values<string>();

        Assert.Equal(FeatureReader.Types.Keys, Values("properties.features.items.properties.type.enum"));
        Assert.All(FeatureReader.Types.Keys, type => Assert.Equal(FeatureReader.Keys(type), schema["definitions"]![type]!["properties"]!.Cast<JProperty>().Select(key => key.Name)));
        Assert.Equal(Guides.All.Select(guide => guide.Name), Values("properties.ports.items.properties.guide.enum"));
        Assert.Equal(Flanges.All.Select(flange => flange.Name), Values("definitions.flange.enum"));
        Assert.Equal(Threads.All.Select(screw => screw.Thread.Name), Values("definitions.thread.enum"));
    }

    /// <summary>Each key of a design that uses them all is left out, and then misspelt. An outside validator and the reader must agree each time.</summary>
    [SkippableFact]
    public void A_validator_accepts_what_the_reader_accepts()
    {
        var python = Outside.PythonWith("jsonschema");
        Skip.If(python is null, "Needs python3-jsonschema.");
        var everything = JObject.Parse(File.ReadAllText(ExpandTests.Everything));
        var designs = Directory.GetFiles(Path.Combine(Repository.Root, "templates"), "*.json").Concat(Directory.GetFiles(Repository.Case(""), "*.json"))
            .Select(path => JObject.Parse(File.ReadAllText(path))).Append(everything).ToList();

        // A schema cannot know which parameters are in use, or that a specification needs ports and a sweep.
        foreach (var key in everything.Descendants().OfType<JProperty>().Where(key => key.Path is not ("parameters" or "parameters.pitch" or "parameters.high" or "ports" or "analysis")))
        {
            var (without, misspelt) = ((JObject)everything.DeepClone(), (JObject)everything.DeepClone());
            without.SelectToken(key.Path)!.Parent!.Remove();
            misspelt.SelectToken(key.Path)!.Parent!.AddAfterSelf(new JProperty(key.Name + "q", 1));
            designs.AddRange(key.Path.StartsWith("features[7].counterbore.", StringComparison.Ordinal) ? [misspelt] : [without, misspelt]);
        }

        using var folder = new ScratchFolder();
        const string script = """
            import json, sys, jsonschema
            schema, designs = (json.load(open(path, encoding="utf-8")) for path in sys.argv[1:])
            jsonschema.Draft7Validator.check_schema(schema)
            print(*(jsonschema.Draft7Validator(schema).is_valid(design) for design in designs))
            """;
        var run = Outside.Run(python, ["-c", script, SchemaPath, folder.Write("designs.json", new JArray(designs).ToString())]);

        var verdicts = run.Output.Split(' ').Select(bool.Parse).ToList();
        Assert.Equal(designs.Count, verdicts.Count);
        Assert.All(designs.Zip(verdicts), pair =>
        {
            var error = Record.Exception(() => DesignFile.Parse(pair.First.ToString(), "f"));
            Assert.True(pair.Second == error is null, error?.Message ?? pair.First.ToString());
        });
    }
}
