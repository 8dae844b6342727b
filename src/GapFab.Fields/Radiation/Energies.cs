using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GapFab.Fields.Radiation;

/// <summary>∫∫ G (∇·f ∇·g − k² f·g) between like currents, for sources that are the tests or their image.</summary>
internal sealed class Energies : Reactions
{
    private readonly Spot[][] _testSpots;
    private readonly Four[] _sourceLanes;

    /// <summary>For each test and each source near it, what the plain rule misses of the moments of 1/4πR.</summary>
    private readonly double[]?[][] _missed;

    public Energies(Panel[] tests, Panel[] sources, int currents)
        : base(tests, currents, sources, currents)
    {
        (_testSpots, _sourceLanes) = (Array.ConvertAll(tests, panel => panel.Spots(Plain)), Array.ConvertAll(sources, Four.Of));
        _missed = Array.ConvertAll(tests, test => Array.ConvertAll(sources, source => Near(test, source) ? Missed(test, source) : null));
    }

    /// <summary>Only the mean of this and its transpose is right: two far panels are taken one way round, twice over.</summary>
    public Complex[][] At(Complex k, Complex[][]? sum = null) => Assemble((test, blocks) => Fill(test, k, blocks), sum);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Missed(Panel test, Panel source)
    {
        var missed = new double[9];
        void Add(Spot p, double scale, (double One, double U, double V) inner)
        {
            for (var i = 0; i < 9; i += 3)
            {
                var weight = scale * p.Area * (i == 0 ? 1 : i == 3 ? p.U : p.V);
                (missed[i], missed[i + 1], missed[i + 2]) = (missed[i] + weight * inner.One, missed[i + 1] + weight * inner.U, missed[i + 2] + weight * inner.V);
            }
        }

        foreach (var p in test.Spots(Close))
        {
            Add(p, 1, Green.Static(source, p.At));
        }

        var sourceSpots = source.Spots(Plain);
        foreach (var p in test.Spots(Plain))
        {
            foreach (var q in sourceSpots)
            {
                var distance = (p.At - q.At).Length;
                Add(p, distance < Itself ? 0 : -q.Area / (4 * Math.PI * distance), (1, q.U, q.V));
            }
        }

        return missed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int test, Complex k, Span<Vector512<double>> blocks)
    {
        for (var source = 0; source < Sources.Length; source++)
        {
            var block = blocks.Slice(Shapes * source, Shapes);
            block[0] = block[1] = block[2] = block[3] = default;
            if (source <= test || _missed[test][source] is not null)
            {
                Pair(test, source, k, MemoryMarshal.Cast<Vector512<double>, Complex>(block));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pair(int test, int source, Complex k, Span<Complex> block)
    {
        // The moments of G between 1, u and v on each panel.
        Span<Complex> moments = stackalloc Complex[9];
        var (a, b, missed) = (Tests[test], Sources[source], _missed[test][source]);
        ref readonly var q = ref _sourceLanes[source];
        var areas = Vector256.Create((missed is null && source != test ? 2 : 1) * a.Area * b.Area / 16 / (4 * Math.PI));
        Vector256<double> real = default, imaginary = default, realU = default, imaginaryU = default, realV = default, imaginaryV = default;
        foreach (ref readonly var p in _testSpots[test].AsSpan())
        {
            // The huge static part between a point and itself is dropped.
            Vector256<double> dx = q.X - Vector256.Create(p.At.X), dy = q.Y - Vector256.Create(p.At.Y), dz = q.Z - Vector256.Create(p.At.Z);
            var distance = Vector256.MaxNative(Vector256.Sqrt(dx * dx + dy * dy + dz * dz), Vector256.Create(Itself));
            var (re, im) = Green.Phase(k, distance);
            var size = areas / distance;
            re = size * (re - (Vector256.Equals(distance, Vector256.Create(Itself)) & Vector256<double>.One));
            im *= size;
            (real, realU, realV) = (real + re, realU + p.U * re, realV + p.V * re);
            (imaginary, imaginaryU, imaginaryV) = (imaginary + im, imaginaryU + p.U * im, imaginaryV + p.V * im);
        }

        for (var i = 0; i < 9; i += 3)
        {
            var (re, im) = (i == 0 ? real : i == 3 ? realU : realV, i == 0 ? imaginary : i == 3 ? imaginaryU : imaginaryV);
            moments[i] = new Complex(Vector256.Sum(re) + (missed?[i] ?? 0), Vector256.Sum(im));
            moments[i + 1] = new Complex(Vector256.Sum(q.U * re) + (missed?[i + 1] ?? 0), Vector256.Sum(q.U * im));
            moments[i + 2] = new Complex(Vector256.Sum(q.V * re) + (missed?[i + 2] ?? 0), Vector256.Sum(q.V * im));
        }

        Combine(a, b, moments, k * k, block);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Combine(Panel a, Panel b, ReadOnlySpan<Complex> moments, Complex square, Span<Complex> block)
    {
        for (var s = 0; s < Shapes; s += 2)
        {
            for (var t = 0; t < Shapes; t += 2)
            {
                var (first, testSlope, sourceSlope) = (Shapes * t + s, 3 + 3 * s / 2, 1 + t / 2);
                block[first + Shapes + 1] = 1 / (a.Size[a.Axis(s)] * b.Size[b.Axis(t)]) * moments[0];
                if (a.Axis(s) == b.Axis(t))
                {
                    block[first] -= square * moments[0];
                    block[first + 1] -= square * moments[testSlope];
                    block[first + Shapes] -= square * moments[sourceSlope];
                    block[first + Shapes + 1] -= square * moments[testSlope + sourceSlope];
                }
            }
        }
    }
}
