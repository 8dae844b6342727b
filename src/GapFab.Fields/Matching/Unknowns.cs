using GapFab.Design;
using GapFab.Fields.Height;
using GapFab.Fields.Meshing;
using GapFab.Fields.Plan;

namespace GapFab.Fields.Matching;

/// <summary>Where a block of unknowns lives. <paramref name="Entity"/> counts vertices, then edges; it is -1 inside a triangle or a sector.</summary>
/// <param name="Of">The <see cref="Layer"/> whose mode it is, the <see cref="Profiles"/> of its aperture, or the plate of its <see cref="Lift"/>.</param>
internal sealed record Home(int Entity, object Of, int Mode);

/// <summary>
/// Numbers the unknowns in blocks and makes the patches. Inside a layer each mode has unknowns of its own.
/// On a step they are the aperture's, and each layer sees them through their spectra: that is the matching.
/// An aperture's edge holds each profile's bubbles of E_z, then each profile but the first along the edge.
/// </summary>
/// <param name="faces">The heights of the outer faces, if they are open.</param>
internal sealed class Unknowns(PlanMesh mesh, Junctions junctions, ShapeFunctions shapes, Interval? faces)
{
    private readonly Dictionary<Home, int> _blocks = [];
    private readonly List<int> _patchBlocks = [];
    private readonly List<int> _patchUnknowns = [];
    private readonly List<Share> _shares = [];

    public List<int> Starts { get; } = [0];

    public List<Home> Homes { get; } = [];

    public int AtVertex(int vertex, Profiles profiles) => Block(new Home(vertex, profiles, 0), profiles.Count);

    public int AtEdge(int edge, Profiles profiles) =>
        Block(new Home(mesh.Vertices.Length + edge, profiles, 0), profiles.Count * shapes.PerEdge + (profiles.Count - 1) * shapes.Order);

    /// <summary>The plates whose outer faces some air opens.</summary>
    public PlateId[] Opened(Interval air) => faces is { } open ? Array.FindAll(Enum.GetValues<PlateId>(), plate => Lift.Reaches(air, open, plate)) : [];

    /// <summary>A lift's a along an edge.</summary>
    public int AtEdge(int edge, PlateId plate) => Block(new Home(mesh.Vertices.Length + edge, plate, 0), shapes.Order);

    /// <summary>The patch of one mode over one triangle; null where the mode has died out at all three vertices.</summary>
    /// <param name="alive">Whether the mode lives at a vertex.</param>
    public Patch? Patch(int triangle, Layer layer, int mode, PlanElement element, List<Sector> corners, bool[] alive)
    {
        if (!(alive[0] || alive[1] || alive[2]))
        {
            return null;
        }

        Begin();
        var (vertices, edges, _) = mesh.Triangles[triangle];
        var (whitney, gradient, higher) = (element.Scalars, element.Scalars + shapes.Swirls, mode > 0 ? 1 : 0);
        for (var corner = 0; corner < 3; corner++)
        {
            if (alive[corner] && junctions.RunsThroughVertex(layer, vertices[corner]))
            {
                Add(corner, Use(Block(new Home(vertices[corner], layer, mode), 1)), 1, 1);
            }

            foreach (var profiles in junctions.AtVertex[vertices[corner]])
            {
                if (layer.Holds(profiles.Z))
                {
                    AddVertexAperture(corner, Use(AtVertex(vertices[corner], profiles)), layer.Spectra(profiles), mode, whitney);
                }
            }
        }

        for (var side = 0; side < 3; side++)
        {
            var (bubbles, n) = (3 + side * shapes.PerEdge, shapes.PerEdge);
            if ((alive[ShapeFunctions.Start(side)] || alive[ShapeFunctions.End(side)]) && junctions.RunsThroughEdge(layer, edges[side]))
            {
                var column = Use(Block(new Home(mesh.Vertices.Length + edges[side], layer, mode), n + higher * (n + 1)));
                Add(bubbles, column, n, 1);
                Add(whitney + side, column + n, higher, 1);
                Add(gradient + bubbles, column + n + 1, higher * n, 1);
            }

            foreach (var profiles in junctions.AtEdge[edges[side]])
            {
                if (!layer.Holds(profiles.Z))
                {
                    continue;
                }

                var (column, spectra) = (Use(AtEdge(edges[side], profiles)), layer.Spectra(profiles));
                Add(bubbles, column, n, spectra[0][mode]);
                Add(gradient + bubbles, column, higher * n, -spectra[0][mode]);
                for (var j = 1; j < higher * spectra.Length; j++)
                {
                    var along = column + spectra.Length * n + (j - 1) * (n + 1);
                    Add(bubbles, column + j * n, n, spectra[j][mode]);
                    Add(whitney + side, along, 1, spectra[j][mode]);
                    Add(gradient + bubbles, along + 1, n, spectra[j][mode]);
                }

                foreach (var plate in mode > 0 ? Opened(profiles.Z) : [])
                {
                    var along = Use(AtEdge(edges[side], plate));
                    Add(whitney + side, along, 1, Lift.Sense(plate) * spectra[0][mode]);
                    Add(gradient + bubbles, along + 1, n, Lift.Sense(plate) * spectra[0][mode]);
                }
            }
        }

        var (face, inner) = (3 + 3 * shapes.PerEdge, shapes.PerFace + higher * (shapes.PerFace + shapes.Swirls));
        if (inner > 0)
        {
            var column = Use(NewBlock(new Home(-1, layer, mode), inner));
            Add(face, column, shapes.PerFace, 1);
            Add(gradient + face, column + shapes.PerFace, higher * shapes.PerFace, 1);
            Add(whitney + 3, column + 2 * shapes.PerFace, higher * shapes.Swirls, 1);
        }

        for (var i = 0; i < corners.Count; i++)
        {
            if (alive[Array.IndexOf(vertices, corners[i].Vertex)])
            {
                var column = Use(Block(new Home(-1, corners[i], mode), 1 + higher));
                Add(shapes.Scalars + i, column, 1, 1);
                Add(gradient + shapes.Scalars + i, column + 1, higher, 1);
            }
        }

        return new Patch([.. _patchBlocks], [.. _patchUnknowns], element, layer.Kappa(mode), [.. _shares]);
    }

