using System.Numerics;
using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Formats;

namespace GapFab.Workflow;

/// <summary>The S-parameters in a Touchstone file.</summary>
public sealed class Measurement
{
    private readonly TouchstoneFile file;

    private Measurement(string path) => (file, FileName) = (TouchstoneReader.Read(path), path);

    /// <summary>In the file's order.</summary>
    public IReadOnlyList<double> FrequenciesGhz => Network.Frequencies;

    /// <summary>The number of ports.</summary>
    public int Ports => Network.Ports;

    /// <summary>What was passed over or converted in reading, a sentence each.</summary>
    public IReadOnlyList<string> Notes => file.Notes;

    internal Network Network => file.Network;

    internal string FileName { get; }

    /// <summary>Reads Touchstone 1 or 2.</summary>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public static Measurement Load(string path) => new(path);

    /// <summary>At each frequency, the wave out of port <paramref name="to"/> for a wave into port <paramref name="from"/>. Ports count from 1.</summary>
    public IReadOnlyList<Complex> S(int to, int from) => [.. Network.S.Select(s => s[to - 1, from - 1])];

    /// <summary>What <c>gapfab measured --json</c> prints.</summary>
    public string ToJson() => JsonOutput.Text(Describe());

    internal JsonObject Describe() => new()
    {
        ["ports"] = Ports,
        ["touchstone_version"] = file.Version,
        ["reference_ohms"] = JsonOutput.Numbers(file.References),
        ["notes"] = JsonOutput.List(Notes, note => note),
        ["frequencies_ghz"] = JsonOutput.Numbers(FrequenciesGhz),
        ["s"] = JsonOutput.List(Network.S, s => JsonOutput.List(Enumerable.Range(0, Ports), row =>
            JsonOutput.List(Enumerable.Range(0, Ports), column => JsonOutput.Numbers(s[row, column].Real, s[row, column].Imaginary)))),
    };
}
