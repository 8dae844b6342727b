using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace GapFab.Report;

/// <summary>One axis of a plot. An end left null fits the data.</summary>
/// <param name="Labels">Named places that replace the numbers, such as the corners of a Brillouin zone.</param>
internal sealed record PlotAxis(string Title, string Unit = "", double? Min = null, double? Max = null, bool Logarithmic = false, IReadOnlyList<(double At, string Name)>? Labels = null);

internal enum Stroke { Solid, Dashed, Dotted, Points }

/// <summary>A curve. A value that is not finite leaves a gap; a curve without a name stays out of the legend and the cursor's readout.</summary>
/// <param name="Colour">An index into the palette; by default the curve's place in the plot.</param>
internal sealed record Curve(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y, Stroke Stroke = Stroke.Solid, int? Colour = null);

/// <summary>A shaded box: where a curve must not go, or else a band of interest. An infinite side runs to the edge of the plot.</summary>
/// <param name="Colour">The palette index of the curve that it belongs to.</param>
internal sealed record Mask(string Name, double XFrom, double XTo, double YFrom, double YTo, int Colour = 1);

/// <summary>A line plot: a drawing that prints, and a cursor that reads its values on screen.</summary>
internal sealed record Plot(string Title, PlotAxis X, PlotAxis Y, IReadOnlyList<Curve> Curves)
{
    // Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
    private static readonly string[] Palette = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    public IReadOnlyList<Mask> Masks { get; init; } = [];

    /// <summary>The drawing's size in CSS pixels. Two plots in <see cref="Blocks.Columns"/> look best at about 480 wide.</summary>
    public (int Width, int Height) Size { get; init; } = (960, 400);

    public Html ToHtml()
    {
        var model = Model();
        var drawing = Draw(model, Size.Width, Size.Height);
        var named = Curves.Select((curve, index) => (Curve: curve, Colour: ColourOf(curve.Colour ?? index))).Where(entry => entry.Curve.Name.Length > 0).ToList();
        var data = new
        {
            area = new[] { model.PlotArea.Left, model.PlotArea.Top, model.PlotArea.Right, model.PlotArea.Bottom },
            x = Describe(X, model.Axes[0]),
            y = Describe(Y, model.Axes[1]),
            curves = named.Select(entry => new { colour = entry.Colour, x = entry.Curve.X.Select(Short), y = entry.Curve.Y.Select(Short) }),
        };
        var keys = named.Select(entry => Html.Of(
            $"<li><i class=\"{entry.Curve.Stroke.ToString().ToLowerInvariant()}\" style=\"color:{entry.Colour}\"></i>{entry.Curve.Name} <output></output></li>"));
        var shades = Masks.Where(mask => mask.Name.Length > 0).DistinctBy(mask => mask.Name).Select(mask => Html.Of(
            $"<li><i class=\"shade\" style=\"color:{ColourOf(mask.Colour)}\"></i>{mask.Name}</li>"));
        return Html.Of($"""
            <figure class="plot" tabindex="0" aria-label="{Title}">
            <figcaption>{Title} <output></output></figcaption>
            {drawing}
            <ul class="legend">{keys}{shades}</ul>
            <script type="application/json">{Html.Json(data)}</script>
            </figure>
            """);
    }

    /// <summary>Any OxyPlot model, such as a heat map or a polar plot, as SVG that scales with the page.</summary>
    public static Html Draw(PlotModel model, int width, int height)
    {
        model.Culture = CultureInfo.InvariantCulture;
        var svg = SvgExporter.ExportToString(model, width, height, isDocument: false);
        var start = svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1;

        // Every drawing numbers its clip paths from one, but ids are shared by the whole page.
        var id = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(svg)), 0, 4);
        var body = svg[start..]
            .Replace("id=\"clipPath", $"id=\"clip{id}-", StringComparison.Ordinal)
            .Replace("url(#clipPath", $"url(#clip{id}-", StringComparison.Ordinal);
        return Html.Of($"<svg viewBox=\"0 0 {width} {height}\" role=\"img\">{Html.Trusted(body)}");
    }

    private PlotModel Model()
    {
        var model = new PlotModel { DefaultFont = "Arial", DefaultFontSize = 13, PlotAreaBorderColor = OxyColors.Gray, Padding = new OxyThickness(4, 8, 12, 4) };
        model.Axes.Add(Build(X, AxisPosition.Bottom));
        model.Axes.Add(Build(Y, AxisPosition.Left));
        foreach (var mask in Masks)
        {
            model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = Edge(mask.XFrom),
                MaximumX = Edge(mask.XTo),
                MinimumY = Edge(mask.YFrom),
                MaximumY = Edge(mask.YTo),
                Fill = OxyColor.FromAColor(45, OxyColor.Parse(ColourOf(mask.Colour))),
                Layer = AnnotationLayer.BelowSeries,
            });
        }

        foreach (var (index, curve) in Curves.Index())
        {
            model.Series.Add(Build(curve, OxyColor.Parse(ColourOf(curve.Colour ?? index))));
        }

        return model;
    }

    private static LineSeries Build(Curve curve, OxyColor colour)
    {
        var series = new LineSeries
        {
            Color = colour,
            StrokeThickness = 2,
            LineStyle = curve.Stroke switch { Stroke.Dashed => LineStyle.Dash, Stroke.Dotted => LineStyle.Dot, Stroke.Points => LineStyle.None, _ => LineStyle.Solid },
            MarkerType = curve.Stroke == Stroke.Points || curve.X.Count == 1 ? MarkerType.Circle : MarkerType.None,
            MarkerFill = colour,
            MinimumSegmentLength = 0.5,
        };
        series.Points.AddRange(curve.X.Zip(curve.Y, (x, y) => double.IsFinite(x) && double.IsFinite(y) ? new DataPoint(x, y) : DataPoint.Undefined));
        return series;
    }

    private static Axis Build(PlotAxis axis, AxisPosition position)
    {
        Axis built = axis.Labels is { } labels ? new NamedAxis(labels) : axis.Logarithmic ? new LogarithmicAxis() : new LinearAxis();
        built.Position = position;
        built.Title = axis.Unit.Length == 0 ? axis.Title : $"{axis.Title} ({axis.Unit})";
        built.Minimum = axis.Min ?? double.NaN;
        built.Maximum = axis.Max ?? double.NaN;
        built.MinimumPadding = built.MaximumPadding = position == AxisPosition.Left ? 0.04 : 0;
        built.IntervalLength = position == AxisPosition.Left ? 40 : 70;
        built.MajorGridlineStyle = LineStyle.Solid;
        built.MajorGridlineColor = OxyColor.FromRgb(225, 228, 232);
        built.TicklineColor = OxyColors.Gray;
        built.MinorTickSize = 0;
        built.AxisTitleDistance = position == AxisPosition.Left ? 16 : 8;
        return built;
    }

    private static object Describe(PlotAxis axis, Axis drawn) => new { min = drawn.ActualMinimum, max = drawn.ActualMaximum, log = axis.Logarithmic, unit = axis.Unit };

    private static string ColourOf(int index) => Palette[index % Palette.Length];

    private static double Edge(double value) => double.IsFinite(value) ? value : double.NaN;

    private static double? Short(double value) =>
        double.IsFinite(value) ? double.Parse(value.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) : null;

    private sealed class NamedAxis(IReadOnlyList<(double At, string Name)> labels) : LinearAxis
    {
        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            majorLabelValues = majorTickValues = [.. labels.Select(label => label.At)];
            minorTickValues = [];
        }

        protected override string FormatValueOverride(double x) => labels.MinBy(label => Math.Abs(label.At - x)).Name;
    }
}
