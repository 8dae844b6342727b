using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Printing;

/// <summary>How the two cores lie on a printer's tray.</summary>
/// <param name="Turned">Whether the plates fit only after a quarter turn.</param>
/// <param name="Second">The shift of the lid from the base: a whole number of voxels, so that both snap as they would alone.</param>
internal sealed record Tray(bool HoldsOne, bool Turned, Point2? Second)
{
    /// <summary>The least space between the plates, in mm.</summary>
    private const double Clearance = 5;

    public bool HoldsBoth => Second is not null;

    public static Tray For(Plates plates, Process process)
    {
        var (printer, size) = (process.Printer!, new Point2(plates.X.Length - 2 * process.PlatingThickness, plates.Y.Length - 2 * process.PlatingThickness));
        bool Fits(Point2 extent) => extent.X <= printer.BuildVolume.X && extent.Y <= printer.BuildVolume.Y;
        var turned = !Fits(size) && Fits(new(size.Y, size.X));
        size = turned ? new(size.Y, size.X) : size;
        static double Past(double length, double voxel) => voxel * Math.Ceiling((length + Clearance) / voxel);
        Point2[] shifts = [new(Past(size.X, printer.Voxel.X), 0), new(0, Past(size.Y, printer.Voxel.Y))];
        return new(Fits(size), turned, shifts.Where(shift => Fits(size + shift)).Select(shift => (Point2?)shift).FirstOrDefault());
    }

    /// <summary>A core's mesh with its pins up, its outer face on z = 0 and its corner at the origin. The lid is turned over about x.</summary>
    public Mesh Place(Mesh core, PlateId id)
    {
        var upright = id == PlateId.Base ? core : core.Moved(point => new(point.X, -point.Y, -point.Z));
        var mesh = Turned ? upright.Moved(point => new(-point.Y, point.X, point.Z)) : upright;
        var corner = new Point3(mesh.Vertices.Min(point => point.X), mesh.Vertices.Min(point => point.Y), mesh.Vertices.Min(point => point.Z));
        return mesh.Moved(point => point - corner);
    }
}
