using System.Globalization;
using System.Text.RegularExpressions;
using GapFab.Design;

namespace GapFab.Report.Tests;

public class PageTests
{
    [Fact]
    public void Text_in_a_hole_is_escaped_and_markup_is_not()
    {
        var inner = Html.Of($"<b>{"a<b"}</b>");
        Assert.Equal("<p title=\"&quot;&#39;\"><b>a&lt;b</b>&amp; </p>", Html.Of($"<p title=\"{"\"'"}\">{inner}{"&\0"}</p>").ToString());
    }

    [Fact]
    public void A_report_is_the_same_in_every_locale()
    {
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            var plain = Samples.Report().Render();
            var other = (CultureInfo)CultureInfo.InvariantCulture.Clone();
            other.NumberFormat.NumberDecimalSeparator = ",";
            other.NumberFormat.NegativeSign = "~";
            CultureInfo.CurrentCulture = other;
            Assert.Equal(plain, Samples.Report().Render());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void The_part_as_made_decides_the_verdict()
    {
        var report = Samples.Report();
        Assert.Equal(Tone.Bad, ResponseSection.Verdict(report).Tone);
        Assert.Equal(Tone.Good, ResponseSection.Verdict(report with { Made = null }).Tone);
        Assert.Equal("Not verified", ResponseSection.Verdict(report with { Made = null, Drawn = null }).Value);
        Assert.Equal("1.94 dB", ResponseSection.Loss(report with { Specification = null }).Single().Value); // −20 log 0.8
        Assert.Contains("+170.0 MHz", report.Render(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_mask_forbids_the_side_of_each_limit_that_fails()
    {
        var boxes = ResponsePlot.Masks(Samples.Report().Specification).Select(mask => (mask.XFrom, mask.XTo, mask.YFrom, mask.YTo));
        Assert.Equal([(35.45, 35.55, -10, double.PositiveInfinity), (35.45, 35.55, double.NegativeInfinity, -1.5), (36.5, 37, -12, double.PositiveInfinity)], boxes);
    }

    [Fact]
    public void The_far_end_is_plotted_only_where_its_match_differs()
    {
        static IEnumerable<string> Names(Network network) => ResponsePlot.Magnitudes([new Response("", network)]).Curves.Select(curve => curve.Name);
        Assert.Equal(["S11", "S21"], Names(Samples.Resonator(35.5, 0.4, 0.9)));
        Assert.Equal(["S11", "S21", "S22"], Names(new Network([10], [new System.Numerics.Complex[,] { { 0.1, 0.5 }, { 0.5, 0.3 } }])));
    }

    [Fact]
    public void No_two_elements_share_an_id()
    {
        var ids = Regex.Matches(Samples.Report().Render(), "<[a-zA-Z]+ [^<>]*?\\bid=\"([^\"]+)\"").Select(match => match.Groups[1].Value).ToList();
        Assert.Contains(ids, id => id.StartsWith("clip", StringComparison.Ordinal));
        Assert.Equal(ids.Distinct(), ids);
    }

    [Fact]
    public void Degenerate_curves_plot_without_NaN()
    {
        var single = new Network([10], [new System.Numerics.Complex[2, 2]]);
        Plot[] plots =
        [
            ResponsePlot.Magnitudes([new Response("", single)]),
            new("gaps", new PlotAxis("x", Logarithmic: true), new PlotAxis("y"), [new Curve("a", [1, 10, 100], [1, double.NaN, double.NegativeInfinity])]),
            new("empty", new PlotAxis("x", Labels: [(0, "Γ"), (1, "<X>")]), new PlotAxis("y"), []),
        ];
        Assert.All(plots, plot => Assert.DoesNotMatch("NaN|Infinity|Exception|<X>", plot.ToHtml().ToString()));
    }
}
