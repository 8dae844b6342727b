using GapFab.Design;
using GapFab.Fields;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace GapFab.Report;

/// <summary>The report's view inside the solution: group delay, where the lost power goes, and the field in plan.</summary>
internal static class FieldSections
{
    private const double RangeDb = 60;

    /// <param name="delay">From port 1 to port 2, or back to port 1 if it is alone, in ns.</param>
    public static Section DelayAndLoss(Prediction prediction, double[] delay)
    {
        var (network, frequency) = (prediction.Network, new PlotAxis("Frequency", "GHz"));
        var to = Math.Min(1, network.Ports - 1);

        // At a transmission zero the delay has a spike that would flatten the passband's.
        var level = ResponsePlot.Decibels(network, to, 0);
        var passed = delay.Where((_, i) => level[i] > level.Max() - 20).ToList();
        var range = new PlotAxis("Group delay", "ns", Math.Min(0, 1.1 * passed.Min()), 1.1 * Math.Max(1e-3, passed.Max()));
        List<Plot> plots = [new("Group delay", frequency, range, [new(Invariant($"S{to + 1}1"), network.Frequencies, delay, Colour: to)])];
        Curve Share(string name, Func<PowerLost, double> part) => new(name, network.Frequencies, [.. prediction.Lost.Select(lost => 100 * part(lost[0]))]);
        Curve[] shares = [Share("in the walls", lost => lost.Walls), Share("through openings", lost => lost.Leaked), Share("in higher port modes", lost => lost.HigherModes)];
        if (shares.Where(curve => curve.Y.Max() > 1e-6).ToList() is { Count: > 0 } shown)
        {
            plots.Add(new Plot("Power lost, of that into port 1", frequency, new PlotAxis("Power", "%", 0), shown));
        }

        return new Section("delay", "Delay and loss", Blocks.Columns(plots.Select(plot => (plot with { Size = (480, 300) }).ToHtml())));
    }

    public static Section Field(FieldMap map)
    {
        var (columns, rows) = (map.Values.GetLength(0), map.Values.GetLength(1));
        var (peak, decibels) = (map.Values.Cast<double>().Where(double.IsFinite).DefaultIfEmpty(1).Max(), new double[columns, rows]);
        for (var i = 0; i < decibels.Length; i++)
        {
            decibels[i / rows, i % rows] = Math.Max(-RangeDb, 20 * Math.Log10(map.Values[i / rows, i % rows] / peak));
        }

        var model = new PlotModel { PlotMargins = new OxyThickness(56, 8, 84, 44), Padding = new OxyThickness(0), DefaultFontSize = 13 };
        model.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, Title = "x (mm)", Minimum = map.Area.MinX, Maximum = map.Area.MaxX });
        model.Axes.Add(new LinearAxis { Position = AxisPosition.Left, Title = "y (mm)", Minimum = map.Area.MinY, Maximum = map.Area.MaxY });
        model.Axes.Add(new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Title = "dB",
            Minimum = -RangeDb,
            Maximum = 0,
            MajorStep = 20,
            Palette = OxyPalettes.Viridis(64),
            InvalidNumberColor = OxyColors.LightGray,
        });
        model.Series.Add(new HeatMapSeries
        {
            CoordinateDefinition = HeatMapCoordinateDefinition.Edge,
            X0 = map.Area.MinX,
            X1 = map.Area.MaxX,
            Y0 = map.Area.MinY,
            Y1 = map.Area.MaxY,
            Data = decibels,
            Interpolate = false,
        });
        var outlines = new LineSeries { Color = OxyColors.White, StrokeThickness = 0.6, MinimumSegmentLength = 0 };
        foreach (var curve in map.Outlines)
        {
            var chords = 1 + (int)(4 * Math.Abs(curve.Sweep));
            outlines.Points.AddRange([.. Enumerable.Range(0, chords + 1).Select(i => curve.At((double)i / chords)).Select(point => new DataPoint(point.X, point.Y)), DataPoint.Undefined]);
        }

        model.Series.Add(outlines);
        var scale = Math.Min(820 / map.Area.X.Length, 480 / map.Area.Y.Length);
        var (width, height) = (140 + (int)(scale * map.Area.X.Length), 52 + (int)(scale * map.Area.Y.Length));
        var caption = Invariant($"E_z at {map.Gigahertz:0.###} GHz for a wave into port 1, as its RMS over the height of the air. 0 dB is {peak / 1000:0.#} kV/m peak for 1 W; grey is solid metal. Choose the frequency with --field.");
        return new Section("field", "Field", Blocks.Figure(Html.Of($"<div style=\"max-width:{width}px\">{Plot.Draw(model, width, height)}</div>"), caption));
    }
}
