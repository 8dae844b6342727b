using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using GapFab.Design;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace GapFab.Formats;

/// <summary>A Touchstone file's network data as S-parameters, in the file's order of frequencies.</summary>
/// <param name="References">In ohms, for each port.</param>
/// <param name="Notes">What was passed over or converted, a sentence each.</param>
internal sealed record TouchstoneFile(Network Network, int Version, IReadOnlyList<double> References, IReadOnlyList<string> Notes);

/// <summary>Reads Touchstone 1 and 2.</summary>
internal sealed partial class TouchstoneReader(string fileName)
{
    private const int NoiseColumns = 5, MostKeywords = 1000;

    private static readonly SearchValues<char> Numeric = SearchValues.Create("0123456789+-.,;eE \t");

    private readonly TouchstoneHeader header = new();
    private readonly List<double> values = [];
    private readonly List<Row> rows = [];
    private readonly List<string> notes = [];
    private Section section;
    private int line;
    private int keywords;
    private bool decimalComma;
    private (int Line, string Text)? ambiguous;

    private enum Section { Data, References, Skipped, Information, End }

    public static TouchstoneFile Read(string path) => Parse(TextFile.Read(path), path);

    public static TouchstoneFile Parse(string text, string fileName) => new TouchstoneReader(fileName).Parse(text);

    [GeneratedRegex(@"\.[syzgh]([0-9]{1,3})p$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Extension();

    private TouchstoneFile Parse(string text)
    {
        foreach (var range in text.AsSpan().Split('\n'))
        {
            line++;
            var whole = text.AsSpan(range);
            var content = (whole.IndexOf('!') is >= 0 and var comment ? whole[..comment] : whole).Trim().Trim(";,\" \t");
            if (!content.IsEmpty && section != Section.End)
            {
                ReadLine(content);
            }
        }

        if (!header.HasOptions || rows.Count == 0)
        {
            throw new InputException(fileName, null, header.HasOptions ? "The file holds no network data." : "There is no option line, so this is not a Touchstone file.", "Save the measurement as Touchstone (.s2p) from the instrument.");
        }

        if (ambiguous is { } doubt && !decimalComma)
        {
            throw new InputException(fileName, doubt.Line, $"The comma in {Spelling.Quote(doubt.Text)} could mark decimals or thousands.", "Write the numbers with decimal points.");
        }

        var ports = CountPorts();
        if (header.References.Count != 1 && header.References.Count != ports)
        {
            throw new InputException(fileName, null, Invariant($"There are {header.References.Count} reference impedances for {ports} ports."), "Give one, or one for each port.");
        }

        double[] references = [.. Enumerable.Range(0, ports).Select(port => header.References[port % header.References.Count])];
        return new TouchstoneFile(ReadNetwork(references), header.Version, references, notes);
    }

    private void ReadLine(ReadOnlySpan<char> content)
    {
        if (content[0] == '[' && content.IndexOf(']') is > 0 and < 64 and var close)
        {
            ReadKeyword(Spelling.Fold(content[1..close].ToString()), content[(close + 1)..].Trim(" \t;").ToString());
        }
        else if (section is Section.Skipped or Section.Information)
        {
            return;
        }
        else if (content[0] == '#')
        {
            header.ReadOptions(content[1..].ToString(), Error);
        }
        else if (section == Section.References && header.References.Count < (header.Ports ?? Limits.Ports))
        {
            header.ReadReferences(content.ToString(), Error);
        }
        else if (header.HasOptions && (rows.Count > 0 || !char.IsLetter(content[0])))
        {
            ReadRow(content);
        }
        else if (content.ContainsAnyExcept(Numeric))
        {
            Note("Text before the data was taken for a title, and passed over.");
        }
        else
        {
            throw Error("Data comes before any option line, so its unit and format are unknown.", "Put a line such as \"# GHz S DB R 50\" above it.");
        }
    }

    private void ReadKeyword(string keyword, string value)
    {
        if (++keywords > MostKeywords)
        {
            throw Error(Invariant($"The file has more than the limit of {MostKeywords} keywords."), "Check that this is the file you meant.");
        }

        var inInformation = section == Section.Information;
        section = keyword switch
        {
            "endinformation" => Section.Data,
            _ when inInformation => Section.Information,
            "begininformation" => Section.Information,
            "end" => Section.End,
            "noisedata" or "mixedmodeorder" => Section.Skipped,
            "reference" => Section.References,
            _ => Section.Data,
        };
        if (!inInformation && keyword == "noisedata")
        {
            Note("Noise data was passed over.");
        }
        else if (!inInformation && keyword is not ("begininformation" or "endinformation" or "end" or "networkdata"))
        {
            header.ReadKeyword(keyword, value, Error);
        }
    }

    private void ReadRow(ReadOnlySpan<char> content)
    {
        // Beside decimal points, or with nothing else between the numbers, commas separate.
        var separators = content.Contains('.') || !content.ContainsAny(" \t;") || content.Contains(", ", StringComparison.Ordinal) ? " \t;\"\u00A0," : " \t;\"\u00A0";
        var start = values.Count;
        foreach (var range in content.SplitAny(separators))
        {
            if (!content[range].IsEmpty)
            {
                values.Add(values.Count < Limits.TouchstoneNumbers ? Number(content[range])
                    : throw Error(Invariant($"The file holds more than the limit of {Limits.TouchstoneNumbers:N0} numbers."), "Save fewer points or ports."));
            }
        }

        if (values.Count > start)
        {
            rows.Add(new(line, start, values.Count - start));
        }
    }

    private double Number(ReadOnlySpan<char> word)
    {
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value))
        {
            return value;
        }

        var text = word[..Math.Min(word.Length, 100)].ToString();
        if (header.Format == "db" && text.ToLowerInvariant() is "-inf" or "-infinity")
        {
            return double.NegativeInfinity;
        }

        if (NumberText.IsAmbiguous(text))
        {
            ambiguous ??= (line, text);
        }
        else
        {
            decimalComma |= text.Contains(',');
        }

        return word.Length == text.Length && NumberText.TryParse(text, out value, decimalComma: true) ? value
            : throw Error($"{Spelling.Quote(text)} is not a finite number.", "Correct it, or start the line with \"!\" if it is a comment.");
    }

