using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Formats;

/// <summary>What a Touchstone file's option line and keywords say of its data.</summary>
internal sealed class TouchstoneHeader
{
    private static readonly Dictionary<string, double> UnitsInAGigahertz = new() { ["hz"] = 1e9, ["khz"] = 1e6, ["mhz"] = 1e3, ["ghz"] = 1, ["thz"] = 1e-3 };

    public int Version { get; private set; } = 1;

    public bool HasOptions { get; private set; }

    /// <summary>What the file's frequencies are divided by.</summary>
    public double PerGigahertz { get; private set; } = 1;

    /// <summary>S, Y, Z, H or G.</summary>
    public char Parameter { get; private set; } = 'S';

    /// <summary><c>ma</c>, <c>db</c> or <c>ri</c>.</summary>
    public string Format { get; private set; } = "ma";

    /// <summary>In ohms: one for all ports, or one for each.</summary>
    public List<double> References { get; private set; } = [50];

    public int? Ports { get; private set; }

    public int? Frequencies { get; private set; }

    /// <summary>Whether a two-port gives N21 before N12; null where the file does not say.</summary>
    public bool? ByColumns { get; private set; }

    /// <summary><c>full</c>, <c>lower</c> or <c>upper</c>.</summary>
    public string Matrix { get; private set; } = "full";

    public bool MixedMode { get; private set; }

    /// <summary>Only the first option line counts, as the specification says.</summary>
    public void ReadOptions(string text, Func<string, string, InputException> error)
    {
        if (HasOptions)
        {
            return;
        }

        HasOptions = true;
        var ohms = new List<double>();
        foreach (var word in Words(text).SelectMany(word => word.Any(char.IsLetter) ? word.ToLowerInvariant().Split(',') : [word.Trim(',')]))
        {
            if (UnitsInAGigahertz.TryGetValue(word, out var units))
            {
                PerGigahertz = units;
            }
            else if (word is "s" or "y" or "z" or "h" or "g")
            {
                Parameter = char.ToUpperInvariant(word[0]);
            }
            else if (word is "ma" or "db" or "ri")
            {
                Format = word;
            }
            else if (word is not ("r" or "" or "ohm" or "ohms"))
            {
                ohms.Add(NumberText.TryParse(word.TrimStart('r'), out var value, decimalComma: true) && value >= 0 ? value
                    : throw error($"The option line has an unknown word, {Spelling.Quote(word)}.", "Write it as in \"# GHz S MA R 50\", and start comments with \"!\"."));
            }
        }

        References = ohms.Count > 0 && References is [50] ? ohms : References;
    }

    /// <param name="keyword">Folded, without its brackets.</param>
    public void ReadKeyword(string keyword, string value, Func<string, string, InputException> error)
    {
        int Count(int most) => NumberText.TryParse(value, out var number) && double.IsInteger(number) && number >= 1 && number <= most ? (int)number
            : throw error($"{Spelling.Quote(value)} is not a count that can be used.", Invariant($"Give a whole number from 1 to the limit of {most}."));
        string Choice(params string[] words) => Array.Find(words, word => Spelling.Same(word, value))
            ?? throw error($"{Spelling.Quote(value)} is not known here.", Spelling.Suggest(value, words));
        switch (keyword)
        {
            case "version":
                Version = NumberText.TryParse(value, out var version) && version is >= 1 and < 3 ? (int)version
                    : throw error($"The file is in Touchstone version {Spelling.Quote(value)}.", "Save it as version 1 or 2.");
                break;
            case "numberofports":
                Ports = Count(Limits.Ports);
                break;
            case "numberoffrequencies":
                Frequencies = Count(Limits.SweepPoints);
                break;
            case "twoportdataorder":
                ByColumns = Choice("21_12", "12_21") == "21_12";
                break;
            case "matrixformat":
                Matrix = Choice("full", "lower", "upper");
                break;
            case "reference":
                References = [];
                ReadReferences(value, error);
                break;
            case "mixedmodeorder":
                MixedMode = true;
                break;
            case not "numberofnoisefrequencies":
                throw error($"The keyword {Spelling.Quote(keyword)} is not known.", "Check its spelling, or save the file as Touchstone 1 or 2.0.");
        }
    }

    public void ReadReferences(string text, Func<string, string, InputException> error) =>
        References.AddRange(Words(text).Select(word => NumberText.TryParse(word, out var ohms, decimalComma: true) && ohms > 0 ? ohms
            : throw error($"{Spelling.Quote(word)} is not a reference impedance.", "Give a positive number of ohms for each port.")));

    private static string[] Words(string text) => text.Replace(';', ' ').Split((char[]?)null, Limits.Ports + 8, StringSplitOptions.RemoveEmptyEntries);
}
