using GapFab.Design;
using GapFab.Design.Processes;
using static System.FormattableString;

namespace GapFab.Synthesis.Tolerances;

/// <summary>What one millimetre of an error does to a part: weights on the places of a <see cref="PartFaces"/> deviation.</summary>
internal sealed record Pattern(IReadOnlyList<(int Place, double Weight)> Terms)
{
    public Pattern(IEnumerable<int> places, double weight)
        : this([.. places.Select(place => (place, weight))])
    {
    }

    public static Pattern Sum(IEnumerable<Pattern> patterns) =>
        new([.. patterns.SelectMany(pattern => pattern.Terms).GroupBy(term => term.Place, (place, terms) => (Place: place, Weight: terms.Sum(term => term.Weight))).Where(term => term.Weight != 0).Order()]);

    public Pattern Times(double factor) => new([.. Terms.Select(term => (term.Place, factor * term.Weight))]);

    /// <summary>The deviation that these errors make together.</summary>
    public static double[] Deviation(int places, IEnumerable<(Pattern Pattern, double Size)> errors)
    {
        var deviation = new double[places];
        foreach (var (pattern, size) in errors)
        {
            foreach (var (place, weight) in pattern.Terms)
            {
                deviation[place] += size * weight;
            }
        }

        return deviation;
    }
}

/// <summary>Something that a drawing can put a tolerance on. Each of its patterns errs independently.</summary>
/// <param name="Kind">cutter-diameter, depth, spacing, misalignment, plating, height, width or position.</param>
/// <param name="Tolerance">What the process holds, in mm either way: three standard deviations.</param>
internal sealed record Dimension(string Name, string Kind, string? Feature, double Tolerance, IReadOnlyList<Pattern> Patterns);

/// <summary>Lists the errors that a process makes in a part.</summary>
/// <param name="cutters">Null for a printed part.</param>
internal sealed class Dimensions(PartFaces faces, Process process, CutterMap? cutters)
{
    /// <summary>More copies than this err in as many random mixes, which gets their joint spread right to about 1/√(2 × 64), or 9 %.</summary>
    public const int MostCopies = 64;

    /// <summary>Every wall further into the air, by half of the error.</summary>
    public Pattern Wider => new(faces.Walls.Select((_, wall) => PartFaces.Growth(wall)), 0.5);

    public IEnumerable<(int Index, Level Item)> Tops => faces.Levels.Index().Where(level => level.Item.Kind == LevelKind.Top);

    /// <summary>A pocket's own dimensions, depth and width, grow as the metal shrinks.</summary>
    public static int Sense(Feature feature) => feature is Boss ? 1 : -1;

    public List<Dimension> All() => [.. Shared().Concat(Single()).Select(Mixed).Where(dimension => dimension.Tolerance > 0 && dimension.Patterns.Count > 0)];

    /// <summary>A plate's floor lower, with its tops and its contacts where they belong.</summary>
    public Pattern FloorDeeper(PlateId plate)
    {
        bool Carries(PlateId id) => faces.Levels.Any(level => level.Plate == id && level.Kind == LevelKind.Contact);
        var carries = Carries(plate) || (plate == PlateId.Base && !Carries(PlateId.Lid));
        return new(Tops.Where(top => top.Item.Plate == plate).Select(top => faces.Rise(top.Index)).Concat(carries ? [PartFaces.Spacing] : []), 1);
    }

    public IEnumerable<Dimension> Shared()
    {
        var errors = process.Errors;
        foreach (var dimension in cutters is null ? Printed() : Milled(cutters))
        {
            yield return dimension;
        }

        yield return new("Plate spacing", "spacing", null, errors.Spacing, [new([PartFaces.Spacing], 1)]);
        if (faces.Walls.Any(wall => wall.Pieces.Any(piece => piece.Plate == PlateId.Lid)))
        {
            yield return new("Misalignment of the plates", "misalignment", null, errors.Misalignment, [new([PartFaces.LidX], 1), new([PartFaces.LidY], 1)]);
        }

        // The faces that touch are plated too, so heights and spacing stay.
        yield return new("Plating thickness", "plating", null, errors.Plating * process.PlatingThickness, [Wider.Times(2)]);
    }

    /// <summary>Dimensions with a pattern for each copy of a feature.</summary>
    private IEnumerable<Dimension> Single()
    {
        var errors = process.Errors;
        foreach (var tops in Tops.GroupBy(top => (top.Item.Feature!.Name, Sense: Sense(top.Item.Feature))))
        {
            yield return new($"{(tops.Key.Sense > 0 ? "Height" : "Depth")} of each: {tops.Key.Name}", "height", tops.Key.Name, errors.PinHeight, [.. tops.Select(top => new Pattern([faces.Rise(top.Index)], 1))]);
        }

        foreach (var walls in faces.Walls.Index().GroupBy(wall => wall.Item.Feature.Name, wall => PartFaces.Growth(wall.Index)))
        {
            yield return new($"Width of each: {walls.Key}", "width", walls.Key, errors.PinWidth, [.. walls.Select(place => new Pattern([place], 0.5))]);
            yield return new($"Position of each: {walls.Key}", "position", walls.Key, errors.PinPosition, [.. walls.SelectMany(place => new Pattern[] { new([place + 1], 1), new([place + 2], 1) })]);
        }
    }

    private static Dimension Mixed(Dimension dimension)
    {
        var patterns = dimension.Patterns.Where(pattern => pattern.Terms.Count > 0).ToList();
        var most = dimension.Kind == "position" ? 2 * MostCopies : MostCopies;
        return dimension with
        {
            Patterns = patterns.Count <= most ? patterns
                : [.. Enumerable.Range(0, MostCopies).Select(mix => Pattern.Sum(patterns.Select((pattern, copy) => pattern.Times(Math.Sign(Draws.Normal(0, mix, copy)) / Math.Sqrt(MostCopies)))))],
        };
    }

    private Dimension[] Printed() =>
    [
        new("Width of all features", "width", null, process.Errors.Width, [Wider]),
        new("Height of all features", "depth", null, process.Errors.Depth, [new(Tops.Select(top => faces.Rise(top.Index)), 1)]),
    ];

    private IEnumerable<Dimension> Milled(CutterMap map)
    {
        static string Name(Tool? tool) => tool is null ? "the cutters that work from the sides" : Invariant($"T{tool.Number} ({tool.Diameter:0.###} mm)");
        var diameters = faces.Walls.Index().GroupBy(wall => map.Of(wall.Item), wall => PartFaces.Growth(wall.Index))
            .Select(own => new Dimension($"Diameter of {Name(own.Key)}", "cutter-diameter", null, process.Errors.Width, [new(own, -0.5)]));
        var floors = faces.Levels.Where(level => level.Kind == LevelKind.Floor).GroupBy(level => level.Plate, (plate, own) => (Tool: map.Of([.. own]), Pattern: FloorDeeper(plate)));
        var tops = Tops.Select(top => (Tool: map.Of([top.Item]), Pattern: new Pattern([faces.Rise(top.Index)], -1)));
        var depths = floors.Concat(tops).Where(cut => cut.Tool is not null).GroupBy(cut => cut.Tool, cut => cut.Pattern)
            .Select(own => new Dimension($"Depth of {Name(own.Key)}", "depth", null, process.Errors.Depth, [Pattern.Sum(own)]));
        return diameters.Concat(depths);
    }
}
