using System.Numerics;
using GapFab.Design;
using GapFab.Fields.Radiation;
using GapFab.Fields.Scattering;
using GapFab.Geometry;
using GapFab.Tests;
using Newtonsoft.Json.Linq;
using static GapFab.Fields.Tests.Parts;

namespace GapFab.Fields.Tests;

public class RadiationTests
{
    private static readonly SolveOptions Quick = new() { Refinement = Refinement.Draft, EstimateError = false };

    [Fact]
    public void The_slot_antenna_has_its_match_and_directivity()
    {
        var (design, answers) = (Case("slot-antenna"), JObject.Parse(File.ReadAllText(Repository.Case("answers.json")))["slot-antenna"]!);
        var solution = Solve(design, new SolveOptions { EstimateError = false, WallLoss = false });
        var network = solution.Response(Walls(design));
        var points = network.Frequencies.Zip(network.S, Reference(Repository.Case("slot-antenna.s1p"))).Select(point => (At: point.First, Ours: point.Second[0, 0].Magnitude, Theirs: point.Third[0, 0].Magnitude)).ToList();
        Near((double)answers["match_ghz"]!, points.MinBy(point => point.Ours).At, 0.02);

        // A trapped resonance is narrow: it spoils no two points running, and there are few.
        var missed = points.FindAll(point => point.At > 8.99 && Math.Abs(point.Ours - point.Theirs) > 0.05).ConvertAll(point => point.At);
        Assert.InRange(missed.Count, 0, 2);
        Assert.DoesNotContain(missed.Zip(missed.Skip(1)), pair => pair.Second - pair.First < 0.06);

        var antenna = Antenna.Of(solution, design.Analysis! with { Sweep = new Sweep(8.5, 11.5, 7) }, Walls(design))!;
        Assert.InRange(Beam.Decibels(antenna.Patterns[0].Beam.Directivity) - (double)answers["peak_directivity_dbi"]!, -0.5, 0.5);
        Assert.All(antenna.Sweep, beam => Near(beam.Accepted, beam.Radiated, 0.02));
    }

    [Fact]
    public void A_slot_in_solid_walls_matches_finite_elements_without_asking_for_patterns()
    {
        var path = Path.Combine(Repository.Root, "tests", "antennas", "plain-slot");
        var design = DesignFile.Read(path + ".json").Design;
        var prediction = Predict(design with { Analysis = design.Analysis! with { Patterns = [] } }, Quick);
        Assert.InRange(Distance(Reference(path + ".s1p"), prediction.Network.S), 0, 0.02);
        Assert.Empty(prediction.Findings);
    }

    [Theory]
    [InlineData("plain-slot", 61, 6.61)]
    [InlineData("lid-pair", 51, 9.40)]
    public void Further_antennas_agree_with_openEMS_as_the_case_must_with_its_references(string name, int points, double directivity)
    {
        var path = Path.Combine(Repository.Root, "tests", "antennas", name);
        var design = DesignFile.Read(path + ".json").Design;
        var solution = Solve(design, new SolveOptions { EstimateError = false, WallLoss = false });
        var frequencies = (design.Analysis!.Sweep with { Points = points }).Frequencies();
        var both = frequencies.Zip(Reference(path + ".fdtd.s1p"), (at, theirs) => (At: at, Ours: solution.At(at, Walls(design))[0, 0].Magnitude, Theirs: theirs[0, 0].Magnitude)).ToList();
        Assert.Equal(points, both.Count);
        Assert.All(both, point => Assert.Equal(point.Theirs, point.Ours, 0.05));
        Near(both.MinBy(point => point.Theirs).At, both.MinBy(point => point.Ours).At, 0.02);

        var beam = Antenna.BeamAt(solution, design.Analysis.Patterns[0], Walls(design));
        Assert.Equal(directivity, Beam.Decibels(beam.Directivity), 0.5);
        Near(beam.Accepted, beam.Radiated, 0.02);
    }

    [Fact]
    public void A_lossy_antenna_balances_its_power_and_points_the_same_way_when_turned()
    {
        var (alongX, alongY) = (Slotted(Side.MinusX, 14, 2, 1), Slotted(Side.PlusY, 14, 2, 1));
        var (first, second) = (PatternOf(alongX), PatternOf(alongY));
        Assert.InRange(first.Beam.Efficiency, 0.5, 0.95);
        Near(first.Beam.Accepted, first.Beam.Radiated + first.Beam.Lost, 0.005);
        Assert.Equal(("+x", "-y"), (first.Boresight.Name, second.Boresight.Name));
        Near(first.Beam.RealisedGain, second.Beam.RealisedGain, 0.002);
        Assert.All(first.Cuts.Zip(second.Cuts), cuts => Assert.All(cuts.First.Co.Zip(cuts.Second.Co), gains => Assert.Equal(gains.First, gains.Second, 0.01)));

        // A level slot has upright E, and radiates nothing along its own length but what the body's edges scatter.
        var (electric, magnetic) = (first.Cuts[0], first.Cuts[1]);
        Assert.Equal(("E", true), (electric.Plane, electric.Upright));
        Assert.InRange(electric.Cross[90], 0, 0.01 * electric.Co[90]);
        Assert.InRange(magnetic.Co[135], 0, 0.5 * electric.Co[135]);
    }

    [Fact]
    public void A_slot_in_a_wide_face_has_nearly_the_admittance_of_one_in_an_endless_plane()
    {
        var design = Slotted(Side.MinusX, 15, 2, 0, slab: 25, width: 60);
        var enclosure = new Enclosure(Part.From(design), design.Ports, false);
        var (band, plane) = (Band.Gigahertz(10, 10), new Complex[20, 20]);
        new OpenSide(Side.PlusX, new(-7.5, 7.5), 2, band).Admittance(band.Low, plane, 0);

        // The plane's waves are voltages, and the window's are fields of unit norm.
        Assert.InRange((Admittance(design, wave => wave is { HalfWaves: 1, Mode: 0 }) / (2 * plane[0, 0]) - 1).Magnitude, 0, 0.06);
        Assert.True(Radiators.HasSideSlot(enclosure, band.Low));
    }

