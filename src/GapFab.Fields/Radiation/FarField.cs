using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GapFab.Fields.Algebra;

namespace GapFab.Fields.Radiation;

/// <summary>The field far from currents on panels, scaled so that its square is the realised gain when a unit wave drives them.</summary>
/// <param name="radius">Of a sphere about the origin that holds the currents.</param>
internal sealed class FarField(double k, double radius)
{
    /// <summary>Panels share their extents along each axis, so a direction needs a phase only for each distinct one.</summary>
    private readonly Dictionary<(int Axis, double Centre, double Size), int> _extents = [];
    private readonly List<Flow> _flows = [];

    public static double Sinc(double x) => Math.Abs(x) < 1e-8 ? 1 : Math.Sin(x) / x;

    /// <param name="amplitudes">Of M, or of jηJ/k.</param>
    public void Add(Panel[] panels, ReadOnlySpan<Complex> amplitudes, bool magnetic)
    {
        foreach (var panel in panels)
        {
            var shapes = new Complex[Panel.Shapes];
            foreach (var (current, shape, weight) in panel.Terms)
            {
                shapes[shape] += weight * panel.Area * amplitudes[current];
            }

            var (n, u, v, first) = (Extent(panel, panel.Normal), Extent(panel, panel.U), Extent(panel, panel.V), magnetic ? 3 : 0);
            _flows.Add(new Flow(first + panel.U, u, v, n, shapes[0], shapes[1]));
            _flows.Add(new Flow(first + panel.V, v, u, n, shapes[2], shapes[3]));
        }
    }

    /// <summary>The gains in one direction, polarised along a unit vector square to it and along the one square to both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Along, double Across) Gains(Triple direction, Triple polarisation)
    {
        Span<Complex> means = stackalloc Complex[_extents.Count];
        Span<Complex> slopes = stackalloc Complex[_extents.Count];
        Span<Complex> sums = stackalloc Complex[6];
        foreach (var ((axis, centre, size), i) in _extents)
        {
            var (phase, x) = (Complex.FromPolarCoordinates(1, k * direction[axis] * centre), k * direction[axis] * size / 2);
            var sinc = Sinc(x);
            (means[i], slopes[i]) = (phase * sinc, phase * new Complex(0, Math.Abs(x) < 1e-3 ? x / 6 : (sinc - Math.Cos(x)) / (2 * x)));
        }

        foreach (ref readonly var flow in CollectionsMarshal.AsSpan(_flows))
        {
            sums[flow.Sum] += (flow.Mean * means[flow.Along] + flow.Slope * slopes[flow.Along]) * (means[flow.Across] * means[flow.Normal]);
        }

        var (other, along, across) = (direction.Cross(polarisation), Complex.Zero, Complex.Zero);
        for (var axis = 0; axis < 3; axis++)
        {
            var (electric, magnetic) = (-k * k * sums[axis], new Complex(0, k) * sums[3 + axis]);
            along += electric * polarisation[axis] - magnetic * other[axis];
            across += electric * other[axis] + magnetic * polarisation[axis];
        }

        return (k / (4 * Math.PI) * Math.Pow(along.Magnitude, 2), k / (4 * Math.PI) * Math.Pow(across.Magnitude, 2));
    }

    public double Gain(Triple direction)
    {
        var (along, across) = Gains(direction, Square(direction));
        return along + across;
    }

    /// <summary>The mean gain over the sphere, which is the power radiated, and the greatest with its direction.</summary>
    public (double Mean, double Peak, Triple Towards) Survey()
    {
        // The gain holds spherical harmonics up to a little over twice k × radius, which this rule integrates exactly.
        var rule = Gauss.Rule(5 + (int)(k * radius));
        var (mean, around, samples) = (0.0, 2 * rule.Length, new List<(double Gain, Triple Towards)>());
        foreach (var (at, weight) in rule)
        {
            for (var i = 0; i < around; i++)
            {
                var ((sin, cos), ring) = (Math.SinCos(Math.Tau * i / around), 2 * Math.Sqrt(at * (1 - at)));
                var direction = new Triple(ring * cos, ring * sin, 2 * at - 1);
                samples.Add((Gain(direction), direction));
                mean += weight / around * samples[^1].Gain;
            }
        }

        var (peak, towards) = samples.OrderByDescending(sample => sample.Gain).Take(3).Select(sample => Climb(sample, Math.PI / around)).MaxBy(top => top.Gain);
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
            foreach (var move in (ReadOnlySpan<Triple>)[sideways, -1 * sideways, from.Towards.Cross(sideways), sideways.Cross(from.Towards)])
            {
                var direction = Math.Cos(step) * from.Towards + Math.Sin(step) * move;
                best = Gain(direction) is var gain && gain > best.Gain * (1 + 1e-9) ? (gain, direction) : best;
            }

            step /= best.Gain > from.Gain ? 1 : 2;
        }

        return best;
    }

    private int Extent(Panel panel, int axis)
    {
        var key = (axis, panel.Centre[axis], panel.Size[axis]);
        _extents.TryAdd(key, _extents.Count);
        return _extents[key];
    }

    private readonly record struct Flow(int Sum, int Along, int Across, int Normal, Complex Mean, Complex Slope);
}
