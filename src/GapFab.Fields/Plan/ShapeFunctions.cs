using System.Collections.Concurrent;
using GapFab.Design;
using GapFab.Fields.Algebra;

namespace GapFab.Fields.Plan;

/// <summary>The polynomial functions at one point of the reference triangle; vectors are components along du and dv.</summary>
internal sealed record ShapeValues(double U, double V, double Weight, double[] Scalars, Point2[] Vectors, double[] Curls);

/// <summary>
/// Hierarchical functions of one order on a triangle.
/// Scalars: three hats, then each edge's bubbles, then the face's bubbles, then any corner functions.
/// Vectors: three Whitney functions, then the face's functions with curl, then the gradient of every scalar but the hats.
/// </summary>
internal sealed class ShapeFunctions
{
    private static readonly ConcurrentDictionary<int, ShapeFunctions> Orders = new();

    private ShapeFunctions(int order)
    {
        Order = order;
        var (plain, crowded, across, outwards) = (new List<ShapeValues>(), new List<ShapeValues>(), Gauss.Rule(order + 2), Gauss.Rule(order + 4));
        foreach (var (r, radial) in across)
        {
            foreach (var (t, angular) in across)
            {
                plain.Add(At(r * (1 - t), r * t, r * radial * angular));
            }
        }

        // Six wedges, each drawn together as a square towards its corner, tame r^(-2/3) at all three corners.
        for (var wedge = 0; wedge < 6; wedge++)
        {
            var (corner, other) = (wedge / 2, (wedge / 2 + 1 + wedge % 2) % 3);
            foreach (var (s, radial) in outwards)
            {
                foreach (var (t, angular) in across)
                {
                    double Coordinate(int i) => (i == corner ? 1 - s * s : 0) + s * s * ((i == corner || i == other ? (1 - t) / 2 : 0) + t / 3);
                    crowded.Add(At(Coordinate(1), Coordinate(2), s * s * s * radial * angular / 3));
                }
            }
        }

        (Plain, Crowded) = ([.. plain], [.. crowded]);
        AlongEdge = Gauss.Crowded(order + 2);
        OnEdges = new ShapeValues[3][];
        for (var edge = 0; edge < 3; edge++)
        {
            OnEdges[edge] = Array.ConvertAll(AlongEdge, node => At(edge == 0 ? node.At : edge == 1 ? 0 : 1 - node.At, edge == 0 ? 0 : node.At, node.Weight));
        }
    }

    public int Order { get; }

    public int PerEdge => Order - 1;

    public int PerFace => (Order - 1) * (Order - 2) / 2;

    public int Scalars => 3 + 3 * PerEdge + PerFace;

    /// <summary>The face's vector functions that have curl. Scalar s has its gradient at vector <c>Swirls + s</c>.</summary>
    public int Swirls => Order * (Order + 1) / 2 - 1;

    public ShapeValues[] Plain { get; }

    public ShapeValues[] Crowded { get; }

    public Node[] AlongEdge { get; }

    /// <summary>The values at <see cref="AlongEdge"/> on each of the three edges.</summary>
    public ShapeValues[][] OnEdges { get; }

    public static ShapeFunctions Of(int order) => Orders.GetOrAdd(order, static order => new ShapeFunctions(order));

    /// <summary>The corner at which a triangle's edge starts.</summary>
    public static int Start(int edge) => edge / 2;

    public static int End(int edge) => edge == 0 ? 1 : 2;

    /// <summary>A scalar along an edge and its derivative by t: 0 and 1 are the hats of the ends, and the bubbles follow.</summary>
    public static (double Value, double Slope) OnEdge(int function, double t) => function switch
    {
        0 => (1 - t, -1),
        1 => (t, 1),
        _ => ((Gauss.Legendre(function, 2 * t - 1) - Gauss.Legendre(function - 2, 2 * t - 1)) / (2 * function - 1), 2 * Gauss.Legendre(function - 1, 2 * t - 1)),
    };

    public ShapeValues At(double u, double v, double weight)
    {
        Dual[] hats = [new(1 - u - v, new(-1, -1)), new(u, new(1, 0)), new(v, new(0, 1))];
        var (scalars, vectors, curls) = (new double[Scalars], new Point2[Swirls + Scalars], new double[3 + Swirls]);
        var (scalar, swirl) = (3, 3);
        void AddScalar(Dual f) => (scalars[scalar], vectors[Swirls + scalar++]) = (f.Value, f.Slope);
        for (var edge = 0; edge < 3; edge++)
        {
            var (a, b) = (hats[Start(edge)], hats[End(edge)]);
            (scalars[edge], vectors[edge], curls[edge]) = (hats[edge].Value, a.Value * b.Slope - b.Value * a.Slope, 2 * a.Slope.Cross(b.Slope));
            for (var degree = 2; degree <= Order; degree++)
            {
                AddScalar(Bubble(degree, a, b));
            }
        }

        for (var j = 0; j <= Order - 2; j++)
        {
            var rising = hats[2] * Legendre(j, 2 * hats[2] + new Dual(-1, default), new Dual(1, default));
            (vectors[swirl], curls[swirl++]) = (rising.Value * vectors[0], rising.Slope.Cross(vectors[0]) + rising.Value * curls[0]);
            for (var i = 0; i + j <= Order - 2; i++)
            {
                var across = Bubble(i + 2, hats[0], hats[1]);
                (vectors[swirl], curls[swirl++]) = (rising.Value * across.Slope - across.Value * rising.Slope, 2 * rising.Slope.Cross(across.Slope));
                if (i + j < Order - 2)
                {
                    AddScalar(across * rising);
                }
            }
        }

        return new ShapeValues(u, v, weight, scalars, vectors, curls);
    }

    /// <summary>The integrated Legendre polynomial along a to b, scaled to vanish on the triangle's other edges.</summary>
    private static Dual Bubble(int degree, Dual a, Dual b)
    {
        var (x, t) = (b + -1 * a, a + b);
        return 1.0 / (2 * degree - 1) * (Legendre(degree, x, t) + -1 * (t * t * Legendre(degree - 2, x, t)));
    }

    private static Dual Legendre(int degree, Dual x, Dual t)
    {
        Dual before = default, value = new(1, default);
        for (var n = 1; n <= degree; n++)
        {
            (before, value) = (value, (2.0 * n - 1) / n * (x * value) + (1.0 - n) / n * (t * t * before));
        }

        return value;
    }

    private readonly record struct Dual(double Value, Point2 Slope)
    {
        public static Dual operator +(Dual a, Dual b) => new(a.Value + b.Value, a.Slope + b.Slope);

        public static Dual operator *(Dual a, Dual b) => new(a.Value * b.Value, a.Value * b.Slope + b.Value * a.Slope);

        public static Dual operator *(double a, Dual b) => new(a * b.Value, a * b.Slope);
    }
}
