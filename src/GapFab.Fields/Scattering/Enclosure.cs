using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fields.Scattering;

/// <summary>A plane x = <paramref name="At"/> (axis 0) or y = <paramref name="At"/> (axis 1). The model keeps what lies below it.</summary>
internal sealed record Mirror(int Axis, double At)
{
    public static Point2 Image(Mirror[] mirrors, Point2 point) => mirrors.Aggregate(point, (place, mirror) => mirror.Image(place));

    public Point2 Image(Point2 point) => Axis == 0 ? new(2 * At - point.X, point.Y) : new(point.X, 2 * At - point.Y);

    public bool Holds(Segment curve) => (Image(curve.From) - curve.From).Length < 1e-6 && (Image(curve.To) - curve.To).Length < 1e-6;
}

/// <summary>An open side, with the mean and the greatest height of the air that reaches it.</summary>
internal sealed record Opening(Side Side, Interval Span, double Height, double Tallest);

/// <summary>
/// The air that a solve covers: the part, a short piece of guide on each port so that the joint is solved like any other step,
/// and only one side of each plane of symmetry.
/// </summary>
internal sealed class Enclosure
{
    private const double StubPerWidth = 0.4;

    public Enclosure(Part part, IReadOnlyList<Port> ports, bool metalSides, bool useSymmetry = true)
    {
        var plates = part.Plates;
        (Plates, Ports, MetalSides) = (plates, ports, metalSides);
        Outline = new Box2(plates.X.Min - Stub(Side.MinusX), plates.Y.Min - Stub(Side.MinusY), plates.X.Max + Stub(Side.PlusX), plates.Y.Max + Stub(Side.PlusY));
        var grown = plates with { X = Outline.X, Y = Outline.Y };
        List<Prism> prisms = [.. part.Base.Prisms];
        foreach (var port in ports)
        {
            var along = Along(Outline, port.Side);
            prisms.Add(new Prism(DrawnPlate.InFrom(grown, port.Side, along.Middle, along.Length, Stub(port.Side)), Faces, true));
        }

        foreach (var port in ports)
        {
            prisms.Add(new Prism(DrawnPlate.InFrom(grown, port.Side, port.At, port.A, Stub(port.Side)), new Interval(port.Floor, port.Floor + port.B), false));
        }

        AirMap Air() => AirMap.Of(new Part(grown, part.Base with { Prisms = prisms }, part.Lid));
        Whole = Map = Air();
        Mirror acrossX = new(0, plates.X.Middle), acrossY = new(1, plates.Y.Middle);
        foreach (var mirror in !useSymmetry ? [] : Outline.X.Length >= Outline.Y.Length ? (Mirror[])[acrossX, acrossY] : [acrossY, acrossX])
        {
            var evenOnly = ports.Count > 0 && ports.All(port => Image(port, mirror) == port);
            if ((evenOnly || Split is null) && ports.All(port => Image(port, mirror) is not null) && Symmetry.Holds(Whole, mirror.Image))
            {
                Mirrors.Add(mirror);
                Split = evenOnly ? Split : mirror;
                prisms.Add(new Prism(mirror.Axis == 0 ? Region.Rectangle(new(mirror.At, Outline.MaxX), Outline.Y) : Region.Rectangle(Outline.X, new(mirror.At, Outline.MaxY)), Faces, true));
            }
        }

        Map = Mirrors.Count > 0 ? Air() : Whole;
    }

    public Plates Plates { get; }

    public IReadOnlyList<Port> Ports { get; }

    public bool MetalSides { get; }

    /// <summary>Whether the openings radiate round the finite body, and not each from an endless plane.</summary>
    public bool Radiates { get; set; }

    /// <summary>In mm: how far from its openings the body is solved. The rest is cut away.</summary>
    public double BodyMargin { get; set; } = double.PositiveInfinity;

    /// <summary>The heights of the plates' outer faces.</summary>
    public Interval Faces => new(-Plates.Base, Plates.Spacing + Plates.Lid);

