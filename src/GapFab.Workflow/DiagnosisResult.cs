using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Report;
using GapFab.Synthesis.Diagnosis;
using GapFab.Synthesis.Extraction;
using GapFab.Synthesis.Prototypes;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>One fault in a part.</summary>
/// <param name="Kind">As a <see cref="DimensionEffect"/>'s.</param>
/// <param name="SizeMm">Positive where the dimension is too large: too deep, oversize, too high.</param>
public sealed record Fault(string Kind, string? Feature, double SizeMm, double UncertaintyMm, string Description, string Correction);

/// <summary>One or two faults that would explain a measurement.</summary>
/// <param name="Misfit">The RMS difference in complex S that they leave.</param>
/// <param name="FitsData">Whether they fit as well as any, as far as the data can tell.</param>
public sealed record LikelyCause(IReadOnlyList<Fault> Faults, double Misfit, bool FitsData);

/// <param name="Explained">The response with the likeliest faults.</param>
/// <param name="RoundTrips">For each port, the part of its amplitude that a wave keeps in the feed line, there and back.</param>
internal sealed record Fitting(IReadOnlyList<Cause> Causes, Diagnoser Diagnoser, Verdict Verdict, Network Explained, double[] RoundTrips);

/// <summary>How a measurement differs from its prediction, and why.</summary>
public sealed class DiagnosisResult
{
    private const int Listed = 6;

    private readonly Measurement measurement;
    private readonly Verification verification;
    private readonly Network measured;
    private readonly Fitting fitting;
    private readonly FilterComparison? filter;
    private readonly List<(string Key, string Title, string Format, double? Predicted, double? Measured)> figures;

    internal DiagnosisResult(Measurement measurement, Verification verification, Network measured, Fitting fitting, FilterComparison? filter)
    {
        (this.measurement, this.verification, this.measured, this.fitting, this.filter) = (measurement, verification, measured, fitting, filter);
        var (causes, diagnoser, verdict, _, _) = fitting;
        Causes = [.. verdict.Ranked.Take(Listed).Select((fit, rank) => new LikelyCause(
            [.. fit.Causes.Select(cause => causes[cause]).Select((cause, i) => new Fault(
                cause.Kind, cause.Feature, fit.Sizes[i], diagnoser.Uncertainty(fit, i, verdict.Noise), cause.Describe(fit.Sizes[i]), cause.Correction(fit.Sizes[i])))],
            fit.Misfit, rank < verdict.Alike))];

        // At the same frequencies, so that a coarse sweep does not show as a difference.
        var predicted = verification.Solution.Response(verification.Job.Walls, [.. measured.Frequencies]);
        var (bands, isBand) = (Bands.Of(predicted, measured), Bands.Of(predicted)?.Name is not null);
        (string, string, string, double?, double?) Both(string key, string title, string format, Func<Network, double?> of) => (key, title, format, of(predicted), of(measured));
        static double? Q(FilterModel? model) => model?.UnloadedQ is { } q and < 1e7 ? q : null;
        figures =
        [
            bands?.Name is not null ? ("centre_ghz", "Centre, GHz", "0.0000", bands.Each[0].Middle, bands.Each[1].Middle)
                : isBand ? Both("centre_ghz", "Centre, GHz", "0.0000", network => Bands.HalfPower(network)?.Middle)
                : Both("centre_ghz", "Best match at, GHz", "0.0000", network => ResponsePlot.Decibels(network, 0, 0).Zip(network.Frequencies).Min().Second),
            Both("bandwidth_ghz", "3 dB width, GHz", "0.0000", network => Bands.HalfPower(network)?.Length),
            Both("insertion_loss_db", "Least loss with feeds, dB", "0.00", network => network.Ports < 2 ? null : ResponseSection.Best(network, null).Loss),
            ("unloaded_q", "Effective unloaded Q", "0", Q(filter?.Predicted), Q(filter?.Measured)),
        ];
    }

    /// <summary>The likeliest first. Empty if no fault shows.</summary>
    public IReadOnlyList<LikelyCause> Causes { get; }

    /// <summary>Whether more than one cause fits the data.</summary>
    public bool Ambiguous => fitting.Verdict.Alike > 1;

