using System.Numerics;
using GapFab.Design;

namespace GapFab.Synthesis.Prototypes;

/// <summary>
/// A normalised coupling matrix. Row 0 is the source, rows 1 to N the resonators and row N + 1 the load.
/// Resonator k alone resonates at Ω = −m[k, k].
/// </summary>
internal sealed class CouplingMatrix(double[,] m)
{
    public int Order => m.GetLength(0) - 2;

    public double this[int row, int column] => m[row, column];

    /// <summary>The places of the folded form on and above the diagonal: resonators, main line, cross couplings, then diagonal ones.</summary>
    public static (int Row, int Column)[] FoldedPlaces(int order) =>
    [
        .. InlinePlaces(order),
        .. Enumerable.Range(0, order).Select(row => (Row: row, Column: order + 1 - row)).Where(place => place.Column > place.Row + 1),
        .. Enumerable.Range(1, order).Select(row => (Row: row, Column: order + 2 - row)).Where(place => place.Column > place.Row + 1),
    ];

    /// <summary>The resonators, then the main line.</summary>
    public static (int Row, int Column)[] InlinePlaces(int order) => [.. Enumerable.Range(1, order).Select(k => (k, k)), .. Enumerable.Range(0, order + 1).Select(k => (k, k + 1))];

    /// <summary>The symmetric matrix with these values at these places, and zero elsewhere.</summary>
    public static CouplingMatrix Of(int order, IReadOnlyList<(int Row, int Column)> places, ReadOnlySpan<double> values)
    {
        var m = new double[order + 2, order + 2];
        for (var i = 0; i < places.Count; i++)
        {
            m[places[i].Row, places[i].Column] = m[places[i].Column, places[i].Row] = values[i];
        }

        return new(m);
    }

    public double[] Values(IEnumerable<(int Row, int Column)> places) => [.. places.Select(place => m[place.Row, place.Column])];

    public double ResonanceGhz(int resonator, Passband band) => band.Gigahertz(-m[resonator, resonator]);

    /// <summary>The coupling coefficient k between two resonators.</summary>
    public double Coefficient(int first, int second, Passband band) => m[first, second] * band.Fraction;

    /// <summary>The external Q at the source and at the load.</summary>
    public (double Source, double Load) ExternalQ(Passband band) => (1 / (band.Fraction * m[0, 1] * m[0, 1]), 1 / (band.Fraction * m[Order, Order + 1] * m[Order, Order + 1]));

    public Network Response(Passband band, IReadOnlyList<double> frequencies, double unloadedQ = double.PositiveInfinity) =>
        new(frequencies, [.. frequencies.Select(f => At(band.Omega(f), band.Dissipation(unloadedQ))).Select(s => new[,] { { s.S11, s.S21 }, { s.S21, s.S22 } })]);

    public (Complex S11, Complex S21, Complex S22) At(double omega, double dissipation = 0)
    {
        Span<Complex> source = stackalloc Complex[Order + 2], load = stackalloc Complex[Order + 2];
        return At(omega, dissipation, source, load);
    }

    /// <summary>Also gives the voltages at every node for a drive at each port, from which every derivative follows.</summary>
    public (Complex S11, Complex S21, Complex S22) At(double omega, double dissipation, Span<Complex> source, Span<Complex> load)
    {
        var n = Order + 2;
        Span<Complex> a = stackalloc Complex[n * n];
        for (var i = 0; i < n; i++)
        {
            for (var j = i; j < n; j++)
            {
                a[i * n + j] = m[i, j];
            }

            a[i * n + i] += i == 0 || i == n - 1 ? -Complex.ImaginaryOne : new Complex(omega, -dissipation);
            (source[i], load[i]) = (i == 0 ? 1 : 0, i == n - 1 ? 1 : 0);
        }

        // No pivoting: the source's loss reaches each leading block along the main line, so none is singular.
        for (var k = 0; k < n; k++)
        {
            var inverse = a[k * n + k] = Complex.Reciprocal(a[k * n + k]);
            for (var i = k + 1; i < n; i++)
            {
                if (a[k * n + i] != Complex.Zero)
                {
                    var factor = a[k * n + i] * inverse;
                    source[i] -= factor * source[k];
                    for (var j = i; j < n; j++)
                    {
                        a[i * n + j] -= factor * a[k * n + j];
                    }
                }
            }
        }

        for (var k = n - 1; k >= 0; k--)
        {
            for (var j = k + 1; j < n; j++)
            {
                (source[k], load[k]) = (source[k] - a[k * n + j] * source[j], load[k] - a[k * n + j] * load[j]);
            }

            (source[k], load[k]) = (source[k] * a[k * n + k], load[k] * a[k * n + k]);
        }

        var twoJ = new Complex(0, 2);
        return (1 + twoJ * source[0], -twoJ * source[n - 1], 1 + twoJ * load[n - 1]);
    }
}
