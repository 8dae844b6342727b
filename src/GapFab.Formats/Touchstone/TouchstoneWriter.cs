using System.Numerics;
using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Formats;

/// <summary>Writes Touchstone 1, in GHz and as real and imaginary parts, for any number of ports.</summary>
internal static class TouchstoneWriter
{
    private const int PairsPerLine = 4;

    /// <summary>Version 1 keeps the number of ports nowhere but in the file's name.</summary>
    public static string Extension(int ports) => Invariant($".s{ports}p");

    public static void Write(TextWriter writer, Network network, IEnumerable<string> comments)
    {
        foreach (var comment in comments.Append("S is normalised to each port's TE10 wave; the 50 ohms below are nominal."))
        {
            // The format allows printable ASCII only, and a line break would turn the rest of a name into data.
            writer.Write($"! {string.Concat(comment.Select(c => char.IsControl(c) ? ' ' : char.IsAscii(c) ? c : '?'))}\n");
        }

        writer.Write("# GHz S RI R 50\n");
        for (var f = 0; f < network.Frequencies.Count; f++)
        {
            writer.Write(NumberText.Exact(Units.Snap(network.Frequencies[f])));
            foreach (var line in Lines(network.S[f]))
            {
                foreach (var value in line)
                {
                    writer.Write(Complex.IsFinite(value)
                        ? Invariant($" {value.Real + 0.0,16:0.000000000e+00} {value.Imaginary + 0.0,16:0.000000000e+00}")
                        : throw new LimitException(Invariant($"The response at {network.Frequencies[f]} GHz is not a finite number, so it was not written.")));
                }

                writer.Write('\n');
            }
        }
    }

    /// <summary>A two-port goes by columns on one line. Larger ones go by rows, each starting a new line.</summary>
    private static IEnumerable<Complex[]> Lines(Complex[,] s)
    {
        var ports = Enumerable.Range(0, s.GetLength(0));
        return s.GetLength(0) == 2 ? [[s[0, 0], s[1, 0], s[0, 1], s[1, 1]]] : ports.SelectMany(row => ports.Select(column => s[row, column]).Chunk(PairsPerLine));
    }
}
