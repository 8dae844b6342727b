namespace GapFab.Design.Tests;

public class ExpressionTests
{
    [Theory]
    [InlineData("2 * pitch + 0.01 in", 4.654)]
    [InlineData("1 + 2 * 3 - 4 / 8", 6.5)]
    [InlineData("8 / 4 / 2 - 3 - 1", -3)]
    [InlineData("-2^2 + 2^3^2 + 2^-1", 508.5)]
    [InlineData("1/4 in", 6.35)]
    [InlineData("3 * 1/8\"", 9.525)]
    [InlineData("(1 + 1/4) in", 31.75)]
    [InlineData("100mil + 60 µm + 1e2um + .1 CM", 3.7)]
    [InlineData("2,5 mm", 2.5)]
    [InlineData("\u22120,349", -0.349)]
    [InlineData("\uFF12 \u00D7 pitch \u2013 1", 3.4)]
    [InlineData("PITCH", 2.2)]
    [InlineData("sqrt(3^2 + 4^2) + abs(-1) + min(1,2,3) + max(1; 2)", 9)]
    [InlineData("floor(6.6 / pitch) + ceil(1.2) + round(2.5)", 8)]
    [InlineData("sin(30 deg) + cos(pi) + tan(atan(2))", 1.5)]
    [InlineData("300 / 30000 MHz", 10)]
    public void Expressions_come_to_their_values(string expression, double expected) => Assert.Equal(expected, Value(expression), 1e-12);

    [Theory]
    [InlineData("2 * pich", "Did you mean \"pitch\"?")]
    [InlineData("2 pitch", "write * before it")]
    [InlineData("1 / (pitch - 2.2)", "no finite value")]
    [InlineData("sqrt(-1)", "no finite value")]
    [InlineData("1 / 10^10^10", "no finite value")]
    [InlineData("(1 + 2", "ends too soon")]
    [InlineData("1 + 2)", "cannot be read")]
    [InlineData("1.2.3", "not a number")]
    [InlineData("2,452", "decimals or thousands")]
    [InlineData("pitch + 0,5", "with a point")]
    [InlineData("sqrt(2,5)", "one value")]
    [InlineData("sqr(2)", "\"sqrt\"")]
    [InlineData("1 mm + 1 GHz", "mixes")]
    [InlineData("x + 1", "cycle: x -> x")]
    [InlineData(" ", "empty")]
    public void A_bad_expression_is_explained(string expression, string phrase) => Sample.AssertRefused(() => Value(expression), 4, "parameters.x", phrase);

    [Fact]
    public void A_cycle_is_spelt_out() =>
        Sample.AssertRefused(() => Sample.Read(more: """ "parameters": {"a": "b", "b": "2 * c", "c": "b + 1"} """), 4, "b -> c -> b");

    [Fact]
    public void Depth_is_limited_for_brackets_signs_and_chains_of_parameters()
    {
        var chain = string.Join(", ", Enumerable.Range(0, 5000).Select(i => FormattableString.Invariant($"\"p{i}\": \"p{i + 1}\"")));

        Sample.AssertRefused(() => Value(new string('(', 900) + "1" + new string(')', 900)), 4, "limit of 200");
        Sample.AssertRefused(() => Value(new string('-', 900) + "1"), 4, "limit of 200");
        Sample.AssertRefused(() => Value(string.Concat(Enumerable.Repeat("1^", 900)) + "1"), 4, "limit of 200");
        Sample.AssertRefused(() => Sample.Read(more: $"\"parameters\": {{{chain}, \"p5000\": 1}}"), 4, "limit of 200");
    }

    [Fact]
    public void A_parameter_used_twice_at_each_level_is_worked_out_once()
    {
        var ladder = string.Join(", ", Enumerable.Range(0, 100).Select(i => FormattableString.Invariant($"\"p{i}\": \"p{i + 1} + p{i + 1}\"")));

        Assert.Equal(Math.Pow(2, 100), Sample.Read(more: $"\"parameters\": {{{ladder}, \"p100\": 1}}").Parameters[0].Value);
    }

    [Fact]
    public void Bare_numbers_count_in_the_files_unit_but_counts_and_frequencies_do_not()
    {
        var design = Sample.Read(
            """{"type": "post", "at": [0, "1 mm"], "diameter": "d", "height": "2 * d + 1 mm", "repeat": {"count": ["n", 1], "pitch": [0.1, 0]}}""",
            """ "units": "Inch", "parameters": {"d": 0.05, "n": 3, "f": 30}, "analysis": {"sweep": {"from": "f", "to": "f + 500 MHz", "points": "n"}} """).Design;

        Assert.Equal(new Boss("post 1", PlateId.Base, new RoundFootprint(new(5.08, 1), 1.27), 3.54), design.Features[2]);
        Assert.Equal(76.2, design.Plates.Spacing);
        Assert.Equal(new Sweep(30, 30.5, 3), design.Analysis!.Sweep);
    }

    [Fact]
    public void An_override_reaches_what_depends_on_it_and_keeps_the_description()
    {
        const string parameters = """ "parameters": {"a": {"value": 1, "description": "first"}, "b": "2 * a"} """;

        Assert.Equal([new("a", "0.1 in", 2.54, "first"), new Parameter("b", "2 * a", 5.08, null)], Sample.Read("", parameters, new("a", "7"), ParameterList.Setting("A = 0.1 in")).Parameters);
        Sample.AssertRefused(() => Sample.Read("", parameters, new ParameterOverride("height", "1")), null, "--set height", "Use one of: a, b");
        Sample.AssertRefused(() => ParameterList.Setting("a"), null, "name=value");
    }

    private static double Value(string expression) =>
        Sample.Read(more: $"\"parameters\": {{\"pitch\": 2.2, \"x\": {Newtonsoft.Json.JsonConvert.ToString(expression)}}}").Parameters[1].Value;
}
