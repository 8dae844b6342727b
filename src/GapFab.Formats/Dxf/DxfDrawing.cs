using System.Globalization;
using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Formats;

internal enum DxfLineType { Continuous, Dashed }

/// <summary>Which point of a text's baseline is given.</summary>
internal enum DxfAlign { Left, Centre, Right }

/// <param name="Colour">An AutoCAD colour number: 1 red, 2 yellow, 3 green, 4 cyan, 5 blue, 6 magenta, 7 black or white, 8 grey.</param>
internal sealed record DxfLayer(string Name, int Colour = 7, DxfLineType LineType = DxfLineType.Continuous);

/// <summary>A flat drawing in mm, written as DXF R2000. A layer exists once something is drawn on it.</summary>
/// <param name="textHeight">The height of dimensions' figures, and of text that states no other.</param>
internal sealed class DxfDrawing(double textHeight = 1)
{
    private readonly DxfDocument document = new(textHeight);

    public void Add(DxfLayer layer, Segment segment)
    {
        document.Include(segment.Bounds);
        if (!segment.IsArc)
        {
            Line(document.Model, layer, segment.From, segment.To);
            return;
        }

        var arc = segment.Sweep > 0 ? segment : segment.Reversed;
        double Degrees(Point2 point) => (double.RadiansToDegrees(Math.Atan2(point.Y - arc.Centre.Y, point.X - arc.Centre.X)) + 360) % 360;
        document.Entity(document.Model, "ARC", layer, "AcDbCircle").AddFlat(10, arc.Centre).Add(40, arc.Radius)
            .Add(100, "AcDbArc").Add(50, Degrees(arc.From)).Add(51, Degrees(arc.To));
    }

    /// <summary>Adds each loop as a circle, or as a closed polyline with true arcs.</summary>
    public void Add(DxfLayer layer, Region region)
    {
        document.Include(region.Bounds);
        foreach (var loop in region.Loops)
        {
            if (loop.All(segment => segment.IsArc && (segment.Centre - loop[0].Centre).Length <= Region.Tolerance))
            {
                document.Entity(document.Model, "CIRCLE", layer, "AcDbCircle").AddFlat(10, loop[0].Centre).Add(40, loop[0].Radius);
                continue;
            }

            var tags = document.Entity(document.Model, "LWPOLYLINE", layer, "AcDbPolyline").Add(90, loop.Count).Add(70, 1);
            foreach (var segment in loop)
            {
                tags.Add(10, segment.From);
                if (segment.IsArc)
                {
                    tags.Add(42, Math.Tan(segment.Sweep / 4));
                }
            }
        }
    }

    public void AddText(DxfLayer layer, Point2 at, string text, double? height = null, DxfAlign align = DxfAlign.Left, double degrees = 0) =>
        Text(document.Model, layer, at, text, height ?? textHeight, align, degrees);

    /// <summary>Adds a linear dimension between two points, measured along x or y, whose line runs at the other coordinate <paramref name="lineAt"/>.</summary>
    /// <param name="text">What to show in place of the measured length.</param>
    public void AddDimension(DxfLayer layer, Point2 from, Point2 to, bool alongX, double lineAt, string? text = null)
    {
        Point2 OnLine(Point2 point) => alongX ? new(point.X, lineAt) : new(lineAt, point.Y);
        var (start, end, along) = (OnLine(from), OnLine(to), alongX ? new Point2(1, 0) : new(0, 1));
        var (length, degrees) = ((end - start).Length, alongX ? 0 : 90);
        var label = 0.5 * (start + end) + 0.4 * textHeight * along.Left;

        // A dimension carries a picture of itself, for the programs that do not draw their own.
        var picture = document.AddDimensionBlock();
        Line(picture, layer, start, end);
        foreach (var (point, foot) in new[] { (from, start), (to, end) })
        {
            var tick = 0.25 * textHeight * (along + along.Left);
            Line(picture, layer, point, foot + 0.4 * textHeight * Math.Sign(along.Left.Dot(foot - point)) * along.Left);
            Line(picture, layer, foot - tick, foot + tick);
            document.Include(Box2.Around(foot, textHeight).With(point));
        }

        Text(picture, layer, label, text ?? length.ToString("0.###", CultureInfo.InvariantCulture), textHeight, DxfAlign.Centre, degrees);
        document.Entity(document.Model, "DIMENSION", layer, "AcDbDimension").Add(2, picture.Name)
            .AddFlat(10, end).AddFlat(11, label + 0.5 * textHeight * along.Left).Add(70, 32).Add(71, 5).Add(42, length)
            .Add(1, text is null ? "<>" : DxfTags.Escape(text)).Add(3, "Standard")
            .Add(100, "AcDbAlignedDimension").AddFlat(13, from).AddFlat(14, to).Add(50, degrees).Add(100, "AcDbRotatedDimension");
    }

    public void Write(Stream stream) => document.Write(stream);

    private void Line(DxfBlock block, DxfLayer layer, Point2 from, Point2 to) => document.Entity(block, "LINE", layer, "AcDbLine").AddFlat(10, from).AddFlat(11, to);

    private void Text(DxfBlock block, DxfLayer layer, Point2 at, string text, double height, DxfAlign align, double degrees)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
        var run = 0.8 * height * text.Length * new Point2(cos, sin);
        var start = at - (int)align / 2.0 * run;
        document.Include(Box2.Around(start, height).With(Box2.Around(start + run, height)));
        document.Entity(block, "TEXT", layer, "AcDbText").AddFlat(10, start).Add(40, height).Add(1, DxfTags.Escape(text)).Add(50, degrees)
            .Add(72, (int)align).AddFlat(11, at).Add(100, "AcDbText");
    }
}
