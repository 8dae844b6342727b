using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>
/// Compares what a setup leaves with the part, along lines parallel to the spindle. The lines stand just either side of every drawn wall
/// and of the edge of every cut: a gouge or an island of stock is bounded by those, so it cannot hide between them.
/// </summary>
/// <param name="isCut">Whether a point, in design coordinates, is outside the blank or removed by any setup.</param>
internal sealed class Inspection(Frame frame, CutStock stock, PointModel drawn, PointModel asMade, Func<Point3, bool> isCut, Action<FaultKind, int, Point3> report)
{
    /// <summary>In mm: how far from a wall the lines stand. With the sag between two of them, that is 2 µm.</summary>
    private const double Depth = 0.0018;

    private const double Sag = 0.0002;

    /// <summary>In mm: just enough to be on one side of a surface.</summary>
    private const double Hair = 1e-5;

    /// <summary>A point is well inside or outside only if this sphere of neighbours agrees with it. Those along the spindle settle it most often.</summary>
    private static readonly Point3[] Neighbours =
    [
        new(0, 0, 0.97 * Depth), new(0, 0, -0.97 * Depth),
        .. from tilt in new[] { 0, Math.PI / 4, -Math.PI / 4 }
           from turn in Enumerable.Range(0, 16).Select(i => i * Math.PI / 8)
           select 0.97 * Depth * new Point3(Math.Cos(tilt) * Math.Cos(turn), Math.Cos(tilt) * Math.Sin(turn), Math.Sin(tilt)),
    ];

    /// <summary>Probes both sides of some edges, so closely that the smallest cutter cannot dip between two probes.</summary>
    public void AlongWalls(IEnumerable<Segment> edges)
    {
        var step = Math.Sqrt(8 * Sag * stock.Tracks.Select(track => track.Radius).Append(5).Min());
        foreach (var edge in edges.Where(edge => edge.Length > 2 * Depth))
        {
            var (count, end) = ((int)Math.Ceiling(edge.Length / step), Depth / edge.Length);
            for (var i = 0; i <= count; i++)
            {
                var t = Math.Clamp((double)i / count, end, 1 - end);
                var (point, aside) = (edge.At(t), Depth * edge.Direction(t).Left);
                Probe(point + aside);
                Probe(point - aside);
            }
        }
    }

    public void AlongCuts()
    {
        foreach (var track in stock.Tracks)
        {
            var (path, radius) = (track.Path, track.Radius);
            void ProbeEdge(Point2 centre, Point2 spoke)
            {
                Probe(centre + (radius - Depth) * spoke);
                Probe(centre + (radius + Depth) * spoke);
            }

            var count = (int)Math.Ceiling((path.Length + Math.Abs(path.Sweep) * radius) / (radius / 2));
            for (var i = 0; i < count && path.Length > 0; i++)
            {
                var (centre, aside) = (path.At((i + 0.5) / count), path.Direction((i + 0.5) / count).Left);
                Probe(centre);
                ProbeEdge(centre, aside);
                ProbeEdge(centre, -1 * aside);
            }

            // The round end of a cut, or all round a hole.
            var ahead = path.Length > 0 ? path.Direction(1) : new(1, 0);
            Probe(path.To);
            for (var i = path.Length > 0 ? -1 : -3; i <= (path.Length > 0 ? 1 : 4); i++)
            {
                ProbeEdge(path.To, Math.Cos(i * Math.PI / 4) * ahead + Math.Sin(i * Math.PI / 4) * ahead.Left);
            }
        }
    }

    /// <summary>Whether a point in design coordinates is well outside the part as made.</summary>
    public bool IsWaste(Point3 point) => !asMade.Contains(point) && Agrees(point, false);

    private void Probe(Point2 point)
    {
        var (height, top) = (stock.Height(point), stock.Box.Max.Z);
        if (double.IsNegativeInfinity(height))
        {
            return;
        }

        if (height + Depth < top)
        {
            foreach (var metal in asMade.MetalOn(frame.ToDesign(point, height), frame.ToDesign(point, top), Hair))
            {
                if (Agrees(metal, true))
                {
                    report(drawn.Contains(metal) ? FaultKind.Gouge : FaultKind.NotAsMade, stock.DeepestMove(point), frame.ToProgram(metal));
                }
            }
        }

        // Stock counts if it is there at the surface, a little under it, and to one side: a film between two cuts is rounding.
        var (surface, below) = (frame.ToDesign(point, height - Hair), frame.ToDesign(point, height - Depth));
        if (!asMade.Contains(below) && !isCut(below) && !isCut(surface) && IsWaste(surface) && !IsFilm(point, height - Depth))
        {
            report(FaultKind.Leftover, -1, point.At(height));
        }
    }

    private bool IsFilm(Point2 point, double z) => new Point2[] { new(Depth / 2, 0), new(0, Depth / 2) }
        .Any(step => isCut(frame.ToDesign(point + step, z)) && isCut(frame.ToDesign(point - step, z)));

    private bool Agrees(Point3 point, bool inside) =>
        Array.TrueForAll(Neighbours, step => asMade.Contains(point + frame.ToDesign(step) - frame.Origin) == inside);
}
