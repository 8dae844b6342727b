using System.Runtime.CompilerServices;

namespace GapFab.Fields.Radiation;

/// <summary>A point or a direction in space.</summary>
internal readonly record struct Triple(double X, double Y, double Z)
{
    public double this[int axis]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => axis == 0 ? X : axis == 1 ? Y : Z;
    }

    public double Length => Math.Sqrt(X * X + Y * Y + Z * Z);

    /// <summary>For a direction along an axis, such as "+x".</summary>
    public string Name => (X + Y + Z > 0 ? "+" : "-") + (X != 0 ? 'x' : Y != 0 ? 'y' : 'z');

    public static Triple operator +(Triple a, Triple b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Triple operator -(Triple a, Triple b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Triple operator *(double scale, Triple a) => new(scale * a.X, scale * a.Y, scale * a.Z);

    public static Triple Along(int axis, double length) => new(axis == 0 ? length : 0, axis == 1 ? length : 0, axis == 2 ? length : 0);

    public double Dot(Triple b) => X * b.X + Y * b.Y + Z * b.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Cross(Triple b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);
}

/// <summary>A current's share of one of a panel's four shapes.</summary>
internal readonly record struct Term(int Current, int Shape, double Weight);

/// <summary>A point of a rule on a panel. <paramref name="U"/> and <paramref name="V"/> run from −½ to ½.</summary>
internal readonly record struct Spot(Triple At, double U, double V, double Area);

/// <summary>
/// A rectangle square to an axis, with the currents that flow on it. Its own axes u and v follow <paramref name="Normal"/> in cyclic order.
/// Its shapes are û, u û, v̂ and v v̂, with u and v from −½ to ½: enough for rooftop functions.
/// </summary>
internal sealed record Panel(int Normal, Triple Centre, Triple Size, List<Term> Terms)
{
    public const int Shapes = 4;

    public int U { get; } = (Normal + 1) % 3;

    public int V { get; } = (Normal + 2) % 3;

    public double Diagonal { get; } = Size.Length;

    public double Area { get; } = Size[(Normal + 1) % 3] * Size[(Normal + 2) % 3];

    /// <summary>The sign of the outward normal, on a box centred on the origin.</summary>
    public int Outward => Math.Sign(Centre[Normal]);

    public int Axis(int shape) => shape < 2 ? U : V;

    /// <summary>Adds a current along an axis that runs linearly between its densities at the panel's two ends.</summary>
    public void Carry(int current, int axis, double atLow, double atHigh)
    {
        if (atLow != 0 || atHigh != 0)
        {
            Terms.Add(new Term(current, axis == U ? 0 : 2, (atLow + atHigh) / 2));
            Terms.Add(new Term(current, axis == U ? 1 : 3, atHigh - atLow));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Spot[] Spots(Algebra.Node[] rule)
    {
        var spots = new Spot[rule.Length * rule.Length];
        for (var i = 0; i < spots.Length; i++)
        {
            var (a, b) = (rule[i / rule.Length], rule[i % rule.Length]);
            var (u, v) = (a.At - 0.5, b.At - 0.5);
            spots[i] = new Spot(Centre + Triple.Along(U, u * Size[U]) + Triple.Along(V, v * Size[V]), u, v, a.Weight * b.Weight * Area);
        }

        return spots;
    }

    /// <summary>The image in the planes through the origin whose bits are set in <paramref name="mirrors"/>.</summary>
    public Panel Image(int mirrors)
    {
        int Sign(int axis) => 1 - 2 * ((mirrors >> axis) & 1);
        return this with
        {
            Centre = new Triple(Sign(0) * Centre.X, Sign(1) * Centre.Y, Sign(2) * Centre.Z),
            Terms = Terms.ConvertAll(term => term.Shape % 2 == 0 ? term with { Weight = Sign(Axis(term.Shape)) * term.Weight } : term),
        };
    }
}
