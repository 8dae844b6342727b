using System.Numerics;
using GapFab.Design;

namespace GapFab.Workflow;

/// <summary>How finely the verifier solves.</summary>
public enum Accuracy
{
    /// <summary>For a first look.</summary>
    Draft,

    /// <summary>For cutting metal.</summary>
    Normal,

    /// <summary>To confirm a result, at several times the cost.</summary>
    Fine,
}

/// <summary>A predicted response.</summary>
public sealed class VerifyResult
{
    private readonly Verification verification;
    private readonly List<Requirement>? requirements;

    internal VerifyResult(Verification verification)
    {
        (this.verification, requirements) = (verification, verification.Job.Design.Specification?.Judge(verification.Network));
        Findings = CheckFinding.From([.. verification.Findings, .. requirements is null ? [] : SpecificationVerdict.Findings(requirements, verification.State == "as drawn")]);
    }

    /// <summary>The sweep's points.</summary>
    public IReadOnlyList<double> FrequenciesGhz => verification.Network.Frequencies;

    /// <summary>The number of ports.</summary>
    public int Ports => verification.Network.Ports;

    /// <summary>The most that any complex S-parameter is likely to be off.</summary>
    public double EstimatedError => verification.Prediction.Error!.S;

    /// <summary>What the result rests on, a sentence each: method, walls, sides and error.</summary>
    public IReadOnlyList<string> Notes => verification.Notes;

    /// <summary>The directivity, realised gain and efficiency of each pattern, a sentence each.</summary>
    public IReadOnlyList<string> PatternNotes => [.. AntennaOutput.Words(verification.Antenna)];

    /// <summary>Warnings about the result, and the verdict on the design's specification if it has one.</summary>
    public IReadOnlyList<CheckFinding> Findings { get; }

    /// <summary>At each frequency, the wave out of port <paramref name="to"/> for a wave into port <paramref name="from"/>. Ports count from 1.</summary>
    public IReadOnlyList<Complex> S(int to, int from) => [.. verification.Network.S.Select(s => s[to - 1, from - 1])];

    /// <summary>What <c>gapfab verify --json</c> prints.</summary>
    public string ToJson()
    {
        var (json, lost) = (verification.ToJson(cuts: true), verification.Prediction.Lost);
        json.Insert(0, "name", verification.Job.Design.Name);
        json.Insert(1, "process", verification.Job.Process.Name);
        json["findings"] = CheckFinding.ToJson(Findings);
        if (requirements is not null)
        {
            json["specification"] = SpecificationVerdict.ToJson(requirements);
        }

        json["frequencies_ghz"] = JsonOutput.Numbers(FrequenciesGhz.Select(Units.Snap));
        json["group_delay_ns"] = JsonOutput.Numbers(verification.Solution.GroupDelay(Math.Min(1, Ports - 1), 0, verification.Job.Walls));
        json["wall_loss"] = JsonOutput.Numbers(lost.Select(point => point[0].Walls));
        json["leaked"] = JsonOutput.Numbers(lost.Select(point => point[0].Leaked));
        json["higher_modes"] = JsonOutput.Numbers(lost.Select(point => point[0].HigherModes));
        if (verification.Antenna is { } antenna)
        {
            json["gain"] = AntennaOutput.Gain(antenna);
        }

        return JsonOutput.Text(json);
    }

    /// <summary>Writes the co- and cross-polar cuts of every pattern as CSV.</summary>
    /// <exception cref="InputException">There are no patterns, or the file cannot be written.</exception>
    public void WriteCuts(string path) =>
        OutputFile.Write(path, writer => AntennaOutput.WriteCuts(verification.Antenna is { Patterns.Length: > 0 } antenna ? antenna : throw NoFarField(path), writer));

    /// <summary>Writes directivity, realised gain and efficiency against frequency as CSV.</summary>
    /// <exception cref="InputException">There is no far field, or the file cannot be written.</exception>
    public void WriteGain(string path) => OutputFile.Write(path, writer => AntennaOutput.WriteGain(verification.Antenna ?? throw NoFarField(path), writer));

    private InputException NoFarField(string path) => new(path, null, "There is no pattern to write.",
        verification.Solution.NoFarField is { } why ? $"The far field was not solved: {why}." : "List frequencies in the analysis's \"patterns\".");
}
