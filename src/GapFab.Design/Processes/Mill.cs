namespace GapFab.Design.Processes;

/// <summary>All that a milled process adds to its material. Lengths are mm.</summary>
/// <param name="StockAllowance">Metal to spare on each side.</param>
/// <param name="FaceAllowance">Metal to spare above the tallest feature.</param>
/// <param name="Grip">Metal to spare under the outer face, by which the vice holds the stock.</param>
/// <param name="CornerRadius">Inside corners are cut again with smaller cutters until their radius is no more than this.</param>
/// <param name="SlenderPin">The height over width from which a pin earns a warning.</param>
/// <param name="WearCompensation">Whether finishing passes take the control's radius offset.</param>
internal sealed record Mill(Machine Machine, CuttingData Cutting, double StockAllowance, double FaceAllowance, double Grip, double CornerRadius, double SlenderPin, bool WearCompensation, IReadOnlyList<Tool> Tools);

/// <param name="MaxFeed">mm/min.</param>
/// <param name="RapidFeed">mm/min.</param>
/// <param name="ToolChange">Seconds.</param>
internal sealed record Machine(string Name, double MaxRpm, double MaxFeed, double RapidFeed, double ToolChange, Point3 Travel);

/// <summary>How hard the material may be cut. Loads and steps are fractions of the tool's diameter, for a short tool.</summary>
/// <param name="SurfaceSpeed">m/min.</param>
/// <param name="ChipLoad">Feed per tooth.</param>
/// <param name="RampAngle">Degrees.</param>
/// <param name="DrillSpeed">m/min.</param>
/// <param name="DrillFeed">Feed per turn.</param>
internal sealed record CuttingData(double SurfaceSpeed, double ChipLoad, double StepDown, double StepOver, double RampAngle, double DrillSpeed, double DrillFeed, double TapRpm);

internal enum ToolKind { EndMill, BallMill, BullMill, ChamferMill, FaceMill, Drill, Reamer, Tap, Other }

/// <summary>A rotating tool, in mm. It cuts over <paramref name="FluteLength"/>, and is no wider than its flutes up to <paramref name="Reach"/>.</summary>
internal sealed record Tool(int Number, ToolKind Kind, double Diameter, double FluteLength, double Reach, double Shank, int Flutes, string Name = "")
{
    public const double SmallestDiameter = 0.05;

    public double Radius => Diameter / 2;

    /// <summary>How far the tool stands out of its holder, where the library says.</summary>
    public double? StickOut { get; init; }

    /// <summary>A drill's included angle at the point, in degrees.</summary>
    public double PointAngle { get; init; } = 118;

    /// <summary>A tap's thread.</summary>
    public ScrewThread? Thread { get; init; }

    /// <summary>The shank to allow for where none is given: small cutters come on shanks of up to 4 mm.</summary>
    public static double UsualShank(double diameter) => Math.Max(diameter, 4);
}
