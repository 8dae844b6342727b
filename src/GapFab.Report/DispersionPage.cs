using GapFab.Design;
using GapFab.Fields.Eigen;
using static System.FormattableString;

namespace GapFab.Report;

/// <summary>The page of a lattice or a periodic line: its stopbands, its dispersion diagram and, for a line, its loss.</summary>
internal static class DispersionPage
{
    public static string Render(string name, Dispersion dispersion, LineModes? line, IReadOnlyList<string> notes)
    {
        static string Span(Interval span) => Invariant($"{span.Min:0.00} to {span.Max:0.00} GHz");
        List<Tile> tiles = line is null
            ? [.. dispersion.Stopbands.Select(band => new Tile("Stopband", Span(band.Gigahertz), Invariant($"{band.Gigahertz.Max / band.Gigahertz.Min:0.00} to 1, edges within {band.Error:0.00#} GHz"), Tone.Good))]
            : [.. line.SingleMode.Select(span => new Tile("One mode", Span(span), "", Tone.Good)), .. line.Cutoff is { } cutoff ? (Tile[])[new("Cutoff", Invariant($"{cutoff:0.00} GHz"))] : []];
        if (tiles.Count == 0)
        {
            tiles.Add(new Tile(line is null ? "Stopband" : "One mode", "None", "within the sweep", Tone.Bad));
        }

        List<Section> sections = [new("dispersion", "Dispersion", Html.Join([Diagram(dispersion, line).ToHtml(), .. notes.Select(note => Blocks.Note(note))]))];
        if (line is not null && line.Attenuation.Exists(point => point.PerCentimetre > 0))
        {
            var curve = new Curve("the single mode", [.. line.Attenuation.Select(point => point.Gigahertz)], [.. line.Attenuation.Select(point => point.PerCentimetre)], Stroke.Points);
            sections.Add(new Section("attenuation", "Attenuation", new Plot("Loss in the walls", new PlotAxis("Frequency", "GHz"), new PlotAxis("Attenuation", "dB/cm", 0), [curve]).ToHtml()));
        }

        return Page.Render(name, line is null ? "as an endless lattice" : "as an endless line", sections, Blocks.Tiles(tiles));
    }

    private static Plot Diagram(Dispersion dispersion, LineModes? line)
    {
        var (points, path) = (dispersion.Points, dispersion.Path);
        var curves = dispersion.Bands.Select((band, i) => new Curve(
            Invariant($"band {i + 1}"), [.. points.Select(point => point.Along)], [.. points.Select(point => double.IsFinite(point.Band(band)) ? point.Band(band) : double.NaN)]));
        var across = line is null
            ? new PlotAxis("Place on the edge of the zone", "", 0, path.Legs, Labels: [.. path.Corners.Select((corner, i) => ((double)i, corner.Name))])
            : new PlotAxis("Phase over one period", "× 180°", 0, 1);
        var shaded = line?.SingleMode ?? dispersion.Stopbands.ConvertAll(band => band.Gigahertz);
        return new Plot("Bloch modes", across, new PlotAxis("Frequency", "GHz", dispersion.Sweep.Min, dispersion.Sweep.Max), [.. curves])
        {
            Masks = shaded.ConvertAll(span => new Mask(line is null ? "stopband" : "one mode", 0, path.Legs, span.Min, span.Max, Colour: 2)),
            Size = (960, 520),
        };
    }
}
