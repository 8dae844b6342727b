using GapFab.Fields.Height;
using GapFab.Fields.Meshing;
using GapFab.Fields.Plan;

namespace GapFab.Fields.Matching;

/// <summary>Makes the tails' pieces, one for each corner of each layer. Corners of equal pins share their matrices.</summary>
internal sealed class SharedTails(PlanMesh mesh, Junctions junctions, Unknowns numbering, ModelScale scale, Shelf shelf)
{
    private readonly Dictionary<Home, Tail?> _tails = [];
    private readonly Dictionary<Layer, double[][]> _weights = [];
    private readonly Dictionary<long, Smoothing> _smoothings = [];
    private readonly Dictionary<long, Wedge> _wedges = [];

    public Tail? At(int edge, Layer layer) =>
        _tails.TryGetValue(new Home(edge, layer, 0), out var known) ? known : _tails[new Home(edge, layer, 0)] = Tail.At(edge, layer, mesh, junctions, numbering, scale.Resolution.Order);

    /// <summary>The piece for a sector's corner and its first edge; null if neither of its edges is a step.</summary>
    public TailPiece? Piece(Sector sector)
    {
        var (blocks, unknowns, profiles, arms) = (new List<int>(), new List<int>(), new List<Profiles>(), new List<Arm>());
        var free = mesh.Edges[sector.FirstEdge].Free || mesh.Edges[sector.LastEdge].Free;
        List<object> key = [sector.Layer, free ? -1L : Rounded(sector.Angle)];
        foreach (var e in (int[])[sector.FirstEdge, sector.LastEdge])
        {
            if (At(e, sector.Layer) is not { } tail)
            {
                key.Add(sector.Layer);
                continue;
            }

            var (edge, rowOf) = (mesh.Edges[e], new List<int>());
            var end = edge.From == sector.Vertex ? 0 : 1;
            var turn = (end == 0) == (e == sector.FirstEdge) ? 1 : -1;
            foreach (var own in tail.Profiles)
            {
                rowOf.AddRange(Enumerable.Range(Tail.Row(profiles, own), own.Count));
            }

            var (columns, rows) = (new int[tail.Traces.Length], new int[tail.Traces.Length]);
            for (var i = 0; i < columns.Length; i++)
            {
                rows[i] = rowOf[tail.Traces[i].Profile];
                if ((columns[i] = unknowns.IndexOf(tail.Unknowns[i])) < 0)
                {
                    columns[i] = unknowns.Count;
                    unknowns.Add(tail.Unknowns[i]);
                }
            }

            blocks.AddRange(Array.FindAll(tail.Blocks, block => !blocks.Contains(block)));
            arms.Add(new Arm(tail.Traces, columns, rows, end, turn, edge.Curve.Length, -turn * edge.Curve.Curvature));
            key.AddRange([end, Rounded(edge.Curve.Length), Rounded(arms[^1].Curvature)]);
            foreach (var (place, own) in tail.Places)
            {
                key.AddRange([place, own]);
            }
        }

        var startsOnStep = At(sector.FirstEdge, sector.Layer) is not null;
        if (arms.Count == 0 || (free && !startsOnStep))
        {
            return null;
        }

        if (!shelf.Energies.TryGetValue([.. key], out var energy))
        {
            shelf.Energies[[.. key]] = energy = new TailEnergy(unknowns.Count);
            foreach (var sums in Sums(sector.Layer, [.. profiles]))
            {
                if (startsOnStep)
                {
                    energy.AddEdge(arms[0], sums, Smooth);
                }

                // Beside a mirror the edge's own reflection is already its neighbour.
                if (!free)
                {
                    var angle = Rounded(sector.Angle);
                    energy.AddCorner([.. arms], _wedges.TryGetValue(angle, out var wedge) ? wedge : _wedges[angle] = Wedge.Of(sector.Angle), sums, Smooth);
                }
            }
        }

        return new TailPiece([.. blocks], [.. unknowns], energy);
    }

    private static long Rounded(double value) => (long)Math.Round(value * 1.0137e11);

    private Smoothing Smooth(double rate) =>
        _smoothings.TryGetValue(Rounded(rate), out var known) ? known : _smoothings[Rounded(rate)] = new Smoothing(scale.Resolution.Order, rate);

    private TailSums[] Sums(Layer layer, Profiles[] profiles)
    {
        object[] key = [layer, .. profiles];
        double[][] Weights() => _weights.TryGetValue(layer, out var own) ? own : _weights[layer] = TailSums.Weights(layer, scale.Band.Centre);
        return shelf.Sums.TryGetValue(key, out var known) ? known : shelf.Sums[key] = TailSums.Of(layer, profiles, Weights(), scale.Band.Centre);
    }
}
