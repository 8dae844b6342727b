using GapFab.Design;
using GapFab.Fields.Scattering;

namespace GapFab.Fields.Radiation;

/// <summary>
/// The outside of a part and its feeds: a closed metal box, in a frame centred on it, with rooftop currents on one eighth.
/// Its grid ignores the openings, so it always has three mirror planes.
/// </summary>
internal sealed class Body
{
    /// <summary>How far a feed carries the part's cross-section on, in widths of its guide: about two wavelengths.</summary>
    public const double FeedPerWidth = 2.5;

    private readonly List<int> _crosses = [];
    private readonly double[][] _lines;

    /// <param name="cell">The longest side of a panel.</param>
    public Body(Enclosure enclosure, double cell)
    {
        (Origin, Half) = Bounds(enclosure);
        _lines = [Lines(Half.X, cell), Lines(Half.Y, cell), Lines(Half.Z, cell)];

        // A rooftop belongs to an edge of the grid, named by twice its place along each axis.
        var (panels, edges) = (new List<Panel>(), new Dictionary<Triple, int>());
        for (var normal = 0; normal < 3; normal++)
        {
            var (u, v) = ((normal + 1) % 3, (normal + 2) % 3);
            for (var i = 0; i < Cells(u) * Cells(v); i++)
            {
                var place = Triple.Along(normal, 2 * Cells(normal)) + Triple.Along(u, 2 * (i / Cells(v)) + 1) + Triple.Along(v, 2 * (i % Cells(v)) + 1);
                var (low, high) = (Corner(place, 0), Corner(place, 1));
                panels.Add(new Panel(normal, 0.5 * (low + high), high - low, []));
                foreach (var (axis, end) in (ReadOnlySpan<(int, int)>)[(u, -1), (u, 1), (v, -1), (v, 1)])
                {
                    var edge = place + Triple.Along(axis, end);
                    var first = edges.TryAdd(edge, _crosses.Count);
                    if (first)
                    {
                        _crosses.Add(edge[axis] == 0 ? 1 << axis : 0);
                    }

                    // A unit current leaves the first panel at this edge and enters the second.
                    var density = (first ? end : -end) / (high - low)[u + v - axis];
                    panels[^1].Carry(edges[edge], axis, end < 0 ? density : 0, end < 0 ? 0 : density);
                }
            }
        }

        AddDampers(panels, cell);
        Images = [.. Enumerable.Range(0, 8).Select(mirrors => panels.ConvertAll(panel => panel.Image(mirrors)).ToArray())];
    }

    /// <summary>The box's middle in the part's frame.</summary>
    public Triple Origin { get; }

    public Triple Half { get; }

    /// <summary>The panels of each eighth, by the bits of the mirrors that lead to it.</summary>
    public Panel[][] Images { get; }

    public int Currents => _crosses.Count;

    /// <summary>Each damper's current, and ∫ |f|² over it.</summary>
    public List<(int Current, double Norm)> Dampers { get; } = [];

    /// <summary>The longest side that a panel may have.</summary>
    public static double Cell(double k, Resolution resolution) => Math.Tau / k / (2.03 + 2 * resolution.Order);

    /// <summary>About how many currents an eighth would have.</summary>
    public static double Size(Enclosure enclosure, double cell)
    {
        var cells = 1 / cell * Bounds(enclosure).Half + new Triple(1.5, 1.5, 1.5);
        return 2 * (cells.X * cells.Y + cells.Y * cells.Z + cells.Z * cells.X);
    }

    /// <summary>The currents of the class that is odd in the mirrors whose bits are set. Only an odd current crosses its mirror.</summary>
    public int[] CurrentsOf(int odd) => [.. Enumerable.Range(0, Currents).Where(current => (_crosses[current] & ~odd) == 0)];

    public static (Triple Origin, Triple Half) Bounds(Enclosure enclosure)
    {
        double Feed(Side side) => enclosure.Ports.Select(port => port.Side == side ? FeedPerWidth * Math.Max(port.A, port.B) : 0).DefaultIfEmpty().Max();
        var plates = enclosure.Plates;
        var low = new Triple(plates.X.Min - Feed(Side.MinusX), plates.Y.Min - Feed(Side.MinusY), -plates.Base);
        var high = new Triple(plates.X.Max + Feed(Side.PlusX), plates.Y.Max + Feed(Side.PlusY), plates.Spacing + plates.Lid);
        if (double.IsFinite(enclosure.BodyMargin))
        {
            List<Triple> corners = [.. Window.Of(enclosure).SelectMany(window => window.Corners()), .. Mouth.Of(enclosure).SelectMany(mouth => mouth.Corners(enclosure.Faces))];
            double Low(int axis) => Math.Max(low[axis], corners.Min(corner => corner[axis]) - enclosure.BodyMargin);
            double High(int axis) => Math.Min(high[axis], corners.Max(corner => corner[axis]) + enclosure.BodyMargin);
            (low, high) = (new(Low(0), Low(1), Low(2)), new(High(0), High(1), High(2)));
        }

        return (0.5 * (low + high), 0.5 * (high - low));
    }

    /// <summary>Even cells, with the last one split towards the box's edge, where the current is singular.</summary>
    private static double[] Lines(double half, double cell)
    {
        var count = (int)Math.Ceiling(half / cell);
        return [.. Enumerable.Range(0, count).Select(i => half * i / count), half * (1 - 0.25 / count), half];
    }

    private int Cells(int axis) => _lines[axis].Length - 1;

    private Triple Corner(Triple place, int up) => new(_lines[0][((int)place.X + up) / 2], _lines[1][((int)place.Y + up) / 2], _lines[2][((int)place.Z + up) / 2]);

    /// <summary>Resistive dipoles inside the box. No true field reaches them, but they damp the hollow box's resonances, at which the equations would be singular.</summary>
    private void AddDampers(List<Panel> panels, double cell)
    {
        foreach (var at in (ReadOnlySpan<Triple>)[new(0.23, 0.41, 0.29), new(0.47, 0.26, 0.43)])
        {
            for (var axis = 0; axis < 3; axis++)
            {
                var (across, centre) = ((axis + 1) % 3, new Triple(at.X * Half.X, at.Y * Half.Y, at.Z * Half.Z));
                var (length, width) = (Math.Min(0.2 * Half[axis], 1.5 * cell), Math.Min(0.3 * Half[across], 1.5 * cell));
                foreach (var end in (ReadOnlySpan<int>)[-1, 1])
                {
                    panels.Add(new Panel((axis + 2) % 3, centre + Triple.Along(axis, end * length / 2), Triple.Along(axis, length) + Triple.Along(across, width), []));
                    panels[^1].Carry(Currents, axis, end < 0 ? 0 : 1 / width, end < 0 ? 1 / width : 0);
                }

                Dampers.Add((Currents, 2 * length / (3 * width)));
                _crosses.Add(0);
            }
        }
    }
}
