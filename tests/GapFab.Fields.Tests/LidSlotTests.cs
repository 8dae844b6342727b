using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Matching;
using GapFab.Fields.Radiation;
using GapFab.Fields.Scattering;
using GapFab.Geometry;
using GapFab.Tests;
using static GapFab.Fields.Tests.Parts;

namespace GapFab.Fields.Tests;

public class LidSlotTests
{
    private const double A = 22.86, B = 10.16;

    private static readonly SolveOptions Quick = new() { Refinement = Refinement.Draft, EstimateError = false };
    private static readonly SolveOptions Normal = new() { EstimateError = false };

    [Theory]
    [InlineData("lid-slot")]
    [InlineData("lid-slot-over-block")]
    [InlineData("lid-and-base-slots")]
    public void Slots_through_the_plates_match_finite_elements_without_asking_for_patterns(string name)
    {
        var path = Path.Combine(Repository.Root, "tests", "antennas", name);
        var design = DesignFile.Read(path + ".json").Design;
        var solution = Solve(design with { Analysis = design.Analysis! with { Patterns = [] } }, Normal);
        Assert.InRange(Distance(Reference(path + ".s1p"), solution.Response(Walls(design)).S), 0, 0.03);
        Assert.All(Antenna.Of(solution, design.Analysis with { Sweep = new Sweep(8.5, 11.5, 4) }, Walls(design))!.Sweep, beam => Near(beam.Accepted, beam.Radiated, 0.02));
    }

    [Fact]
    public void A_resonant_slot_along_a_guide_has_the_conductance_of_Stevenson()
    {
        // The formula is for a half-wave slot in a thin wall and an endless plane. A finite body moves it by a few per cent.
        const double offset = 3;
        var design = Line(new Sweep(9.4, 10.4, 51), 0.5, Through(PlateId.Lid, 0, offset, 14.6, 1.6, 0.5));
        var network = Solve(design, Quick).Response(WallImpedance.Lossless);
        var (at, s) = network.Frequencies.Zip(network.S).MinBy(point => point.Second[1, 0].Magnitude);
        var ratio = Math.Sqrt(1 - Math.Pow(LightSpeed / at / (2 * A), 2));
        Assert.InRange(at, 9.5, 10.3);
        Near(2.09 * A / (B * ratio) * Math.Pow(double.CosPi(ratio / 2) * double.SinPi(offset / A), 2), 2 / s[1, 0].Magnitude - 2, 0.1);
    }

    [Fact]
    public void Mirrors_that_cut_a_slot_change_nothing_and_the_base_radiates_as_the_lid_does()
    {
        PartDesign In(PlateId plate) => Line(new Sweep(10, 10, 1), 3, Through(plate, 0, 0, 3, 15, 3, 1.5));
        var (halved, whole, below) = (Solve(In(PlateId.Lid), Normal), Solve(In(PlateId.Lid), Normal with { UseSymmetry = false }), Solve(In(PlateId.Base), Normal));
        Assert.Equal(2, halved.Enclosure.Mirrors.Count);
        Assert.InRange(Distance([halved.At(10, WallImpedance.Lossless)], [whole.At(10, WallImpedance.Lossless)]), 0, 0.01);
        Assert.InRange(Distance([halved.At(10, WallImpedance.Lossless)], [below.At(10, WallImpedance.Lossless)]), 0, 1e-4);

        var analysis = In(PlateId.Lid).Analysis! with { Patterns = [10] };
        var (up, down) = (Antenna.Of(halved, analysis, WallImpedance.Lossless)!.Patterns[0], Antenna.Of(below, analysis, WallImpedance.Lossless)!.Patterns[0]);
        Assert.Equal(("+z", "+x", "-z", "+x"), (up.Boresight.Name, up.Cuts[0].Towards.Name, down.Boresight.Name, down.Cuts[0].Towards.Name));
        Near(up.Beam.Accepted, up.Beam.Radiated, 0.02);
        Assert.InRange(up.Beam.Radiated, 0.2, 0.5);
        Assert.All(up.Cuts[0].Co.Zip(down.Cuts[0].Co), gains => Assert.Equal(gains.First, gains.Second, 1e-3));
    }

    [Fact]
    public void A_deeper_opening_loses_what_that_length_of_guide_does()
    {
        // A guide's own section through the lid reflects little at its end, so half a wavelength more adds nearly a travelling wave's loss.
        var (half, conductivity) = (LightSpeed / 20 / Math.Sqrt(1 - Math.Pow(LightSpeed / 20 / 20, 2)), 1e6);
        Beam Solved(double lid)
        {
            var design = Line(new Sweep(10, 10, 1), lid, Through(PlateId.Lid, 0, 0, 8, 20, lid));
            return Antenna.Of(Solve(design, Normal), design.Analysis!, WallImpedance.Smooth(conductivity))!.Sweep[0];
        }

        var (thin, thick) = (Solved(4), Solved(4 + half));
        Assert.InRange((thick.Lost / thick.Radiated - thin.Lost / thin.Radiated) / (2 * half * Attenuation(20, 8, 10, conductivity)), 0.95, 1.25);
    }

