using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;

namespace GapFab.Fabrication.Tests.Milling;

/// <summary>Small parts and cutters that the milling tests share.</summary>
internal static class Samples
{
    /// <summary>Off the origin and without symmetry, with something for every setup of both plates.</summary>
    public const string Everything = """
        {"gapfab": 1, "name": "everything", "plates": {"x": [3, 23], "y": [-4, 12], "spacing": 1.2, "base": 6, "lid": 5},
         "features": [
           {"type": "block", "name": "pins", "at": [11, 2], "size": [1, 1], "height": 0.8, "repeat": {"count": [3, 2], "pitch": [2.5, 2.5]}},
           {"type": "post", "name": "post", "at": [19.5, 3.3], "diameter": 1.3, "height": 0.5, "on": "lid"},
           {"type": "pocket", "name": "well", "at": [13, 9], "size": [3, 2], "depth": 0.3},
           {"type": "standoff", "name": "rail", "at": [5.5, 4], "size": [5, 16]},
           {"type": "screw", "name": "screw", "at": [5.7, 8], "thread": "M2", "head": "base", "depth": 3.5, "counterbore": {"diameter": 4.2}},
           {"type": "dowel", "name": "dowel", "at": [5.5, -1], "diameter": 1.5},
           {"type": "slot", "name": "slot", "side": "+y", "at": 18, "z": -3, "size": [4, 1.5], "depth": 0.4}]}
        """;

    public static Mill Brass { get; } = ProcessFile.Load("cnc-brass").Mill!;

    /// <summary>With a flat-bottom drill as wide as each cutter, so that no place is too tight to enter.</summary>
    public static Mill WithFlatDrills { get; } = Brass with
    {
        Tools = [.. Brass.Tools, .. Brass.Tools.Select(tool => tool with { Number = tool.Number + 20, Kind = ToolKind.Drill, FluteLength = tool.Reach, PointAngle = 180 })],
    };

    public static PartDesign Full { get; } = Read(Everything) with
    {
        Features = [.. Read(Everything).Features, new SideHole("flange", Side.PlusX, 1, 3.9, 1.6, 3, HoleKind.Tapped, Threads.Find("M2")!.Thread)],
    };

    public static PartDesign Read(string text) => DesignFile.Parse(text, "design.json").Design;

    /// <summary>Plates of 12 × 10 mm, 3 mm apart, with the given features.</summary>
    public static PartDesign With(string features, string more = "") =>
        Read($$"""{"gapfab": 1, "plates": {"x": [0, 12], "y": [0, 10], "spacing": 3, "base": 4, "lid": 4}, "features": [{{features}}] {{more}}}""");

    /// <summary>The brass process with only these end mills, and one for facing that is too wide for anything else.</summary>
    public static Mill Only(params (double Diameter, double Reach)[] cutters) => Brass with
    {
        Tools = [Brass.Tools[0], .. cutters.Select((cutter, i) => new Tool(i + 2, ToolKind.EndMill, cutter.Diameter, Math.Min(cutter.Reach, 3 * cutter.Diameter), cutter.Reach, 4, 2))],
    };

    public static Survey Survey(PartDesign design, Mill? mill = null) => Fabrication.Milling.Survey.Of(Part.From(design), mill ?? Brass);

    /// <summary>The programs, which must have passed the replay.</summary>
    public static MillingJob Released(PartDesign design, Post? post = null, Mill? mill = null)
    {
        var job = MillingJob.Of(design.Name, Survey(design, mill), post ?? Post.Load("haas"));
        Assert.Empty(job.Findings.Where(finding => finding.Severity == Severity.Error).Select(finding => $"{design.Name}: {finding.Message} {finding.At}"));
        return job;
    }
}
