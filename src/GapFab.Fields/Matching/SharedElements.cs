using GapFab.Fields.Algebra;
using GapFab.Fields.Meshing;
using GapFab.Fields.Plan;

namespace GapFab.Fields.Matching;

/// <summary>The plan element of each layer over each triangle. Triangles that differ only by a shift, as round equal pins, share one.</summary>
internal sealed class SharedElements
{
    private readonly List<Sector>[][] _corners;
    private readonly int[][] _shapeOf;
    private readonly PlanElement[] _elements;

    public SharedElements(PlanMesh mesh, Junctions junctions, ShapeFunctions shapes, Shelf shelf)
    {
        _corners = Array.ConvertAll(junctions.Layers, layers => Array.ConvertAll(layers, _ => new List<Sector>()));
        foreach (var sector in junctions.Sectors)
        {
            // Polynomials follow a blunter corner so closely that its function would only repeat them.
            if (sector.Angle > 1.1 * Math.PI && !mesh.Edges[sector.FirstEdge].Free && !mesh.Edges[sector.LastEdge].Free)
            {
                sector.Triangles.ForEach(t => _corners[t][Array.IndexOf(junctions.Layers[t], sector.Layer)].Add(sector));
            }
        }

        var (known, makers) = (new Dictionary<long[], int>(SameItems<long>.Comparer), new List<Func<PlanElement>>());
        var keys = new List<long[]>();
        _shapeOf = new int[_corners.Length][];
        for (var t = 0; t < _corners.Length; t++)
        {
            var (map, vertices) = (mesh.Map(t), mesh.Triangles[t].Vertices);
            var (first, second) = (map.First.To - map.First.From, map.Second.To - map.Second.From);
            _shapeOf[t] = new int[_corners[t].Length];
            for (var l = 0; l < _corners[t].Length; l++)
            {
                var sectors = _corners[t][l];
                sectors.Sort((a, b) => a.Vertex.CompareTo(b.Vertex));
                var corners = new Corner[sectors.Count];
                List<double> key = [first.X, first.Y, second.X, second.Y, map.First.Sweep, map.Second.Sweep, map.Third.Sweep];
                for (var i = 0; i < corners.Length; i++)
                {
                    corners[i] = new Corner(Array.IndexOf(vertices, sectors[i].Vertex), sectors[i].Middle, Math.PI / sectors[i].Angle);
                    key.AddRange([corners[i].Vertex, corners[i].Middle.X, corners[i].Middle.Y, corners[i].Exponent]);
                }

                var rounded = new long[key.Count];
                for (var i = 0; i < rounded.Length; i++)
                {
                    rounded[i] = (long)Math.Round(key[i] * 1.0137e12);
                }

                if (known.TryAdd(rounded, makers.Count))
                {
                    keys.Add(rounded);
                    makers.Add(() => shelf.Elements.GetValueOrDefault(rounded) ?? new PlanElement(shapes, map, corners));
                }

                _shapeOf[t][l] = known[rounded];
            }
        }

        _elements = Work.Map(makers.Count, i => makers[i]());
        for (var i = 0; i < keys.Count; i++)
        {
            shelf.Elements[keys[i]] = _elements[i];
        }
    }

    public (PlanElement Element, List<Sector> Corners) this[int triangle, int layer] => (_elements[_shapeOf[triangle][layer]], _corners[triangle][layer]);
}
