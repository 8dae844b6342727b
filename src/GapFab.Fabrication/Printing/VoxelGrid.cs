using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Printing;

/// <summary>
/// Where a plate's faces come to lie once its core is snapped to the printer's voxels and plated.
/// The core lies as in its print file: outer face down, with the corner nearest the origin on a line of the grid.
/// </summary>
internal sealed class VoxelGrid(Plates plates, PlateId id, Process process)
{
    private readonly double plating = process.PlatingThickness;
    private readonly Point3 voxel = process.Printer!.Voxel;
    private readonly bool turned = Tray.For(plates, process).Turned;

    /// <summary>The slab's thickness as made.</summary>
    public double Slab => FromOuterFace(0, 1);

    private double DrawnSlab => id == PlateId.Base ? plates.Base : plates.Lid;

    /// <summary>Where a face drawn at a height above the inner face lies, counted from the inner face as made.</summary>
    /// <param name="facing">1 if the face looks towards the other plate, -1 if away.</param>
    public double Height(double drawn, int facing = 1) => FromOuterFace(drawn, facing) - Slab;

    /// <summary>A feature's plan as made. A circle's steps fall to either side of it, so on average it stays as drawn.</summary>
    /// <param name="prism">The feature as drawn.</param>
    /// <param name="least">What it must reach to, however it snaps.</param>
    public Region Plan(Prism prism, Box2 least)
    {
        var footprint = (prism.Source as Boss)?.Footprint ?? (prism.Source as Pocket)?.Footprint;
        if (prism.Source is null or Hole || footprint is RoundFootprint)
        {
            return prism.Plan;
        }

        var (box, sign) = (prism.Plan.Bounds, prism.Adds ? 1 : -1);
        Interval Sides(Interval drawn, Interval outline, double step, bool backwards) => new(Side(drawn.Min, -sign, outline, step, backwards), Side(drawn.Max, sign, outline, step, backwards));
        var x = Sides(box.X, plates.X, turned ? voxel.Y : voxel.X, false);
        var y = Sides(box.Y, plates.Y, turned ? voxel.X : voxel.Y, turned != (id == PlateId.Lid));
        var reached = new Box2(x.Min, y.Min, x.Max, y.Max).With(least);
        (x, y) = (reached.X, reached.Y);
        return Math.Min(x.Length, y.Length) <= Flush.Tolerance ? Region.Empty
            : footprint is BoxFootprint { CornerRadius: > 0 } rounded ? Region.Of(rounded with { At = new(x.Middle, y.Middle), Size = new(x.Length, y.Length) })
            : Region.Rectangle(x, y);
    }

    // A face half way between two lines goes to the further, whatever rounding has done to it.
    private static double Snap(double distance, double step) => step * Math.Floor(distance / step + 0.5 + 1e-9);

    private double FromOuterFace(double height, int facing) => Snap(DrawnSlab + height - plating - facing * plating, voxel.Z) + plating + facing * plating;

    /// <summary>The outline stays as drawn, because the ports have their reference planes on it.</summary>
    private double Side(double drawn, int facing, Interval outline, double step, bool backwards)
    {
        if (drawn <= outline.Min + Flush.Tolerance || drawn >= outline.Max - Flush.Tolerance)
        {
            return drawn;
        }

        var (origin, direction) = backwards ? (outline.Max - plating, -1) : (outline.Min + plating, 1);
        return Math.Clamp(origin + direction * Snap(direction * (drawn - facing * plating - origin), step) + facing * plating, outline.Min, outline.Max);
    }
}
