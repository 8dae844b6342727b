using System.Runtime.CompilerServices;
using GapFab.Fields.Algebra;
using GapFab.Fields.Height;
using GapFab.Fields.Meshing;
using GapFab.Fields.Plan;

namespace GapFab.Fields.Matching;

/// <summary>The sums over a layer's tail, between every two of the profiles at one kind of step.</summary>
internal sealed class TailSums
{
    /// <param name="k">The wavenumber about which the tail's weak dependence on frequency is made linear in k².</param>
    public TailSums(Layer layer, Profiles[] profiles, double k)
    {
        (Layer, Spectra) = (layer, [.. profiles.SelectMany(layer.Spectra)]);
        double[,] Sum(int power, Func<double, double, double> weight) =>
            layer.Gram(Spectra, Spectra, layer.Weights(layer.Modes, power, kappa => weight(kappa, Math.Sqrt(kappa * kappa - k * k))));
        Magnetic = Sum(1, (_, gamma) => gamma + k * k / (2 * gamma));
        Electric = Sum(1, (kappa, gamma) => kappa * kappa / gamma);
        Flat = Sum(0, (_, _) => 1);
        Short = Sum(-1, (_, gamma) => 1 / gamma);
    }

    public Layer Layer { get; }

    public double[][] Spectra { get; }

    public double[,] Magnetic { get; }

    public double[,] Electric { get; }

    public double[,] Flat { get; }

    public double[,] Short { get; }
}

/// <summary>An unknown on a step: one profile times one scalar along the edge, which is its φ, and whose slope is its a, by these factors.</summary>
internal readonly record struct Trace(int Profile, int Function, double Potential, double Along);

/// <summary>
/// What a layer's tail adds at one edge of a step. Each of its modes sees a straight wall of a half-space, but for the
/// first corrections for variation along the step, for its curvature and for its corners.
/// </summary>
internal sealed class Tail(int[] blocks, int[] unknowns, TailSums sums, Trace[] traces) : Piece(blocks, unknowns)
{
    private double[] _stiffness = [];
    private double[] _mass = [];

    public TailSums Sums { get; } = sums;

    public Trace[] Traces { get; } = traces;

    public static Tail At(int edge, Layer layer, PlanMesh mesh, Junctions junctions, Unknowns numbering, int order, Func<Layer, Profiles[], TailSums> sums)
    {
        var (blocks, unknowns, traces, all, offset) = (new List<int>(), new List<int>(), new List<Trace>(), new List<Profiles>(), 0);
        for (var place = 0; place < 3; place++)
        {
            var vertex = place == 0 ? mesh.Edges[edge].From : mesh.Edges[edge].To;
            foreach (var profiles in Array.FindAll(place < 2 ? junctions.AtVertex[vertex] : junctions.AtEdge[edge], profiles => layer.Holds(profiles.Z)))
            {
                // Equal profiles at both ends and along the edge share their rows of the sums.
                var first = 0;
                for (var i = 0; i < all.Count && all[i] != profiles; i++)
                {
                    first += all[i].Count;
                }

                if (first == offset)
                {
                    all.Add(profiles);
                    offset += profiles.Count;
                }

                blocks.Add(place < 2 ? numbering.AtVertex(vertex, profiles) : numbering.AtEdge(edge, profiles));
                for (var j = 0; j < profiles.Count; j++)
                {
                    for (var function = place; function <= (place < 2 ? place : order); function++)
                    {
                        traces.Add(new Trace(first + j, function, 1, j == 0 ? -1 : 0));
                    }
                }

                for (var i = 0; place == 2 && i < (profiles.Count - 1) * order; i++)
                {
                    traces.Add(new Trace(first + 1 + i / order, 1 + i % order, 0, 1));
                }

                for (var unknown = numbering.Starts[blocks[^1]]; unknown < numbering.Starts[blocks[^1] + 1]; unknown++)
                {
                    unknowns.Add(unknown);
                }
            }
        }

        return new Tail([.. blocks], [.. unknowns], sums(layer, [.. all]), [.. traces]);
    }

    /// <summary>
    /// What a corner with this angle of air adds to ∫(|∇u|² + γ² u²) when u is 1 on its walls: −∫ 4 sinh((π − θ)x) / (sinh πx cosh θx) dx,
    /// the corner term of a polygon's heat content.
    /// </summary>
    public static double CornerEnergy(double angle)
    {
        var sum = 0.0;
        for (var x = 0.025; x < 8 && Math.Abs(angle - Math.PI) > 1e-6; x += 0.05)
        {
            sum -= 0.2 * Math.Sinh((Math.PI - angle) * x) / (Math.Sinh(Math.PI * x) * Math.Cosh(angle * x));
        }

        return sum;
    }

    /// <param name="curvature">Positive where the step bends away from the layer, as round the outside of a post.</param>
    /// <param name="corners">This edge's share of the corner energy at its two ends.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Integrate(int order, double length, double curvature, double[] corners)
    {
        var (n, size, first) = (order + 1, Traces.Length, Sums.Layer.Kappa(Sums.Layer.Modes + 1));
        var (values, slopes) = (new double[n, n], new double[n, n]);
        foreach (var (t, weight) in Gauss.Rule(n))
        {
            for (var i = 0; i < n * n; i++)
            {
                var (a, b) = (ShapeFunctions.OnEdge(i / n, t), ShapeFunctions.OnEdge(i % n, t));
                values[i / n, i % n] += weight * a.Value * b.Value * length;
                slopes[i / n, i % n] += weight * a.Slope * b.Slope / length;
            }
        }

        // On edges too short or tight for the expansion, these limits keep every energy positive.
        var bend = Math.Clamp(curvature / 2, -first / 2, first / 2);
        var least = -0.675 * Math.Tanh(first * length / Math.Sqrt(2)) * (1 + Math.Min(0, bend) / first);
        (_stiffness, _mass) = (new double[size * size], new double[size * size]);
        for (var i = 0; i < size * size; i++)
        {
            var (a, b) = (Traces[i / size], Traces[i % size]);
            var (p, q, value, slope) = (a.Profile, b.Profile, values[a.Function, b.Function], slopes[a.Function, b.Function]);
            var corner = a.Function == b.Function && a.Function < 2 ? Math.Max(least, corners[a.Function]) : 0;
            _stiffness[i] = a.Along * b.Along * slope * (Sums.Magnetic[p, q] - bend * Sums.Flat[p, q]);
            _mass[i] = a.Potential * b.Potential * (value * Sums.Electric[p, q] + (bend * value + corner) * Sums.Flat[p, q])
                + slope * Sums.Short[p, q] * ((a.Potential * b.Potential + a.Along * b.Along) / 2 + a.Potential * b.Along + a.Along * b.Potential);
        }
    }

    public override void Fill(double kSquared, Span<double> matrix)
    {
        _stiffness.CopyTo(matrix);
        Vectors.Add(matrix[.._mass.Length], -kSquared, _mass);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(Lanes[] x, Lanes[] y, Lanes stiffness, Lanes mass, Lanes[] work)
    {
        var size = Unknowns.Length;
        for (var i = 0; i < size; i++)
        {
            work[i] = x[Unknowns[i]];
        }

        Multiply(_stiffness, size, work, work.AsSpan(size));
        Multiply(_mass, size, work, work.AsSpan(2 * size));
        for (var i = 0; i < size; i++)
        {
            y[Unknowns[i]] += stiffness * work[size + i] + mass * work[2 * size + i];
        }
    }
}
