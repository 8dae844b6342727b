namespace GapFab.Design.Tests;

public class ParameterTextTests
{
    [Fact]
    public void Only_the_named_values_change()
    {
        const string before = """
            { "name": "é", "parameters": { // kept
                "a": 1, "b" : /* why */ "2 mm",
                "c": {"description": "c", "value":
                   3.5}, "d": 4 },
              "plates": {"a": 1} }
            """;
        const string after = """
            { "name": "é", "parameters": { // kept
                "a": -0.125, "b" : /* why */ 20,
                "c": {"description": "c", "value":
                   3}, "d": 4 },
              "plates": {"a": 1} }
            """;
        Assert.Equal(after, ParameterText.With(before.ReplaceLineEndings("\r\n"), new Dictionary<string, double> { ["a"] = -0.125, ["b"] = 20, ["c"] = 3 }));
    }
}