    /// <summary>Version 1 has the count only in the file's name. Its layout tells too: a frequency makes a line's count odd.</summary>
    private int CountPorts()
    {
        if (header.Ports is { } stated)
        {
            return stated;
        }

        line = rows[0].Line;
        var first = rows[0].Count + rows.Skip(1).TakeWhile(row => row.Count % 2 == 0).Sum(row => row.Count);
        int? laidOut = Math.Sqrt((first - 1) / 2.0) is >= 1 and var root && double.IsInteger(root) ? (int)root : null;
        int? named = Extension().Match(fileName) is { Success: true } match ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : null;
        return (named ?? laidOut) switch
        {
            null => throw Error("Neither the file's name nor its first frequency gives the number of ports.", "End the name in .s1p, .s2p and so on."),
            < 1 or > Limits.Ports => throw Error(Invariant($"The number of ports is outside the limit of 1 to {Limits.Ports}."), "Check the file's name."),
            { } ports when ports != (laidOut ?? ports) => throw Error(Invariant($"The name says {ports} ports, but the first frequency has the numbers of {laidOut}."), Invariant($"End the name in .s{laidOut}p, or complete the line.")),
            { } ports => ports,
        };
    }

    private Network ReadNetwork(double[] references)
    {
        var ports = references.Length;
        if (ports == 2 && header is { Version: 2, Matrix: "full", ByColumns: null })
        {
            Note("[Two-Port Data Order] is missing, so 21_12 was taken, as in version 1.");
        }

        var width = 1 + (header.Matrix == "full" ? 2 * ports * ports : ports * (ports + 1));
        var (frequencies, matrices) = (new List<double>(), new List<Complex[,]>());
        for (var next = 0; next < rows.Count;)
        {
            var (start, count) = (rows[next].Start, 0);
            var frequency = values[start] / header.PerGigahertz;
            line = rows[next].Line;
            if (ports == 2 && header.Version == 1 && next > 0 && frequency <= frequencies[^1] && rows[next].Count == NoiseColumns && rows.Skip(next).All(row => row.Count == NoiseColumns))
            {
                Note("Noise data was passed over.");
                break;
            }

            while (count < width && next < rows.Count)
            {
                count += rows[next++].Count;
            }

            if (count != width)
            {
                throw Error(Invariant($"This frequency does not have the {width} numbers that {ports} port{(ports == 1 ? " needs" : "s need")}."), "Check that the file is complete, and that its name gives the right number of ports.");
            }

            if (frequency is < 0 or > Limits.HighestFrequency || frequencies.Count == Limits.SweepPoints)
            {
                throw Error(Invariant($"This frequency is outside the limits of 0 to {Limits.HighestFrequency} GHz and {Limits.SweepPoints:N0} points."), "Check the unit on the option line, or save fewer points.");
            }

            if (frequencies.Count > 0 && frequency <= frequencies[^1])
            {
                Note("The frequencies do not rise throughout.");
            }

            frequencies.Add(frequency);
            matrices.Add(Scattering(ReadMatrix(start + 1, ports), references));
        }

        if (header.MixedMode)
        {
            Note("The rows and columns are mixed modes, in the file's own order.");
        }

        return frequencies.Count == (header.Frequencies ?? frequencies.Count) ? new Network(frequencies, matrices)
            : throw Error(Invariant($"The file announces {header.Frequencies} frequencies but holds {frequencies.Count}."), "Check that it is complete, or correct [Number of Frequencies].");
    }

