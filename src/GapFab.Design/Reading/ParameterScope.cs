using static System.FormattableString;

namespace GapFab.Design;

/// <summary>A parameter as written or overridden, and its value in the file's unit of length (or GHz, or a plain count).</summary>
/// <param name="Range">Within which tuning may move it; null if it is not free.</param>
internal sealed record Parameter(string Name, string Expression, double Value, string? Description, Interval? Range = null);

/// <summary>A new expression for a parameter: from <c>--set</c>, or from line <paramref name="Line"/> of a list.</summary>
/// <param name="Unit">The mm that its bare lengths count in, where the list says.</param>
internal sealed record ParameterOverride(string Name, string Expression, string? File = null, int? Line = null, double? Unit = null)
{
    public InputException Error(string cause, string remedy) => new(File, Line, $"{(File is null ? "--set " : "")}{Spelling.Quote(Name)[1..^1]}: {cause}", remedy);
}

/// <summary>A design's unit and parameters, and the numbers that its fields come to with them.</summary>
internal sealed class ParameterScope
{
    private readonly OrderedDictionary<string, Definition> definitions = [];
    private readonly Dictionary<string, string?> spellings = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Quantity> values = [];
    private readonly List<string> underWay = [];

    /// <param name="unit">The mm that a bare length counts in.</param>
    public ParameterScope(double unit, JsonInput? parameters, IReadOnlyList<ParameterOverride> overrides)
    {
        Unit = unit;
        var members = parameters?.Members() ?? [];
        if (members.Count > Limits.Parameters)
        {
            throw parameters!.Error(Invariant($"There are more than the limit of {Limits.Parameters} parameters."), "Use \"repeat\" for regular patterns.");
        }

        foreach (var member in members)
        {
            Declare(member);
        }

        var declared = definitions.Keys.ToList();
        var listed = new Dictionary<string, ParameterOverride>();
        foreach (var change in overrides)
        {
            Override(change, declared);
            var name = Find(change.Name)!;
            if (change.File is not null && listed.GetValueOrDefault(name) is { } earlier && earlier.File == change.File && earlier.Expression != change.Expression)
            {
                throw change.Error(Invariant($"It has another value on line {earlier.Line}."), "Remove one of them.");
            }

            listed[name] = change;
        }

        Parameters = [.. declared.Select(name => new Parameter(name, definitions[name].Expression, Value(name, definitions[name].Blame, 0).Value, definitions[name].Description))];
        Parameters = [.. Parameters.Zip(members, (parameter, member) => member.IsObject && member.Optional("range") is { } range ? parameter with { Range = ReadRange(range) } : parameter)];
        Unused = [.. overrides.Where(change => Find(change.Name) is { } name && !values.ContainsKey(name))];
        RefuseSlips(declared, overrides);
    }

    public double Unit { get; }

    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>The entries of a list that the design has no use for. Another program's list holds its own dimensions too.</summary>
    public IReadOnlyList<ParameterOverride> Unused { get; }

    public Quantity Value(string typed, Blame blame, int depth)
    {
        if (Find(typed) is not { } name)
        {
            return typed.Equals("pi", StringComparison.OrdinalIgnoreCase) ? new(Math.PI)
                : throw blame($"Unknown parameter {Spelling.Quote(typed)}.", definitions.Count == 0 ? "Define it under \"parameters\"." : Spelling.Suggest(typed, definitions.Keys));
        }

        if (values.TryGetValue(name, out var known))
        {
            return known;
        }

        if (underWay.IndexOf(name) is >= 0 and var first)
        {
            throw blame($"The parameters form a cycle: {string.Join(" -> ", underWay.Skip(first))} -> {name}.", "Give one of them a number.");
        }

        underWay.Add(name);
        var definition = definitions[name];
        var value = Expression.Evaluate(definition.Expression, this, definition.Blame, depth, definition.ForeignUnit);
        underWay.RemoveAt(underWay.Count - 1);
        return values[name] = value;
    }

    /// <summary>A position or distance in mm, of either sign.</summary>
    public double Length(JsonInput field)
    {
        var quantity = Evaluate(field);
        var length = quantity.IsFrequency ? throw field.Error("This is a frequency, but a length belongs here.", "Check its unit.") : quantity.Value * Unit;
        return Math.Abs(length) <= Limits.LargestLength
            ? Units.Snap(length)
            : throw field.Error(Invariant($"{NumberText.Short(length)} mm is beyond the limit of {Limits.LargestLength} mm."), "Check the value and the design's \"units\".");
    }

    /// <summary>A length in mm that must be positive.</summary>
    public double Size(JsonInput field) => Length(field) switch
    {
        <= 0 and var size => throw field.Error($"A size must be positive, but this is {(size < 0 ? "negative: " : "")}{NumberText.Short(size)} mm.", "Give a value above zero; heights and depths count from the plate's inner face."),
        < Limits.SmallestSize and var size => throw field.Error(Invariant($"{NumberText.Short(size)} mm is below the limit of {Limits.SmallestSize} mm."), "Check the value and the design's \"units\"."),
        var size => size,
    };

