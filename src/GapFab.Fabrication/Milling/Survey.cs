using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>What a mill and its cutters can make of a part. It plans no toolpaths, so it is cheap enough to repeat while tuning.</summary>
/// <param name="Cutters">The flat end mills, the widest first, and of one width the shortest.</param>
internal sealed record Survey(Part Part, Mill Mill, IReadOnlyList<Tool> Cutters, IReadOnlyList<PlateSurvey> Plates)
{
    /// <summary>The drawn part, and what no cutter reaches.</summary>
    public Part AsMade => Part with { Base = Milling.AsMade.Of(Plates[0]), Lid = Milling.AsMade.Of(Plates[1]) };

    /// <summary>Whether the part as made is the part as drawn.</summary>
    public bool IsExact => Plates.SelectMany(plate => plate.Sides.Values.Append(plate.Inner)).SelectMany(cavity => cavity.Bands).All(fit => fit.Rest.Count == 0);

    public IReadOnlyList<Finding> Findings => [.. Plates.SelectMany(plate => MillingChecks.Of(plate, this))];

    public static Survey Of(Part part, Mill mill)
    {
        List<Tool> cutters = [.. mill.Tools.Where(tool => tool.Kind == ToolKind.EndMill && tool.Diameter >= Tool.SmallestDiameter).OrderByDescending(tool => tool.Diameter).ThenBy(tool => tool.Reach)];
        return new(part, mill, cutters, [new(part.Base, mill, cutters), new(part.Lid, mill, cutters)]);
    }

    /// <summary>The cutter that opens a round recess soonest, if one has room for a helix and reaches.</summary>
    public Tool? Borer(double diameter, double depth) => Cutters
        .Where(tool => tool.Diameter <= 0.9 * diameter && tool.Reach >= depth + Band.ShankClearance).MaxBy(tool => tool.Diameter * Speeds.Of(tool, Mill).Feed);
}
