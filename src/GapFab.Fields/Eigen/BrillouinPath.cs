using GapFab.Design;
using GapFab.Fields.Scattering;

namespace GapFab.Fields.Eigen;

/// <summary>A walk round the edge of the irreducible zone, one unit a leg. Phases are in half turns a period.</summary>
internal sealed record BrillouinPath(IReadOnlyList<(string Name, Point2 Phase)> Corners)
{
    public int Legs => Corners.Count - 1;

    /// <summary>The fewer symmetries a cell has, the more of its zone must be walked.</summary>
    public static BrillouinPath Of(PeriodicCell cell)
    {
        (string, Point2) centre = ("Γ", default), x = ("X", new(1, 0)), y = ("Y", new(0, 1)), m = ("M", new(1, 1));
        if (!cell.Repeats[0] || !cell.Repeats[1])
        {
            return new([centre, cell.Repeats[0] ? x : y]);
        }

        var middle = cell.Outline.Middle;
        var mirrored = Symmetry.Holds(cell.Map, new Mirror(0, middle.X).Image) || Symmetry.Holds(cell.Map, new Mirror(1, middle.Y).Image);
        var square = Symmetry.Holds(cell.Map, point => middle + new Point2(point.Y - middle.Y, point.X - middle.X));
        return new(!mirrored ? [centre, x, m, centre, y, ("M′", new(-1, 1)), centre] : square ? [centre, x, m, centre] : [centre, x, m, centre, y, m]);
    }

    public Point2 Phase(double along)
    {
        var leg = Math.Clamp((int)along, 0, Legs - 1);
        return Corners[leg].Phase + (along - leg) * (Corners[leg + 1].Phase - Corners[leg].Phase);
    }
}
