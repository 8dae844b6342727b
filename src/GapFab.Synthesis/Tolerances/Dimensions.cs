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
/// <param name="Kind">cutter-diameter, depth, spacing, misalignment, plating, height, width, length or position.</param>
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

    /// <summary>The same, and the floors and ceilings of slots too.</summary>
    public Pattern Thicker => Pattern.Sum([Wider, Lower(SlotFaces)]);

    public IEnumerable<(int Index, Level Item)> Tops => faces.Levels.Index().Where(level => level.Item.Kind == LevelKind.Top);

    /// <summary>Those that can move on their own.</summary>
    private IEnumerable<(int Index, SlotFace Item)> SlotFaces => faces.SlotFaces.Index().Where(face => face.Item.OpenZone is null);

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
        yield return new("Plating thickness", "plating", null, errors.Plating * process.PlatingThickness, [Thicker.Times(2)]);
    }

    /// <summary>Dimensions with a pattern for each copy of a feature.</summary>
    private IEnumerable<Dimension> Single()
    {
        var errors = process.Errors;
        foreach (var tops in Tops.GroupBy(top => (top.Item.Feature!.Name, Sense: Sense(top.Item.Feature))))
        {
            yield return new($"{(tops.Key.Sense > 0 ? "Height" : "Depth")} of each: {tops.Key.Name}", "height", tops.Key.Name, errors.PinHeight, [.. tops.Select(top => new Pattern([faces.Rise(top.Index)], 1))]);
        }

        foreach (var dimension in faces.Walls.Select(wall => wall.Feature).OfType<Slot>().Concat(SlotFaces.Select(face => face.Item.Slot)).Distinct().GroupBy(slot => slot.Name).SelectMany(OfSlots))
        {
            yield return dimension;
        }

        foreach (var walls in faces.Walls.Index().Where(wall => wall.Item.Feature is not Slot).GroupBy(wall => wall.Item.Feature.Name, wall => PartFaces.Growth(wall.Index)))
        {
            yield return new($"Width of each: {walls.Key}", "width", walls.Key, errors.PinWidth, [.. walls.Select(place => new Pattern([place], 0.5))]);
            yield return new($"Position of each: {walls.Key}", "position", walls.Key, errors.PinPosition, [.. walls.SelectMany(place => new Pattern[] { new([place + 1], 1), new([place + 2], 1) })]);
        }
    }

    /// <summary>A slot's two ends err together, as do its floor and ceiling. Its position errs along the side and in height.</summary>
    private IEnumerable<Dimension> OfSlots(IGrouping<string, Slot> copies)
    {
        var (name, errors) = (copies.Key, process.Errors);
        IEnumerable<int> Ends(Slot slot) => faces.Walls.Index().Where(wall => wall.Item.Feature == slot).Select(wall => PartFaces.Growth(wall.Index));
        IEnumerable<(int Index, SlotFace Item)> Own(Slot slot) => SlotFaces.Where(face => face.Item.Slot == slot);
        Pattern[] Shifts(Slot slot) =>
            [new(Ends(slot).Select(place => place + (slot.Side is Side.MinusY or Side.PlusY ? 1 : 2)), 1), new([.. Own(slot).Select(face => (faces.Closing(face.Index), (double)face.Item.Facing))])];
        yield return new($"Length of each: {name}", "length", name, errors.PinWidth, [.. copies.Select(slot => new Pattern(Ends(slot), -0.5))]);
        yield return new($"Height of each: {name}", "height", name, errors.PinHeight, [.. copies.Select(slot => Lower(Own(slot)).Times(-1))]);
        yield return new($"Position of each: {name}", "position", name, errors.PinPosition, [.. copies.SelectMany(Shifts)]);
    }

    /// <summary>Slots less high, by half of the error at the floor and half at the ceiling.</summary>
    private Pattern Lower(IEnumerable<(int Index, SlotFace Item)> slotFaces) => new(slotFaces.Select(face => faces.Closing(face.Index)), 0.5);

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
        new("Height of all features", "depth", null, process.Errors.Depth, [Pattern.Sum([new(Tops.Select(top => faces.Rise(top.Index)), 1), Lower(SlotFaces)])]),
    ];

    private IEnumerable<Dimension> Milled(CutterMap map)
    {
        static string Name(Tool? tool) => tool is null ? "the cutters that the library lacks" : Invariant($"T{tool.Number} ({tool.Diameter:0.###} mm)");
        var diameters = faces.Walls.Select((wall, i) => (Tool: map.Of(wall), Place: PartFaces.Growth(i)))
            .Concat(SlotFaces.Select(face => (Tool: map.Of(face.Item.Slot), Place: faces.Closing(face.Index)))).GroupBy(cut => cut.Tool, cut => cut.Place)
            .Select(own => new Dimension($"Diameter of {Name(own.Key)}", "cutter-diameter", null, process.Errors.Width, [new(own, -0.5)]));
        var floors = faces.Levels.Where(level => level.Kind == LevelKind.Floor).GroupBy(level => level.Plate, (plate, own) => (Tool: map.Of([.. own]), Pattern: FloorDeeper(plate)));
        var tops = Tops.Select(top => (Tool: map.Of([top.Item]), Pattern: new Pattern([faces.Rise(top.Index)], -1)));
        var depths = floors.Concat(tops).Where(cut => cut.Tool is not null).GroupBy(cut => cut.Tool, cut => cut.Pattern)
            .Select(own => new Dimension($"Depth of {Name(own.Key)}", "depth", null, process.Errors.Depth, [Pattern.Sum(own)]));
        return diameters.Concat(depths);
    }
}
