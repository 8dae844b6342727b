using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fields.Meshing;

/// <summary>
/// One of the eight ways to turn and mirror the plan. A lattice can be triangulated in many equally good ways, so every map is meshed
/// in a frame that its own shape picks, and a mirrored or turned design gets the same mesh.
/// </summary>
internal sealed record Frame(double SignX, double SignY, bool Swaps)
{
    public bool Mirrors => SignX * SignY < 0 != Swaps;

    /// <summary>Puts the longer side along x and the weight of the outlines towards the lower left.</summary>
    public static Frame Of(AirMap map)
    {
        var box = Box2.Empty;
        foreach (var vertex in map.Vertices)
        {
            box = box.With(vertex);
        }

        var (moment, total) = (default(Point2), 0.0);
        double Tallness(int zone) => zone < 0 || map.Zones[zone].Count == 0 ? 0 : map.Zones[zone][0].Length;
        foreach (var edge in map.Edges)
        {
            var (weight, curve) = (edge.Curve.Length * (Tallness(edge.Left) + Tallness(edge.Right)), edge.Curve);
            (moment, total) = (moment + weight * (0.5 * (curve.At(0.25) + curve.At(0.75)) - box.Middle), total + weight);
        }

        var (longer, noise) = (box.Y.Length - box.X.Length, 1e-9 * box.X.Length);
        return new Frame(moment.X > noise * total ? -1 : 1, moment.Y > noise * total ? -1 : 1, Math.Abs(longer) > noise ? longer > 0 : Math.Abs(moment.Y) > Math.Abs(moment.X) + noise * total);
    }

    /// <summary>The indices of some points, by x and then y. Rounding lets points of one column differ in their last digits.</summary>
    public static List<int> InOrder(IEnumerable<int> indices, Point2[] points)
    {
        var order = new List<int>(indices);
        double Column(int v) => Math.Round(points[v].X * 1.01371e7);
        order.Sort((a, b) => Column(a) != Column(b) ? Column(a).CompareTo(Column(b)) : points[a].Y.CompareTo(points[b].Y));
        return order;
    }

    public Point2 In(Point2 point) => Swaps ? new(SignY * point.Y, SignX * point.X) : new(SignX * point.X, SignY * point.Y);

    public Point2 Out(Point2 point) => Swaps ? new(SignX * point.Y, SignY * point.X) : new(SignX * point.X, SignY * point.Y);

    public Segment Out(Segment curve) => new(Out(curve.From), Out(curve.To), Out(curve.Centre), Mirrors ? -curve.Sweep : curve.Sweep);

    /// <summary>The pieces in this frame, with vertices and pieces in an order that their places alone decide.</summary>
    public (List<Point2> Points, List<AirEdge> Pieces) In(List<Point2> points, List<AirEdge> pieces)
    {
        var (moved, number) = (points.ConvertAll(In).ToArray(), new int[points.Count]);
        var order = InOrder(Enumerable.Range(0, moved.Length), moved);
        for (var i = 0; i < order.Count; i++)
        {
            number[order[i]] = i;
        }

        var result = pieces.ConvertAll(piece =>
        {
            var curve = new Segment(In(piece.Curve.From), In(piece.Curve.To), In(piece.Curve.Centre), Mirrors ? -piece.Curve.Sweep : piece.Curve.Sweep);
            var (from, to, (left, right)) = (number[piece.From], number[piece.To], Mirrors ? (piece.Right, piece.Left) : (piece.Left, piece.Right));
            return from < to ? new AirEdge(from, to, curve, left, right) : new AirEdge(to, from, curve.Reversed, right, left);
        });
        result.Sort((a, b) => a.From != b.From ? a.From - b.From : a.To != b.To ? a.To - b.To : a.Curve.Sweep.CompareTo(b.Curve.Sweep));
        return (order.ConvertAll(v => moved[v]), result);
    }
}
