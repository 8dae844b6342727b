using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>A line, or an arc about <paramref name="Centre"/> through <paramref name="Sweep"/> radians (positive anticlockwise, at most half a turn).</summary>
internal readonly record struct Segment(Point2 From, Point2 To, Point2 Centre = default, double Sweep = 0)
{
    public bool IsArc => Sweep != 0;

    public double Radius => (From - Centre).Length;

    public double Length => IsArc ? Math.Abs(Sweep) * Radius : (To - From).Length;

    public Segment Reversed => new(To, From, Centre, -Sweep);

    /// <summary>The point a fraction <paramref name="t"/> of the way along.</summary>
    public Point2 At(double t)
    {
        if (!IsArc)
        {
            return From + t * (To - From);
        }

        var (sin, cos) = Math.SinCos(t * Sweep);
        var spoke = From - Centre;
        return Centre + cos * spoke + sin * spoke.Left;
    }
}
