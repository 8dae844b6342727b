using System.Numerics;
using GapFab.Synthesis.Prototypes;

namespace GapFab.Synthesis.Extraction;

/// <summary>The line between a port's reference plane and the filter proper, as the phase in radians that one pass adds.</summary>
internal readonly record struct FeedPhase(double AtCentre, double PerOmega)
{
    public Complex At(double omega) => Complex.FromPolarCoordinates(1, AtCentre + PerOmega * omega);
}

/// <summary>A coupling matrix with what it takes to stand for a real two-port: loss, and a line at each port.</summary>
/// <param name="Dissipation">The same for every resonator; see <see cref="Passband.Dissipation"/>.</param>
/// <param name="Misfit">The RMS difference in S from the data that it was fitted to.</param>
internal sealed record FilterModel(Passband Band, CouplingMatrix Matrix, double Dissipation, FeedPhase Source, FeedPhase Load, double Misfit = 0)
{
    public double UnloadedQ => Dissipation > 0 ? 1 / (Dissipation * Band.Fraction) : double.PositiveInfinity;

    public Complex[,] At(double gigahertz)
    {
        var omega = Band.Omega(gigahertz);
        var ((s11, s21, s22), source, load) = (Matrix.At(omega, Dissipation), Source.At(omega), Load.At(omega));
        return new[,] { { s11 * source * source, s21 * source * load }, { s21 * source * load, s22 * load * load } };
    }
}
