using System.Numerics;

namespace GapFab.Design;

/// <summary>S-parameters: <c>S[f][i, j]</c> is the wave out of port i for a wave into port j, at <c>Frequencies[f]</c> GHz.</summary>
internal sealed record Network(IReadOnlyList<double> Frequencies, IReadOnlyList<Complex[,]> S)
{
    public int Ports => S[0].GetLength(0);
}
