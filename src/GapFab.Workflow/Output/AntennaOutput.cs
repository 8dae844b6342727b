using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Fields.Radiation;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>A far field as JSON, as CSV and in words.</summary>
internal static class AntennaOutput
{
    /// <summary>Each pattern's figures, and with <paramref name="cuts"/> its curves.</summary>
    public static JsonArray Patterns(Antenna? antenna, bool cuts) => [.. (antenna?.Patterns ?? []).Select(pattern =>
    {
        var json = Figures(pattern.Beam);
        json["boresight"] = pattern.Boresight.Name;
        json["boresight_gain_dbi"] = Decibels(pattern.Ahead);
        if (cuts)
        {
            json["angles_deg"] = JsonOutput.Numbers(Antenna.Angles);
            foreach (var cut in pattern.Cuts)
            {
                json[cut.Plane.ToLowerInvariant() + "_plane"] = new JsonObject
                {
                    ["upright"] = cut.Upright,
                    ["towards"] = cut.Towards.Name,
                    ["co_dbi"] = JsonOutput.Numbers(cut.Co.Select(Decibels)),
                    ["cross_dbi"] = JsonOutput.Numbers(cut.Cross.Select(Decibels)),
                };
            }
        }

        return json;
    })];

    public static JsonArray Gain(Antenna antenna) => [.. antenna.Sweep.Select(Figures)];

    public static IEnumerable<string> Words(Antenna? antenna) => (antenna?.Patterns ?? []).Select(pattern =>
    {
        var (beam, ahead) = (pattern.Beam, Beam.Decibels(pattern.Ahead));
        return Invariant($"At {beam.Gigahertz:0.###} GHz: directivity {Beam.Decibels(beam.Directivity):0.0} dBi, realised gain {Beam.Decibels(beam.RealisedGain):0.0} dBi, efficiency {100 * beam.Efficiency:0.0} %.")
            + (Beam.Decibels(beam.RealisedGain) - ahead < 0.5 ? "" : Invariant($" That peak is {pattern.Squint:0}° off {pattern.Boresight.Name}, along which the gain is {ahead:0.0} dBi."));
    });

    public static void WriteCuts(Antenna antenna, TextWriter writer)
    {
        writer.WriteLine("frequency_ghz,plane,angle_deg,co_dbi,cross_dbi");
        foreach (var (beam, cut) in antenna.Patterns.SelectMany(pattern => pattern.Cuts.Select(cut => (pattern.Beam, cut))))
        {
            for (var i = 0; i < Antenna.Angles.Length; i++)
            {
                writer.WriteLine(Invariant($"{Units.Snap(beam.Gigahertz)},{cut.Plane},{Antenna.Angles[i]},{Decibels(cut.Co[i])},{Decibels(cut.Cross[i])}"));
            }
        }
    }

    public static void WriteGain(Antenna antenna, TextWriter writer)
    {
        writer.WriteLine("frequency_ghz,peak_directivity_dbi,realized_gain_dbi,efficiency");
        foreach (var beam in antenna.Sweep)
        {
            writer.WriteLine(Invariant($"{Units.Snap(beam.Gigahertz)},{Decibels(beam.Directivity)},{Decibels(beam.RealisedGain)},{beam.Efficiency:0.#####}"));
        }
    }

    private static double Decibels(double gain) => Math.Round(Beam.Decibels(gain), 3) + 0.0;

    private static JsonObject Figures(Beam beam) => new()
    {
        ["frequency_ghz"] = Units.Snap(beam.Gigahertz),
        ["peak_directivity_dbi"] = Decibels(beam.Directivity),
        ["realized_gain_dbi"] = Decibels(beam.RealisedGain),
        ["efficiency"] = beam.Efficiency,
        ["peak_direction"] = JsonOutput.Numbers(Enumerable.Range(0, 3).Select(axis => Math.Round(beam.Towards[axis], 2) + 0.0)),
        ["accepted"] = beam.Accepted,
        ["radiated"] = beam.Radiated,
        ["lost"] = beam.Lost,
    };
}