    [Fact]
    public void A_step_under_a_thin_lids_slot_brings_no_spurious_resonance()
    {
        // True resonances stay as the model is refined; static fields that gained some curl would multiply.
        var design = Line(new Sweep(9, 11, 2), 0.3, Pin(-4.1, -3.9, 3.1, 9.8), Through(PlateId.Lid, -4.26, -0.74, 4.15, 13.16, 0.3));
        var enclosure = new Enclosure(Part.From(design), design.Ports, true) { Radiates = true };
        var counts = Array.ConvertAll(Resolution.Levels[..3], resolution =>
        {
            var model = FieldModel.Of(enclosure.Map, enclosure.IsFree, resolution, Band.Gigahertz(9, 11), false, Quick, faces: enclosure.OpenFaces);
            var plan = model.Plan(_ => false);
            using SparseFactor low = model.Factor(plan, 0.5 * Band.PerGigahertz, Quick), high = model.Factor(plan, 11 * Band.PerGigahertz, Quick);
            return high.NegativePivots - low.NegativePivots;
        });
        Assert.InRange(Assert.Single(counts.Distinct()), 1, 5);
    }

    [Fact]
    public void A_moved_slot_has_the_slope_of_two_solves()
    {
        PartDesign By(double move) => Line(new Sweep(10, 10, 1), 2, Through(PlateId.Lid, 0, 4, 15 + move, 3, 2, 1.5));
        var solution = Solve(By(0), Quick);
        var slope = (Solve(By(0.02), Quick).At(10, WallImpedance.Lossless)[1, 0] - Solve(By(-0.02), Quick).At(10, WallImpedance.Lossless)[1, 0]) / 0.04;
        var moved = solution.Moved(Part.From(By(1e-4)))!.At(10, WallImpedance.Lossless)[1, 0] - solution.At(10, WallImpedance.Lossless)[1, 0];
        Assert.InRange((moved / 1e-4 / slope - 1).Magnitude, 0, 0.03);
    }

    [Fact]
    public void A_body_too_large_to_solve_whole_is_cut_down_round_its_slot()
    {
        var design = Line(new Sweep(10, 10, 1), 2, Through(PlateId.Lid, 0, 4, 15, 2, 2));
        Prediction On(double slab) => Predict(design with { Plates = design.Plates with { Base = slab } }, Quick);
        var (whole, cut) = (On(40), On(3000));
        Assert.InRange(Distance(whole.Network.S, cut.Network.S), 0, 0.01);
        Assert.Empty(whole.Findings);
        Assert.Equal("radiation-approximate", Assert.Single(cut.Findings).Rule);
    }

    [Fact]
    public void A_slot_that_cannot_be_solved_is_refused_and_a_small_hole_is_closed()
    {
        var sweep = new Sweep(10, 10, 1);
        Assert.Contains("too many wavelengths", Assert.Throws<LimitException>(() => Solve(Line(sweep, 2000, Through(PlateId.Lid, 0, 4, 15, 2, 2000), Through(PlateId.Base, 0, 4, 15, 2, 3)), Quick)).Message, StringComparison.Ordinal);
        Assert.Contains("edge", Assert.Throws<LimitException>(() => Solve(Line(sweep, 2, Through(PlateId.Lid, 0, A / 2 - 1, 15, 2, 2)), Quick)).Message, StringComparison.Ordinal);
        Assert.False(Solve(Line(sweep, 2, Through(PlateId.Lid, 0, 4, 2, 2, 2)), Quick).Enclosure.Radiates);
        Assert.False(Solve(Line(sweep, 30, Through(PlateId.Lid, 0, 4, 9, 2, 30)), Quick).Enclosure.Radiates);
        Assert.True(Solve(Line(sweep, 3, Through(PlateId.Lid, 0, 4, 9, 2, 3)), Quick).Enclosure.Radiates);

        var crossed = Line(sweep, 2, Through(PlateId.Lid, 0, 0, 14, 2, 2), Through(PlateId.Lid, 0, 0, 2, 14, 2));
        Assert.Contains("fills little", Assert.Single(Radiators.Cautions(Solve(crossed, Quick).Enclosure, 0.2)).Message, StringComparison.Ordinal);
    }

    private static Pocket Through(PlateId plate, double x, double y, double length, double width, double depth, double radius = 0) =>
        new("slot", plate, new BoxFootprint(new(x, y), new(length, width), radius), depth);

    private static PartDesign Line(Sweep sweep, double slabs, params Feature[] slots)
    {
        var guide = Guide(A, B, 24, sweep, double.PositiveInfinity, slots);
        return guide with { Plates = guide.Plates with { Base = Math.Min(slabs, 3), Lid = slabs } };
    }
}
