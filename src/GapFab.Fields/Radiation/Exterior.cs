using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GapFab.Fields.Algebra;
using GapFab.Fields.Scattering;
using MathNet.Numerics.LinearAlgebra;

namespace GapFab.Fields.Radiation;

/// <summary>Free space round the finite body, as an admittance between its windows' waves: solved at a few wavenumbers of a band, and interpolated.</summary>
internal sealed class Exterior
{
    private static readonly ConditionalWeakTable<Exterior, string> Living = [];

    private readonly Body _body;
    private readonly Panel[] _windows;
    private readonly double[] _nodes;
    private readonly Outside[] _solved;
    private readonly double[][] _reactive;
    private readonly double[][] _roots;

    /// <param name="even">The bits of the mirrors about which only even fields are driven.</param>
    private Exterior(Body body, List<Window> windows, List<Mouth> mouths, int even, Band band, int order, CancellationToken cancel)
    {
        _body = body;
        Waves = [.. windows.SelectMany(window => window.Waves(band.High, order)), .. mouths.SelectMany(mouth => mouth.Waves(band.High, order))];
        _windows =
        [
            .. windows.SelectMany(window => new WindowGrid(window, band.High, order).Panels(Waves, _body)),
            .. mouths.SelectMany(mouth => mouth.Panels(Waves, _body, band.High, order)),
        ];

        // The currents' phase turns by up to the body's length times the change of k, and Chebyshev nodes follow that once they outnumber its radians.
        var (middle, reach) = ((band.Low + band.High) / 2, (band.High - band.Low) / 2);
        var count = reach == 0 ? 1 : 2 + order / 2 + (int)(2.4 * reach * _body.Half.Length);
        _nodes = [.. Enumerable.Range(0, count).Select(i => middle + reach * Math.Cos(Math.PI * (i + 0.5) / count))];

        // The body's grid is too coarse for the field that clings to a window. The energy that it misses there is the same as it lets leak through from inside,
        // and is real and nearly linear in k². So one solve at a complex k², far from the hollow box's resonances, gives its value and its slope.
        var (moments, square) = (new Moments(_body, _windows, Waves.Count, even), middle * middle * new Complex(1, -0.5));
        _solved = Work.Map(count + 1, i => moments.Solve(i < count ? _nodes[i] : Complex.Sqrt(square), cancel));
        var (size, missed) = (Waves.Count, _solved[count].Leak);
        (_reactive, _roots) = (new double[count][], new double[count][]);
        for (var node = 0; node < count; node++)
        {
            var (admittance, slope) = (_solved[node].Admittance, (_nodes[node] * _nodes[node] - square.Real) / square.Imaginary);
            _reactive[node] = [.. Enumerable.Range(0, size * size).Select(i => admittance[i / size, i % size].Real + missed[i / size, i % size].Real + slope * missed[i / size, i % size].Imaginary)];

            // The radiating part is interpolated as its square root, so that it stays passive between the nodes.
            var parts = Matrix<double>.Build.Dense(size, size, (a, b) => admittance[a, b].Imaginary).Evd(Symmetricity.Symmetric);
            _roots[node] = (parts.EigenVectors * parts.D.Map(value => Math.Sqrt(Math.Max(0, value))) * parts.EigenVectors.Transpose()).ToColumnMajorArray();
        }
    }

    public List<Outlet> Waves { get; }