    private Complex[,] ReadMatrix(int at, int ports)
    {
        var matrix = new Complex[ports, ports];
        var transposed = ports == 2 && header.ByColumns != false;
        for (var row = 0; row < ports; row++)
        {
            for (var column = header.Matrix == "upper" ? row : 0; column < (header.Matrix == "lower" ? row + 1 : ports); column++, at += 2)
            {
                var (sine, cosine) = double.SinCosPi(values[at + 1] / 180);
                var value = header.Format == "ri" ? new Complex(values[at], values[at + 1]) : new Complex(cosine, sine) * (header.Format == "db" ? Math.Pow(10, values[at] / 20) : values[at]);
                matrix[transposed ? column : row, transposed ? row : column] = value;
                if (header.Matrix != "full")
                {
                    matrix[row, column] = matrix[column, row] = value;
                }
            }
        }

        return matrix;
    }

    private Complex[,] Scattering(Complex[,] matrix, double[] references)
    {
        var s = header.Parameter == 'S' ? matrix : Converted(matrix, references);
        foreach (var value in s)
        {
            if (!(value.Magnitude < 1e100))
            {
                throw Error("This frequency gives no finite S-parameters.", "Check the numbers, and the format on the option line.");
            }
        }

        return s;
    }

    /// <summary>
    /// With P normalised, S = D (P - 1)/(P + 1), where D is 1 at a port whose voltage P gives and -1 where it gives the current.
    /// Version 1 stores P normalised, and version 2 in ohms and siemens.
    /// </summary>
    private Complex[,] Converted(Complex[,] matrix, double[] references)
    {
        if (header.Parameter is 'H' or 'G' && references.Length != 2)
        {
            throw Error($"{header.Parameter}-parameters exist only for two ports.", "Check the option line.");
        }

        Note($"The file's {header.Parameter}-parameters were converted to S.");
        double Sign(int port) => (header.Parameter, port) is ('Z', _) or ('H', 0) or ('G', 1) ? 1 : -1;
        double Scale(int port) => header.Version == 1 ? 1 : Math.Pow(references[port], -Sign(port) / 2);
        var normalised = CreateMatrix.Dense(references.Length, references.Length, (i, j) => matrix[i, j] * Scale(i) * Scale(j));
        var identity = CreateMatrix.DenseIdentity<Complex>(references.Length);
        return (normalised + identity).LU().Solve(normalised - identity).MapIndexed((i, _, value) => Sign(i) * value).ToArray();
    }

    private void Note(string note)
    {
        if (!notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    private InputException Error(string cause, string remedy) => new(fileName, line, cause, remedy);

    private readonly record struct Row(int Line, int Start, int Count);
}
