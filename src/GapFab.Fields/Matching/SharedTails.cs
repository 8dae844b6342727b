using GapFab.Fields.Height;
using GapFab.Fields.Meshing;

namespace GapFab.Fields.Matching;

/// <summary>Makes the tails. Steps of equal heights share their sums, and corners of equal angle their energy.</summary>
internal sealed class SharedTails
{
    private readonly PlanMesh _mesh;
    private readonly Junctions _junctions;
    private readonly Unknowns _numbering;
    private readonly ModelScale _scale;
    private readonly Dictionary<object[], TailSums> _sums = new(SameItems<object>.Comparer);
    private readonly Dictionary<Home, double[]> _corners = [];

    public SharedTails(PlanMesh mesh, Junctions junctions, Unknowns numbering, ModelScale scale)
    {
        (_mesh, _junctions, _numbering, _scale) = (mesh, junctions, numbering, scale);
        var energies = new Dictionary<int, double>();
        foreach (var sector in junctions.Sectors)
        {
            if (mesh.Edges[sector.FirstEdge].Free || mesh.Edges[sector.LastEdge].Free)
            {
                continue;
            }

            var key = (int)Math.Round(sector.Angle * 1e7);
            var energy = energies.TryGetValue(key, out var known) ? known : energies[key] = Tail.CornerEnergy(sector.Angle);
            foreach (var edge in (int[])[sector.FirstEdge, sector.LastEdge])
            {
                Corners(edge, sector.Layer)[mesh.Edges[edge].From == sector.Vertex ? 0 : 1] = energy / 2;
            }
        }
    }

    /// <summary>The tail of a triangle's layer at one of its edges; null if no air passes a step there.</summary>
    public Tail? At(int edge, int triangle, Layer layer)
    {
        if (!Array.Exists(_junctions.AtEdge[edge], profiles => layer.Holds(profiles.Z)))
        {
            return null;
        }

        var (curve, order) = (_mesh.Edges[edge].Curve, _scale.Resolution.Order);
        var tail = Tail.At(edge, layer, _mesh, _junctions, _numbering, order, Sums);
        tail.Integrate(order, curve.Length, _mesh.Edges[edge].Left == triangle ? -curve.Curvature : curve.Curvature, Corners(edge, layer));
        return tail;
    }

    private double[] Corners(int edge, Layer layer) =>
        _corners.TryGetValue(new Home(edge, layer, 0), out var known) ? known : _corners[new Home(edge, layer, 0)] = new double[2];

    private TailSums Sums(Layer layer, Profiles[] profiles)
    {
        object[] key = [layer, .. profiles];
        return _sums.TryGetValue(key, out var known) ? known : _sums[key] = new TailSums(layer, profiles, _scale.Band.Centre);
    }
}
