using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Plating;
using GapFab.Fabrication.Printing;
using GapFab.Geometry;
using GapFab.Tests;

namespace GapFab.Fabrication.Tests;

public class PrintingTests
{
    private static readonly Process PolyJet = ProcessFile.Load("polyjet-copper");

    // Voxels of 0.1 mm under 0.02 mm of plating, so that snapping can be worked by hand.
    private static readonly Process Coarse = PolyJet with { Printer = PolyJet.Printer! with { Voxel = new(0.1, 0.1, 0.1) } };

    private static Part PartWith(params Feature[] features) => Part.From(new("test", new(new(0, 10), new(0, 6), 3, 4, 4), features, [], null));

    private static Boss Block(string name, double x, double y, double width, double length, double height, PlateId on = PlateId.Base) =>
        new(name, on, new BoxFootprint(new(x, y), new(width, length)), height);

    private static List<Finding> Check(Process process, Part part) => PrintChecks.Run(part, process, PrintedPart.Of(part, process));

    private static Measures Core(Part part, PlateId id, double plating) => Solid.Of(Skin.Removed(part, id, plating), id).Measure();

    [Fact]
    public void Mass_is_density_times_volume_for_core_and_plating()
    {
        var part = PartWith(
            Block("left", 2, 2, 1, 1, 2), Block("right", 3, 2, 1, 1, 2), new Boss("post", PlateId.Base, new RoundFootprint(new(6, 2), 1), 1),
            new Hole("hole", PlateId.Base, new(8, 4), 2, null, HoleKind.Clearance), new SideHole("flange", Side.MinusX, 4, -2, 1, 3, HoleKind.Clearance));
        var whole = 240 + 4 + Math.PI * (0.25 - 4 - 0.75);
        var core = 9.96 * 5.96 * 3.96 + 1.96 * 0.96 * 2 + Math.PI * (0.48 * 0.48 - 1.02 * 1.02 * 3.96 - 0.52 * 0.52 * 3);
        var mass = PlateMass.OfPrinted(PolyJet, Solid.Of(part, PlateId.Base).Measure(), Core(part, PlateId.Base, 0.02));
        Assert.Equal(1.18e-3 * core, mass.Core, 1e-12);
        Assert.Equal(8.8e-3 * (whole - core), mass.Plating, 1e-12);

        var gilded = PlateMass.OfMilled(ProcessFile.Load("cnc-brass-gold"), Solid.Of(part, PlateId.Lid).Measure());
        Assert.Equal(1e-3 * (8.5 * 240 + 248 * (7.9 * 0.003 + 19.3 * 0.0025)), gilded.Total, 1e-12);
    }

    [Fact]
    public void Shrinking_random_designs_keeps_them_closed_and_takes_off_an_even_skin()
    {
        var made = 0;
        foreach (var part in Enumerable.Range(0, 100).Select(seed => Part.From(TouchingDesigns.Make(seed))))
        {
            try
            {
                var (drawn, core) = (Solid.Of(part, PlateId.Base).Measure(), Solid.Of(Skin.Removed(part, PlateId.Base, 0.01), PlateId.Base));
                Assert.True(Mesh.Of(core).InSinglePrecision().TriangleCount > 0);
                Assert.Equal(1, (drawn.Volume - core.Measure().Volume) / (0.005 * (drawn.Area + core.Measure().Area)), 0.01);
                made++;
            }
            catch (LimitException refusal) when (refusal.Message.Contains("cuts into", StringComparison.Ordinal) || refusal.Message.Contains("pieces", StringComparison.Ordinal))
            {
                // Both are faults of the design, and are reported as such.
            }
        }

        Assert.InRange(made, 70, 100);
    }

