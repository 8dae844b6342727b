using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GapFab.Fields.Algebra;

namespace GapFab.Fields.Radiation;

/// <summary>The reactions in free space between the currents on two sets of panels, with G = exp(−jkR)/4πR.</summary>
internal sealed class Reactions(Panel[] tests, int rows, Panel[] sources, int columns)
{
    private const int Shapes = Panel.Shapes;
    private const double Itself = 1e-7;
    private static readonly Node[] Middle = Gauss.Rule(1), Plain = Gauss.Rule(2), Close = Gauss.Rule(6);
    private static readonly (double Sin, double Cos)[] Circle = [.. Enumerable.Range(0, 256).Select(i => Math.SinCos(i * Math.Tau / 256))];

    private readonly Spot[][] _testSpots = Array.ConvertAll(tests, panel => panel.Spots(Plain));
    private readonly Spot[][] _sourceSpots = Array.ConvertAll(sources, panel => panel.Spots(Plain));
    private readonly Four[] _sourceLanes = Array.ConvertAll(sources, Four.Of);
    private readonly Spot[][] _sourceMiddles = Array.ConvertAll(sources, panel => panel.Spots(Middle));
    private readonly ConcurrentDictionary<(int, int), double[]> _singular = new();

    private delegate void Pair(int test, int source, Complex k, Span<Complex> block);

    /// <summary>
    /// ∫∫ G (∇·f ∇·g − k² f·g), for sources that are the tests or their image. Only its mean with its transpose is right:
    /// two far panels are taken one way round, twice over.
    /// </summary>
    public Complex[][] Energy(Complex k) => Assemble(k, Potentials, oneWay: true);

    /// <summary>The tests' overlap with the E of magnetic currents on the sources, less its jump across them.</summary>
    public Complex[][] Field(Complex k) => Assemble(k, Curl);

    /// <summary>The tests' overlap with n × M, which is the jump of E across magnetic currents M on the sources.</summary>
    public Complex[][] Jump() => Assemble(0, Overlap);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Near(Panel a, Panel b) => (a.Centre - b.Centre).Length < 1.01 * (a.Diagonal + b.Diagonal);

    private static bool Coplanar(Panel a, Panel b) => a.Normal == b.Normal && Math.Abs(a.Centre[a.Normal] - b.Centre[a.Normal]) < 1e-7;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Wave(Complex k, double distance)
    {
        var (sin, cos) = SinCos(k.Real * distance);
        var size = (k.Imaginary == 0 ? 1 : Math.Exp(k.Imaginary * distance)) / (4 * Math.PI * distance);
        return new Complex(size * cos, -size * sin);
    }

    /// <summary>Good to 1e-11 for angles from zero up, at a fraction of the cost of the library's: the nearest of 256 known angles, and a short series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Sin, double Cos) SinCos(double angle)
    {
        var nearest = (int)(angle * (256 / Math.Tau) + 0.5);
        var (rest, (sin, cos)) = (angle - nearest * (Math.Tau / 256), Circle[nearest & 255]);
        var (odd, even) = (rest * (1 - rest * rest * (1.0 / 6)), 1 - rest * rest * (0.5 - rest * rest * (1.0 / 24)));
        return (sin * even + cos * odd, cos * even - sin * odd);
    }

