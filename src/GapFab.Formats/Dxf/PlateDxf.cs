using System.Globalization;
using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Formats;

/// <summary>A plate's plan for 2.5-D CAM, in design coordinates, with a layer for each height and for each kind of opening.</summary>
internal static class PlateDxf
{
    private static readonly int[] HeightColours = [3, 5, 4, 6, 30, 140, 200, 90];

    public static void Write(Stream stream, Part part, PlateId id, string name)
    {
        var (plates, plate) = (part.Plates, part[id]);
        var textHeight = Math.Max(plates.X.Length, plates.Y.Length) / 50;
        var drawing = new DxfDrawing(textHeight);
        drawing.Add(new("OUTLINE"), Region.Rectangle(plates.X, plates.Y));

        var relief = new Relief(plate.Without(feature => feature is Hole or Slot));
        foreach (var (index, (z, plan)) in relief.Floors(up: id == PlateId.Base).Index())
        {
            drawing.Add(new(LayerOf(id == PlateId.Base ? z : plates.Spacing - z), HeightColours[index % HeightColours.Length]), plan);
        }

        drawing.Add(new("THROUGH", 2), plate.ThroughPockets());
        foreach (var prism in plate.Prisms.Where(prism => prism.Source is Hole or Slot))
        {
            var layer = prism.Source is not Hole hole ? new DxfLayer("SLOTS", 8, DxfLineType.Dashed)
                : prism.Plan.Bounds.X.Length > hole.Diameter + Flush.Tolerance ? new("COUNTERBORES", 1, DxfLineType.Dashed)
                : new("HOLES", 1);
            drawing.Add(layer, prism.Plan);
        }

        foreach (var hole in plate.SideHoles)
        {
            drawing.Add(new("SIDE_HOLES", 1, DxfLineType.Dashed), DrawnPlate.InFrom(plates, hole.Side, hole.At, hole.Diameter, hole.Depth));
        }

        var view = id == PlateId.Base ? "mm, seen from +z: the inner face is towards you" : "mm, seen from +z: MIRROR this plan to machine the inner face";
        drawing.AddText(new("NOTES", 8), new(plates.X.Min, plates.Y.Min - 2 * textHeight), name);
        drawing.AddText(new("NOTES", 8), new(plates.X.Min, plates.Y.Min - 4 * textHeight), view);
        drawing.Write(stream);
    }

    private static string LayerOf(double height) =>
        (Math.Round(height, 5) < 0 ? "DEPTH_" : "HEIGHT_") + Math.Abs(height).ToString("0.#####", CultureInfo.InvariantCulture);
}
