namespace GapFab.Design.Tests;

/// <summary>Small designs on one 40 by 30 outline. The features are on line 3, and anything further is on line 4.</summary>
internal static class Sample
{
    public static string Text(string features = "", string more = "") => $$"""
        {"gapfab": 1,
         "plates": {"x": [-20, 20], "y": [-15, 15], "spacing": 3, "base": 12, "lid": 14},
         "features": [{{features}}],
         {{more}}
        }
        """;

    public static DesignFile Read(string features = "", string more = "", params ParameterOverride[] overrides) => DesignFile.Parse(Text(features, more), "sample.json", overrides);

    public static IReadOnlyList<Feature> Features(string features = "", string more = "") => Read(features, more).Design.Features;

    public static void AssertRefused(Func<object> read, int? line, params string[] phrases)
    {
        var error = Assert.Throws<InputException>(read);
        Assert.All(phrases, phrase => Assert.Contains(phrase, error.Message, StringComparison.Ordinal));
        Assert.Equal(line, error.Line);
    }
}
