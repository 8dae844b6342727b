using GapFab.Design;
using GapFab.Geometry;
using GapFab.Tests;
using static GapFab.Fields.Tests.Parts;

namespace GapFab.Fields.Tests;

public class InvarianceTests
{
    private static readonly SolveOptions Alone = new() { EstimateError = false };

    private static readonly PartDesign Lopsided = Guide(
        7.112, 3.556, 7, new(28, 38, 6), double.PositiveInfinity,
        Pin(-1.5, 1, 0.8, 2.2), Pin(-1.5, -1, 0.8, 2.2), Pin(1, -0.7, 1, 1.1, PlateId.Lid), new Boss("post", PlateId.Base, new RoundFootprint(new(1.7, 2), 1.2), 1.5));

    private static readonly Lazy<Network> Original = new(() => Predict(Lopsided, Alone).Network);

    [Fact]
    public void A_mirrored_part_has_the_same_response() =>
        Same(Mapped(at => at with { X = -at.X }, port => port with { Side = port.Side == Side.MinusX ? Side.PlusX : Side.MinusX }));

    [Fact]
    public void A_turned_part_has_the_same_response() => Same(
        Mapped(at => at.Left, port => port with { Side = port.Side == Side.MinusX ? Side.MinusY : Side.PlusY }) with
        {
            Plates = Lopsided.Plates with { X = Lopsided.Plates.Y, Y = Lopsided.Plates.X },
        });

    [Fact]
    public void A_part_with_its_plates_swapped_has_the_same_response() =>
        Same(Lopsided with { Features = [.. Lopsided.Features.Cast<Boss>().Select(boss => boss with { On = boss.On == PlateId.Base ? PlateId.Lid : PlateId.Base })] });

    [Fact]
    public void A_scaled_part_has_the_same_response_at_scaled_frequencies()
    {
        const double scale = 0.37;
        Feature Scaled(Boss boss) => boss with
        {
            Height = scale * boss.Height,
            Footprint = boss.Footprint is BoxFootprint box
                ? new BoxFootprint(scale * box.At, scale * box.Size)
                : new RoundFootprint(scale * boss.Footprint.At, scale * ((RoundFootprint)boss.Footprint).Diameter),
        };
        Same(Guide(scale * 7.112, scale * 3.556, scale * 7, new(28 / scale, 38 / scale, 6), double.PositiveInfinity, [.. Lopsided.Features.Cast<Boss>().Select(Scaled)]));
    }

    [Fact]
    public void Using_symmetry_changes_nothing_beyond_the_estimated_error()
    {
        var design = Case("square-post");
        var (halved, whole) = (Predict(design), Predict(design, new() { UseSymmetry = false }));
        Assert.True(whole.Unknowns > 2 * halved.Unknowns);
        Assert.InRange(Distance(halved.Network.S, whole.Network.S), 0, halved.Error!.S);
    }

    /// <summary>
    /// Features that overlap, graze and meet at corners, with slots and pockets, must mesh. With square features the two coarsest levels
    /// must roughly agree too; round ones that touch leave slits of no width, which need not converge.
    /// </summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Random_parts_solve_and_keep_their_power(bool squared)
    {
        static Footprint Square(Footprint shape) => new BoxFootprint(shape.At, shape is RoundFootprint round ? new(round.Diameter, round.Diameter) : ((BoxFootprint)shape).Size);
        for (var seed = 0; seed < 12; seed++)
        {
            var design = TouchingDesigns.Make(seed);
            var (y, cutoff) = (design.Plates.Y, LightSpeed / (2 * design.Plates.Y.Length));
            design = design with
            {
                Features = !squared ? design.Features : [.. design.Features.Select(feature => feature switch
                {
                    Boss boss => boss with { Footprint = Square(boss.Footprint) },
                    Pocket pocket => pocket with { Footprint = Square(pocket.Footprint) },
                    _ => feature,
                })],
                Ports = [new Port(Side.MinusX, y.Middle, y.Length, y.Length / 2), new Port(Side.PlusX, y.Middle, y.Length, y.Length / 3, y.Length / 10)],
                Analysis = new Analysis(new Sweep(1.3 * cutoff, 1.5 * cutoff, 5), double.PositiveInfinity, true, []),
            };
            var prediction = Verifier.Solve(Part.From(design), design.Ports, design.Analysis, new() { Refinement = Refinement.Draft, EstimateError = squared }).Predict(WallImpedance.Lossless);
            Assert.All(prediction.Network.S, s => Assert.InRange(Lost(s), -1e-6, 1e-6));
            Assert.True(!squared || prediction.Error!.S < 0.2, $"seed {seed}: {prediction.Error}");
        }
    }

    private static PartDesign Mapped(Func<Point2, Point2> place, Func<Port, Port> port) => Lopsided with
    {
        Features = [.. Lopsided.Features.Cast<Boss>().Select(boss => boss with { Footprint = boss.Footprint with { At = place(boss.Footprint.At) } })],
        Ports = [.. Lopsided.Ports.Select(port)],
    };

    private static void Same(PartDesign design) => Assert.InRange(Distance(Original.Value.S, Predict(design, Alone).Network.S), 0, 1e-6);
}
