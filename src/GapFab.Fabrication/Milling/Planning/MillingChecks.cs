using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;
using static GapFab.Design.NumberText;

namespace GapFab.Fabrication.Milling;

/// <summary>Says where the cutters and the machine fall short of a plate, and what would mend it.</summary>
internal static class MillingChecks
{
    /// <summary>The one error that leaves the part as made as it would be with the missing drill, and so worth solving.</summary>
    public const string Plunge = "plunge";

    private const string Radius = "tool-radius";
    private const string Reach = "tool-reach";

    /// <summary>In mm: the gap that stands for open ground, which makes the advice a 6 mm cutter.</summary>
    private const double OpenGround = 6.7;

    public static IEnumerable<Finding> Of(PlateSurvey plate, Survey survey)
    {
        var features = new FeatureFinder(plate.Plate);
        return plate.Sides.Values.Prepend(plate.Inner)
            .SelectMany(cavity => Unreached(cavity, features, survey).Concat(ClosedGaps(cavity, features, survey)).Concat(Plunges(cavity, features, survey)).Concat(Corners(cavity, features)))
            .Concat(Counterbores(plate, survey)).Concat(Blank(plate, survey)).Concat(SlenderPins(plate, survey.Mill.SlenderPin));
    }

    /// <summary>A size that is sold, and that leaves room for a finishing pass in a gap.</summary>
    public static double SizeFor(double gap)
    {
        var step = gap < 0.3 ? 0.01 : gap < 2.2 ? 0.1 : 0.5;
        return Math.Floor(gap / 1.11 / step) * step;
    }

    private static string Buy(double gap, double reach, string otherwise = "change the design")
    {
        var diameter = SizeFor(gap);
        return diameter < Tool.SmallestDiameter
            ? "No end mill is made so thin: close the gap or widen it."
            : $"Buy a flat end mill of {Short(diameter)} mm diameter with at least {Short(Math.Ceiling(10 * reach - 1e-6) / 10)} mm of reach, or {otherwise}.";
    }

    private static IEnumerable<Finding> Unreached(Cavity cavity, FeatureFinder features, Survey survey)
    {
        if (cavity.Bands.LastOrDefault(fit => fit.Finisher is null && fit.Rest.Count > 0) is { Band: var band } fit)
        {
            var at = cavity.Frame.ToDesign(fit.Rest[0].Loops[0][0].At(0.5), band.Floor);
            var name = features.Nearest(at);
            var gap = Gaps.Of(band.Walls, OpenGround).Select(gap => gap.Width).Append(OpenGround).Min();
            var longest = survey.Cutters.Count == 0 ? "there is no flat end mill" : $"the longest cutter reaches {Short(survey.Cutters.Max(tool => tool.Reach))} mm";
            yield return new(Reach, Severity.Error, $"The floor at {Spelling.Quote(name)} is {Short(-band.Floor)} mm deep, but {longest}. {Buy(gap, band.ReachNeeded)}", name, at);
        }
    }

    private static IEnumerable<Finding> ClosedGaps(Cavity cavity, FeatureFinder features, Survey survey) => cavity.Bands
        .SelectMany(fit => fit.Blocked.Select(gap => (fit.Band, fit.Finisher, gap.Width, At: cavity.Frame.ToDesign(gap.Middle, fit.Band.Floor))))
        .GroupBy(gap => features.Nearest(gap.At))
        .Select(group =>
        {
            var (band, finisher, width, at) = group.MinBy(gap => (Math.Round(gap.Width, 6), gap.Band.Floor));
            var thin = survey.Cutters.Where(tool => tool.Diameter <= width + Walls.Slack).MaxBy(tool => tool.Reach);
            var cause = thin is null ? $"the thinnest cutter is {Short(survey.Cutters[^1].Diameter)} mm"
                : $"the cutters that fit it reach only {Short(thin.Reach)} mm, and the thinnest that reaches is {Short(finisher!.Diameter)} mm";
            var message = $"A gap at {Spelling.Quote(group.Key)} is {Short(width)} mm wide and {Short(-band.Floor)} mm deep, but {cause}. {Buy(width, group.Max(gap => gap.Band.ReachNeeded))}";
            return new Finding(thin is null ? Radius : Reach, Severity.Error, message, group.Key, at);
        });

