using System.Buffers;
using System.Runtime.CompilerServices;
using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Meshing;

namespace GapFab.Fields.Plan;

/// <summary>
/// A corner of metal that juts into the air at one of a triangle's vertices. It adds the function hat × r^ν cos(νθ),
/// with θ from the middle of the air, which polynomials alone would need many small triangles to match.
/// </summary>
internal readonly record struct Corner(int Vertex, Point2 Middle, double Exponent);

/// <summary>A triangle's functions and their integrals, which every mode of every triangle of that shape shares.</summary>
internal sealed class PlanElement
{
    private readonly Corner[] _corners;
    private readonly (Point2 First, Point2 Second)[] _tangents;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe PlanElement(ShapeFunctions shapes, TriangleMap map, Corner[] corners)
    {
        (Shapes, Map, _corners) = (shapes, map, corners);
        _tangents = new (Point2, Point2)[corners.Length];
        for (var i = 0; i < corners.Length; i++)
        {
            _tangents[i] = map.Tangents(corners[i].Vertex);
        }

        var rule = corners.Length > 0 || map.IsCurved ? shapes.Crowded : shapes.Plain;
        var (n, ns, nv, nc) = (rule.Length, Scalars, Vectors, Curls);
        var rented = ArrayPool<double>.Shared.Rent(n * (ns + 2 * nv + nc + 2));
        fixed (double* start = rented)
        {
            double* weights = start, scalars = weights + 2 * n, curls = scalars + n * ns, vectors = curls + n * nc;
            for (var q = 0; q < n; q++)
            {
                weights[q] = weights[n + q] = rule[q].Weight * Evaluate(rule[q], new(scalars + q * ns, ns), new(vectors + q * nv, nv), new(vectors + (n + q) * nv, nv), new(curls + q * nc, nc));
            }

            (ScalarMass, VectorMass, CurlMass) = (Gram(scalars, weights, ns, n), Gram(vectors, weights, nv, 2 * n), Gram(curls, weights, nc, n));
        }

        ArrayPool<double>.Shared.Return(rented);
        (Mixed, Stiffness) = (new double[ns * nv], new double[ns * ns]);
        for (var v = 0; v < nv; v++)
        {
            for (var s = 0; s < ns; s++)
            {
                Mixed[s * nv + v] = AgainstGradient(VectorMass.AsSpan(v * nv, nv), s);
            }
        }

        for (var i = 0; i < ns * ns; i++)
        {
            Stiffness[i] = AgainstGradient(Mixed.AsSpan(i / ns * nv, nv), i % ns);
        }
    }

    public ShapeFunctions Shapes { get; }

    public TriangleMap Map { get; }

    public int Scalars => Shapes.Scalars + _corners.Length;

    public int Vectors => Shapes.Swirls + Scalars;

    /// <summary>The leading vector functions, which alone have curl.</summary>
    public int Curls => 3 + Shapes.Swirls;

    public double[] ScalarMass { get; }

    public double[] VectorMass { get; }

    public double[] CurlMass { get; }

    /// <summary>Each scalar's gradient against each vector function.</summary>
    public double[] Mixed { get; }

    /// <summary>Gradients against gradients.</summary>
    public double[] Stiffness { get; }

    /// <summary>Given something for each vector function, what it is for a scalar's gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double AgainstGradient(ReadOnlySpan<double> perVector, int scalar) => scalar switch
    {
        0 => -perVector[0] - perVector[1],
        1 => perVector[0] - perVector[2],
        2 => perVector[1] + perVector[2],
        _ => perVector[Shapes.Swirls + scalar],
    };

    /// <summary>Adds scale × the gradient of a scalar field to a vector field, both as coefficients.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddGradient(Span<Lanes> vector, double scale, ReadOnlySpan<Lanes> scalar)
    {
        vector[0] += (scalar[1] - scalar[0]) * scale;
        vector[1] += (scalar[2] - scalar[0]) * scale;
        vector[2] += (scalar[2] - scalar[1]) * scale;
        for (int s = 3, offset = Shapes.Swirls, count = Scalars; s < count; s++)
        {
            vector[offset + s] += scalar[s] * scale;
        }
    }

    /// <summary>Writes every function's value at a point, and returns the area that unit reference area covers there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(ShapeValues at, Span<double> scalars, Span<double> x, Span<double> y, Span<double> curls)
    {
        var (byU, byV) = Map.Derivatives(at.U, at.V);
        var area = byU.Cross(byV);
        var (gradientU, gradientV) = (-1 / area * byV.Left, 1 / area * byU.Left);
        at.Scalars.CopyTo(scalars);
        for (var i = 0; i < at.Vectors.Length; i++)
        {
            (x[i], y[i]) = at.Vectors[i].X * gradientU + at.Vectors[i].Y * gradientV;
        }

        for (var i = 0; i < at.Curls.Length; i++)
        {
            curls[i] = at.Curls[i] / area;
        }

        ReadOnlySpan<Point2> hatSlopes = [-1 * (gradientU + gradientV), gradientU, gradientV];
        for (var i = 0; i < _corners.Length; i++)
        {
            // Measured along the sides' tangents, the function also vanishes on a side that curves away.
            var (vertex, middle, exponent) = _corners[i];
            var (a, b, (first, second)) = (vertex == 0 ? 1 : 0, vertex == 2 ? 1 : 2, _tangents[i]);
            var spoke = at.Scalars[a] * first + at.Scalars[b] * second;
            var square = spoke.Dot(spoke);
            var (sin, cos) = Math.SinCos(exponent * Math.Atan2(middle.Cross(spoke), middle.Dot(spoke)));
            var power = Math.Pow(square, exponent / 2);
            var slope = exponent * power / square * (cos * spoke - sin * spoke.Left);
            var gradient = power * cos * hatSlopes[vertex] + at.Scalars[vertex] * (slope.Dot(first) * hatSlopes[a] + slope.Dot(second) * hatSlopes[b]);
            scalars[at.Scalars.Length + i] = at.Scalars[vertex] * power * cos;
            (x[at.Vectors.Length + i], y[at.Vectors.Length + i]) = gradient;
        }

        return Math.Abs(area);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe double[] Gram(double* values, double* weights, int count, int points)
    {
        var gram = new double[count * count];
        fixed (double* target = gram)
        {
            Products.AddWeighted(new Panel(target, count), new Panel(values, count), weights, count, count, points);
        }

        for (var j = 0; j < count; j++)
        {
            for (var i = j + 1; i < count; i++)
            {
                gram[i * count + j] = gram[j * count + i];
            }
        }

        return gram;
    }
}
