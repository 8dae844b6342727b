using GapFab.Design;
using GapFab.Design.Processes;
using static GapFab.Design.NumberText;

namespace GapFab.Fabrication.Milling;

/// <summary>Finds drills and taps in the library, and adds under a free number each that it lacks.</summary>
internal sealed class ToolCrib(IReadOnlyList<Tool> library)
{
    public const double FlatPoint = 180;

    /// <summary>In mm on the diameter: with a program's rounding, this keeps a hole's wall within 2 µm.</summary>
    public const double Match = 0.002;

    private static readonly string[] PlainTapWords = ["tap", "machine", "spiral", "flute", "point", "plug", "bottoming", "coarse", "unc", "unf", "right", "hand", "rh", "hss", "carbide", "6h", "2b"];

    private readonly List<Tool> added = [];

    public IReadOnlyList<Tool> Added => added;

    /// <summary>How far a drill's point runs ahead of its full diameter.</summary>
    public static double PointLength(Tool drill) => drill.PointAngle >= FlatPoint ? 0 : drill.Radius / Math.Tan(drill.PointAngle * Math.PI / 360);

    /// <param name="depth">Down to where the hole must have its full diameter.</param>
    /// <param name="flat">Whether it must end flat, as a blind hole is drawn.</param>
    public Tool Drill(double diameter, double depth, bool flat) =>
        library.Concat(added).FirstOrDefault(tool => tool.Kind == ToolKind.Drill && Math.Abs(tool.Diameter - diameter) <= Match
            && (!flat || tool.PointAngle >= FlatPoint) && tool.FluteLength >= depth + PointLength(tool) + Band.ShankClearance)
        ?? Add(ToolKind.Drill, diameter, depth + diameter, $"{Short(diameter)} mm {(flat ? "flat-bottom " : "")}drill", tool => flat ? tool with { PointAngle = FlatPoint } : tool);

    public Tool Tap(ScrewThread thread, double depth) =>
        library.Where(tool => Cuts(tool, thread) && tool.Reach >= depth + Band.ShankClearance).Select(tool => tool with { Thread = thread }).FirstOrDefault()
        ?? added.Find(tool => tool.Thread == thread && tool.Reach > depth) ?? Add(ToolKind.Tap, thread.Major, depth + 1, thread.Name + " tap", tool => tool with { Thread = thread });

    /// <summary>Only its name tells a tap's pitch and hand, and a wrong guess breaks it. So any word that is not known to be harmless rules it out.</summary>
    private static bool Cuts(Tool tap, ScrewThread thread) => tap.Kind == ToolKind.Tap && Math.Abs(tap.Diameter - thread.Major) <= 0.05
        && tap.Name.ToLowerInvariant().Replace(" x ", "x", StringComparison.Ordinal).Split(' ', StringSplitOptions.RemoveEmptyEntries).Except(PlainTapWords).ToList() is [var size]
        && Threads.Find(size)?.Thread == thread;

    private Tool Add(ToolKind kind, double diameter, double depth, string name, Func<Tool, Tool> finish)
    {
        var taken = library.Concat(added).Select(tool => tool.Number).ToHashSet();
        var reach = Math.Ceiling(Math.Max(depth + Band.ShankClearance, Math.Min(5 * diameter, 20)));
        added.Add(finish(new(Enumerable.Range(1, taken.Count + 1).First(number => !taken.Contains(number)), kind, diameter, reach, reach, diameter, 2, name)));
        return added[^1];
    }
}