    private static IEnumerable<Finding> Plunges(Cavity cavity, FeatureFinder features, Survey survey) => cavity.Pilots.Where(pilot => survey.DrillFor(pilot) is null)
        .Select(pilot => (Pilot: pilot, At: cavity.Frame.ToDesign(pilot.Spot.Middle, (pilot.Band.Top + pilot.Band.Floor) / 2)))
        .GroupBy(entry => features.Nearest(entry.At))
        .Select(group =>
        {
            var ((spot, band, cutter), at) = group.MinBy(entry => (Math.Round(entry.Pilot.Spot.Width, 6), entry.Pilot.Band.Floor));
            var reach = group.Max(entry => entry.Pilot.Band.ReachNeeded);
            var flute = Math.Ceiling(10 * (reach + (band.BreaksThrough ? 0.31 * cutter.Diameter : 0)) - 1e-6) / 10;
            var drill = $"list a {Short(cutter.Diameter)} mm {(band.BreaksThrough ? "drill" : "flat-bottom drill (point angle 180)")} with {Short(flute)} mm of flute in the tool library";
            var message = $"{Spelling.Quote(group.Key)} is {Short(spot.Width)} mm wide, so the {Short(cutter.Diameter)} mm cutter, the thinnest that reaches, has no room to ramp and would have to plunge. "
                + Buy(spot.Width, reach, drill);
            return new Finding(Plunge, Severity.Error, message, group.Key, at);
        });

    private static IEnumerable<Finding> Corners(Cavity cavity, FeatureFinder features) => cavity.Bands.Where(fit => fit.Finisher is not null && fit.Blocked.Count == 0)
        .SelectMany(fit => fit.Rest.Select(piece => (fit.Finisher!.Radius, Place: piece.Centroid, At: cavity.Frame.ToDesign(piece.Centroid, (fit.Band.Top + fit.Band.Floor) / 2))))
        .GroupBy(corner => (Name: features.Nearest(corner.At), corner.Radius))
        .Select(group =>
        {
            var count = group.DistinctBy(corner => (Math.Round(corner.Place.X, 4), Math.Round(corner.Place.Y, 4))).Count();
            var (name, radius) = group.Key;
            var message = $"The {Short(2 * radius)} mm cutter leaves a radius of {Short(radius)} mm in {(count == 1 ? "an inside corner" : $"{Short(count)} inside corners")} at {Spelling.Quote(name)}. "
                + "Verify the part as made to see the effect; a thinner cutter and a lower corner_radius_mm in the process make it smaller.";
            return new Finding("inside-corner", Severity.Warning, message, name, group.First().At);
        });

    private static IEnumerable<Finding> Counterbores(PlateSurvey plate, Survey survey) => plate.Holes(counterbores: true)
        .Where(recess => survey.Borer(recess.Box.Size.X, recess.Box.Size.Z) is null).DistinctBy(recess => recess.Hole.Name)
        .Select(recess => new Finding(
            survey.Cutters.Any(tool => tool.Diameter <= 0.9 * recess.Box.Size.X) ? Reach : Radius, Severity.Error,
            $"No cutter opens the counterbore of {Spelling.Quote(recess.Hole.Name)}, {Short(recess.Box.Size.X)} mm across and {Short(recess.Box.Size.Z)} mm deep. "
                + Buy(0.8 * recess.Box.Size.X, recess.Box.Size.Z + Band.ShankClearance),
            recess.Hole.Name, recess.Hole.At.At(plate.Outer.Origin.Z)));