    /// <summary>The measured centre less the predicted one; null if the band runs off the sweep.</summary>
    public double? ShiftGhz => figures[0].Measured - figures[0].Predicted;

    /// <summary>The diagnosis, a sentence each.</summary>
    public IReadOnlyList<string> Notes => [.. Conclusions(), .. measurement.Notes];

    /// <summary>Figures, then the coupling matrix's entries, as predicted and as measured, under a row of headings.</summary>
    public IReadOnlyList<string[]> ToTable()
    {
        static string[] Row(string title, string format, double? predicted, double? measured) =>
            [title, .. new[] { predicted, measured, measured - predicted }.Select(value => value?.ToString($"{format};-{format};{format}", System.Globalization.CultureInfo.InvariantCulture) ?? "")];
        var places = filter is null ? [] : CouplingMatrix.FoldedPlaces(filter.Predicted.Matrix.Order);
        string Node(int node) => node == 0 ? "in" : node > filter!.Predicted.Matrix.Order ? "out" : Invariant($"{node}");
        return
        [
            ["", "Predicted", "Measured", "Change"],
            .. figures.Where(figure => (figure.Predicted ?? figure.Measured) is not null).Select(figure => Row(figure.Title, figure.Format, figure.Predicted, figure.Measured)),
            .. places.Select(place => place.Row == place.Column
                ? Row($"Resonator {Node(place.Row)}, GHz", "0.0000", filter!.Predicted.Matrix.ResonanceGhz(place.Row, filter.Predicted.Band), filter.Measured.Matrix.ResonanceGhz(place.Row, filter.Measured.Band))
                : Row($"Coupling {Node(place.Row)} to {Node(place.Column)}", "0.000", filter!.Predicted.Matrix[place.Row, place.Column], filter.Measured.Matrix[place.Row, place.Column])),
        ];
    }

    /// <summary>The causes, under a row of headings.</summary>
    public IReadOnlyList<string[]> CausesToTable() =>
        [["Cause", "Misfit", "Fits the data"], .. Causes.Select(cause => new[] { InWords(cause), Invariant($"{cause.Misfit:0.0000}"), cause.FitsData && fitting.Verdict.Explained ? "yes" : "no" })];

    /// <summary>What <c>gapfab measured --design --json</c> prints.</summary>
    public string ToJson()
    {
        static JsonArray Rows(CouplingMatrix matrix) =>
            JsonOutput.List(Enumerable.Range(0, matrix.Order + 2), row => JsonOutput.Numbers(Enumerable.Range(0, matrix.Order + 2).Select(column => matrix[row, column])));
        var (json, verdict) = (measurement.Describe(), fitting.Verdict);
        json["notes"] = JsonOutput.List(Notes, note => note);
        json["shift_ghz"] = ShiftGhz;
        json["prediction"] = new JsonObject
        {
            ["frequencies_ghz"] = JsonOutput.Numbers(verification.Network.Frequencies),
            ["levels_db"] = JsonOutput.List(Enumerable.Range(0, verification.Network.Ports), port => JsonOutput.Numbers(ResponsePlot.Decibels(verification.Network, port, 0))),
        };
        figures.ForEach(figure => json[figure.Key] = new JsonObject { ["predicted"] = figure.Predicted, ["measured"] = figure.Measured });
        json["coupling_matrix"] = filter is null ? null : new JsonObject
        {
            ["centre_ghz"] = filter.Predicted.Band.Centre,
            ["fractional_bandwidth"] = filter.Predicted.Band.Fraction,
            ["predicted"] = Rows(filter.Predicted.Matrix),
            ["measured"] = Rows(filter.Measured.Matrix),
            ["misfit"] = filter.Measured.Misfit,
        };
        (json["noise"], json["misfit_without_fault"], json["wall_resistance_ratio"], json["explained"], json["ambiguous"]) = (verdict.Noise, verdict.Faultless.Misfit, verdict.Best.Loss, verdict.Explained, Ambiguous);
        json["causes"] = JsonOutput.List(Causes, cause => new JsonObject
        {
            ["faults"] = JsonOutput.List(cause.Faults, fault => new JsonObject
            {
                ["kind"] = fault.Kind,
                ["feature"] = fault.Feature,
                ["size_mm"] = fault.SizeMm,
                ["uncertainty_mm"] = fault.UncertaintyMm,
                ["description"] = fault.Description,
                ["correction"] = fault.Correction,
            }),
            ["misfit"] = cause.Misfit,
            ["fits_data"] = cause.FitsData,
        });
        return JsonOutput.Text(json);
    }

