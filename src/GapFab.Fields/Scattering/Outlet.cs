using GapFab.Design;
using GapFab.Fields.Height;
using GapFab.Geometry;

namespace GapFab.Fields.Scattering;

/// <summary>A shape of tangential E on the border of the mesh, through which power may leave.</summary>
internal abstract record Outlet;

/// <summary>An outlet on a side: one mode in height, and a variation along the side.</summary>
internal abstract record SideOutlet(Side Side, int Mode) : Outlet
{
    /// <summary>The outlet as one side sees it; null if it does not reach that side.</summary>
    public virtual SideOutlet? On(Side side) => side == Side ? this : null;

    /// <summary>The factors of E_z and of E along the side, at a place along it; zero outside the outlet.</summary>
    public abstract (double Upright, double Level) At(double along, Layer layer);
}

/// <summary>An outlet on a plate's outer face, over the air that reaches it within some bounds.</summary>
internal abstract record FaceOutlet(PlateId Plate, Box2 Bounds) : Outlet
{
    public abstract Point2 At(Point2 point);
}
