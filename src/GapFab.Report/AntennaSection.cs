using GapFab.Fields.Radiation;
using static System.FormattableString;

namespace GapFab.Report;

/// <summary>The report's far field: the figures and cuts of each pattern, and gain against frequency.</summary>
internal static class AntennaSection
{
    private const double RangeDb = 40;

    /// <param name="made">Null if the part was solved only as drawn.</param>
    public static Section Of(Antenna drawn, Antenna? made)
    {
        var antenna = made ?? drawn;
        Curve[] before = antenna == drawn ? [] : [new("realised gain as drawn", [.. drawn.Sweep.Select(beam => beam.Gigahertz)], [.. drawn.Sweep.Select(beam => Beam.Decibels(beam.RealisedGain))], Stroke.Dotted)];
        double[] frequencies = [.. antenna.Sweep.Select(beam => beam.Gigahertz)];
        Curve Swept(string name, Func<Beam, double> figure, Stroke stroke) => new(name, frequencies, [.. antenna.Sweep.Select(figure)], stroke);
        List<Plot> plots =
        [
            new("Peak gain", new PlotAxis("Frequency", "GHz"), new PlotAxis("Gain", "dBi"),
                [Swept("realised gain", beam => Beam.Decibels(beam.RealisedGain), Stroke.Solid), Swept("directivity", beam => Beam.Decibels(beam.Directivity), Stroke.Dashed), .. before]),
            new("Efficiency", new PlotAxis("Frequency", "GHz"), new PlotAxis("Efficiency", "%", 0, 105),
                [Swept("with mismatch", beam => 100 * beam.Radiated, Stroke.Solid), Swept("of the accepted power", beam => 100 * beam.Efficiency, Stroke.Dashed)]),
            .. antenna.Patterns.SelectMany(pattern => pattern.Cuts.Select(cut => Draw(pattern, cut))),
        ];
        var figures = antenna.Patterns.Length == 0 ? Blocks.Paragraph("List frequencies in the analysis's \"patterns\" to see cuts.") : Blocks.Table(
        [
            ["Frequency (GHz)", "Directivity (dBi)", "Realised gain (dBi)", "Efficiency (%)", "Boresight", "Gain there (dBi)", "Peak off it (°)"],
            .. antenna.Patterns.Select(pattern => (string[])
            [
                Invariant($"{pattern.Beam.Gigahertz:0.###}"), Invariant($"{Beam.Decibels(pattern.Beam.Directivity):0.0}"),
                Invariant($"{Beam.Decibels(pattern.Beam.RealisedGain):0.0}"), Invariant($"{100 * pattern.Beam.Efficiency:0.0}"), pattern.Boresight.Name,
                Invariant($"{Beam.Decibels(pattern.Ahead):0.0}"), Invariant($"{pattern.Squint:0}"),
            ]),
        ]);
        var note = Blocks.Note($"For the part as {(made is null ? "drawn" : "made")} and a wave into port 1, in free space, with the feed as a solid bar of the part's cross-section. A cross-polar curve is left out where it lies below the plot.");
        return new Section("radiation", "Radiation", Html.Of($"{figures}{plots.Chunk(2).Select(pair => Blocks.Columns(pair.Select(plot => (plot with { Size = (480, 300) }).ToHtml())))}{note}"));
    }

    /// <summary>At the first pattern; null if there is none.</summary>
    public static Tile? Gain(Antenna drawn, Antenna? made) => (made ?? drawn).Patterns is not [var pattern, ..] ? null : new(
        "Realised gain", Invariant($"{Beam.Decibels(pattern.Beam.RealisedGain):0.0} dBi"),
        Invariant($"at its peak, and {Beam.Decibels(pattern.Ahead):0.0} straight ahead; {pattern.Beam.Gigahertz:0.###} GHz, as {(made is null ? "drawn" : "made")}"));

    private static Plot Draw(Pattern pattern, Cut cut)
    {
        var top = 5 * Math.Ceiling(Beam.Decibels(pattern.Beam.RealisedGain) / 5 + 0.1);
        Curve[] curves = [new("co-polar", Antenna.Angles, [.. cut.Co.Select(Beam.Decibels)]), new("cross-polar", Antenna.Angles, [.. cut.Cross.Select(Beam.Decibels)], Stroke.Dashed)];
        var angle = new PlotAxis($"Angle from {pattern.Boresight.Name}, towards {cut.Towards.Name}", "°", -180, 180);
        return new Plot(Invariant($"{cut.Plane}-plane at {pattern.Beam.Gigahertz:0.###} GHz"), angle, new PlotAxis("Realised gain", "dBi", top - RangeDb, top),
            curves[1].Y.Max() > top - RangeDb ? curves : curves[..1]);
    }
}
