using System.Runtime.CompilerServices;
using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Height;

namespace GapFab.Fields.Loss;

/// <summary>
/// The integrals of |H|² across one kind of border of a layer, for each mm along it. Their rows are the modes solved in plan,
/// then the tail of each profile. The tail holds the r^(-1/3) current at a metal edge, which a mesh approaches only very slowly.
/// </summary>
internal sealed class EdgeLoss
{
    private static readonly Node[] Panel = Gauss.Rule(4);

    private readonly Layer _layer;
    private readonly double[][] _spectra;
    private readonly double _nearest;
    private readonly double[] _terms;
    private readonly double[] _filter;

    /// <param name="openings">The heights over which the border is air, from the bottom up; the rest is wall.</param>
    public EdgeLoss(Layer layer, double[][] spectra, Interval[] openings)
    {
        (_layer, _spectra, _terms, _filter) = (layer, spectra, new double[layer.Last + 1], new double[layer.Last + 1]);
        _nearest = 16 / layer.Kappa(Math.Max(1, layer.Last));
        Size = layer.Modes + 1 + spectra.Length;
        (Level, Upright, Floors) = (new double[Size * Size], new double[Size * Size], new double[Size * Size]);
        Taper();
        var from = layer.Z.Min;
        foreach (var opening in (Interval[])[.. openings, new(layer.Z.Max, layer.Z.Max)])
        {
            if (opening.Min > from)
            {
                HasWall = true;
                AddHalfWall(from, 1, (opening.Min - from) / 2, from > layer.Z.Min);
                AddHalfWall(opening.Min, -1, (opening.Min - from) / 2, opening.Min < layer.Z.Max);
            }

            from = opening.Max;
        }

        if (spectra.Length > 0)
        {
            AddFloor(1);
            AddFloor(-1);
        }
    }

    public int Size { get; }

    public bool HasWall { get; }

    /// <summary>For H along the wall.</summary>
    public double[] Level { get; }

    /// <summary>For H_z on the wall.</summary>
    public double[] Upright { get; }

    /// <summary>What the tail adds on floor and ceiling, for H across the border.</summary>
    public double[] Floors { get; }

    /// <summary>A smooth cut-off lets the sum converge on the wall itself, from <see cref="_nearest"/> outwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Taper()
    {
        for (var n = 1; n <= _layer.Last; n++)
        {
            var cube = Math.Pow((double)n / _layer.Last, 3);
            _filter[n] = _layer.Amplitude(n) * _layer.Kappa(n) * (n <= _layer.Modes ? 1 : Math.Exp(-12 * cube * cube));
        }
    }

    private void AddHalfWall(double end, int direction, double length, bool atEdge)
    {
        double Angle(double distance) => Math.PI * (end + direction * distance - _layer.Z.Min) / _layer.Z.Length;
        var (cosines, sines) = (new double[Size], new double[Size]);
        Integrate(length, atEdge && length > _nearest, _layer.Z.Length / (_layer.Modes + 1), (distance, modes) => Wave(Angle(distance), modes), (distance, weight, tails) =>
        {
            for (var n = 0; n <= _layer.Modes; n++)
            {
                (sines[n], cosines[n]) = Math.SinCos(n * Angle(distance));
            }

            tails.CopyTo(sines, _layer.Modes + 1);
            AddProduct(Level, weight, cosines, cosines);
            AddProduct(Upright, weight, sines, sines);
        });
    }

    /// <param name="turn">1 for the floor; -1 for the ceiling, where odd modes change sign.</param>
    private void AddFloor(int turn)
    {
        var (low, tail) = (new double[Size], new double[Size]);
        var reach = 8 / _layer.Kappa(_layer.Modes + 1);
        Integrate(reach, true, reach, (distance, modes) => Decay(turn * Math.Exp(-_layer.Kappa(1) * distance), modes), (distance, weight, tails) =>
        {
            for (var n = 0; n <= _layer.Modes; n++)
            {
                low[n] = Math.Pow(turn * Math.Exp(-_layer.Kappa(1) * distance), n);
            }

            tails.CopyTo(tail, _layer.Modes + 1);
            AddProduct(Floors, weight, tail, tail);
            AddProduct(Floors, weight, low, tail);
            AddProduct(Floors, weight, tail, low);
        });
    }

    /// <summary>
    /// Integrates outwards from a metal edge, in growing panels. Closer than the modes resolve, the sum over all of them
    /// is continued as α r^(-1/3) + β.
    /// </summary>
    private void Integrate(double length, bool singular, double longest, Func<double, int, double[]> terms, Action<double, double, double[]> add)
    {
        double[] Sums(double distance, int last)
        {
            var factors = terms(distance, last);
            return Array.ConvertAll(_spectra, spectrum => Vectors.Dot(factors.AsSpan(0, last + 1), spectrum));
        }

        void Add(double distance, double weight, double[] all)
        {
            Vectors.Add(all, -1, Sums(distance, _layer.Modes));
            add(distance, weight, all);
        }

        var from = singular ? Math.Min(_nearest, length) : 0;
        if (singular)
        {
            var (near, far) = (Sums(from, _layer.Last), Sums(2 * from, _layer.Last));
            foreach (var (s, weight) in Panel)
            {
                var (all, growth) = ((double[])near.Clone(), (1 / s - 1) / (1 - 1 / Math.Cbrt(2)));
                Vectors.Add(all, growth, near);
                Vectors.Add(all, -growth, far);
                Add(from * s * s * s, 3 * from * s * s * weight, all);
            }
        }

        while (from < length)
        {
            var to = Math.Min(length, from + (singular ? Math.Min(longest, 3 * from) : longest));
            foreach (var (t, weight) in Panel)
            {
                Add(from + t * (to - from), weight * (to - from), Sums(from + t * (to - from), _spectra.Length > 0 ? _layer.Last : 0));
            }

            from = to;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Wave(double angle, int last)
    {
        var (before, sine, twice) = (0.0, Math.Sin(angle), 2 * Math.Cos(angle));
        for (var n = 1; n <= last; n++)
        {
            (_terms[n], before, sine) = (_filter[n] * sine, sine, twice * sine - before);
        }

        return _terms;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Decay(double ratio, int last)
    {
        var power = 1.0;
        for (var n = 1; n <= last; n++)
        {
            power = Math.Abs(power) < 1e-30 ? 0 : power * ratio;
            _terms[n] = _filter[n] * power;
        }

        return _terms;
    }

    private void AddProduct(double[] matrix, double weight, double[] a, double[] b)
    {
        for (var i = 0; i < Size; i++)
        {
            Vectors.Add(matrix.AsSpan(i * Size, Size), weight * a[i], b);
        }
    }
}
