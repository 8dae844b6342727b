using System.Numerics;
using GapFab.Design;

namespace GapFab.Fields.Loss;

/// <summary>Surface impedances as the lengths Z/(jωμ), in mm: (1 − j)/2 skin depths for smooth metal.</summary>
internal readonly record struct Skin(Complex Floors, Complex Walls)
{
    public static Skin Of(WallImpedance impedance, double gigahertz)
    {
        var scale = 1e3 / (Complex.ImaginaryOne * Math.Tau * gigahertz * 1e9 * 4e-7 * Math.PI);
        return new Skin(impedance.Floors(gigahertz) * scale, impedance.Walls(gigahertz) * scale);
    }
}
