using GapFab.Design;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;
using static System.FormattableString;

namespace GapFab.Report;

/// <summary>Draws a setup in its program's coordinates, from above and from the front, with the stock, the vice and the origin.</summary>
internal sealed class SetupPicture
{
    private const string Jaw = "#b9c0c7";
    private const string Ink = "#30363d";

    private readonly PlateSurvey plate;
    private readonly Setup setup;
    private readonly Cuboid stock;
    private readonly List<Html> shapes = [];

    /// <summary>The length of the origin's arrows, which sizes all else that is not to scale.</summary>
    private readonly double unit;

    private SetupPicture(PlateSurvey plate, Setup setup) =>
        (this.plate, this.setup, stock, unit) = (plate, setup, setup.ProgramStock, Math.Max(setup.ProgramStock.Size.X, Math.Max(setup.ProgramStock.Size.Y, setup.ProgramStock.Size.Z)) / 6);

    /// <summary>A plate on its edge cannot be gripped across its pins, so a side setup's jaws close along X.</summary>
    private bool JawsAlongX => setup.Kind == SetupKind.Side;

    public static Html FromAbove(PlateSurvey plate, Plates plates, Setup setup)
    {
        var picture = new SetupPicture(plate, setup);
        picture.Plan(plates);
        return picture.Svg(picture.stock.Plan, "The setup from above");
    }

    /// <param name="held">How much of the stock's height the jaws hold.</param>
    public static Html FromBeside(PlateSurvey plate, Setup setup, double held)
    {
        var picture = new SetupPicture(plate, setup);
        return picture.Svg(picture.Elevation(held), "The setup from beside the vice");
    }

    private static Region Rectangle(Box2 box) => Region.Rectangle(box.X, box.Y);

    /// <summary>Brass, lighter the nearer it is to the spindle.</summary>
    private static string Shade(double nearness) => Invariant($"hsl(45 60% {52 + 36 * Math.Clamp(nearness, 0, 1):0}%)");

    private void Plan(Plates plates)
    {
        var (frame, box) = (setup.Frame, stock.Plan);
        Jaws(JawsAlongX ? frame.ToProgram(plate.Slab).Plan : box, JawsAlongX);
        Add(Rectangle(box), "#fff", dashed: true);
        var depth = Math.Max(plate.Inner.Bands.Select(fit => -fit.Band.Floor).LastOrDefault(), 1e-3);
        if (setup.Kind == SetupKind.Side)
        {
            var solids = plate.Plate.Prisms.Where(prism => prism.Adds).Select(prism => frame.ToProgram(Cuboid.Of(prism))).OrderByDescending(solid => solid.Max.Z).DistinctBy(solid => solid.Plan).Reverse();
            solids.ToList().ForEach(solid => Add(Rectangle(solid.Plan), Shade(1 + solid.Max.Z / stock.Size.Z * 4)));
            plate.Sides[setup.Side!.Value].Bands.SelectMany(fit => fit.Band.Stock).Distinct().ToList().ForEach(slot => Add(Rectangle(slot), Ink));
            plate.Sides[setup.Side.Value].Bands.SelectMany(fit => fit.Rest).ToList().ForEach(corner => Add(corner, Shade(1)));
            plate.Plate.SideHoles.Where(hole => hole.Side == setup.Side).ToList().ForEach(hole => Add(Region.Circle(frame.ToProgram(hole.Mouth(plates)).Plan(), hole.Diameter / 2), Ink));
        }
        else
        {
            var isInner = setup.Kind == SetupKind.InnerFace;
            Add(Rectangle(frame.ToProgram(plate.Slab).Plan), Shade(isInner && plate.Inner.Bands.Count > 0 ? 0 : 1));
            plate.Inner.Bands.Where(_ => isInner).Reverse().ToList().ForEach(fit => Add(fit.Band.Metal, Shade(1 + fit.Band.Top / depth)));
            Add(frame.ToProgram(plate.Plate.ThroughPockets()), Ink);
            plate.Holes(counterbores: true).Where(_ => !isInner).ToList().ForEach(hole => Add(Region.Circle(frame.ToProgram(hole.Hole.At), hole.Box.Size.X / 2), Shade(0)));
            plate.Holes(counterbores: false).Where(hole => isInner || hole.Hole.Depth is null).ToList().ForEach(hole => Add(Region.Circle(frame.ToProgram(hole.Hole.At), hole.Box.Size.X / 2), Ink));
        }

        Origin("X", "Y");
    }

