namespace GapFab.Design.Processes;

/// <summary>What a process holds, in mm either way. Each is three standard deviations of a normal error.</summary>
/// <param name="Width">A cutter's diameter, or the width of all that a printer makes.</param>
/// <param name="Depth">A cutter's depth, or the height of all that a printer makes.</param>
/// <param name="Plating">As a part of the plating's thickness.</param>
internal sealed record ProcessErrors(double Width, double Depth, double PinHeight, double PinWidth, double PinPosition, double Spacing, double Misalignment, double Plating)
{
    public static ProcessErrors Milled { get; } = new(0.010, 0.010, 0.003, 0.003, 0.003, 0.010, 0.020, 0.25);

    public static ProcessErrors Printed { get; } = new(0.040, 0.030, 0.015, 0.020, 0.015, 0.030, 0.050, 0.25);

    /// <summary>These errors, with those that a process file gives instead.</summary>
    public ProcessErrors With(JsonInput? errors, bool milled)
    {
        var (width, depth) = milled ? ("cutter_diameter_um", "cutter_depth_um") : ("width_um", "height_um");
        errors?.Only(width, depth, "pin_height_um", "pin_width_um", "pin_position_um", "spacing_um", "misalignment_um", "plating_percent");
        double Length(string key, double otherwise) => errors?.Optional(key)?.Number(0, 500) / 1000 ?? otherwise;
        return new(
            Length(width, Width), Length(depth, Depth), Length("pin_height_um", PinHeight), Length("pin_width_um", PinWidth), Length("pin_position_um", PinPosition),
            Length("spacing_um", Spacing), Length("misalignment_um", Misalignment), errors?.Optional("plating_percent")?.Number(0, 100) / 100 ?? Plating);
    }
}
