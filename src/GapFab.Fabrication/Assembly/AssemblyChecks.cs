using GapFab.Design;
using GapFab.Fabrication.Milling;
using GapFab.Geometry;
using static GapFab.Design.NumberText;

namespace GapFab.Fabrication.Assembly;

/// <summary>Whether the two plates go together and stay at their spacing, however they are made.</summary>
internal static class AssemblyChecks
{
    /// <summary>In mm: heights this near are equal, and holes this near are in line.</summary>
    private const double Slack = 1e-6;

    public static IEnumerable<Finding> Run(PartDesign design, Part part)
    {
        var meetings = Meetings(design).ToList();
        var collisions = meetings.Where(meeting => meeting.Overlap > Slack).DistinctBy(meeting => (meeting.Lower.Name, meeting.Upper.Name)).Select(Collision);
        var contacts = design.Features.OfType<Boss>().Where(boss => boss.Height >= design.Plates.Spacing - Slack).Select(boss => Region.Of(boss.Footprint))
            .Concat(meetings.Select(meeting => meeting.Shared));
        return [.. collisions, .. Support(design.Plates, [.. contacts]), .. Fasteners(design), .. HoleChecks.Run(design, part)];
    }

    /// <summary>Features of the two plates whose ends meet or overlap, with the plan that they share.</summary>
    private static IEnumerable<(Boss Lower, Boss Upper, double Overlap, Region Shared)> Meetings(PartDesign design)
    {
        var bosses = design.Features.OfType<Boss>().ToLookup(boss => boss.On);
        var upper = bosses[PlateId.Lid].Select(boss => (Boss: boss, Plan: Region.Of(boss.Footprint))).ToList();
        var tree = new BoxTree(upper.Select(entry => entry.Plan.Bounds));
        var pockets = design.Features.OfType<Pocket>().Select(pocket => Region.Of(pocket.Footprint)).ToList();
        var pocketTree = new BoxTree(pockets.Select(pocket => pocket.Bounds));
        foreach (var lower in upper.Count == 0 ? [] : bosses[PlateId.Base])
        {
            var plan = Region.Of(lower.Footprint);
            foreach (var (boss, other) in tree.Find(plan.Bounds.Grown(-Slack)).Select(i => upper[i]).Where(entry => lower.Height + entry.Boss.Height >= design.Plates.Spacing - Slack))
            {
                // A pocket takes away whatever stands over it.
                var shared = pocketTree.Find(plan.Bounds).Aggregate(plan.Intersect(other), (rest, i) => rest.Subtract(pockets[i]));
                if (!shared.IsEmpty)
                {
                    yield return (lower, boss, lower.Height + boss.Height - design.Plates.Spacing, shared);
                }
            }
        }
    }

    private static Finding Collision((Boss Lower, Boss Upper, double Overlap, Region Shared) meeting)
    {
        var (lower, upper, overlap, shared) = meeting;
        var message = $"{Spelling.Quote(lower.Name)} on the base ({Short(lower.Height)} mm) and {Spelling.Quote(upper.Name)} on the lid ({Short(upper.Height)} mm) overlap by {Short(overlap)} mm, "
            + "so the plates cannot close. Lower one by that much, move it aside, or raise the spacing.";
        return new("plates-collide", Severity.Error, message, lower.Name, shared.Centroid.At(lower.Height - overlap / 2));
    }

    /// <summary>The lid sits steadily if, in every direction, some contact lies well beyond its middle.</summary>
    private static IEnumerable<Finding> Support(Plates plates, List<Region> contacts)
    {
        var middle = new Point2(plates.X.Middle, plates.Y.Middle);
        var points = contacts.SelectMany(contact => contact.Segments).SelectMany(edge => new[] { edge.From, edge.At(0.5) }).ToList();
        var margin = 0.1 * Math.Min(plates.X.Length, plates.Y.Length);
        var directions = Enumerable.Range(0, 16).Select(i => new Point2(Math.Cos(i * Math.PI / 8), Math.Sin(i * Math.PI / 8)));
        if (!directions.All(direction => points.Exists(point => (point - middle).Dot(direction) > margin)))
        {
            var cause = points.Count == 0 ? "Nothing touches both plates" : "What touches both plates is all to one side or in a line";
            var message = $"{cause}, so nothing holds them {Short(plates.Spacing)} mm apart and parallel. Add standoffs as high as the spacing round the outside of the lattice.";
            yield return new("spacing", Severity.Warning, message, "lid", middle.At(plates.Spacing));
        }
    }

    private static IEnumerable<Finding> Fasteners(PartDesign design)
    {
        var holes = design.Features.OfType<Hole>().ToList();
        var tree = new BoxTree(holes.Select(hole => Box2.Around(hole.At)));
        Hole? MateOf(Hole hole) => tree.Find(Box2.Around(hole.At, Slack)).Select(i => holes[i]).FirstOrDefault(other => other.On != hole.On);
        bool Clamps(Hole hole) => hole is { Kind: HoleKind.Clearance, Depth: null } && MateOf(hole) is { Kind: HoleKind.Tapped } or { Kind: HoleKind.Clearance, Depth: null };
        if (!holes.Exists(Clamps))
        {
            var message = "No screw holds the plates together, so they must be clamped. Add a clearance hole in one plate and a tapped hole in the other, through each standoff.";
            yield return new("fasteners", Severity.Warning, message, "lid", new(design.Plates.X.Middle, design.Plates.Y.Middle, design.Plates.Spacing));
        }

        foreach (var hole in holes.Where(hole => (hole.Kind == HoleKind.Dowel || hole is { Counterbore: not null, TuningScrew: null }) && MateOf(hole) is null).DistinctBy(hole => hole.Name))
        {
            var message = $"{Spelling.Quote(hole.Name)} in the {Words.Of(hole.On)} has no hole in line with it in the other plate. Add one at the same place, unless it serves something else.";
            yield return new("unmatched-hole", Severity.Warning, message, hole.Name, hole.At.At(hole.On == PlateId.Base ? 0 : design.Plates.Spacing));
        }
    }
}
