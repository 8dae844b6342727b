using System.Globalization;
using static System.FormattableString;

namespace GapFab.Design;

/// <summary>Makes the error for the place where an expression was written.</summary>
internal delegate InputException Blame(string cause, string remedy);

/// <summary>Evaluates arithmetic on numbers, units and parameters as it parses.</summary>
internal sealed class Expression
{
    private static readonly string[] Functions = ["sqrt", "abs", "min", "max", "round", "floor", "ceil", "sin", "cos", "tan", "asin", "acos", "atan"];

    private readonly string text;
    private readonly ParameterScope scope;
    private readonly Blame blame;
    private readonly bool foreignUnit;
    private int position;
    private int depth;

    private Expression(string text, ParameterScope scope, Blame blame, int depth, bool foreignUnit) =>
        (this.text, this.scope, this.blame, this.depth, this.foreignUnit) = (text, scope, blame, depth, foreignUnit);

    /// <param name="depth">How deep the expressions that led to this one already are.</param>
    /// <param name="foreignUnit">Whether the text was written for another unit than the design's, so that a bare length would be misread.</param>
    public static Quantity Evaluate(string text, ParameterScope scope, Blame blame, int depth = 0, bool foreignUnit = false)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw blame("The value is empty.", "Write a number or an expression.");
        }

        if (text.Length > Limits.ExpressionLength)
        {
            throw blame(Invariant($"The expression is longer than the limit of {Limits.ExpressionLength} characters."), "Split it into parameters.");
        }

        var parser = new Expression(WithDecimalPoint(Spelling.Plain(text), blame), scope, blame, depth, foreignUnit);
        var result = parser.Sum();
        return parser.Peek() is not null ? throw parser.Unexpected() : foreignUnit && result.IsBare ? throw parser.UnitInDoubt() : result;
    }

    public static bool IsName(string word) => word.Length > 0 && IsNameStart(word[0]) && word.All(IsNamePart);

    private static bool IsNameStart(char c) => char.IsLetter(c) || c == '_';

    private static bool IsNamePart(char c) => char.IsLetterOrDigit(c) || c == '_';

    /// <summary>A lone number, with or without a unit, may have a decimal comma. Elsewhere a comma separates arguments.</summary>
    private static string WithDecimalPoint(string text, Blame blame)
    {
        if (!text.Contains(','))
        {
            return text;
        }

        var end = text.Length;
        while (end > 0 && (char.IsLetter(text[end - 1]) || text[end - 1] is ' ' or '"'))
        {
            end--;
        }

        return NumberText.IsAmbiguous(text[..end]) ? throw blame($"The comma in {Spelling.Quote(text)} could mark decimals or thousands.", "Write a decimal point, and nothing between thousands.")
            : NumberText.TryParse(text[..end], out _) ? text.Replace(',', '.')
            : text;
    }

    private char? Peek()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
        {
            position++;
        }

        return position < text.Length ? text[position] : null;
    }

    private bool Take(char symbol)
    {
        var found = Peek() == symbol;
        position += found ? 1 : 0;
        return found;
    }

    private InputException Unexpected() => Peek() switch
    {
        null => blame($"The expression {Spelling.Quote(text)} ends too soon.", "Add the missing number or closing bracket."),
        ',' => blame($"The expression {Spelling.Quote(text)} has a stray comma.", "Write decimals with a point."),
        _ => blame($"The expression {Spelling.Quote(text)} cannot be read from {Spelling.Quote(text[position..])} on.", "Join numbers and parameters with + - * / ^ and brackets."),
    };

    private InputException UnitInDoubt() =>
        blame($"The list counts in another unit than the design, so a bare number in {Spelling.Quote(text)} could mean either.", "Write the unit after each length.");

    private Quantity Finite(Quantity result) => double.IsFinite(result.Value)
        ? result
        : throw blame($"The expression {Spelling.Quote(text)} has no finite value.", "Look for a division by zero, the root of a negative number, or a huge power.");

    private Quantity Alike(Quantity a, Quantity b, double value) => (a.IsLength && b.IsFrequency) || (a.IsFrequency && b.IsLength)
        ? throw blame($"The expression {Spelling.Quote(text)} mixes a length with a frequency.", "Check its units.")
        : foreignUnit && a.IsBare != b.IsBare ? throw UnitInDoubt()
        : Finite((a.IsBare ? b : a) with { Value = value });

    private Quantity Sum()
    {
        var sum = Product();
        while (Peek() is '+' or '-')
        {
            var sign = text[position++] == '+' ? 1 : -1;
            var term = Product();
            sum = Alike(sum, term, sum.Value + sign * term.Value);
        }

        return sum;
    }

    private Quantity Product()
    {
        var product = Signed(fractionAllowed: true);
        while (Peek() is '*' or '/')
        {
            product = Finite(text[position++] == '*' ? product.Times(Signed(fractionAllowed: true)) : product.Over(Signed(fractionAllowed: false)));
        }

        return product;
    }

    private Quantity Signed(bool fractionAllowed)
    {
        if (++depth > Limits.ExpressionDepth)
        {
            throw blame(Invariant($"Brackets and parameters nest deeper than the limit of {Limits.ExpressionDepth}."), "Simplify the expression.");
        }

        var result = Take('-') ? Signed(fractionAllowed).Times(new(-1)) : Take('+') ? Signed(fractionAllowed) : Power(fractionAllowed);
        depth--;
        return result;
    }

    private Quantity Power(bool fractionAllowed)
    {
        var value = Atom(fractionAllowed);
        return Finite(Take('^') ? value.Power(Signed(fractionAllowed: false).Value) : value);
    }

    private Quantity Atom(bool fractionAllowed)
    {
        if (Take('('))
        {
            var inner = Sum();
            return !Take(')') ? throw Unexpected() : inner.IsBare ? WithUnit(inner.Value) : inner;
        }

        if (AtDigit())
        {
            var number = Number();
            return (fractionAllowed ? Fraction(number) : null) ?? WithUnit(number);
        }

        var name = Peek() is { } next && IsNameStart(next) ? Word() : throw Unexpected();
        return Take('(') ? Call(name) : scope.Value(name, blame, depth);
    }

    /// <summary>To a machinist <c>1/4 in</c> is a quarter of an inch, not one over four inches.</summary>
    private Quantity? Fraction(double numerator)
    {
        var start = position;
        if (Take('/') && AtDigit() && WithUnit(numerator / Number()) is { IsLength: true } length)
        {
            return length;
        }

        position = start;
        return null;
    }

    private bool AtDigit() => Peek() is (>= '0' and <= '9') or '.';

    private double Number()
    {
        var start = position;
        while (position < text.Length && (char.IsAsciiDigit(text[position]) || text[position] == '.'))
        {
            position++;
        }

        if (text.AsSpan(position) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            for (position += 2; position < text.Length && char.IsAsciiDigit(text[position]);)
            {
                position++;
            }
        }

        return double.TryParse(text.AsSpan(start, position - start), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw blame($"{Spelling.Quote(text[start..position])} is not a number.", "Write one decimal point, and nothing between thousands.");
    }

    private string Word()
    {
        var start = position;
        while (position < text.Length && IsNamePart(text[position]))
        {
            position++;
        }

        return text[start..position];
    }

    private Quantity WithUnit(double number)
    {
        var unit = Peek() is '"' or '\u00B0' ? text[position++].ToString() : Peek() is { } next && IsNameStart(next) ? Word() : null;
        return unit is null ? new(number)
            : Units.Find(unit, scope.Unit)?.Times(new(number))
            ?? throw blame($"Unknown unit {Spelling.Quote(unit)} in {Spelling.Quote(text)}.", "Use mm, um, cm, in, mil, GHz, MHz or deg; to multiply by a parameter, write * before it.");
    }

    private Quantity Call(string name)
    {
        var arguments = new List<Quantity> { Sum() };
        while (Take(',') || Take(';'))
        {
            arguments.Add(Sum());
        }

        var x = Take(')') ? arguments[0] : throw Unexpected();
        return name.ToLowerInvariant() switch
        {
            var other when !Functions.Contains(other) => throw blame($"Unknown function {Spelling.Quote(name)}.", Spelling.Suggest(name, Functions)),
            "min" => arguments.Aggregate((a, b) => Alike(a, b, Math.Min(a.Value, b.Value))),
            "max" => arguments.Aggregate((a, b) => Alike(a, b, Math.Max(a.Value, b.Value))),
            _ when arguments.Count > 1 => throw blame($"The function {name} takes one value.", "Write decimals with a point."),
            "sqrt" => x.Power(0.5),
            "abs" => x with { Value = Math.Abs(x.Value) },

            // Snapped first, or floor(6.6 / 2.2) would be 2.
            "round" => x with { Value = Math.Round(Units.Snap(x.Value), MidpointRounding.AwayFromZero) },
            "floor" => x with { Value = Math.Floor(Units.Snap(x.Value)) },
            "ceil" => x with { Value = Math.Ceiling(Units.Snap(x.Value)) },
            "sin" => new(Math.Sin(x.Value)),
            "cos" => new(Math.Cos(x.Value)),
            "tan" => new(Math.Tan(x.Value)),
            "asin" => new(Math.Asin(x.Value)),
            "acos" => new(Math.Acos(x.Value)),
            _ => new(Math.Atan(x.Value)),
        };
    }
}
