namespace GapFab.Design.Processes;

/// <summary>Reads the <c>mill</c> part of a process file.</summary>
internal static class MillReader
{
    public static Mill Read(Inherited mill)
    {
        mill.Only("machine", "cutting", "stock_allowance_mm", "face_allowance_mm", "grip_mm", "corner_radius_mm", "slender_pin", "wear_compensation", "cutters");
        return new Mill(
            ReadMachine(mill.Part("machine")), ReadCutting(mill.Part("cutting")), mill["stock_allowance_mm"].Number(0, 50), mill["face_allowance_mm"].Number(0.05, 50),
            mill["grip_mm"].Number(1, 50), mill["corner_radius_mm"].Number(0, 50), mill["slender_pin"].Positive(), mill.Optional("wear_compensation")?.Boolean() ?? false,
            ReadCutters(mill["cutters"]));
    }

    private static Machine ReadMachine(Inherited machine)
    {
        machine.Only("name", "max_rpm", "max_feed_mm_min", "rapid_mm_min", "tool_change_s", "travel_mm");
        return new Machine(
            machine["name"].Text(), machine["max_rpm"].Number(100, 500_000), machine["max_feed_mm_min"].Number(10, 200_000), machine["rapid_mm_min"].Number(10, 200_000),
            machine["tool_change_s"].Number(0, 3600), ProcessFile.Triple(machine["travel_mm"]));
    }

    private static CuttingData ReadCutting(Inherited cutting)
    {
        cutting.Only("surface_speed_m_min", "chip_load", "step_down", "step_over", "ramp_deg", "drill_speed_m_min", "drill_feed", "tap_rpm");
        return new CuttingData(
            cutting["surface_speed_m_min"].Number(1, 5000), cutting["chip_load"].Number(0.0005, 0.1), cutting["step_down"].Number(0.02, 3), cutting["step_over"].Number(0.1, 0.7),
            cutting["ramp_deg"].Number(0.5, 20), cutting["drill_speed_m_min"].Number(1, 1000), cutting["drill_feed"].Number(0.001, 0.1), cutting["tap_rpm"].Number(10, 10_000));
    }

    private static List<Tool> ReadCutters(JsonInput list)
    {
        var (cutters, numbers) = (new List<Tool>(), new HashSet<int>());
        foreach (var entry in list.Items())
        {
            entry.Only("number", "name", "diameter", "flute_length", "reach", "shank", "flutes");
            var (number, diameter, reach) = (entry["number"].Integer(1, 99_999), entry["diameter"].Number(Tool.SmallestDiameter, 200), entry["reach"].Number(0.01, 1000));
            if (!numbers.Add(number))
            {
                throw entry["number"].Error("Two cutters have this number.", "Give each its own.");
            }

            cutters.Add(new Tool(
                number, ToolKind.EndMill, diameter, entry.Optional("flute_length")?.Number(0.01, reach) ?? Math.Min(reach, 3 * diameter), reach,
                entry.Optional("shank")?.Number(0.01, 200) ?? Tool.UsualShank(diameter), entry.Optional("flutes")?.Integer(1, 20) ?? 2, entry.Optional("name")?.Text() ?? ""));
        }

        return cutters.Count > 0 ? cutters : throw list.Error("The list of cutters is empty.", "Add at least one flat end mill.");
    }
}
