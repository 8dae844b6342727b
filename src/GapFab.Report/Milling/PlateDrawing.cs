using GapFab.Design;
using GapFab.Fabrication.Milling;
using GapFab.Formats;
using GapFab.Geometry;
using static System.FormattableString;
using static GapFab.Report.FeatureSchedule;

namespace GapFab.Report;

/// <summary>A dimensioned drawing of a plate at full size: its inner face, its heights, each side that has openings, and a table of its features.</summary>
internal sealed class PlateDrawing
{
    /// <summary>Copies beyond this many are marked and listed by the first alone.</summary>
    private const int MostListed = 12;

    private static readonly DxfLayer Visible = new("PART");
    private static readonly DxfLayer Hidden = new("HIDDEN", 8, DxfLineType.Dashed);
    private static readonly DxfLayer Dimensions = new("DIMENSIONS", 5);
    private static readonly DxfLayer Notes = new("NOTES");
    private static readonly DxfLayer Marks = new("MARKS", 1);

    private readonly PlateSurvey plate;
    private readonly Plates plates;
    private readonly List<ScheduleEntry> schedule;
    private readonly DxfDrawing drawing;
    private readonly double text;

    /// <summary>The inner face seen from above, with the origin at its lower left corner.</summary>
    private readonly Frame view;

    private PlateDrawing(PlateSurvey plate, Plates plates)
    {
        (this.plate, this.plates, schedule) = (plate, plates, FeatureSchedule.Of(plate.Plate, plates));
        text = Math.Max(plates.X.Length, plates.Y.Length) / 45;
        drawing = new(text);
        var slab = plate.Inner.Frame.ToProgram(plate.Slab);
        view = plate.Inner.Frame with { Origin = plate.Inner.Frame.ToDesign(slab.Min with { Z = slab.Max.Z }) };
    }

    private Point3 Size => plate.Slab.Size;

    public static void Write(Stream stream, PlateSurvey plate, Plates plates, string title, string material, NeededTolerances? tolerances = null)
    {
        var sheet = new PlateDrawing(plate, plates);
        sheet.Plan();
        var bottom = sheet.Elevation(-8 * sheet.text);
        foreach (var side in plate.Sides.Keys.Order())
        {
            bottom = sheet.SideView(side, bottom - 5 * sheet.text);
        }

        sheet.Table(title, material, tolerances);
        sheet.drawing.Write(stream);
    }

    private static Region Rectangle(Box2 box) => Region.Rectangle(box.X, box.Y);

    private void Plan()
    {
        var relief = new Relief(plate.Plate.Without(feature => feature is Hole or Slot));
        foreach (var (_, floor) in relief.Floors(up: plate.Plate.Id == PlateId.Base))
        {
            drawing.Add(Visible, view.ToProgram(floor));
        }

        foreach (var counterbores in (ReadOnlySpan<bool>)[false, true])
        {
            plate.Holes(counterbores).ToList().ForEach(hole => drawing.Add(counterbores ? Hidden : Visible, Region.Circle(view.ToProgram(hole.Hole.At), hole.Box.Size.X / 2)));
        }

        var openings = plate.Plate.SideHoles.Select(hole => DrawnPlate.InFrom(plates, hole.Side, hole.At, hole.Diameter, hole.Depth))
            .Concat(plate.Plate.Prisms.Where(prism => prism.Source is Slot).Select(prism => prism.Plan));
        openings.ToList().ForEach(plan => drawing.Add(Hidden, view.ToProgram(plan)));
        foreach (var entry in schedule.Where(entry => entry.Side is null))
        {
            // A large block is marked near its top edge, since a hole often stands in its middle.
            var aside = entry.Feature is Boss boss ? Math.Max(0, Region.Of(boss.Footprint).Bounds.Y.Length / 2 - 0.8 * text) : 0;
            foreach (var place in entry.Places.Take(entry.Places.Count > MostListed ? 1 : MostListed))
            {
                drawing.AddText(Marks, view.ToProgram(place).Plan() + new Point2(0, aside) - new Point2(0, 0.35 * text), entry.Mark, 0.7 * text, DxfAlign.Centre);
            }
        }

        drawing.AddDimension(Dimensions, new(0, 0), new(Size.X, 0), true, -4.5 * text);
        drawing.AddDimension(Dimensions, new(0, 0), new(0, Size.Y), false, -4.5 * text);
        drawing.AddText(Notes, new(0, Size.Y + 1.5 * text), "INNER FACE");

        // The lattice is placed from the corner, by its first row and column and by its pitch.
        if (schedule.Where(entry => entry.Side is null).MaxBy(entry => entry.Places.Count) is { } lattice)
        {
            var places = lattice.Places.Select(place => view.ToProgram(place).Plan()).ToList();
            foreach (var alongX in (ReadOnlySpan<bool>)[true, false])
            {
                double Along(Point2 point) => Math.Round(alongX ? point.X : point.Y, 6);
                List<Point2> stops = [default, .. places.OrderBy(Along).ThenBy(point => point.X + point.Y).DistinctBy(Along).Take(2)];
                stops.Zip(stops.Skip(1)).ToList().ForEach(pair => drawing.AddDimension(Dimensions, pair.First, pair.Second, alongX, -2 * text));
            }
        }
    }