    /// <summary>The same, if air that reaches them radiates. Otherwise metal closes it there.</summary>
    public Interval? OpenFaces => Radiates ? Faces : null;

    /// <summary>The plates' outline with the ports' guides added.</summary>
    public Box2 Outline { get; }

    public AirMap Whole { get; }

    /// <summary>What is meshed.</summary>
    public AirMap Map { get; }

    public List<Mirror> Mirrors { get; } = [];

    /// <summary>The mirror about which fields may be even or odd. About any other, the ports excite even fields alone.</summary>
    public Mirror? Split { get; }

    /// <summary>The fields are solved as this many classes: even, then odd.</summary>
    public int Classes => Split is null ? 1 : 2;

    public static int Axis(Side side) => side is Side.MinusX or Side.PlusX ? 0 : 1;

    public static Interval Along(Box2 box, Side side) => Axis(side) == 0 ? box.Y : box.X;

    /// <summary>The length of guide that is meshed outside a side.</summary>
    public double Stub(Side side)
    {
        var length = 0.0;
        foreach (var port in Ports)
        {
            length = port.Side == side ? Math.Max(length, StubPerWidth * Math.Max(port.A, port.B)) : length;
        }

        return length;
    }

    /// <summary>The side of <see cref="Outline"/> that a point lies on.</summary>
    public Side? SideOf(Point2 point) =>
        point.X < Outline.MinX + 1e-7 ? Side.MinusX : point.X > Outline.MaxX - 1e-7 ? Side.PlusX
        : point.Y < Outline.MinY + 1e-7 ? Side.MinusY : point.Y > Outline.MaxY - 1e-7 ? Side.PlusY : null;

    /// <summary>Whether the field is left free on this border of the air, for a mirror, a port or an open side.</summary>
    public bool IsFree(Segment curve) => Mirrors.Exists(mirror => mirror.Holds(curve)) || (SideOf(curve.At(0.5)) is { } side && (!MetalSides || Stub(side) > 0));

    /// <summary>The sides on which air meets free space.</summary>
    public List<Opening> Openings()
    {
        var openings = new List<Opening>();
        for (var side = Side.MinusX; side <= Side.PlusY && !MetalSides; side++)
        {
            var (length, area, tallest) = (0.0, 0.0, 0.0);
            foreach (var edge in Stub(side) > 0 ? [] : Whole.Edges)
            {
                foreach (var air in Math.Min(edge.Left, edge.Right) < 0 && SideOf(edge.Curve.At(0.5)) == side ? Whole.Zones[Math.Max(edge.Left, edge.Right)] : [])
                {
                    (length, area, tallest) = (length + edge.Curve.Length, area + edge.Curve.Length * air.Length, Math.Max(tallest, air.Length));
                }
            }

            if (length > 0)
            {
                openings.Add(new Opening(side, Axis(side) == 0 ? Plates.Y : Plates.X, area / length, tallest));
            }
        }

        return openings;
    }

    public bool IsOnSplit(Segment curve) => Split is not null && Split.Holds(curve);

    /// <summary>Each way to reflect the meshed part onto a part of the whole, itself included, as the mirrors to pass through.</summary>
    public List<Mirror[]> Reflections() => Mirrors switch
    {
        [var only] => [[], [only]],
        [var first, var second] => [[], [first], [second], [first, second]],
        _ => [[]],
    };

    private Port? Image(Port port, Mirror mirror)
    {
        var across = Axis(port.Side) == mirror.Axis;
        var (side, at) = across ? ((Side)((int)port.Side ^ 1), port.At) : (port.Side, 2 * mirror.At - port.At);
        return Ports.FirstOrDefault(other =>
            other.Side == side && Math.Abs(other.At - at) + Math.Abs(other.A - port.A) + Math.Abs(other.B - port.B) + Math.Abs(other.Floor - port.Floor) < 1e-8);
    }
}
