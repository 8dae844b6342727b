using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Fields.Eigen;
using GapFab.Report;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>A span of frequencies.</summary>
/// <param name="FromGhz">Its lower end.</param>
/// <param name="ToGhz">Its upper end.</param>
public sealed record FrequencyBand(double FromGhz, double ToGhz);

/// <summary>The modes of an endless lattice or line. Every band is cut off at the ends of the sweep.</summary>
public sealed class StopbandResult
{
    private readonly Job job;
    private readonly Dispersion dispersion;
    private readonly LineModes? line;

    internal StopbandResult(Job job, Dispersion dispersion, LineModes? line) => (this.job, this.dispersion, this.line) = (job, dispersion, line);

    /// <summary>Where no wave travels.</summary>
    public IReadOnlyList<FrequencyBand> Stopbands => [.. dispersion.Stopbands.Select(band => new FrequencyBand(band.Gigahertz.Min, band.Gigahertz.Max))];

    /// <summary>For a line, where exactly one mode travels.</summary>
    public IReadOnlyList<FrequencyBand> SingleMode => [.. (line?.SingleMode ?? []).Select(span => new FrequencyBand(span.Min, span.Max))];

    private string[] Notes =>
    [
        line is null
            ? $"The outline is one period, solved along {string.Join("-", dispersion.Path.Corners.Select(corner => corner.Name))} with perfect walls."
            : $"The outline is one period, with metal at its sides. Walls: {job.WallsInWords}.",
        "Bands stop at the ends of the sweep.",
    ];

    /// <summary>The result in words, a line each.</summary>
    public IReadOnlyList<string> Describe()
    {
        var lines = dispersion.Stopbands.ConvertAll(band => Invariant($"Stopband from {band.Gigahertz.Min:0.00} to {band.Gigahertz.Max:0.00} GHz; estimated error {band.Error:0.00#} GHz."));
        if (line is null)
        {
            return [.. lines.DefaultIfEmpty("No stopband within the sweep."), .. Notes];
        }

        lines.AddRange(line.Cutoff is { } cutoff ? [Invariant($"Cutoff at {cutoff:0.00} GHz.")] : []);
        lines.AddRange(line.SingleMode.Select(span => Invariant($"One mode from {span.Min:0.00} to {span.Max:0.00} GHz.")).DefaultIfEmpty("Nowhere in the sweep does just one mode travel."));
        lines.AddRange(line.Attenuation.Select(point => Invariant($"  {point.Gigahertz,7:0.00} GHz  {point.PerCentimetre:0.0000} dB/cm")));
        return [.. lines, .. Notes];
    }

    /// <summary>Writes a page with the dispersion diagram.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void WritePage(string path) => OutputFile.Write(path, writer => writer.Write(DispersionPage.Render(job.Design.Name, dispersion, line, Notes)));

    /// <summary>What <c>gapfab stopband --json</c> prints.</summary>
    public string ToJson()
    {
        static JsonObject Span(Interval span) => new() { ["from_ghz"] = span.Min, ["to_ghz"] = span.Max };
        var json = new JsonObject
        {
            ["name"] = job.Design.Name,
            ["stopbands"] = JsonOutput.List(dispersion.Stopbands, band => new JsonObject { ["from_ghz"] = band.Gigahertz.Min, ["to_ghz"] = band.Gigahertz.Max, ["estimated_error_ghz"] = band.Error }),
            ["corners"] = JsonOutput.List(dispersion.Path.Corners, corner => corner.Name),
            ["dispersion"] = JsonOutput.List(dispersion.Points, point => new JsonObject
            {
                ["along"] = point.Along,
                ["phase_deg"] = JsonOutput.Numbers(180 * dispersion.Path.Phase(point.Along).X, 180 * dispersion.Path.Phase(point.Along).Y),
                ["frequencies_ghz"] = JsonOutput.Numbers(point.Gigahertz),
            }),
        };
        if (line is not null)
        {
            (json["modes"], json["single_mode"], json["cutoff_ghz"]) = (JsonOutput.List(line.Bands, Span), JsonOutput.List(line.SingleMode, Span), line.Cutoff);
            json["attenuation"] = JsonOutput.List(line.Attenuation, point => new JsonObject { ["frequency_ghz"] = point.Gigahertz, ["db_per_cm"] = point.PerCentimetre });
        }

        return JsonOutput.Text(json);
    }
}