    /// <summary>The view from the front, with every height from the inner face. Returns where it ends.</summary>
    private double Elevation(double top)
    {
        var face = top - view.ToProgram(plate.Envelope).Max.Z;
        var boxes = plate.Plate.Prisms.Where(prism => prism.Source is null or Boss or Pocket).Select(prism => (prism.Adds, Box: view.ToProgram(Cuboid.Of(prism))))
            .Select(entry => (entry.Adds, Box: new Box2(entry.Box.Min.X, face + entry.Box.Min.Z, entry.Box.Max.X, face + (entry.Adds ? entry.Box.Max.Z : 0)))).Distinct().ToList();
        boxes.ForEach(entry => drawing.Add(entry.Adds ? Visible : Hidden, Rectangle(entry.Box)));
        drawing.AddDimension(Dimensions, new(0, face - Size.Z), new(0, face), false, -2 * text);

        // Heights are too close for a chain of dimensions, so each gets a leader to its own line of text.
        var levels = boxes.Skip(1).Select(entry => new Point2(entry.Box.MaxX, entry.Adds ? entry.Box.MaxY : entry.Box.MinY)).Append(new(Size.X, face))
            .GroupBy(point => Math.Round(point.Y, 6)).Select(level => level.MaxBy(point => point.X)).OrderByDescending(point => point.Y).ToList();
        var line = double.PositiveInfinity;
        foreach (var level in levels)
        {
            line = Math.Min(level.Y, line - 1.5 * text);
            drawing.Add(Dimensions, new Segment(level, new(Size.X + text, level.Y)));
            drawing.Add(Dimensions, new Segment(new(Size.X + text, level.Y), new(Size.X + 3 * text, line)));
            drawing.AddText(Dimensions, new(Size.X + 3.4 * text, line - 0.5 * text), Length(level.Y - face));
        }

        return Math.Min(face - Size.Z, line);
    }

    private double SideView(Side side, double top)
    {
        var frame = plate.Sides[side].Frame;
        var (whole, slab) = (frame.ToProgram(plate.Envelope).Plan, frame.ToProgram(plate.Slab).Plan);
        var shift = new Point2(-whole.MinX, top - whole.MaxY);
        drawing.AddText(Notes, new(0, top + 1.5 * text), $"{Words.Of(side)} SIDE");
        var outlines = plate.Plate.Prisms.Where(prism => prism.Adds || (prism.Source is Slot slot && slot.Side == side)).Select(prism => frame.ToProgram(Cuboid.Of(prism)).Plan);
        outlines.Distinct().ToList().ForEach(box => drawing.Add(Visible, Rectangle(box).Moved(shift)));
        List<Point2> places = [];
        foreach (var entry in schedule.Where(entry => entry.Side == side))
        {
            foreach (var place in entry.Places.Select(place => frame.ToProgram(place).Plan() + shift))
            {
                places.Add(place);
                drawing.AddText(Marks, place + new Point2(0.2 * text, 0.2 * text), entry.Mark, 0.7 * text);
                drawing.Add(Visible, entry.Feature is SideHole hole ? Region.Circle(place, hole.Diameter / 2) : Region.Empty);
            }
        }

        var (corner, line) = (new Point2(slab.MinX, slab.MaxY) + shift, slab.MinY + shift.Y);
        foreach (var place in places.OrderBy(place => place.X).DistinctBy(place => Math.Round(place.X, 6)).Take(MostListed))
        {
            drawing.AddDimension(Dimensions, corner, place, true, line -= 2.2 * text);
        }

        foreach (var (i, place) in places.OrderBy(place => place.X).DistinctBy(place => Math.Round(place.Y, 6)).Where(place => Math.Abs(place.Y - corner.Y) > 1e-6).Take(MostListed).Index())
        {
            drawing.AddDimension(Dimensions, corner, place, false, -2.2 * text * (i + 1));
        }

        return line;
    }

    private void Table(string title, string material, NeededTolerances? tolerances)
    {
        var corner = new Point2(Math.Max(Size.X, plate.Sides.Count > 0 ? Size.Y : 0) + 12 * text, Size.Y + 1.5 * text);
        void Line(string words, double indent = 0, double gap = 1.7)
        {
            drawing.AddText(Notes, corner + new Point2(indent * text, 0), words);
            corner -= new Point2(0, gap * text);
        }

        Line(title);
        Line($"{material}. Millimetres, full size. Do not break the edges of pins.");
        Line("Places are centres, from the lower left corner of the inner face.");
        Line("Heights and depths count from the inner face; a counterbore's from the outer.");
        var radii = plate.Sides.Values.Append(plate.Inner).SelectMany(cavity => cavity.Bands).Where(fit => fit.Rest.Count > 0).Select(fit => fit.Finisher?.Radius).Max();
        Line(radii is { } radius ? $"Sharp inside corners may have a radius of up to {Length(radius)}." : "There are no sharp inside corners.", gap: 3);
        foreach (var shared in tolerances?.Lines.Where(line => line.Feature is null) ?? [])
        {
            Line($"{shared.Name}: {shared.InMillimetres}");
        }

        corner -= new Point2(0, tolerances is null ? 0 : 1.3 * text);
        foreach (var entry in schedule)
        {
            Line(Invariant($"{entry.Mark}  {Spelling.Quote(entry.Feature.Name)}: {entry.Places.Count} x {entry.Kind}"));
            var places = entry.Places.Select(place => view.ToProgram(place)).Select(place => $"({Length(place.X)}, {Length(place.Y)})").ToList();
            IEnumerable<string> where = entry.Side is not null ? [] : places.Count > MostListed ? [$"first at {places[0]}, the rest as drawn"] : places.Chunk(4).Select(row => "at " + string.Join(' ', row));
            foreach (var words in entry.Sizes.Select(size => $"{size.What} {Length(size.Value)}").Chunk(4).Select(row => string.Join(", ", row)).Concat(where).Concat(tolerances?.Of(entry.Feature.Name) ?? []))
            {
                Line(words, 3);
            }

            corner -= new Point2(0, 0.6 * text);
        }
    }
}
