using System.Globalization;
using System.Text;
using GapFab.Design;

namespace GapFab.Formats;

/// <summary>The data section of an ISO 10303-21 file: numbered entities, with equal directions written once.</summary>
internal sealed class StepText(TextWriter output)
{
    private readonly Dictionary<Point3, int> directions = [];
    private readonly Dictionary<int, int> vectors = [];
    private int count;

    /// <summary>A real needs a point even before an exponent. Twelve decimals drop the noise of rounding and nothing else.</summary>
    public static string Real(double value)
    {
        var text = (Math.Round(value, 12) + 0.0).ToString("R", CultureInfo.InvariantCulture);
        return text.Contains('.') ? text : text.Contains('E') ? text.Replace("E", ".E", StringComparison.Ordinal) : text + ".";
    }

    /// <summary>A string literal in which nothing of the text can end the literal or start a directive.</summary>
    public static string Quoted(string text)
    {
        var quoted = new StringBuilder("'");
        foreach (var letter in text.EnumerateRunes().Take(200))
        {
            quoted.Append(letter.Value switch
            {
                // Open CASCADE takes a doubled apostrophe before a comma or bracket for the end of the string.
                '\'' => @"\X\27",
                '\\' => @"\\",
                < ' ' or 0x7F => " ",
                < 0x7F => letter.ToString(),
                <= 0xFFFF => FormattableString.Invariant($@"\X2\{letter.Value:X4}\X0\"),
                _ => FormattableString.Invariant($@"\X4\{letter.Value:X8}\X0\"),
            });
        }

        return quoted.Append('\'').ToString();
    }

    /// <summary>A list of references, broken into lines short enough for any reader.</summary>
    public static string List(IEnumerable<int> entities) => "(" + string.Join(",\n", entities.Chunk(10).Select(line => "#" + string.Join(",#", line))) + ")";

    public static string Flag(bool value) => value ? ".T." : ".F.";

    /// <summary>Writes an entity and returns its number.</summary>
    public int Add(string entity)
    {
        output.Write($"#{++count}={entity};\n");
        return count;
    }

    public int Point(Point3 point) => Add($"CARTESIAN_POINT('',({Real(point.X)},{Real(point.Y)},{Real(point.Z)}))");

    public int Direction(Point3 along)
    {
        var unit = 1 / along.Length * along;
        unit = new(Math.Round(unit.X, 12), Math.Round(unit.Y, 12), Math.Round(unit.Z, 12));
        return directions.TryGetValue(unit, out var known) ? known : directions[unit] = Add($"DIRECTION('',({Real(unit.X)},{Real(unit.Y)},{Real(unit.Z)}))");
    }

    public int UnitVector(Point3 along)
    {
        var direction = Direction(along);
        return vectors.TryGetValue(direction, out var known) ? known : vectors[direction] = Add($"VECTOR('',#{direction},1.)");
    }

    public int Placement(Point3 origin, Point3 axis, Point3 reference) => Add($"AXIS2_PLACEMENT_3D('',#{Point(origin)},#{Direction(axis)},#{Direction(reference)})");
}