    public Point2 Point(JsonInput field)
    {
        var (x, y) = field.Pair("[x, y]");
        return new(Length(x), Length(y));
    }

    public Point2 Sizes(JsonInput field, string form)
    {
        var (first, second) = field.Pair(form);
        return new(Size(first), Size(second));
    }

    /// <summary>In GHz.</summary>
    public double Frequency(JsonInput field)
    {
        var quantity = Evaluate(field);
        var frequency = quantity.IsLength ? throw field.Error("This is a length, but a frequency belongs here.", "Check its unit.") : Units.Snap(quantity.Value);
        return frequency is > 0 and <= Limits.HighestFrequency
            ? frequency
            : throw field.Error(Invariant($"A frequency must be above zero and at most {Limits.HighestFrequency} GHz, but this is {NumberText.Short(frequency)} GHz."), "Give it in GHz, or with its unit, as in \"35650 MHz\".");
    }

    /// <summary>A number that is neither a length nor a frequency.</summary>
    public double Number(JsonInput field) => Evaluate(field).Value;

    public int Count(JsonInput field, int min, int max) => Units.Snap(Number(field)) is var count && double.IsInteger(count) && count >= min && count <= max
        ? (int)count
        : throw field.Error(Invariant($"Expected a whole number from {min} to the limit of {max}, but found {NumberText.Short(count)}."), "Correct the value.");

    private Quantity Evaluate(JsonInput field) => field.IsText ? Expression.Evaluate(field.Text(), this, field.Error) : new(field.Number());

    /// <summary>Another letter case will do, unless two parameters differ only by it.</summary>
    private string? Find(string typed) => definitions.ContainsKey(typed) ? typed : spellings.GetValueOrDefault(typed);

    private void Define(string name, Definition definition)
    {
        spellings[name] = spellings.ContainsKey(name) ? null : name;
        definitions[name] = definition;
    }

    private void Declare(JsonInput member)
    {
        if (!Expression.IsName(member.Key!))
        {
            throw member.Error($"{Spelling.Quote(member.Key!)} cannot name a parameter.", "Use letters, digits and underscores, starting with a letter.");
        }

        var value = member.IsObject ? member.Only("value", "description", "range")["value"] : member;
        var description = member.IsObject ? member.Optional("description")?.Text() : null;
        Define(member.Key!, new(value.IsText ? value.Text() : NumberText.Exact(value.Number()), description, value.Error));
    }

    private Interval ReadRange(JsonInput field)
    {
        var (least, greatest) = field.Pair("[least, greatest]");
        var range = new Interval(Number(least), Number(greatest));
        return range.Length > 0 ? range : throw field.Error("The range leaves the parameter no room to move.", "Write it as [least, greatest].");
    }

    private void Override(ParameterOverride change, List<string> declared)
    {
        var name = Find(change.Name);
        if (change.File is null && name is null)
        {
            throw change.Error($"The design has no parameter {Spelling.Quote(change.Name)}.", Spelling.Suggest(change.Name, declared));
        }

        var definition = new Definition(change.Expression, name is null ? null : definitions[name].Description, change.Error, (change.Unit ?? Unit) != Unit);
        if (name is null)
        {
            Define(change.Name, definition);
        }
        else
        {
            definitions[name] = definition;
        }
    }

    /// <summary>A list that misspells a parameter, or sets none, would otherwise have the wrong part made.</summary>
    private void RefuseSlips(List<string> declared, IReadOnlyList<ParameterOverride> overrides)
    {
        if (Unused.Count == 0)
        {
            return;
        }

        // Numbered names such as d1 and d2 are close by design. The search costs the product of both counts, hence its bound.
        static string Letters(string name) => string.Concat(name.Where(char.IsLetter));
        var unset = declared.Except(overrides.Select(change => Find(change.Name) ?? "")).ToList();
        var slip = Unused.Take(100_000 / Math.Max(1, unset.Count)).FirstOrDefault(change => change.Name.Length > 3
            && Spelling.Nearest(change.Name, unset) is { } meant && (Letters(meant) != Letters(change.Name) || Spelling.Same(meant, change.Name)));
        slip ??= Unused.GroupBy(change => change.File).FirstOrDefault(list => list.Count() == overrides.Count(change => change.File == list.Key))?.First();
        if (slip is not null)
        {
            throw slip.Error($"The design has no parameter {Spelling.Quote(slip.Name)}.", Spelling.Suggest(slip.Name, unset));
        }
    }

    private sealed record Definition(string Expression, string? Description, Blame Blame, bool ForeignUnit = false);
}
