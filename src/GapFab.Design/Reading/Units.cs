namespace GapFab.Design;

/// <summary>
/// A number in the file's unit of length, or in GHz. The powers count only the units that were written, since a bare number
/// may stand for anything; they serve to catch a frequency given for a length, and the reverse.
/// </summary>
internal readonly record struct Quantity(double Value, double LengthPower = 0, double FrequencyPower = 0)
{
    public bool IsBare => LengthPower == 0 && FrequencyPower == 0;

    public bool IsLength => LengthPower == 1 && FrequencyPower == 0;

    public bool IsFrequency => LengthPower == 0 && FrequencyPower == 1;

    public Quantity Times(Quantity other) => new(Value * other.Value, LengthPower + other.LengthPower, FrequencyPower + other.FrequencyPower);

    public Quantity Over(Quantity other) => new(Value / other.Value, LengthPower - other.LengthPower, FrequencyPower - other.FrequencyPower);

    public Quantity Power(double exponent) => new(Math.Pow(Value, exponent), LengthPower * exponent, FrequencyPower * exponent);
}

/// <summary>The units that a number may carry.</summary>
internal static class Units
{
    /// <summary>The size in mm of a unit of length, or null if the word is none.</summary>
    public static double? Millimetres(string unit) => unit.Trim().ToLowerInvariant() switch
    {
        "mm" or "millimetre" or "millimetres" or "millimeter" or "millimeters" => 1,
        "in" or "inch" or "inches" or "\"" => 25.4,
        "mil" or "mils" or "thou" => 0.0254,
        "um" or "\u00B5m" or "\u03BCm" or "micron" or "microns" => 0.001,
        "cm" => 10,
        "m" => 1000,
        "ft" => 304.8,
        _ => null,
    };

    /// <summary>One of the unit, in a file whose bare lengths are <paramref name="fileUnit"/> mm each.</summary>
    public static Quantity? Find(string unit, double fileUnit) => Millimetres(unit) is { } size ? new(size / fileUnit, 1) : unit.ToLowerInvariant() switch
    {
        "thz" => new(1e3, 0, 1),
        "ghz" => new(1, 0, 1),
        "mhz" => new(1e-3, 0, 1),
        "khz" => new(1e-6, 0, 1),
        "hz" => new(1e-9, 0, 1),
        "deg" or "\u00B0" => new(Math.PI / 180),
        "rad" or "db" => new(1),
        _ => null,
    };

    /// <summary>Rounds mm or GHz to nine decimals, so that 3 × 0.1 and 0.3 are one number and faces meant to meet do meet.</summary>
    public static double Snap(double value) => Math.Round(value, 9) + 0.0;
}