    [Fact]
    public void An_upright_slot_in_a_square_face_has_the_admittance_of_a_level_one()
    {
        var level = Admittance(Slotted(Side.MinusX, 9, 2, 0, slab: 7, width: 24.16), wave => wave is { HalfWaves: 1, Mode: 0 });
        var upright = Admittance(Slotted(Side.MinusX, 2, 9, 0, slab: 7, width: 24.16), wave => wave is { HalfWaves: 0, Mode: 1 });
        Assert.InRange((upright / level - 1).Magnitude, 0, 1e-6);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void A_moved_antenna_has_the_slope_of_two_solves(double longer, double thicker)
    {
        PartDesign By(double move) => Slotted(Side.MinusX, 14 + longer * move, 2, 0, wall: 2 + thicker * move);
        Complex Match(Solution solution) => solution.At(10, WallImpedance.Lossless)[0, 0];
        var solution = Solve(By(0), Quick);
        var moved = solution.Moved(Part.From(By(1e-4)))!;
        var slope = (Match(Solve(By(0.02), Quick)) - Match(Solve(By(-0.02), Quick))) / 0.04;
        Assert.InRange(((Match(moved) - Match(solution)) / 1e-4 / slope - 1).Magnitude, 0, 0.03);
        Assert.Equal(longer == 0, moved.Bands[0].Reduced.Surroundings.Exterior == solution.Bands[0].Reduced.Surroundings.Exterior);
    }

    [Fact]
    public void A_body_cut_down_round_its_slot_has_nearly_the_whole_ones_match_and_says_so()
    {
        var whole = Predict(Slotted(Side.MinusX, 14, 2, 0, slab: 45), Quick);
        var cut = Predict(Slotted(Side.MinusX, 14, 2, 0, slab: 45), Quick with { BodyMargin = 1 });
        Assert.Empty(whole.Findings);
        Assert.InRange((cut.Network.S[0][0, 0] - whole.Network.S[0][0, 0]).Magnitude, 1e-4, 0.05);

        var huge = Solve(Slotted(Side.MinusX, 14, 2, 0, slab: 900), Quick);
        Assert.Null(huge.NoFarField);
        Assert.Contains("solved whole", Assert.Single(huge.Predict(WallImpedance.Lossless).Findings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_short_magnetic_current_has_a_directivity_of_one_and_a_half()
    {
        var (panel, field) = (new Panel(0, default, new Triple(0, 0.01, 0.01), []), new FarField(1, 0.01));
        panel.Carry(0, 1, 1, 1);
        field.Add([panel], [Complex.One], magnetic: true);
        var (mean, peak, towards) = field.Survey();
        Near(1.5, peak / mean, 1e-4);
        Assert.Equal(0, towards.Y, 0.01);
    }

    [Fact]
    public void Parts_that_cannot_radiate_here_say_why()
    {
        var design = Slotted(Side.MinusX, 14, 2, 0);
        Assert.Contains("nothing radiates", Solve(design with { Analysis = design.Analysis! with { MetalSides = true } }, Quick).NoFarField, StringComparison.Ordinal);
        Assert.Contains("too many wavelengths", Solve(Slotted(Side.MinusX, 14, 2, 0, slab: 900), Quick with { Memory = 2e7 }).NoFarField, StringComparison.Ordinal);
        Assert.Contains("pattern", Assert.Throws<LimitException>(() => Solve(design with { Analysis = design.Analysis! with { Patterns = [5] } }, Quick)).Message, StringComparison.Ordinal);
    }

    private static Pattern PatternOf(PartDesign design) => Antenna.Of(Solve(design, Quick), design.Analysis!, Walls(design))!.Patterns[0];

    private static Complex Admittance(PartDesign design, Predicate<WindowWave> which)
    {
        var band = Band.Gigahertz(10, 10);
        var exterior = Exterior.Of(new Enclosure(Part.From(design), design.Ports, false, useSymmetry: false), band, Resolution.Levels[1], CancellationToken.None);
        var (admittance, wave) = (new Complex[exterior.Waves.Count, exterior.Waves.Count], exterior.Waves.FindIndex(outlet => which((WindowWave)outlet)));
        exterior.Admittance(band.Low, admittance, 0);
        return admittance[wave, wave];
    }

    /// <summary>A solid block of a poor conductor, with a WR-90 port on one side and a slot through 2 mm of wall to the opposite one.</summary>
    private static PartDesign Slotted(Side port, double length, double height, double offset, double slab = 3, double width = 27, double wall = 2)
    {
        var (turned, across) = (port == Side.PlusY, new Interval(-width / 2, width / 2));
        return new PartDesign(
            "slotted", new Plates(turned ? across : new(-5, 5), turned ? new(-5, 5) : across, 10.16, slab, slab),
            [
                new Boss("block", PlateId.Base, new BoxFootprint(new(0, 0), turned ? new(width, 10) : new(10, width)), 10.16),
                new Slot("guide", PlateId.Base, port, 0, 5.08, 22.86, 10.16, 10 - wall),
                new Slot("slot", PlateId.Base, turned ? Side.MinusY : Side.PlusX, offset, 5.08, length, height, wall),
            ],
            [new Port(port, 0, 22.86, 10.16)], new Analysis(new Sweep(10, 10, 1), 2e3, false, [10]));
    }
}
