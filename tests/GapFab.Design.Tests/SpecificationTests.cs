using System.Numerics;

namespace GapFab.Design.Tests;

public class SpecificationTests
{
    private const string TwoPort = """
        "ports": [{"side": "-x", "at": 0, "guide": "WR-28"}, {"side": "+x", "at": 0, "guide": "WR-28"}], "analysis": {"sweep": {"from": 30, "to": 40, "points": 1001}},
        """;

    [Fact]
    public void A_butterworth_response_is_judged_at_its_closed_form_values()
    {
        var design = Read("""
            {"passband": {"from": 34.505, "to": 35.25}, "return_loss": 18, "insertion_loss": 0.05, "rejection": [{"at": 37, "db": 18}, {"from": 30, "to": 32, "db": 30}]}
            """);
        var frequencies = design.Analysis!.Sweep.Frequencies();
        static double Ratio(double f) => Math.Pow(f - 35, 6);
        static Complex[,] Matrix(double reflected, double passed) => new Complex[,] { { reflected, passed }, { passed, -reflected } };
        var network = new Network(frequencies, [.. frequencies.Select(f => Matrix(Math.Sqrt(Ratio(f) / (1 + Ratio(f))), Math.Sqrt(1 / (1 + Ratio(f)))))]);

        var lines = design.Specification!.Judge(network);

        double[] expected = [1 + 1 / Ratio(34.505), 1 + Ratio(34.505), 1 + Ratio(37), 1 + Ratio(32)];
        Assert.All(lines.Zip(expected), pair => Assert.Equal(10 * Math.Log10(pair.Second), pair.First.Worst, 0.005));
        Assert.Equal([(34.505, true), (34.505, false), (37, true), (32, false)], lines.Select(line => (line.WorstAt, line.Met)));
    }

    [Theory]
    [InlineData("""{"passband": {"from": 29, "to": 31}, "return_loss": 20}""", "outside the sweep")]
    [InlineData("""{"passband": {"from": 34, "to": 35}, "return_loss": -20}""", "positive number")]
    [InlineData("""{"passband": {"from": 34, "to": 35}}""", "asks for nothing")]
    public void What_cannot_be_judged_is_refused(string specification, string phrase) => Sample.AssertRefused(() => Read(specification), 4, phrase);

    private static PartDesign Read(string specification) => Sample.Read(more: $"{TwoPort} \"specification\": {specification}").Design;
}
