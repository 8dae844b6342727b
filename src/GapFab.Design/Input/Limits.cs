namespace GapFab.Design;

/// <summary>The stated bounds on input, set well above real use so that a runaway file is refused before it costs time or memory.</summary>
internal static class Limits
{
    public const int FileBytes = 32 << 20;
    public const int UnpackedBytes = 32 << 20;
    public const int ParameterListBytes = 2 << 20;
    public const int Nesting = 32;
    public const int JsonCharacters = 8_000_000;
    public const int JsonValues = 500_000;
    public const int TableCells = 500_000;
    public const int ToolTableCharacters = 2_000_000;
    public const int TouchstoneNumbers = 2_000_000;
    public const int Features = 250_000;
    public const int Parameters = 10_000;
    public const int ExpressionLength = 2_000;

    /// <summary>Counts brackets, signs and parameters that refer to parameters together, because they share one call stack.</summary>
    public const int ExpressionDepth = 200;

    public const int SweepPoints = 100_001;
    public const int Samples = 1_000_000;

    /// <summary>The points of a parameter sweep, and the full solves of a tolerance study.</summary>
    public const int Solves = 10_000;

    public const int Ports = 64;
    public const int NameLength = 1_000;

    /// <summary>In mm. Doubles still resolve 1e-12 mm here.</summary>
    public const double LargestLength = 10_000;

    /// <summary>In mm.</summary>
    public const double SmallestSize = 0.001;

    /// <summary>In GHz.</summary>
    public const double HighestFrequency = 10_000;
}
