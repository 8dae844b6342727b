using GapFab.Design;
using GapFab.Fields.Eigen;
using GapFab.Geometry;
using static GapFab.Fields.Tests.Parts;

namespace GapFab.Fields.Tests;

public class ModeTests
{
    private static readonly SolveOptions Quick = new() { Refinement = Refinement.Draft, EstimateError = false };

    internal static Dispersion Diagram(PartDesign design, bool alongY = true, SolveOptions? options = null)
    {
        var (plates, sweep) = (design.Plates, design.Analysis!.Sweep);
        return Dispersion.Of(PeriodicCell.Of(Part.From(design), new Box2(plates.X.Min, plates.Y.Min, plates.X.Max, plates.Y.Max), true, alongY), new Interval(sweep.From, sweep.To), options);
    }

    [Fact]
    public void A_box_has_every_mode_of_the_closed_form_and_no_other()
    {
        const double a = 9, d = 7, b = 5;
        var expected = (from m in Enumerable.Range(0, 5)
                        from n in Enumerable.Range(0, 5)
                        from l in Enumerable.Range(0, 5)
                        let varying = Math.Sign(m) + Math.Sign(n) + Math.Sign(l)
                        from twin in Enumerable.Range(0, Math.Max(0, varying - 1))
                        select LightSpeed / 2 * Math.Sqrt(m * m / (a * a) + n * n / (d * d) + l * l / (b * b))).Where(f => f is > 20 and < 58).Order().ToList();
        var found = Resonances.Of(Part.From(Guide(d, b, a, new(20, 58, 2), 1)), new Interval(20, 58), WallImpedance.Lossless);
        Assert.Equal(expected.Count, found.Count);
        Assert.All(expected.Zip(found), pair => Near(pair.First, pair.Second.Gigahertz, 2e-4));
    }

    [Fact]
    public void A_round_pocket_resonates_and_loses_as_a_pillbox()
    {
        const double radius = 4, height = 3, conductivity = 5.8e7;
        var design = Guide(10, 2, 10, new(25, 31, 2), conductivity, Pin(0, 0, 10, 2), new Pocket("hole", PlateId.Base, new RoundFootprint(default, 2 * radius), height - 2));
        var found = Assert.Single(Resonances.Of(Part.From(design), new Interval(25, 31), Walls(design)));
        var frequency = 2.404825558 * LightSpeed / (Math.Tau * radius);
        var q = radius * height / (radius + height) / (1e3 / Math.Sqrt(Math.PI * frequency * 1e9 * 4e-7 * Math.PI * conductivity));
        Near(frequency * (1 - 1 / (2 * q)), found.Gigahertz, 2e-5);
        Near(q, found.Q, 0.003);
    }

    [Fact]
    public void A_plain_guide_as_a_line_has_its_cutoff_single_mode_band_and_loss()
    {
        var design = Guide(7.112, 3, 5, new(15, 48, 2), 2e7);
        var line = LineModes.Of(Diagram(design, alongY: false), Walls(design), default);
        var single = Assert.Single(line.SingleMode);
        Near(LightSpeed / (2 * 7.112), line.Cutoff!.Value, 1e-4);
        Near(LightSpeed / (2 * 7.112), single.Min, 1e-4);
        Near(LightSpeed / 7.112, single.Max, 1e-4);
        Assert.InRange(line.Attenuation.Count, 10, 40);
        Assert.All(line.Attenuation, point => Near(86.859 * Attenuation(7.112, 3, point.Gigahertz, 2e7), point.PerCentimetre, 0.01));
    }

    [Fact]
    public void Bare_plates_have_no_stopband_though_their_bands_cross()
    {
        var diagram = Diagram(Guide(3, 1, 4, new(10, 90, 2), 1), options: Quick);
        Assert.Empty(diagram.Stopbands);
        Near(LightSpeed / 8, diagram.Points.Single(point => point.Along == 1).Gigahertz[0], 1e-3);
    }

    [Fact]
    public void A_stopband_does_not_depend_on_where_the_period_starts()
    {
        // The square pin's cell, with the pin cut into quarters at the corners.
        var design = Case("cell-square-pin") with { Features = [.. from x in new[] { -0.925, 0.925 } from y in new[] { -0.925, 0.925 } select Pin(x, y, 0.35, 2.1)] };
        var found = Assert.Single(Diagram(design, options: Quick).Stopbands).Gigahertz;
        Near(29.82, found.Min, 0.005);
        Near(46.26, found.Max, 0.005);
    }

    [Fact]
    public void Glide_symmetry_joins_the_bands_in_pairs_at_the_edge_of_the_zone()
    {
        Pocket Hole(PlateId on, double at) => new("hole", on, new RoundFootprint(new(at, 0), 1.8), 1.5);
        var diagram = Diagram(Guide(2.4, 0.2, 4, new(10, 50, 2), 1, Hole(PlateId.Base, -1), Hole(PlateId.Lid, 1)), options: Quick);
        var atEdge = diagram.Points.Single(point => point.Along == 1).Gigahertz;
        Near(atEdge[0], atEdge[1], 1e-3);
    }

    [Fact]
    public void A_band_outside_the_lattices_stopband_is_a_warning_that_gives_the_edges()
    {
        var design = Case("quadruplet");
        Assert.Empty(LatticeCheck.Of(design, Part.From(design), default));
        var low = design with { Analysis = design.Analysis! with { Sweep = new Sweep(27, 33, 11) } };
        var finding = Assert.Single(LatticeCheck.Of(low, Part.From(low), default));
        Assert.Equal(("stopband", Severity.Warning, "pins"), (finding.Rule, finding.Severity, finding.Feature));
        var edges = System.Text.RegularExpressions.Regex.Match(finding.Message, @"stops waves from ([\d.]+) to ([\d.]+) GHz").Groups;
        Near(29.82, double.Parse(edges[1].Value, System.Globalization.CultureInfo.InvariantCulture), 0.005);
        Near(46.26, double.Parse(edges[2].Value, System.Globalization.CultureInfo.InvariantCulture), 0.005);
    }
}
