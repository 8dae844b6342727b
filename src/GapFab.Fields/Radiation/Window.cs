using GapFab.Design;
using GapFab.Fields.Height;
using GapFab.Fields.Scattering;

namespace GapFab.Fields.Radiation;

/// <summary>A shape of E in a window: E_z as sin × cos along it and up it, or level E as cos × sin.</summary>
internal sealed record WindowWave(Window Window, Side Side, int HalfWaves, int Mode, bool Level) : SideOutlet(Side, Mode)
{
    public override SideOutlet? On(Side side) => Window.Panes.Exists(pane => pane.Side == side) ? this with { Side = side } : null;

    public override (double Upright, double Level) At(double along, Layer layer)
    {
        var round = Window.Rim.Round(Side, along);
        if (!Window.Panes.Exists(pane => pane.Holds(round, layer.Z.Middle)))
        {
            return default;
        }

        var (part, height) = Window.AreaUpTo(round);
        var (sin, cos) = Math.SinCos(HalfWaves * Math.PI * part);
        var scale = Math.Sqrt((HalfWaves == 0 ? 1 : 2) * layer.Z.Length / Window.Area) * height * Window.Span.Length / Window.Area;
        return Level ? (0, Rim.Sense(Side) * scale * cos) : (scale * sin, 0);
    }
}

/// <summary>A rectangle of air on a side. <paramref name="Span"/> is measured round the <see cref="Rim"/>.</summary>
internal sealed record Pane(Side Side, Interval Span, Interval Z)
{
    public bool Holds(double round, double z) => Span.Min <= round && round < Span.Max && Z.Min < z && z < Z.Max;
}

/// <summary>The sides unrolled anticlockwise, from one that a port closes, so that an opening may run round a corner.</summary>
internal sealed class Rim(Plates plates, Side first)
{
    private static readonly Side[] Order = [Side.MinusY, Side.PlusX, Side.PlusY, Side.MinusX];

    /// <summary>1 where going round raises x or y, and −1 where it lowers them.</summary>
    public static int Sense(Side side) => side is Side.MinusY or Side.PlusX ? 1 : -1;

    public static Triple Outward(Side side) => Triple.Along(Enclosure.Axis(side), side is Side.PlusX or Side.PlusY ? 1 : -1);

    public Interval Extent(Side side) => Enclosure.Axis(side) == 0 ? plates.Y : plates.X;

    /// <summary>The distance round to the place on a side with this x or y.</summary>
    public double Round(Side side, double along)
    {
        var before = 0.0;
        for (var i = Array.IndexOf(Order, first); Order[i] != side; i = (i + 1) % 4)
        {
            before += Extent(Order[i]).Length;
        }

        return before + (Sense(side) > 0 ? along - Extent(side).Min : Extent(side).Max - along);
    }

    public double Along(Side side, double round) => Sense(side) * (round - Round(side, 0));

    /// <summary>A place round the rim, in the part's frame.</summary>
    public Triple At(Side side, double round, double z) => Enclosure.Axis(side) == 0
        ? new(side == Side.PlusX ? plates.X.Max : plates.X.Min, Along(side, round), z)
        : new(Along(side, round), side == Side.PlusY ? plates.Y.Max : plates.Y.Min, z);
}

/// <summary>
/// One connected opening in the sides. A rectangle radiates its own modes. Any other, such as the comb of air round a row of pins,
/// radiates the voltage across it, as sines of the area passed: that voltage changes with the magnetic flux, and so hardly at all over a pin.
/// </summary>
internal sealed class Window
{
    public const double Touching = 1e-6;

    private Window(Rim rim, List<Pane> panes)
    {
        (Rim, Panes, Area) = (rim, panes, panes.Sum(pane => pane.Span.Length * pane.Z.Length));
        (Span, Z) = (new(panes.Min(pane => pane.Span.Min), panes.Max(pane => pane.Span.Max)), new(panes.Min(pane => pane.Z.Min), panes.Max(pane => pane.Z.Max)));
    }

    public Rim Rim { get; }

    public List<Pane> Panes { get; }

    public double Area { get; }

    public Interval Span { get; }

    public Interval Z { get; }

    public bool IsRectangle => Z.Length - Area / Span.Length < Touching && Panes.TrueForAll(pane => pane.Side == Panes[0].Side);

    /// <summary>Whether it nearly fills its bounds, as a slot with round ends does.</summary>
    public bool IsSlot => Area > 0.8 * Span.Length * Z.Length;

    public static List<Window> Of(Enclosure enclosure)
    {
        static bool Meet(Interval a, Interval b, double least) => Math.Min(a.Max, b.Max) - Math.Max(a.Min, b.Min) > least;
        var (rim, groups) = (new Rim(enclosure.Plates, enclosure.Ports[0].Side), new List<List<Pane>>());
        foreach (var side in enclosure.Openings().Select(opening => opening.Side))
        {
            foreach (var edge in enclosure.Whole.Edges.Where(edge => Math.Min(edge.Left, edge.Right) < 0 && enclosure.SideOf(edge.Curve.At(0.5)) == side))
            {
                var along = Enclosure.Along(edge.Curve.Bounds, side);
                var (from, to) = (rim.Round(side, along.Min), rim.Round(side, along.Max));
                var span = new Interval(Math.Min(from, to), Math.Max(from, to));
                foreach (var z in enclosure.Whole.Zones[Math.Max(edge.Left, edge.Right)])
                {
                    var joined = groups.FindAll(group => group.Exists(pane => Meet(pane.Span, span, -Touching) && Meet(pane.Z, z, Touching)));
                    groups.RemoveAll(joined.Contains);
                    groups.Add([new Pane(side, span, z), .. joined.SelectMany(group => group)]);
                }
            }
        }

        return groups.ConvertAll(group => new Window(rim, group));
    }

    public IEnumerable<Triple> Corners() => Panes.SelectMany(pane => new[] { Rim.At(pane.Side, pane.Span.Min, pane.Z.Min), Rim.At(pane.Side, pane.Span.Max, pane.Z.Max) });

    /// <summary>The part of the window's area that lies before a place round the rim, and the height of its air there.</summary>
    public (double Part, double Height) AreaUpTo(double round)
    {
        var (area, height) = (0.0, 0.0);
        foreach (var (_, span, z) in Panes)
        {
            area += z.Length * Math.Clamp(round - span.Min, 0, span.Length);
            height += span.Min <= round && round < span.Max ? z.Length : 0;
        }

        return (area / Area, height);
    }

    /// <summary>The most half waves along the window and up it. Waves along a comb are slow, so it needs more.</summary>
    public (int Along, int Up) HalfWaves(double k, int order)
    {
        int Most(double length) => IsSlot ? Rooftops.HalfWaves(k, length, order) : Rooftops.HalfWaves(k, length, order, 2.5);
        return (Most(Span.Length), IsRectangle ? Most(Z.Length) : 0);
    }

    public List<WindowWave> Waves(double k, int order)
    {
        var (waves, (along, up)) = (new List<WindowWave>(), HalfWaves(k, order));
        for (var n = 0; n <= up; n++)
        {
            for (var m = 0; m <= along; m++)
            {
                waves.AddRange(m > 0 ? [new WindowWave(this, Panes[0].Side, m, n, false)] : []);
                waves.AddRange(n > 0 ? [new WindowWave(this, Panes[0].Side, m, n, true)] : []);
            }
        }

        return waves;
    }
}