    /// <summary>The integrals of 1, u and v over a panel against 1/4πR from a point, in closed form.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double One, double U, double V) Static(Panel panel, Triple point)
    {
        static double Arc(double along, double square) => square < 1e-24 ? 0 : Math.Asinh(along / Math.Sqrt(square));
        var (offset, one, first, second) = (panel.Centre - point, 0.0, 0.0, 0.0);
        for (var corner = 0; corner < 4; corner++)
        {
            var (a, b) = (corner / 2 - 0.5, corner % 2 - 0.5);
            var (u, v, w) = (offset[panel.U] + a * panel.Size[panel.U], offset[panel.V] + b * panel.Size[panel.V], Math.Abs(offset[panel.Normal]));
            var (r, alongV, alongU, sign) = (Math.Sqrt(u * u + v * v + w * w), Arc(v, u * u + w * w), Arc(u, v * v + w * w), a * b / Math.PI);
            one += sign * (u * alongV + v * alongU - w * Math.Atan2(u * v, w * r));
            first += sign * (v * r + (u * u + w * w) * alongV) / 2;
            second += sign * (u * r + (v * v + w * w) * alongU) / 2;
        }

        return (one, (first - offset[panel.U] * one) / panel.Size[panel.U], (second - offset[panel.V] * one) / panel.Size[panel.V]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex[][] Assemble(Complex k, Pair pair, bool oneWay = false)
    {
        // A source shape's reactions with the four test shapes fill one vector.
        var (matrix, block, sums) = (new Complex[rows][], new Complex[Shapes * Shapes], new Complex[Shapes * columns]);
        var ofShapes = MemoryMarshal.Cast<Complex, Vector512<double>>(block.AsSpan());
        var ofCurrents = MemoryMarshal.Cast<Complex, Vector512<double>>(sums.AsSpan());
        for (var row = 0; row < rows; row++)
        {
            matrix[row] = new Complex[columns];
        }

        for (var test = 0; test < tests.Length; test++)
        {
            Array.Clear(sums);
            for (var source = 0; source < sources.Length; source++)
            {
                var times = !oneWay || source == test || Near(tests[test], sources[source]) ? 1 : source < test ? 2 : 0;
                if (times == 0)
                {
                    continue;
                }

                ofShapes.Clear();
                pair(test, source, k, block);
                foreach (var (current, shape, weight) in CollectionsMarshal.AsSpan(sources[source].Terms))
                {
                    ofCurrents[current] += times * weight * ofShapes[shape];
                }
            }

            foreach (var (current, shape, weight) in tests[test].Terms)
            {
                var row = matrix[current];
                for (var column = 0; column < row.Length; column++)
                {
                    row[column] += weight * sums[Shapes * column + shape];
                }
            }
        }

        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Potentials(int test, int source, Complex k, Span<Complex> block)
    {
        // The moments of G between 1, u and v on each panel.
        Span<Complex> moments = stackalloc Complex[9];
        var (x, y, z, u, v) = _sourceLanes[source];
        var areas = sources[source].Area / 4 / (4 * Math.PI);
        Vector256<double> real = default, imaginary = default, realU = default, imaginaryU = default, realV = default, imaginaryV = default;
        foreach (ref readonly var p in _testSpots[test].AsSpan())
        {
            // A point's distance from itself is put at a tiny one, and the huge static part that this gives is dropped.
            Vector256<double> dx = x - Vector256.Create(p.At.X), dy = y - Vector256.Create(p.At.Y), dz = z - Vector256.Create(p.At.Z);
            var distance = Vector256.Max(Vector256.Sqrt(dx * dx + dy * dy + dz * dz), Vector256.Create(Itself));
            var (sin, cos) = Vector256.SinCos(k.Real * distance);
            var size = Vector256.Create(p.Area * areas) / distance;
            var damped = k.Imaginary == 0 ? size : size * Vector256.Exp(k.Imaginary * distance);
            var (re, im) = (damped * cos - (Vector256.Equals(distance, Vector256.Create(Itself)) & size), -damped * sin);
            (real, realU, realV) = (real + re, realU + p.U * re, realV + p.V * re);
            (imaginary, imaginaryU, imaginaryV) = (imaginary + im, imaginaryU + p.U * im, imaginaryV + p.V * im);
        }

        for (var i = 0; i < 9; i += 3)
        {
            var (re, im) = i == 0 ? (real, imaginary) : i == 3 ? (realU, imaginaryU) : (realV, imaginaryV);
            moments[i] = new Complex(Vector256.Sum(re), Vector256.Sum(im));
            moments[i + 1] = new Complex(Vector256.Sum(u * re), Vector256.Sum(u * im));
            moments[i + 2] = new Complex(Vector256.Sum(v * re), Vector256.Sum(v * im));
        }

        var (a, b, square) = (tests[test], sources[source], k * k);
        var missed = Near(a, b) ? _singular.GetOrAdd((test, source), Missed) : [];
        for (var i = 0; i < missed.Length; i++)
        {
            moments[i] += missed[i];
        }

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

    /// <summary>What the plain rule misses of the moments of 1/4πR between two near panels.</summary>
    private double[] Missed((int Test, int Source) pair)
    {
        var missed = new double[9];
        void Add(Spot p, double scale, (double One, double U, double V) inner)
        {
            for (var i = 0; i < 9; i++)
            {
                missed[i] += scale * p.Area * (i < 3 ? 1 : i < 6 ? p.U : p.V) * (i % 3 == 0 ? inner.One : i % 3 == 1 ? inner.U : inner.V);
            }
        }

        foreach (var p in tests[pair.Test].Spots(Close))
        {
            Add(p, 1, Static(sources[pair.Source], p.At));
        }

        foreach (var p in _testSpots[pair.Test])
        {
            foreach (var q in _sourceSpots[pair.Source])
            {
                var distance = (p.At - q.At).Length;
                Add(p, distance < Itself ? 0 : -q.Area / (4 * Math.PI * distance), (1, q.U, q.V));
            }
        }

        return missed;
    }

    /// <summary>The sources are the small panels of openings, so from afar each is one point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Curl(int test, int source, Complex k, Span<Complex> block)
    {
        var (a, b) = (tests[test], sources[source]);
        if (Coplanar(a, b))
        {
            return;
        }

        var near = Near(a, b);
        var (testU, testV, alongU, alongV) = (Triple.Along(a.U, 1), Triple.Along(a.V, 1), Triple.Along(b.U, 1), Triple.Along(b.V, 1));
        foreach (var p in near ? a.Spots(Close) : _testSpots[test])
        {
            foreach (var q in near ? _sourceSpots[source] : _sourceMiddles[source])
            {
                // E = −∇G × M.
                var apart = p.At - q.At;
                var distance = apart.Length;
                var g = p.Area * q.Area / (distance * distance) * new Complex(1 - k.Imaginary * distance, k.Real * distance) * Wave(k, distance);
                for (var t = 0; t < Shapes; t += near ? 1 : 2)
                {
                    var field = (t == 1 ? q.U : t == 3 ? q.V : 1) * apart.Cross(t < 2 ? alongU : alongV);
                    var (u, v) = (field.Dot(testU) * g, field.Dot(testV) * g);
                    block[Shapes * t] += u;
                    block[Shapes * t + 1] += p.U * u;
                    block[Shapes * t + 2] += v;
                    block[Shapes * t + 3] += p.V * v;
                }
            }
        }
    }

    private void Overlap(int test, int source, Complex k, Span<Complex> block)
    {
        var (a, b) = (tests[test], sources[source]);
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

    /// <summary>A panel's four plain points, one in each lane.</summary>
    private readonly record struct Four(Vector256<double> X, Vector256<double> Y, Vector256<double> Z, Vector256<double> U, Vector256<double> V)
    {
        public static Four Of(Panel panel)
        {
            var spots = panel.Spots(Plain);
            Vector256<double> Each(Func<Spot, double> part) => Vector256.Create(part(spots[0]), part(spots[1]), part(spots[2]), part(spots[3]));
            return new Four(Each(spot => spot.At.X), Each(spot => spot.At.Y), Each(spot => spot.At.Z), Each(spot => spot.U), Each(spot => spot.V));
        }
    }
}
