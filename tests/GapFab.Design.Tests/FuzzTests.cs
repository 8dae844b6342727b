using GapFab.Design.Processes;
using GapFab.Tests;

namespace GapFab.Design.Tests;

/// <summary>Seeded damage to good files must end in a valid design or an <see cref="InputException"/>.</summary>
public class FuzzTests
{
    [Fact]
    public void Damaged_designs()
    {
        string[] seeds = [File.ReadAllText(ExpandTests.Everything), File.ReadAllText(Repository.Template("quadruplet"))];
        Run(seeds, 8000, text => DesignFile.Parse(text, "fuzz.json"));
    }

    [Fact]
    public void Damaged_parameter_lists()
    {
        const string parameters = """ "parameters": {"pitch": 1, "pin_height": 1, "rows": 1} """;
        const string post = """{"type": "post", "at": [0, 0], "diameter": "pitch", "height": "pin_height", "repeat": {"count": ["rows", 1], "pitch": [3, 0]}}""";
        Run([.. ParameterListTests.Lists], 8000, text => Sample.Read(post, parameters, [.. ParameterList.Parse(text, "fuzz.csv")]));
    }

    [Fact]
    public void Damaged_expressions() => Run(
        ["2 * pitch + 0.01 in", "max(sqrt(pitch ^ 2 + 1/4 in), -abs(3e-1)) / (1 + tan(30 deg))"], 8000,
        text => Sample.Read("""{"type": "post", "at": ["x", 0], "diameter": 1, "height": 1}""", """ "parameters": {"pitch": 1, "x": 1} """, new ParameterOverride("x", text)));

    [Fact]
    public void Damaged_processes()
    {
        var random = new Random(3);
        string[] seeds = [.. ProcessFile.Names.Select(ProcessFile.Text), """{"gapfab_process": 1, "name": "mine", "based_on": "cnc-brass", "errors": {"cutter_depth_um": 5, "plating_percent": 10}}"""];
        var accepted = Enumerable.Range(0, 4000).Count(round =>
        {
            var text = Fuzz.Damage(seeds[round % seeds.Length], random);
            var error = Record.Exception(() => Assert.DoesNotMatch("= -?(NaN|Infinity|∞)[, ]", ProcessFile.Read(JsonFile.Parse(text, "fuzz.json")).ToString()));
            Assert.True(error is null or InputException, $"{error}\n{text}");
            return error is null;
        });
        Assert.InRange(accepted, 40, 3960);
    }

    private static void Run(string[] seeds, int rounds, Func<string, DesignFile> read)
    {
        var random = new Random(20260101);
        var accepted = 0;
        for (var round = 0; round < rounds; round++)
        {
            var text = Fuzz.Damage(seeds[round % seeds.Length], random);
            DesignFile? file = null;
            var error = Record.Exception(() => file = read(text));
            Assert.True(error is null or InputException, $"{error}\n{text}");
            if (file is not null)
            {
                accepted++;
                Assert.All(file.Parameters, parameter => Assert.True(double.IsFinite(parameter.Value)));
                Assert.Equal(file.Design.Plates, DesignFile.Parse(DesignWriter.Expand(file), "expanded.json").Design.Plates);
            }
        }

        Assert.InRange(accepted, rounds / 100, rounds - rounds / 100);
    }
}