    /// <summary>Writes one page, which needs no network, with the measurement over the prediction, and the diagnosis.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void WritePage(string path)
    {
        var masks = ResponsePlot.Masks(verification.Job.Design.Specification);
        Html Over(string title, string name, Network network) => (ResponsePlot.Magnitudes([new("measured", measured), new(name, network)], masks) with { Title = title }).ToHtml();
        Section[] sections =
        [
            new("diagnosis", "Diagnosis", Html.Join([Blocks.List(Notes.Select(note => (Html)note)), Causes.Count == 0 ? Html.Empty : Blocks.Table(CausesToTable())])),
            new("response", "Response", Html.Join([Over("Against the prediction", "predicted", verification.Network), Causes.Count == 0 ? Html.Empty : Over("Against the likeliest cause", "with that cause", fitting.Explained)])),
            new("figures", "Figures", Html.Join([Blocks.Table(ToTable()), .. verification.Notes.Select(note => Blocks.Note(note))])),
        ];
        Tile[] tiles =
        [
            new("Shift", ShiftGhz is { } shift ? Invariant($"{1000 * shift:+0;-0;0} MHz") : "unknown"),
            !fitting.Verdict.Explained ? new("Likeliest cause", "Not found", Tone: Tone.Bad) : Causes.Count == 0 ? new("Likeliest cause", "No fault shows", Tone: Tone.Good)
                : new("Likeliest cause", Causes[0].Faults[0].Description, Ambiguous ? "others fit as well" : Causes[0].Faults.Count > 1 ? "with a second fault" : "", Tone.Doubtful),
        ];
        OutputFile.Write(path, writer => writer.Write(Page.Render(verification.Job.Design.Name, $"Measurement: {Path.GetFileName(measurement.FileName)}", sections, Blocks.Tiles(tiles))));
    }

    private static string InWords(LikelyCause cause) => string.Join("; and ", cause.Faults.Select(fault => Invariant($"{fault.Description} (±{1000 * fault.UncertaintyMm:0.0})")));

    private IEnumerable<string> Conclusions()
    {
        var verdict = fitting.Verdict;
        if (!verdict.Explained)
        {
            yield return Invariant($"No fault of up to {1000 * Diagnoser.LargestFault} µm, nor a pair of them, explains this measurement. Check the design, the process, the calibration and the flanges, and look for debris.");
        }
        else if (Causes.Count == 0)
        {
            yield return "No fault shows: the measurement agrees with the prediction, within its noise and the verifier's error.";
        }
        else
        {
            yield return $"Likeliest cause. {InWords(Causes[0])}.";
            yield return $"Correction. {string.Join(' ', Causes[0].Faults.Select(fault => fault.Correction))}";
            yield return Ambiguous ? Invariant($"The data cannot tell {verdict.Alike} causes apart, so they are ranked by what the process usually does. Measure those dimensions before you correct any.")
                : "No other cause that was tried fits as well.";
        }

        yield return Invariant($"The RMS difference in S is {verdict.Faultless.Misfit:0.0000} without a fault and {verdict.Best.Misfit:0.0000} at the best fit, of which {verdict.Noise:0.0000} is noise.");
        if (verdict.Explained && verdict.Best.Loss > 1.25)
        {
            yield return Invariant($"The loss is that of walls with {verdict.Best.Loss:0.0} times the expected resistance. Look at roughness, plating, and the contact between the plates.");
        }

        yield return $"Feed lines were fitted and taken off, with {string.Join(" and ", fitting.RoundTrips.Select(trip => Invariant($"{Math.Round(-10 * Math.Log10(trip), 2) + 0.0:0.00}")))} dB of loss each way.";
    }
}
