using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Plating;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>What a mill and its cutters can make of a part. It plans no toolpaths, so it is cheap enough to repeat while tuning.</summary>
/// <param name="Cutters">The flat end mills, the widest first, and of one width the shortest.</param>
internal sealed record Survey(Part Part, Mill Mill, IReadOnlyList<Tool> Cutters, IReadOnlyList<PlateSurvey> Plates)
{
    /// <summary>The drawn part, and what no cutter reaches.</summary>
    public Part AsMade => Part with { Base = Plates[0].Milled, Lid = Plates[1].Milled };

    /// <summary>Whether the part as made is the part as drawn.</summary>
    public bool IsExact => Plates.SelectMany(plate => plate.Sides.Values.Append(plate.Inner)).SelectMany(cavity => cavity.Bands).All(fit => fit.Rest.Count == 0);

    public IReadOnlyList<Finding> Findings => [.. Plates.SelectMany(plate => MillingChecks.Of(plate, this))];

    public static Survey Of(Part part, Mill mill)
    {
        List<Tool> cutters = [.. mill.Tools.Where(tool => tool.Kind == ToolKind.EndMill && tool.Diameter >= Tool.SmallestDiameter).OrderByDescending(tool => tool.Diameter).ThenBy(tool => tool.Reach)];
        return new(part, mill, cutters, [new(part.Base, mill, cutters), new(part.Lid, mill, cutters)]);
    }

    /// <summary>A plate as made, to look at. A solid cannot hold a slot's corner that meets a round face, and then has the verifier's square corners.</summary>
    /// <exception cref="LimitException">The plate cannot be modelled either way.</exception>
    public Solid SolidAsMade(PlateId plate)
    {
        try
        {
            return Solid.Of(AsMade, plate);
        }
        catch (LimitException) when (AsMade[plate].Fillets.Count > 0)
        {
            return Solid.Of(StandIn.Of(AsMade), plate);
        }
    }

    /// <summary>The part as made and then plated, in the form that the verifier takes.</summary>
    public Part ToSolve(double plating) => Skin.Added(StandIn.Of(AsMade), plating);

    /// <summary>The library's widest drill that opens a tight spot for its cutter. A point would leave a cone for the cutter to plunge into, unless it breaks through.</summary>
    public Tool? DrillFor(Pilot pilot) => Mill.Tools
        .Where(tool => tool.Kind == ToolKind.Drill && tool.Diameter >= pilot.Cutter.Diameter - ToolCrib.Match && tool.Diameter <= pilot.Spot.Width + ToolCrib.Match
            && (pilot.Band.BreaksThrough || tool.PointAngle >= ToolCrib.FlatPoint) && tool.FluteLength >= pilot.Band.ReachNeeded + ToolCrib.PointLength(tool) - Region.Tolerance)
        .MaxBy(tool => tool.Diameter);

    /// <summary>The cutter that opens a round recess soonest, if one has room for a helix and reaches.</summary>
    public Tool? Borer(double diameter, double depth) => Cutters
        .Where(tool => tool.Diameter <= 0.9 * diameter && tool.Reach >= depth + Band.ShankClearance).MaxBy(tool => tool.Diameter * Speeds.Of(tool, Mill).Feed);
}
