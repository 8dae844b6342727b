using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GapFab.Fields.Algebra;

namespace GapFab.Fields.Radiation;

/// <summary>The field far from currents on panels, scaled so that its square is the realised gain when a unit wave drives them.</summary>
/// <param name="radius">Of a sphere about the origin that holds the currents.</param>
internal sealed class FarField(double k, double radius)
{
    /// <summary>Panels share their extents along each axis, so a direction needs a phase only for each distinct one.</summary>
    private readonly List<(int Axis, double Centre, double Size)> _extents = [];
    private readonly Dictionary<(int, double, double), int> _numbers = [];
    private readonly List<Flow> _flows = [];

    /// <param name="amplitudes">Of M, or of jηJ/k.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Panel[] panels, ReadOnlySpan<Complex> amplitudes, bool magnetic)
    {
        Span<Complex> shapes = stackalloc Complex[Panel.Shapes];
        foreach (var panel in panels)
        {
            shapes.Clear();
            foreach (var (current, shape, weight) in panel.Terms)
            {
                shapes[shape] += weight * panel.Area * amplitudes[current];
            }

            var (n, u, v, first) = (Extent(panel, panel.Normal), Extent(panel, panel.U), Extent(panel, panel.V), magnetic ? 3 : 0);
            _flows.Add(new Flow(first + panel.U, u, v, n, shapes[0], shapes[1]));
            _flows.Add(new Flow(first + panel.V, v, u, n, shapes[2], shapes[3]));
        }
    }

    /// <summary>The gains in some directions, polarised along a unit vector square to each and along the one square to both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Along, double Across)[] Gains(Triple[] directions, Func<Triple, Triple> polarisation)
    {
        var (gains, means, slopes, sums) = (new (double, double)[directions.Length], new Quad[_extents.Count], new Quad[_extents.Count], new Quad[6]);
        for (var first = 0; first < directions.Length; first += 4)
        {
            Sum(directions.AsSpan(first, Math.Min(4, directions.Length - first)), means, slopes, sums);
            for (var i = first; i < Math.Min(first + 4, directions.Length); i++)
            {
                var own = polarisation(directions[i]);
                var (other, along, across) = (directions[i].Cross(own), Complex.Zero, Complex.Zero);
                for (var axis = 0; axis < 3; axis++)
                {
                    var (electric, magnetic) = (-k * k * sums[axis][i - first], new Complex(0, k) * sums[3 + axis][i - first]);
                    along += electric * own[axis] - magnetic * other[axis];
                    across += electric * other[axis] + magnetic * own[axis];
                }

                gains[i] = (k / (4 * Math.PI) * (along * Complex.Conjugate(along)).Real, k / (4 * Math.PI) * (across * Complex.Conjugate(across)).Real);
            }
        }

        return gains;
    }

    public double[] Gains(params Triple[] directions) => Array.ConvertAll(Gains(directions, Square), gain => gain.Along + gain.Across);

    /// <summary>The mean gain over the sphere, which is the power radiated, and the greatest with its direction.</summary>
    public (double Mean, double Peak, Triple Towards) Survey()
    {
        // The gain holds spherical harmonics up to a little over twice k × radius, which this rule integrates exactly.
        var rule = Gauss.Rule(5 + (int)(k * radius));
        var around = 2 * rule.Length;
        var directions = new Triple[rule.Length * around];
        for (var i = 0; i < directions.Length; i++)
        {
            var at = rule[i / around].At;
            var ((sin, cos), ring) = (Math.SinCos(Math.Tau * i / around), 2 * Math.Sqrt(at * (1 - at)));
            directions[i] = new Triple(ring * cos, ring * sin, 2 * at - 1);
        }

        var (gains, mean) = (Gains(directions), 0.0);
        for (var i = 0; i < gains.Length; i++)
        {
            mean += rule[i / around].Weight / around * gains[i];
        }

        Array.Sort(gains, directions);
        var (peak, towards) = Enumerable.Range(1, 3).Select(i => Climb((gains[^i], directions[^i]), Math.PI / around)).MaxBy(top => top.Gain);
        return (mean, peak, towards);
    }

    private static Triple Square(Triple direction)
    {
        var square = direction.Cross(Triple.Along(Math.Abs(direction.Z) < 0.9 ? 2 : 0, 1));
        return 1 / square.Length * square;
    }

    private (double Gain, Triple Towards) Climb((double Gain, Triple Towards) best, double step)
    {
        while (step > 4e-3)
        {
            var (from, sideways) = (best, Square(best.Towards));
            var directions = Array.ConvertAll([sideways, -1 * sideways, from.Towards.Cross(sideways), sideways.Cross(from.Towards)], move => Math.Cos(step) * from.Towards + Math.Sin(step) * move);
            foreach (var (i, gain) in Gains(directions).Index())
            {
                best = gain > best.Gain * (1 + 1e-9) ? (gain, directions[i]) : best;
            }

            step /= best.Gain > from.Gain ? 1 : 2;
        }

        return best;
    }

    /// <summary>The electric and the magnetic currents along each axis, summed with their phases towards up to four directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(ReadOnlySpan<Triple> directions, Quad[] means, Quad[] slopes, Quad[] sums)
    {
        Span<Vector256<double>> cosines = stackalloc Vector256<double>[3];
        for (var i = 0; i < 3 * directions.Length; i++)
        {
            cosines[i % 3] = cosines[i % 3].WithElement(i / 3, directions[i / 3][i % 3]);
        }

        for (var i = 0; i < means.Length; i++)
        {
            // A panel is under a sixth of a wavelength long, so these series for the means of 1 and of u are good to 1e-7.
            var (axis, centre, size) = _extents[i];
            var ((cos, sin), x, one) = (Green.Phase(k, -centre * cosines[axis]), k * size / 2 * cosines[axis], Vector256<double>.One);
            var square = x * x;
            var (mean, slope) = (one - square / 6 * (one - square / 20 * (one - square / 42)), x / 6 * (one - square / 10 * (one - square / 28 * (one - square / 54))));
            (means[i], slopes[i]) = (new Quad(mean * cos, mean * sin), new Quad(-slope * sin, slope * cos));
        }

        Array.Clear(sums);
        foreach (ref readonly var flow in CollectionsMarshal.AsSpan(_flows))
        {
            sums[flow.Sum] += (flow.Mean * means[flow.Along] + flow.Slope * slopes[flow.Along]) * (means[flow.Across] * means[flow.Normal]);
        }
    }

    private int Extent(Panel panel, int axis)
    {
        var extent = (axis, panel.Centre[axis], panel.Size[axis]);
        if (_numbers.TryAdd(extent, _extents.Count))
        {
            _extents.Add(extent);
        }

        return _numbers[extent];
    }

    private readonly record struct Flow(int Sum, int Along, int Across, int Normal, Complex Mean, Complex Slope);

    /// <summary>Four complex numbers.</summary>
    private readonly struct Quad(Vector256<double> real, Vector256<double> imaginary)
    {
        private readonly Vector256<double> _real = real;
        private readonly Vector256<double> _imaginary = imaginary;

        public Complex this[int lane] => new(_real[lane], _imaginary[lane]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Quad operator +(in Quad a, in Quad b) => new(a._real + b._real, a._imaginary + b._imaginary);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Quad operator *(in Quad a, in Quad b) => new(a._real * b._real - a._imaginary * b._imaginary, a._real * b._imaginary + a._imaginary * b._real);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Quad operator *(Complex a, in Quad b) => new Quad(Vector256.Create(a.Real), Vector256.Create(a.Imaginary)) * b;
    }
}
