using GapFab.Design;

namespace GapFab.Synthesis.Prototypes;

/// <summary>The map between a pass band in GHz and the low-pass prototype's frequency Ω, which is ±1 at the band's edges.</summary>
/// <param name="Centre">The geometric mean of the edges.</param>
/// <param name="Fraction">The band's width over its centre.</param>
internal readonly record struct Passband(double Centre, double Fraction)
{
    public static Passband Between(Interval edges) => new(Math.Sqrt(edges.Min * edges.Max), edges.Length / Math.Sqrt(edges.Min * edges.Max));

    public double Omega(double gigahertz) => (gigahertz / Centre - Centre / gigahertz) / Fraction;

    public double Gigahertz(double omega) => Centre * (omega * Fraction / 2 + Math.Sqrt(1 + Math.Pow(omega * Fraction / 2, 2)));

    /// <summary>The conductance that an unloaded Q adds to each of the prototype's resonators.</summary>
    public double Dissipation(double unloadedQ) => 1 / (unloadedQ * Fraction);
}
