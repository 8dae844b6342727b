using GapFab.Fields.Algebra;
using GapFab.Fields.Height;
using GapFab.Fields.Meshing;

namespace GapFab.Fields.Matching;

/// <summary>How far each mode gets from the steps that excite it, measured through its own layer.</summary>
internal sealed class ModeReach
{
    private readonly PlanMesh _mesh;
    private readonly ModelScale _scale;
    private readonly Dictionary<Layer, double[]> _distances = [];

    public ModeReach(PlanMesh mesh, Junctions junctions, ModelScale scale)
    {
        (_mesh, _scale) = (mesh, scale);
        var around = Array.ConvertAll(mesh.Vertices, _ => new List<int>());
        for (var e = 0; e < mesh.Edges.Length; e++)
        {
            var edge = mesh.Edges[e];
            around[edge.From].Add(e);
            around[edge.To].Add(e);
            foreach (var layer in Beside(junctions, edge))
            {
                if (!_distances.TryGetValue(layer, out var distance))
                {
                    Array.Fill(_distances[layer] = distance = new double[mesh.Vertices.Length], double.PositiveInfinity);
                }

                if (Array.Exists(junctions.AtEdge[e], profiles => layer.Holds(profiles.Z)))
                {
                    distance[edge.From] = distance[edge.To] = 0;
                }
            }
        }

        foreach (var (layer, distance) in _distances)
        {
            var queue = new ScoreHeap(distance);
            for (var v = 0; v < distance.Length; v++)
            {
                if (distance[v] == 0)
                {
                    queue.Update(v);
                }
            }

            while (queue.TryPop(out var v))
            {
                foreach (var e in around[v])
                {
                    var edge = mesh.Edges[e];
                    var (other, further) = (edge.From + edge.To - v, distance[v] + edge.Curve.Length);
                    if (further < distance[other] && Array.IndexOf(Beside(junctions, edge), layer) >= 0)
                    {
                        distance[other] = further;
                        queue.Update(other);
                    }
                }
            }
        }
    }

    /// <summary>Whether a mode lives at each of a triangle's vertices.</summary>
    public bool[] Alive(int triangle, Layer layer, int mode)
    {
        var square = Math.Pow(layer.Kappa(mode), 2) - _scale.Band.High * _scale.Band.High;
        var (alive, distance, vertices) = (new bool[3], _distances[layer], _mesh.Triangles[triangle].Vertices);
        for (var i = 0; i < 3; i++)
        {
            alive[i] = square <= 0
                ? mode == 0 || _scale.Everywhere || double.IsFinite(distance[vertices[i]])
                : Math.Sqrt(square) * distance[vertices[i]] <= _scale.Resolution.Decay;
        }

        return alive;
    }

    private static Layer[] Beside(Junctions junctions, MeshEdge edge) =>
        [.. edge.Left < 0 ? [] : junctions.Layers[edge.Left], .. edge.Right < 0 ? [] : junctions.Layers[edge.Right]];
}
