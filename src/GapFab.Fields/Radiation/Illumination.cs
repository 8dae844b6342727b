using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GapFab.Fields.Radiation;

/// <summary>The overlap of the body's currents with the E of magnetic currents in its openings: E = −∇G × M.</summary>
internal sealed class Illumination : Reactions
{
    private readonly Complex[][] _missed;

    public Illumination(Panel[] metal, int currents, Panel[] openings, int waves)
        : base(metal, currents, openings, waves) => _missed = Assemble((test, blocks) => EachNear(test, blocks, Missed));

    private delegate void Pair(Panel test, Panel source, Span<Complex> block);

    /// <summary>The overlap, less the jump of E across the openings.</summary>
    public Complex[][] At(Complex k)
    {
        var field = Assemble((test, blocks) => Far(test, k, blocks));
        for (var row = 0; row < field.Length; row++)
        {
            Algebra.Vectors.Add(MemoryMarshal.Cast<Complex, double>(field[row].AsSpan()), 1, MemoryMarshal.Cast<Complex, double>(_missed[row].AsSpan()));
        }

        return field;
    }

    /// <summary>The overlap with n × M, which is that jump.</summary>
    public Complex[][] Jump() => Assemble((test, blocks) => EachNear(test, blocks, Overlap));

    private static bool Coplanar(Panel a, Panel b) => a.Normal == b.Normal && Math.Abs(a.Centre[a.Normal] - b.Centre[a.Normal]) < 1e-7;

    /// <summary>The static field by a close rule, less that by the rule of <see cref="Far"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Missed(Panel a, Panel b, Span<Complex> block)
    {
        if (!Coplanar(a, b))
        {
            AddStatic(a, a.Spots(Close), b, b.Spots(Plain), block);
            AddStatic(a, a.Spots(Plain), b, [new Spot(b.Centre, 0, 0, -b.Area)], block);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddStatic(Panel a, Spot[] tests, Panel b, Spot[] sources, Span<Complex> block)
    {
        var parts = MemoryMarshal.Cast<Complex, double>(block);
        foreach (var p in tests)
        {
            foreach (var q in sources)
            {
                var apart = p.At - q.At;
                var distance = apart.Length;
                var size = p.Area * q.Area / (4 * Math.PI * distance * distance * distance);
                for (var t = 0; t < Shapes; t++)
                {
                    var field = apart.Cross(Triple.Along(b.Axis(t), size * (t == 1 ? q.U : t == 3 ? q.V : 1)));
                    parts[2 * Shapes * t] += field[a.U];
                    parts[2 * Shapes * t + 2] += p.U * field[a.U];
                    parts[2 * Shapes * t + 4] += field[a.V];
                    parts[2 * Shapes * t + 6] += p.V * field[a.V];
                }
            }
        }
    }

    private static void Overlap(Panel a, Panel b, Span<Complex> block)
    {
        if (!Coplanar(a, b))
        {
            return;
        }

        var (area, middle) = (1.0, default(Triple));
        foreach (var axis in (ReadOnlySpan<int>)[a.U, a.V])
        {
            var low = Math.Max(a.Centre[axis] - a.Size[axis] / 2, b.Centre[axis] - b.Size[axis] / 2);
            var high = Math.Min(a.Centre[axis] + a.Size[axis] / 2, b.Centre[axis] + b.Size[axis] / 2);
            (area, middle) = (area * Math.Max(0, high - low), middle + Triple.Along(axis, (low + high) / 2));
        }

        // Shapes at right angles vary along different axes, so the middle point is exact.
        double Value(Panel panel, int shape) => shape % 2 == 0 ? 1 : (middle - panel.Centre)[panel.Axis(shape)] / panel.Size[panel.Axis(shape)];
        for (var i = 0; i < Shapes * Shapes && area > 0; i++)
        {
            block[i] = (i % Shapes / 2 - i / Shapes / 2) * a.Outward * area * Value(a, i % Shapes) * Value(b, i / Shapes);
        }
    }

    /// <summary>The sums over four points of a complex number and of its product with a coordinate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Moments(Vector256<double> real, Vector256<double> imaginary, Vector256<double> coordinate) =>
        Vector256.Create(Vector256.Sum(real), Vector256.Sum(imaginary), Vector256.Sum(coordinate * real), Vector256.Sum(coordinate * imaginary));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EachNear(int test, Span<Vector512<double>> blocks, Pair pair)
    {
        blocks.Clear();
        for (var source = 0; source < Sources.Length; source++)
        {
            if (Near(Tests[test], Sources[source]))
            {
                pair(Tests[test], Sources[source], MemoryMarshal.Cast<Vector512<double>, Complex>(blocks.Slice(Shapes * source, Shapes)));
            }
        }
    }

    /// <summary>The openings' panels are small, so each is one point, and its sloping shapes give nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Far(int test, Complex k, Span<Vector512<double>> blocks)
    {
        var (a, p) = (Tests[test], Four.Of(Tests[test]));
        Vector256<double> atU = p[a.U], atV = p[a.V], none = default;
        for (var source = 0; source < Sources.Length; source++)
        {
            var b = Sources[source];
            if (Coplanar(a, b))
            {
                blocks[Shapes * source] = blocks[Shapes * source + 2] = default;
                continue;
            }

            var above = a.Centre[a.Normal] - b.Centre[a.Normal];
            Vector256<double> u = atU - Vector256.Create(b.Centre[a.U]), v = atV - Vector256.Create(b.Centre[a.V]);
            var square = u * u + v * v + Vector256.Create(above * above);
            var distance = Vector256.Sqrt(square);
            var (cos, sin) = Green.Phase(k, distance);
            Vector256<double> size = Vector256.Create(a.Area * b.Area / (16 * Math.PI)) / (square * distance), near = Vector256<double>.One - k.Imaginary * distance, far = k.Real * distance;
            Vector256<double> real = size * (near * cos - far * sin), imaginary = size * (near * sin + far * cos);
            for (var t = 0; t < Shapes; t += 2)
            {
                blocks[Shapes * source + t] = b.Axis(t) == a.U ? Vector512.Create(none, above * Moments(real, imaginary, p.V))
                    : b.Axis(t) == a.V ? Vector512.Create(-above * Moments(real, imaginary, p.U), none)
                    : Vector512.Create(Moments(v * real, v * imaginary, p.U), -Moments(u * real, u * imaginary, p.V));
            }
        }
    }
}
