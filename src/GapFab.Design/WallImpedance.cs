using System.Numerics;

namespace GapFab.Design;

/// <summary>Surface impedance in ohms against frequency in GHz, for level faces and for upright ones.</summary>
internal sealed record WallImpedance(Func<double, Complex> Floors, Func<double, Complex> Walls)
{
    public static WallImpedance Lossless { get; } = new(_ => Complex.Zero, _ => Complex.Zero);

    /// <summary>Smooth solid metal of the given conductivity in S/m.</summary>
    public static WallImpedance Smooth(double conductivity)
    {
        Complex Impedance(double ghz) => new Complex(1, 1) * Math.Sqrt(Math.PI * ghz * 1e9 * 4e-7 * Math.PI / conductivity);
        return double.IsPositiveInfinity(conductivity) ? Lossless : new(Impedance, Impedance);
    }
}