    /// <summary>
    /// Parts that look alike from outside share one, for as long as a solution holds it: a part as drawn and as made, say, or before and after a move inside it.
    /// </summary>
    public static Exterior Of(Enclosure enclosure, Band band, Resolution resolution, CancellationToken cancel)
    {
        var (windows, mouths) = (Window.Of(enclosure), Mouth.Of(enclosure));
        var even = enclosure.Mirrors.Sum(mirror => mirror == enclosure.Split ? 0 : 1 << mirror.Axis);
        var (origin, half) = Body.Bounds(enclosure);
        var likeness = string.Join(';', [
            Figures(band.Low, band.High, resolution.Order, even, (int)enclosure.Ports[0].Side, origin.X, origin.Y, origin.Z, half.X, half.Y, half.Z),
            Figures(enclosure.Plates.X.Min, enclosure.Plates.X.Max, enclosure.Plates.Y.Min, enclosure.Plates.Y.Max),
            .. windows.SelectMany(window => window.Panes).Select(pane => Figures((int)pane.Side, pane.Span.Min, pane.Span.Max, pane.Z.Min, pane.Z.Max)).Order(StringComparer.Ordinal),
            .. mouths.Select(mouth => Figures((int)mouth.Plate, mouth.Bounds.MinX, mouth.Bounds.MinY, mouth.Bounds.MaxX, mouth.Bounds.MaxY) + "z").Order(StringComparer.Ordinal)]);
        if (Living.FirstOrDefault(pair => pair.Value == likeness).Key is not { } exterior)
        {
            Living.Add(exterior = new Exterior(new Body(enclosure, Body.Cell(band.High, resolution)), windows, mouths, even, band, resolution.Order, cancel), likeness);
        }

        return exterior;
    }

    /// <summary>Writes the admittance between the waves, from row and column <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Admittance(double k, Complex[,] admittance, int first)
    {
        var size = Waves.Count;
        var (reactive, root) = (new double[size * size], new double[size * size]);
        for (var node = 0; node < _nodes.Length; node++)
        {
            Vectors.Add(reactive, Weight(node, k), _reactive[node]);
            Vectors.Add(root, Weight(node, k), _roots[node]);
        }

        for (var a = 0; a < size; a++)
        {
            for (var b = 0; b <= a; b++)
            {
                admittance[first + a, first + b] = admittance[first + b, first + a] = new Complex(reactive[a * size + b], Vectors.Dot(root.AsSpan(a * size, size), root.AsSpan(b * size, size)));
            }
        }
    }

    /// <summary>What the waves radiate with these amplitudes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FarField Radiate(double k, Complex[] amplitudes)
    {
        var (currents, turned) = (new Complex[8 * _body.Currents], new Complex[8 * _body.Currents]);
        for (var node = 0; node < _nodes.Length; node++)
        {
            for (var a = 0; a < amplitudes.Length; a++)
            {
                var (scale, each) = (Weight(node, k) * amplitudes[a], _solved[node].Currents[a]);
                Vectors.Add(MemoryMarshal.Cast<Complex, double>(currents.AsSpan()), scale.Real, MemoryMarshal.Cast<Complex, double>(each.AsSpan()));
                Vectors.Add(MemoryMarshal.Cast<Complex, double>(turned.AsSpan()), scale.Imaginary, MemoryMarshal.Cast<Complex, double>(each.AsSpan()));
            }
        }

        for (var i = 0; i < currents.Length; i++)
        {
            currents[i] += new Complex(-turned[i].Imaginary, turned[i].Real);
        }

        var field = new FarField(k, _body.Half.Length);
        for (var eighth = 0; eighth < 8; eighth++)
        {
            field.Add(_body.Images[eighth], currents.AsSpan(eighth * _body.Currents), magnetic: false);
        }

        field.Add(_windows, amplitudes, magnetic: true);
        return field;
    }

    /// <summary>To a picometre. The odd offset keeps round figures off a boundary of the rounding.</summary>
    private static string Figures(params IEnumerable<double> values) => string.Join(' ', values.Select(value => (long)Math.Floor(value * 1e9 + 0.4371)));

    private double Weight(int node, double k)
    {
        var weight = 1.0;
        for (var other = 0; other < _nodes.Length; other++)
        {
            weight *= other == node ? 1 : (k - _nodes[other]) / (_nodes[node] - _nodes[other]);
        }

        return weight;
    }
}
