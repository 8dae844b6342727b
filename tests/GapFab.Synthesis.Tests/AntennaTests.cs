using System.Numerics;
using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Assembly;
using GapFab.Fabrication.Milling;
using GapFab.Fabrication.Printing;
using GapFab.Geometry;
using GapFab.Synthesis.Dimensioning;
using GapFab.Synthesis.Extraction;
using GapFab.Synthesis.Prototypes;
using GapFab.Synthesis.Tuning;

namespace GapFab.Synthesis.Tests;

public class AntennaTests
{
    /// <summary>Ideal inverters of any strength, and a slot that is a parallel circuit of Q 10, matched to the guide, whose resonance goes as one over its length.</summary>
    private static readonly AntennaPieces Textbook = new(
        [.. Enumerable.Range(0, 2000).Select(i => new Coupler(i, 1 - i / 2000.0, 0, 0))],
        [.. Enumerable.Range(0, 501).Select(i => 0.6 + i / 1000.0).Select(share => new SlotLoad(share, 1, 10 * (share - 1 / share), 5 * (share + 1 / share)))]);

    private static AntennaBrief Brief(double bandwidth, int? order, double returnLoss = 16, bool filters = true) => new(30, bandwidth, order, returnLoss, Guides.Find("WR-28")!, filters);

    [Theory]
    [InlineData(1, 0.7)]
    [InlineData(2, -1.2)]
    [InlineData(3, 1.0)]
    [InlineData(5, 0.4)]
    public void ADetunedChainIsFoundFromItsReflectionAlone(int order, double shift)
    {
        var (band, places, random) = (new Passband(30, 0.05), CouplingMatrix.InlinePlaces(order), new Random(order));
        double[] truth = [.. new Chebyshev(order, 18, []).Folded().Values(places).Select((value, i) => i < order ? shift + 0.6 * (random.NextDouble() - 0.5) : value * (0.85 + 0.3 * random.NextDouble()))];
        var model = new FilterModel(band, CouplingMatrix.Of(order, places, truth), 0, new(1.1, -0.25), default);
        var window = Gauge.Window(band, order, [], new(26, 34, 2), ports: 1);

        var found = MatrixFit.Extract(new Network(window, [.. window.Select(gigahertz => new[,] { { model.At(gigahertz)[0, 0] } })]), band, order);
        Assert.Equal(truth, found.Matrix.Values(places), (wanted, got) => Math.Abs(wanted - got) < 1e-3);
    }

    [Fact]
    public void TheFirstGuessIsMatchedAsACircuit()
    {
        // At 2 % the lines' own dispersion is slight, so the ideal's 18 dB should nearly hold.
        var (brief, sizes) = AntennaCircuit.Require(Brief(0.6, 3), Textbook);
        foreach (var gigahertz in new Sweep(29.7, 30.3, 31).Frequencies())
        {
            var share = sizes.Slot * gigahertz / 30;
            var admittance = new Complex(1, 10 * (share - 1 / share));
            for (var k = 2; k >= 0; k--)
            {
                var line = Complex.ImaginaryOne * Math.Tan(brief.PhaseConstant(gigahertz) * sizes.Lengths[k]);
                admittance = (1 + admittance * line) / (admittance + line) / Math.Pow(1 - sizes.Posts[k] / 2000, 2);
            }

            Assert.InRange(((1 - admittance) / (1 + admittance)).Magnitude, 0, 0.2);
        }
    }

    [Fact]
    public void AnAntennaGetsTheFewestResonatorsThatMatchItsBand()
    {
        // A matched resonator of Q 10 has 10 dB of return loss over 2 / (3 Q), which is 2 GHz.
        Assert.Empty(AntennaCircuit.Require(Brief(1.6, null, 10, filters: false), Textbook).Sizes.Posts);
        Assert.Equal(2, AntennaCircuit.Require(Brief(2.2, null, 10, filters: false), Textbook).Brief.Order);
        Assert.Contains("--order 2", Assert.Throws<LimitException>(() => AntennaCircuit.Require(Brief(2.2, 1, 10, filters: false), Textbook)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(6, "radiation Q")]
    [InlineData(0.02, "under 0.2 %")]
    public void TheBandwidthThatARefusalOffersIsWithinReach(double bandwidth, string reason)
    {
        var message = Assert.Throws<LimitException>(() => AntennaCircuit.Require(Brief(bandwidth, 3), Textbook)).Message;
        Assert.Contains(reason, message, StringComparison.Ordinal);
        Assert.True(NumberText.TryParse(message.Split("--bandwidth ")[1].Split(',')[0].TrimEnd('.'), out var offered), message);
        Assert.Equal(3, AntennaCircuit.Require(Brief(offered, 3), Textbook).Sizes.Posts.Length);
    }

    [Theory]
    [InlineData(1, true, "--order 2")]
    [InlineData(7, false, "--order 6")]
    public void AnOrderWithNoLayoutIsRefused(int order, bool filters, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(Brief(1, order, filters: filters).Check).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("cnc-brass")]
    [InlineData("polyjet-copper")]
    public void EveryGuideHasALayoutThatGoesTogetherAndCanBeMade(string name)
    {
        var process = ProcessFile.Load(name);
        foreach (var (i, guide) in Guides.All.Index())
        {
            var centre = Math.Round(i % 2 == 0 ? 1.06 * guide.From : 0.95 * guide.To, 1);
            var brief = new AntennaBrief(centre, 0.03 * centre, 2 + i % 3, 16, guide, true);
            var (layout, order) = (new AntennaLayout(brief, process), brief.Filter.Order);
            var sizes = new AntennaSizes(0.45 * brief.Wavelength, [.. Enumerable.Repeat(0.5 * guide.B, order)], [.. Enumerable.Repeat(3.6 / brief.PhaseConstant(centre), order)]);
            var design = DesignFile.Parse(layout.Write(sizes), guide.Name).Design;
            var part = Part.From(design);
            Assert.DoesNotContain(AssemblyChecks.Run(design, part), finding => finding.Severity != Severity.Note);
            Assert.DoesNotContain(process.Mill is { } mill ? Survey.Of(part, mill).Findings : PrintChecks.Run(part, process, PrintedPart.Of(part, process)), finding => finding.Severity == Severity.Error);
        }
    }
}
