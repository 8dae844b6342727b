using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Synthesis.Tolerances;
using static System.FormattableString;

namespace GapFab.Synthesis.Diagnosis;

/// <summary>A fault that a part may have, with one signed size.</summary>
/// <param name="Kind">As a <see cref="Dimension"/>'s.</param>
/// <param name="Name">What is wrong, such as "The floor of the base".</param>
/// <param name="Senses">The words for a positive size and for a negative one.</param>
/// <param name="Usual">In mm: what the process holds.</param>
/// <param name="Remedy">With {0} for the correction, signed and in µm.</param>
/// <param name="Rarity">Minus the logarithm of how much less often it happens than an error that the whole part shares.</param>
internal sealed record Cause(string Kind, string Name, string? Feature, Pattern Pattern, (string More, string Less) Senses, double Usual, string Remedy, double Rarity = 0)
{
    public string Describe(double size) => Invariant($"{Name}: {1000 * Math.Abs(size):0.0} µm {(size > 0 ? Senses.More : Senses.Less)}");

    public string Correction(double size) => Remedy.Replace("{0}", Invariant($"{-1000 * size:+0;-0;0} µm"), StringComparison.Ordinal);
}

/// <summary>The faults that a diagnosis chooses from.</summary>
internal static class Causes
{
    /// <summary>One pin of a lattice has too many like it to be picked out, so copies are tried alone only in small groups.</summary>
    private const int SmallGroup = 8, MostAlone = 32, MostGroups = 24;

    private static readonly (string, string) Deep = ("too deep", "too shallow"), Wide = ("too wide", "too narrow"), High = ("too high", "too low");

    public static List<Cause> Of(PartFaces faces, Dimensions errors, Process process) =>
    [
        .. Shared(faces, errors, process).Concat(OfFeatures(faces, errors, process.Errors)).Where(cause => cause.Pattern.Terms.Count > 0)
            .DistinctBy(cause => (cause.Kind, string.Join(' ', cause.Pattern.Terms.Order()))),
    ];

    private static IEnumerable<Cause> Shared(PartFaces faces, Dimensions errors, Process process)
    {
        var (usual, milled) = (process.Errors, process.Mill is not null);
        foreach (var plate in Enum.GetValues<PlateId>())
        {
            yield return new("depth", $"The floor of the {Words.Of(plate)}", null, errors.FloorDeeper(plate), Deep, usual.Depth,
                milled ? "Change the depth of the floor by {0}, through the length offsets of the cutters that finish it." : "Change every height on that plate, standoffs too, by {0}.");
        }

        yield return new("depth", milled ? "The tops of all features" : "All features", null, new(errors.Tops.Select(top => faces.Rise(top.Index)), -1), milled ? ("cut too deep", "left too high") : ("too low", "too high"), usual.Depth,
            milled ? "Change the depth of the cuts over the features by {0}." : "Lower every feature but the standoffs by {0}; a negative figure raises them.");
        yield return milled
            ? new("cutter-diameter", "Every cutter", null, errors.Thicker.Times(-1), ("oversize", "undersize"), usual.Width, "Measure the cutters. Replace them, or enter their true diameters as wear offsets, so that they cut {0} wider.")
            : new("width", "All features", null, errors.Wider, Wide, usual.Width, "Change the printer's offset in x and y, so that widths change by {0}.");
        foreach (var (name, kind, _, tolerance, patterns) in errors.Shared())
        {
            Cause[] causes = kind switch
            {
                "spacing" => [new(kind, "The plates", null, patterns[0], ("too far apart", "too close"), tolerance, "Look for burrs, dirt and loose screws. Otherwise change the standoffs' height by {0}.")],
                "misalignment" => [.. patterns.Zip("xy", (pattern, axis) => new Cause(kind, "The lid", null, pattern, ($"off towards +{axis}", $"off towards -{axis}"), tolerance, $"Check the dowels, and move the lid by {{0}} in {axis}."))],
                "plating" when process.Plating.Count > 0 => [new(kind, "The plating", null, patterns[0], ("too thick", "too thin"), tolerance, "Change the plating's thickness by {0}.")],
                "cutter-diameter" => [new(kind, name, null, patterns[0], ("oversize", "undersize"), tolerance, "Replace that cutter, or enter its true diameter as a wear offset, so that it cuts {0} wider.", 0.5)],
                "depth" when milled => [new(kind, name, null, patterns[0], Deep, tolerance, "Set that cutter's length again, so that its depth changes by {0}.", 0.5)],
                _ => [],
            };
            foreach (var cause in causes)
            {
                yield return cause;
            }
        }
    }

    private static IEnumerable<Cause> OfFeatures(PartFaces faces, Dimensions errors, ProcessErrors usual)
    {
        Cause Height(string name, Feature feature, IEnumerable<int> tops, double rarity) => new(
            "height", name, feature.Name, new(tops.Select(faces.Rise), Dimensions.Sense(feature)), feature is Boss ? High : Deep, usual.Depth, $"Change that {(feature is Boss ? "height" : "depth")} by {{0}}.", rarity);
        var tops = errors.Tops.GroupBy(top => top.Item.Feature!.Name).Take(MostGroups).ToList();
        var heights = tops.Select(own => Height($"\"{own.Key}\"", own.First().Item.Feature!, own.Select(top => top.Index), 1));
        var widths = faces.Walls.Index().GroupBy(wall => wall.Item.Feature.Name).Take(MostGroups).Select(own => new Cause(
            "width", $"\"{own.Key}\"", own.Key, new(own.Select(wall => PartFaces.Growth(wall.Index)), 0.5 * Dimensions.Sense(own.First().Item.Feature)), Wide, usual.Width, "Change that width by {0}.", 1));
        var alone = tops.Where(own => own.Count() <= SmallGroup).SelectMany(own => own).Take(MostAlone).Select(top => Height(
            Invariant($"\"{top.Item.Feature!.Name}\" at ({top.Item.Plan.Bounds.Middle.X + 0.0:0.###}, {top.Item.Plan.Bounds.Middle.Y + 0.0:0.###})"), top.Item.Feature!, [top.Index], 2));
        return [.. heights, .. widths, .. alone];
    }
}
