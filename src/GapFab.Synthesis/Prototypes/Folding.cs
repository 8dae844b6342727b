using System.Numerics;

namespace GapFab.Synthesis.Prototypes;

/// <summary>A natural frequency Ω of a filter between matched ports, and the residues of its S-parameters there.</summary>
internal readonly record struct Pole(Complex Omega, Complex R11, Complex R21, Complex R22);

/// <summary>From a filter's poles to its folded coupling matrix.</summary>
internal static class Folding
{
    /// <summary>For S11 and S22 that tend to −1 far from the band. The main line comes out positive, whatever that does to the sign of S21.</summary>
    public static CouplingMatrix Fold(IReadOnlyList<Pole> poles)
    {
        var (m, n) = (Modal(poles), poles.Count + 2);
        for (var ring = 0; ring < n / 2; ring++)
        {
            var last = n - 1 - ring;
            for (var column = last - 1; column >= ring + 2; column--)
            {
                Annihilate(m, ring, column, column - 1);
            }

            for (var row = ring + 2; row <= last - 2; row++)
            {
                Annihilate(m, last, row, row + 1);
            }
        }

        var signs = new double[n];
        signs[0] = 1;
        for (var k = 1; k < n; k++)
        {
            signs[k] = Math.CopySign(1, signs[k - 1] * m[k - 1, k].Real);
        }

        // What is left imaginary is loss and dispersion.
        var places = CouplingMatrix.FoldedPlaces(poles.Count);
        return CouplingMatrix.Of(poles.Count, places, [.. places.Select(at => signs[at.Row] * signs[at.Column] * m[at.Row, at.Column].Real)]);
    }

    /// <summary>The matrix in the basis of the loaded modes, where it is complex but still symmetric.</summary>
    private static Complex[,] Modal(IReadOnlyList<Pole> poles)
    {
        var (n, twoJ) = (poles.Count + 2, new Complex(0, 2));
        var m = new Complex[n, n];
        foreach (var (i, pole) in poles.Index())
        {
            // A mode may be almost hidden from one port, so the root is taken at the other.
            var nearSource = pole.R11.Magnitude >= pole.R22.Magnitude;
            var near = Complex.Sqrt((nearSource ? pole.R11 : pole.R22) / -twoJ);
            var far = pole.R21 / (twoJ * near);
            m[0, i + 1] = m[i + 1, 0] = nearSource ? near : far;
            m[n - 1, i + 1] = m[i + 1, n - 1] = nearSource ? far : near;
        }

        for (var i = 1; i < n - 1; i++)
        {
            for (var j = 1; j < n - 1; j++)
            {
                m[i, j] = Complex.ImaginaryOne * (m[0, i] * m[0, j] + m[n - 1, i] * m[n - 1, j]) - (i == j ? poles[i - 1].Omega : 0);
            }
        }

        return m;
    }

    /// <summary>Rotates two resonators so that all of a row's coupling to one goes to the other.</summary>
    private static void Annihilate(Complex[,] m, int row, int from, int into)
    {
        var length = Complex.Sqrt(m[row, from] * m[row, from] + m[row, into] * m[row, into]);
        if (length == Complex.Zero)
        {
            return;
        }

        var (cos, sin) = (m[row, into] / length, m[row, from] / length);
        for (var k = 0; k < m.GetLength(0); k++)
        {
            (m[k, into], m[k, from]) = (cos * m[k, into] + sin * m[k, from], cos * m[k, from] - sin * m[k, into]);
        }

        for (var k = 0; k < m.GetLength(0); k++)
        {
            (m[into, k], m[from, k]) = (cos * m[into, k] + sin * m[from, k], cos * m[from, k] - sin * m[into, k]);
        }
    }
}