    [Fact]
    public void Plating_a_milled_part_widens_its_pins_and_keeps_its_heights()
    {
        var plated = Skin.Added(PartWith(Block("pin", 2, 2, 1, 1, 2), new Hole("hole", PlateId.Base, new(8, 4), 2, null, HoleKind.Clearance)), 0.01);
        Assert.Equal(60 * 4.02 + 1.02 * 1.02 * 2 - Math.PI * 0.99 * 0.99 * 4.02, Solid.Of(plated, PlateId.Base).Measure().Volume, 1e-9);
        Assert.Equal([(0, 3), (2, 3)], AirMap.Of(plated).Zones.Select(zone => (Math.Round(zone.Single().Min, 9), Math.Round(zone.Single().Max, 9))).Order());
    }

    [Fact]
    public void Plating_random_designs_adds_an_even_skin() => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        // The outline stays, so its share of the skin is missing: at most its perimeter times the plate's height.
        var design = TouchingDesigns.Make(seed);
        var part = Part.From(design with { Features = [.. design.Features.Where(feature => feature is Boss or Pocket or Hole)] });
        var (drawn, plated) = (Solid.Of(part, PlateId.Base).Measure(), Solid.Of(Skin.Added(part, 0.002), PlateId.Base).Measure());
        var rim = 2 * (design.Plates.X.Length + design.Plates.Y.Length) * (design.Plates.Base + design.Plates.Spacing);
        Assert.InRange((plated.Volume - drawn.Volume) / 0.002, drawn.Area - rim, drawn.Area);
    });

    [Fact]
    public void Snapping_moves_heights_gaps_and_widths_as_worked_by_hand()
    {
        // The slab's core is 3.96 and prints as 4.0. The pin's core ends at 6.09 and prints to 6.1, and its sides at 1.75 and 2.21 from the corner print at 1.8 and 2.2;
        // in y, 1.50 and 2.46 print at 1.5 and 2.5.
        var made = PrintedPart.Of(PartWith(Block("pin", 2, 2, 0.5, 1, 2.13), Block("rail", 9, 3, 2, 6, 3)), Coarse);
        double Made(SizeKind kind) => Math.Round(made.Sizes.Single(size => size.Feature == "pin" && size.Kind == kind).Made.Middle, 9);
        Assert.Equal((2.1, 0.9, 0.44), (Made(SizeKind.Height), Made(SizeKind.Gap), Made(SizeKind.WidthX)));
        Assert.Equal(4.04, made.Part.Plates.Base, 1e-9);
        Assert.Equal(0.44 * 1.04 * 2.1 + 60 * 4.04 + 2 * 6 * 3, Solid.Of(made.Part, PlateId.Base).Measure().Volume, 1e-9);
    }

    [Fact]
    public void The_plates_rest_on_the_tallest_contact()
    {
        // On a slab whose core prints as 4.0, cores that end at 7.0, 5.42 and 5.54 print 3.0, 1.4 and 1.5 high.
        var part = Part.From(new("test", new(new(0, 10), new(0, 6), 3.04, 4, 4), [Block("rail", 9, 3, 2, 6, 3.04), Block("low", 2, 2, 1, 1, 1.46), Block("high", 2, 2, 1, 1, 1.58, PlateId.Lid)], [], null));
        Assert.Equal(3.0, PrintedPart.Of(part, Coarse).Part.Plates.Spacing, 1e-9);
        Assert.Contains(Check(Coarse, part), finding => finding is { Rule: "print-resolution", Feature: "low" } && finding.Message.Contains("no longer touches", StringComparison.Ordinal));
    }

    [Fact]
    public void Snapping_opens_no_slit_between_features_that_adjoin()
    {
        for (var joint = 3.0; joint < 3.1; joint += 0.013)
        {
            var made = PrintedPart.Of(PartWith(Block("left", joint - 1, 2, 2, 1, 2), Block("right", joint + 1, 2, 2, 1, 1)), Coarse).Part;
            Assert.Single(made.Base.Section(0.5).Loops);
        }
    }

    [Fact]
    public void Snapping_leaves_no_skin_where_a_cut_passes_through_a_wall()
    {
        for (var thickness = 1.0; thickness < 1.1; thickness += 0.013)
        {
            var wall = Block("wall", 10 - thickness / 2, 3, thickness, 6, 1 + thickness);
            var made = PrintedPart.Of(PartWith(wall, new Slot("slot", PlateId.Base, Side.PlusX, 3, (2 + thickness) / 2, 2, thickness, thickness)), Coarse).Part;
            Assert.All(made.Base.Levels().Where(z => z > 0.5).SkipLast(1), z => Assert.Equal(2, made.Base.Section(z).Loops.Count));
        }
    }

    [Fact]
    public void Random_designs_can_be_checked_and_mapped_as_printed() => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        var part = Part.From(TouchingDesigns.Make(seed));
        var made = PrintedPart.Of(part, PolyJet);
        Assert.All(made.Sizes, size => Assert.InRange(Math.Abs(size.Change), 0, size.Kind == SizeKind.Gap ? 0.128 : 0.064));
        Assert.All(Check(PolyJet, part), finding => Assert.DoesNotContain("\"\"", finding.Message));
        Assert.NotEmpty(AirMap.Of(made.Part).Zones);
    });

    [Fact]
    public void Each_fault_is_found_and_names_its_feature()
    {
        var thread = new ScrewThread("M2", 2, 0.4, 1.6, 2.4);
        void Finds(string rule, params Feature[] features) =>
            Assert.Contains(Check(PolyJet, PartWith(features)), finding => finding.Rule == rule && finding.Feature == "fault" && finding.At is not null);

        Finds("plating-erases", Block("fault", 2, 2, 0.04, 1, 1));
        Finds("print-feature", Block("fault", 2, 2, 0.33, 0.33, 1, PlateId.Lid));
        Finds("print-feature", new Boss("fault", PlateId.Base, new RoundFootprint(new(2, 2), 0.3), 1));
        Finds("print-feature", new Pocket("fault", PlateId.Base, new BoxFootprint(new(5, 3), new(2, 2)), 3.8));
        Finds("print-feature", new Hole("fault", PlateId.Base, new(1.2, 3), 2, null, HoleKind.Clearance));
        Finds("print-feature", new SideHole("fault", Side.MinusX, 3, -2.9, 2, 3, HoleKind.Clearance));
        Finds("print-gap", Block("fault", 2, 2, 1, 1, 1), new Boss("fault", PlateId.Base, new RoundFootprint(new(3.2, 2.2), 1), 1));
        Finds("print-gap", new Slot("fault", PlateId.Base, Side.PlusX, 3, -2, 2, 0.2, 0.5));
        Finds("print-hole", new Hole("fault", PlateId.Base, new(5, 3), 0.4, 1, HoleKind.Dowel));
        Finds("print-resolution", Block("fault", 2, 2, 1, 1, 0.005));
        Finds("slender-pin", Block("fault", 2, 2, 0.36, 0.36, 2.9));
        Finds("trapped-cavity", new Pocket("fault", PlateId.Base, new RoundFootprint(new(5, 3), 0.6), 3));
        Finds("polymer-thread", new Hole("fault", PlateId.Base, new(5, 3), 1.6, null, HoleKind.Tapped, thread));
        Assert.Contains(Check(PolyJet with { Printer = PolyJet.Printer! with { BuildVolume = new(9, 9, 9) } }, PartWith()), finding => finding is { Rule: "build-volume", Severity: Severity.Error });
    }

    [Fact]
    public void Corners_contacts_and_sizes_at_the_limit_are_not_faults() => Assert.Empty(Check(PolyJet, PartWith(
        Block("pin", 1, 1, 0.34, 0.34, 1.6), Block("next", 1.6, 1, 0.34, 0.34, 1.6), Block("wall", 5, 3, 1, 4, 1.6), Block("cladding", 4.49, 3, 0.02, 2, 1.6),
        new Boss("touching", PlateId.Base, new RoundFootprint(new(6, 3), 1), 1.6))));
}