    private Box2 Elevation(double held)
    {
        Box2 Seen(Cuboid box) => JawsAlongX ? new(box.Min.X, box.Min.Z, box.Max.X, box.Max.Z) : new(box.Min.Y, box.Min.Z, box.Max.Y, box.Max.Z);
        var (whole, part) = (Seen(stock), Seen(setup.Frame.ToProgram(plate.Envelope)));
        var gripped = setup.Kind == SetupKind.InnerFace ? whole : part;
        Jaws(gripped with { MinY = whole.MinY - unit / 2, MaxY = whole.MinY + held }, true);
        Add(Rectangle(setup.Kind == SetupKind.OuterFace ? whole with { MinY = PlateSurvey.Overshoot } : whole), "#fff", dashed: true);
        Add(Region.UnionOf(plate.Plate.Prisms.Where(prism => prism.Adds).Select(prism => Seen(setup.Frame.ToProgram(Cuboid.Of(prism)))).Distinct().Select(Rectangle)), Shade(0.7));
        Origin(JawsAlongX ? "X" : "Y", "Z");
        return whole;
    }

    private void Jaws(Box2 gripped, bool alongX)
    {
        var thickness = 0.6 * unit;
        Box2[] jaws = alongX
            ? [gripped with { MinX = gripped.MinX - thickness, MaxX = gripped.MinX }, gripped with { MinX = gripped.MaxX, MaxX = gripped.MaxX + thickness }]
            : [gripped with { MinY = gripped.MinY - thickness, MaxY = gripped.MinY }, gripped with { MinY = gripped.MaxY, MaxY = gripped.MaxY + thickness }];
        Array.ForEach(jaws, jaw => Add(Rectangle(jaw), Jaw));
    }

    private void Origin(string across, string up)
    {
        var (head, size) = (unit / 6, unit / 2.6);
        shapes.Add(Html.Of($"""
            <path d="M0 0H{unit:0.###}l{-head:0.###} {head / 2:0.###}v{-head:0.###}L{unit:0.###} 0M0 0V{-unit:0.###}l{head / 2:0.###} {head:0.###}h{-head:0.###}L0 {-unit:0.###}" stroke="#c62828" fill="#c62828" stroke-width="2" vector-effect="non-scaling-stroke"/>
            <g font-size="{size:0.###}" font-weight="700" fill="#c62828" stroke="#fff" stroke-width="{size / 6:0.###}" paint-order="stroke">
            <text x="{1.05 * unit:0.###}" y="{size / 3:0.###}">{across}</text><text x="{-size / 3:0.###}" y="{-1.06 * unit:0.###}">{up}</text></g>
            """));
    }

    private void Add(Region region, string fill, bool dashed = false)
    {
        static string Step(Segment edge) => edge.IsArc
            ? Invariant($"A{edge.Radius:0.###} {edge.Radius:0.###} 0 0 {(edge.Sweep > 0 ? 0 : 1)} {edge.To.X:0.###} {-edge.To.Y:0.###}")
            : Invariant($"L{edge.To.X:0.###} {-edge.To.Y:0.###}");
        var path = string.Concat(region.Loops.Select(loop => Invariant($"M{loop[0].From.X:0.###} {-loop[0].From.Y:0.###}{string.Concat(loop.Select(Step))}Z")));
        shapes.Add(Html.Of($"<path d=\"{path}\" fill=\"{fill}\" stroke=\"{Ink}\" stroke-width=\"0.7\" stroke-dasharray=\"{(dashed ? "5 3" : "none")}\" vector-effect=\"non-scaling-stroke\"/>"));
    }

    private Html Svg(Box2 subject, string label)
    {
        var box = subject.Grown(0.7 * unit).With(new Point2(1.5 * unit, 1.5 * unit));
        return Html.Of($"""
            <svg role="img" aria-label="{label}" viewBox="{box.MinX:0.###} {-box.MaxY:0.###} {box.X.Length:0.###} {box.Y.Length:0.###}" style="width:100%;max-height:75mm">{shapes}</svg>
            """);
    }
}