    private static IEnumerable<Finding> Blank(PlateSurvey plate, Survey survey)
    {
        var (name, size, mill, at) = (Words.Of(plate.Plate.Id), plate.Envelope.Size, survey.Mill, plate.Inner.Frame.Origin);
        if (survey.Cutters.Count == 0)
        {
            yield return new(Radius, Severity.Error, $"The tool library has no flat end mill to face the {name} with. {Buy(OpenGround, plate.OutlineDepth + Band.ShankClearance, "use another library")}", name, at);
        }
        else if (plate.OutlineCutter is null && mill.StockAllowance > 0)
        {
            var message = $"No cutter reaches {Short(plate.OutlineDepth)} mm down the outline of the {name}, so the programs take a blank already finished to {Short(size.X)} × {Short(size.Y)} mm. "
                + Buy(OpenGround, plate.OutlineDepth + Band.ShankClearance, "size the blank first");
            yield return new(Reach, Severity.Warning, message, name, at);
        }

        var (travel, margin) = (mill.Machine.Travel, 2 * mill.StockAllowance + (plate.OutlineCutter?.Diameter ?? 0) + 1);
        var upright = plate.Sides.Keys.Select(side => Math.Abs(side.Outward().Dot(size))).Append(size.Z + mill.Grip).Max();
        if (size.X + margin > travel.X || size.Y + margin > travel.Y || upright > travel.Z)
        {
            var message = $"The {name} needs {Short(size.X + margin)} × {Short(size.Y + margin)} × {Short(upright)} mm of travel, but the {mill.Machine.Name} has "
                + $"{Short(travel.X)} × {Short(travel.Y)} × {Short(travel.Z)} mm. Lay the part's longer side along x, or give a larger machine in a process file.";
            yield return new("machine-travel", Severity.Error, message, name, at);
        }
    }

    /// <summary>A pin stands free from the top of the tallest lower feature that it touches, as a pin on a wall does.</summary>
    private static IEnumerable<Finding> SlenderPins(PlateSurvey plate, double limit)
    {
        var bosses = plate.Plate.Prisms.Where(prism => prism.Source is Boss).Select(prism => (prism.Source!.Name, Box: Cuboid.Of(prism))).ToList();
        var tree = new BoxTree(bosses.Select(boss => boss.Box.Plan));
        static double Width(Cuboid box) => Math.Min(box.Size.X, box.Size.Y);
        double Free(Cuboid box) => box.Size.Z - tree.Find(box.Plan).Select(i => bosses[i].Box.Size.Z).Where(height => height < box.Size.Z).Append(0).Max();
        return bosses.Where(boss => boss.Box.Size.Z > limit * Width(boss.Box) && Free(boss.Box) > limit * Width(boss.Box)).DistinctBy(boss => boss.Name).Select(boss => new Finding(
            "slender-pin", Severity.Warning,
            $"{Spelling.Quote(boss.Name)} stands {Short(Free(boss.Box))} mm free on a width of {Short(Width(boss.Box))} mm, over {Short(limit)} to 1, so it may bend or break off. "
                + $"Widen it to {Short(Math.Ceiling(100 * Free(boss.Box) / limit) / 100)} mm, stand it on a wall, or print the part.",
            boss.Name, 0.5 * (boss.Box.Min + boss.Box.Max)));
    }

    /// <summary>Names the feature nearest a point; of several equally near, a slot or else the smallest.</summary>
    private sealed class FeatureFinder
    {
        private readonly List<(Prism Prism, Box2 Box)> prisms;
        private readonly BoxTree tree;
        private readonly string plateName;

        public FeatureFinder(Plate plate)
        {
            prisms = [.. plate.Prisms.Where(prism => prism.Source is Boss or Pocket or Slot).Select(prism => (prism, prism.Plan.Bounds))];
            (tree, plateName) = (new(prisms.Select(entry => entry.Box)), Words.Of(plate.Id));
        }

        public string Nearest(Point3 point)
        {
            double Distance(int i)
            {
                var (prism, box) = prisms[i];
                var aside = prism.Source is Slot ? box.DistanceTo(point.Plan()) : prism.Plan.Segments.Min(edge => edge.DistanceTo(point.Plan())) + 1e-3;
                return aside + Math.Max(0, Math.Abs(point.Z - prism.Z.Middle) - prism.Z.Length / 2) + 1e-6 * (box.X.Length + box.Y.Length);
            }

            return tree.Nearest(point.Plan(), Distance).Item is >= 0 and var nearest ? prisms[nearest].Prism.Source!.Name : plateName;
        }
    }
}
