using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fields.Meshing;

/// <summary>
/// Finds the upright metal edges that no corner function covers: those whose air is parted among layers by a step,
/// as where a pin stands flush on a wall. The mesh is graded towards them instead.
/// </summary>
internal static class MeshCorners
{
    public static bool[] Shared(List<AirEdge> pieces, int vertices, Func<int, Interval[]> air)
    {
        var (headings, zones) = (new List<double>?[vertices], new List<int>?[vertices]);
        foreach (var piece in pieces)
        {
            foreach (var (vertex, heading, zone) in (ReadOnlySpan<(int, Point2, int)>)[(piece.From, piece.Curve.Direction(0.01), piece.Left), (piece.To, -1 * piece.Curve.Direction(0.99), piece.Right)])
            {
                (headings[vertex] ??= []).Add(Math.Atan2(heading.Y, heading.X));
                (zones[vertex] ??= []).Add(zone);
            }
        }

        var shared = new bool[vertices];
        for (var v = 0; v < vertices; v++)
        {
            if (headings[v] is { Count: > 2 } around)
            {
                var (angles, wedges) = (around.ToArray(), zones[v]!.ToArray());
                Array.Sort(angles, wedges);
                shared[v] = Juts(angles, Array.ConvertAll(wedges, zone => air(zone)));
            }
        }

        return shared;
    }

    /// <summary>Whether, at some height, several wedges of air together span clearly more than half a turn, but not all of it.</summary>
    private static bool Juts(double[] angles, Interval[][] wedges)
    {
        foreach (var z in wedges.SelectMany(wedge => wedge).SelectMany(air => new[] { air.Min + 1e-6, air.Max - 1e-6 }))
        {
            var open = Array.ConvertAll(wedges, wedge => Array.Exists(wedge, air => air.Min < z && z < air.Max));
            for (var metal = 0; metal < open.Length; metal++)
            {
                var run = 0;
                while (!open[metal] && open[(metal + run + 1) % open.Length])
                {
                    run++;
                }

                if (run > 1 && (angles[(metal + run + 1) % open.Length] - angles[(metal + 1) % open.Length] + Math.Tau) % Math.Tau > 1.2 * Math.PI)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
