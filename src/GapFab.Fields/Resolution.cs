namespace GapFab.Fields;

/// <summary>One level of refinement. Every length that it sets is relative, so a scaled design gets the same model.</summary>
/// <param name="Order">Of the polynomials in plan.</param>
/// <param name="Reach">Modes are solved in plan up to this wavenumber times the width of the pins.</param>
/// <param name="MostModes">The most modes that fine detail may ask of one layer.</param>
/// <param name="EdgeFunctions">The fewest functions of height over a step.</param>
/// <param name="StepSize">A triangle at a step is at most this long, times the decay length of the last mode solved in plan.</param>
/// <param name="CornerSize">Likewise at an upright edge that several layers share.</param>
/// <param name="PerWavelength">Triangles to the shortest wavelength.</param>
/// <param name="Decay">A mode is dropped where it has fallen by this many nepers from the nearest step.</param>
internal sealed record Resolution(int Order, double Reach, int MostModes, int EdgeFunctions, double StepSize, double CornerSize, double PerWavelength, double Decay)
{
    /// <summary>From coarse to fine. A result comes from one level and its error estimate from the level before.</summary>
    public static Resolution[] Levels { get; } =
    [
        new(2, 1.51, 5, 2, 5.51, 0.71, 5.01, 2.5),
        new(3, 2.01, 7, 2, 7.01, 0.71, 3.61, 3.0),
        new(4, 3.11, 11, 2, 10.01, 0.61, 2.61, 3.5),
        new(5, 5.01, 18, 4, 14.01, 0.51, 2.41, 4.5),
    ];
}

/// <summary>The wavenumbers, in radians a mm, that a model must serve.</summary>
internal readonly record struct Band(double Low, double High)
{
    public const double PerGigahertz = 2 * Math.PI / 299.792458;

    /// <summary>Where the model is factored. The odd offset keeps a tidy design's resonances off it.</summary>
    public double Centre => 1.00037 * Math.Sqrt((Low * Low + High * High) / 2);

    public static Band Gigahertz(double from, double to) => new(from * PerGigahertz, to * PerGigahertz);
}
