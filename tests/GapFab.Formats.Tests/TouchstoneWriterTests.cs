using System.Globalization;
using System.Numerics;
using GapFab.Design;

namespace GapFab.Formats.Tests;

public class TouchstoneWriterTests
{
    [Theory]
    [InlineData(1, "11")]
    [InlineData(2, "11 21 12 22")]
    [InlineData(3, "11 12 13|21 22 23|31 32 33")]
    [InlineData(5, "11 12 13 14|15|21 22 23 24|25|31 32 33 34|35|41 42 43 44|45|51 52 53 54|55")]
    public void Entries_stand_in_the_specifications_order(int ports, string expected)
    {
        var s = new Complex[ports, ports];
        for (var i = 0; i < ports * ports; i++)
        {
            s[i / ports, i % ports] = new Complex(10 * (i / ports + 1) + i % ports + 1, -0.5);
        }

        var lines = Write(new Network([33.65], [s]), "a name\n1 2 3 \u00B5").Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal("! a name 1 2 3 ?", lines[0]);
        var data = lines.SkipWhile(line => line != "# GHz S RI R 50").Skip(1)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToList()).ToList();
        Assert.Equal(33.65, data[0][0]);
        data[0].RemoveAt(0);
        Assert.Equal(expected, string.Join('|', data.Select(line => string.Join(' ', line.Chunk(2).Select(pair => NumberText.Exact(pair[0]))))));
        Assert.All(data.SelectMany(line => line.Chunk(2)), pair => Assert.Equal(-0.5, pair[1]));
    }

    [Fact]
    public void A_response_that_is_not_finite_is_refused() => Assert.Throws<LimitException>(() => Write(new Network([30], [new Complex[,] { { Complex.NaN } }])));

    private static string Write(Network network, params string[] comments)
    {
        using var text = new StringWriter();
        TouchstoneWriter.Write(text, network, comments);
        return text.ToString();
    }
}