    /// <summary>The patch of a <see cref="Lift"/>: vector functions alone, with none along the opening's walls.</summary>
    public Patch Lifted(int triangle, PlateId plate, PlanElement element)
    {
        Begin();
        var (whitney, gradient) = (element.Scalars, element.Scalars + shapes.Swirls);
        foreach (var (side, e) in mesh.Triangles[triangle].Edges.Index())
        {
            if (mesh.Edges[e].Free || Array.Exists(mesh.Air(mesh.Edges[e].Beyond(triangle)), air => Opened(air).Contains(plate)))
            {
                var column = Use(AtEdge(e, plate));
                Add(whitney + side, column, 1, 1);
                Add(gradient + 3 + side * shapes.PerEdge, column + 1, shapes.PerEdge, 1);
            }
        }

        var inner = Use(NewBlock(new Home(-1, plate, 0), shapes.PerFace + shapes.Swirls));
        Add(gradient + 3 + 3 * shapes.PerEdge, inner, shapes.PerFace, 1);
        Add(whitney + 3, inner + shapes.PerFace, shapes.Swirls, 1);

        // Any κ but zero gives a patch its vector functions.
        return new Patch([.. _patchBlocks], [.. _patchUnknowns], element, 1, [.. _shares]);
    }

    private void Begin()
    {
        _patchBlocks.Clear();
        _patchUnknowns.Clear();
        _shares.Clear();
    }

    private void AddVertexAperture(int corner, int column, double[][] spectra, int mode, int whitney)
    {
        for (var j = 0; j < (mode == 0 ? 1 : spectra.Length); j++)
        {
            Add(corner, column + j, 1, spectra[j][mode]);
        }

        // The first profile is pure E_z, so its a cancels the level part of its gradient.
        for (var side = 0; side < 3 && mode > 0; side++)
        {
            var sign = ShapeFunctions.Start(side) == corner ? 1 : ShapeFunctions.End(side) == corner ? -1 : 0;
            Add(whitney + side, column, Math.Abs(sign), sign * spectra[0][mode]);
        }
    }

    private int Block(Home home, int size) => _blocks.TryGetValue(home, out var block) ? block : _blocks[home] = NewBlock(home, size);

    private int NewBlock(Home home, int size)
    {
        Homes.Add(home);
        Starts.Add(Starts[^1] + size);
        return Homes.Count - 1;
    }

    /// <summary>Adds a block to the patch and returns its first column.</summary>
    private int Use(int block)
    {
        var column = _patchUnknowns.Count;
        _patchBlocks.Add(block);
        for (var unknown = Starts[block]; unknown < Starts[block + 1]; unknown++)
        {
            _patchUnknowns.Add(unknown);
        }

        return column;
    }

    private void Add(int function, int column, int count, double weight)
    {
        for (var i = 0; i < count; i++)
        {
            _shares.Add(new Share((short)(function + i), (short)(column + i), weight));
        }
    }
}
