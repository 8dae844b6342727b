using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>One plate as a machinist sizes it up: its envelope, the frames of its setups, and the cavity that each has to mill.</summary>
internal sealed class PlateSurvey
{
    /// <summary>In mm: how far a cut runs on past the far face of what it goes through.</summary>
    public const double Overshoot = 0.3;

    /// <param name="cutters">End mills, the widest first.</param>
    public PlateSurvey(Plate plate, Mill mill, IReadOnlyList<Tool> cutters)
    {
        (Plate, Slab) = (plate, Cuboid.Of(plate.Prisms[0]));
        var sense = plate.Id == PlateId.Base ? 1 : -1;
        var outerFace = sense > 0 ? Slab.Min.Z : Slab.Max.Z;
        var sections = Sections(plate.Without(feature => feature is Slot or Hole), sense);
        var top = sections[0].Near;
        Envelope = Cuboid.Of(Slab.Plan, outerFace, top);
        var inner = new Frame(Slab.Plan.Middle.At(top), new(1, 0, 0), new(0, sense, 0));
        Outer = new(Slab.Plan.Middle.At(outerFace), new(1, 0, 0), new(0, -sense, 0));

        var outline = inner.ToProgram(Slab).Plan;
        List<Band> bands =
        [
            .. sections.TakeWhile(section => section.Metal.Area < Slab.Size.X * Slab.Size.Y - 1e-8)
                .Select(section => (section.Near, section.Far, section.Metal, Through: Math.Abs(section.Far - outerFace) <= Region.Tolerance))
                .Select(section => new Band(sense * (section.Near - top), sense * (section.Far - top) - (section.Through ? Overshoot : 0), inner.ToProgram(section.Metal), [outline])
                {
                    BreaksThrough = section.Through,
                }),
        ];
        Inner = Cavity.Of(inner, bands, cutters, mill.CornerRadius);
        Milled = AsMade.WithRest(plate, Inner);
        Sides = Enum.GetValues<Side>().Where(side => SlotsIn(side).Any() || plate.SideHoles.Any(hole => hole.Side == side))
            .ToDictionary(side => side, side => Cavity.Of(FrameOf(side), SlotBands(side), cutters, mill.CornerRadius));
        Milled = AsMade.WithFillets(Milled, Sides);
        OutlineCutter = mill.StockAllowance == 0 ? null
            : cutters.Where(tool => tool.Reach >= OutlineDepth + Band.ShankClearance).MaxBy(tool => Speeds.Of(tool, mill) is var speeds ? speeds.Feed * speeds.StepDown : 0);
    }

    public Plate Plate { get; }

    /// <summary>The plate as its cutters leave it.</summary>
    public Plate Milled { get; }

    public Cuboid Slab { get; }

    /// <summary>The box round the finished plate.</summary>
    public Cuboid Envelope { get; }

    public Cavity Inner { get; }

    public Frame Outer { get; }

    /// <summary>The sides that need a setup. A side with holes alone has a cavity without bands.</summary>
    public IReadOnlyDictionary<Side, Cavity> Sides { get; }

    /// <summary>Null if none reaches, in which case the blank must come at its finished length and width.</summary>
    public Tool? OutlineCutter { get; }

    public double OutlineDepth => Envelope.Size.Z + Overshoot;

    /// <summary>The upright holes, each with the box round its bore or, for <paramref name="counterbores"/>, round its recess.</summary>
    public IEnumerable<(Hole Hole, Cuboid Box)> Holes(bool counterbores)
    {
        // A hole's prisms come as the bore, then the recess.
        var prisms = Plate.Prisms.Where(prism => prism.Source is Hole).ToList();
        return prisms.Where((prism, i) => counterbores == (i > 0 && ReferenceEquals(prisms[i - 1].Source, prism.Source))).Select(prism => ((Hole)prism.Source!, Cuboid.Of(prism)));
    }

    /// <summary>The plate's different cross-sections, from its tallest feature to its outer face.</summary>
    private static List<(double Near, double Far, Region Metal)> Sections(Plate plate, int sense)
    {
        var levels = plate.Levels().OrderBy(z => -sense * z).ToList();
        List<(double Near, double Far, Region Metal)> sections = [];
        foreach (var (near, far) in levels.Zip(levels.Skip(1)))
        {
            // Sections only grow towards the outer face, so two of one area are the same.
            var metal = plate.Section((near + far) / 2);
            if (sections.Count > 0 && metal.Area - sections[^1].Metal.Area < 1e-10)
            {
                sections[^1] = sections[^1] with { Far = far };
            }
            else if (!metal.IsEmpty)
            {
                sections.Add((near, far, metal));
            }
        }

        return sections;
    }

    private IEnumerable<Prism> SlotsIn(Side side) => Plate.Prisms.Where(prism => prism.Source is Slot slot && slot.Side == side);

    /// <summary>Z0 is the finished side, X0 its middle, and Y runs from the outer face towards the features.</summary>
    private Frame FrameOf(Side side)
    {
        var (up, y) = (side.Outward(), Inner.Frame.Z);
        return new(Outer.Origin + Math.Abs(up.Dot(Slab.Size)) / 2 * up, y.Cross(up), y);
    }

    /// <summary>Seen from the side, the metal to keep is the shadow of all that stands within a band's depth, less the slots.</summary>
    private List<Band> SlotBands(Side side)
    {
        var frame = FrameOf(side);
        var solids = Milled.Prisms.Where(prism => prism.Adds).Select(prism => frame.ToProgram(Cuboid.Of(prism))).ToList();
        var slots = SlotsIn(side).Select(prism => frame.ToProgram(Cuboid.Of(prism)))
            .Where(slot => solids.Exists(solid => solid.Max.Z > slot.Min.Z && solid.Plan.Grown(-Region.Tolerance).Meets(slot.Plan))).ToList();
        double Floor(Cuboid slot) => Math.Round(slot.Min.Z, 8) - (solids.Exists(solid =>
            solid.Min.Z < slot.Min.Z - Region.Tolerance && solid.Max.Z > slot.Min.Z - Overshoot && solid.Plan.Grown(-Region.Tolerance).Meets(slot.Plan)) ? 0 : Overshoot);

        List<Band> bands = [];
        foreach (var floor in slots.Select(Floor).Distinct().OrderDescending())
        {
            List<Box2> open = [.. slots.Where(slot => Floor(slot) <= floor).Select(slot => slot.Plan)];
            var layers = solids.Where(solid => solid.Max.Z > floor + Region.Tolerance).Select(solid => (Box: solid.Plan, Adds: true)).Distinct().Concat(open.Select(box => (Box: box, Adds: false)));
            bands.Add(new(bands.Count == 0 ? 0 : bands[^1].Floor, floor, Region.Paint(layers.Select(layer => (Region.Rectangle(layer.Box.X, layer.Box.Y), layer.Adds))), open));
        }

        return bands;
    }
}
