using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Height;
using GapFab.Fields.Meshing;
using GapFab.Fields.Plan;
using GapFab.Geometry;

namespace GapFab.Fields.Matching;

/// <summary>One layer over one triangle: the patch of each mode that lives there, the tail at each edge that is a step, and a lift for each outer face that it opens.</summary>
internal sealed record Cell(int Triangle, Point2 Origin, Layer Layer, PlanElement Element, Patch[] Modes, Tail?[] Tails, Lift[] Lifts);

/// <summary>The lengths that a part and a level of refinement set for the model.</summary>
/// <param name="Width">Of the pins, or whatever the steps bound.</param>
/// <param name="Cutoff">The highest wavenumber in height that is solved in plan.</param>
/// <param name="Everywhere">Whether modes are kept even where no step excites them, as resonances need.</param>
/// <param name="Faces">The heights of the plates' outer faces, if the field is left free where air reaches them.</param>
internal sealed record ModelScale(Resolution Resolution, Band Band, double Width, double Cutoff, bool Everywhere, Interval? Faces);

/// <summary>Maxwell's equations in a part with perfect walls, as (K − k² M) x = 0 with K and M real, symmetric and free of frequency.</summary>
internal sealed class FieldModel : IPencil
{
    private readonly Lanes[]?[] _partial = new Lanes[Math.Min(4, Environment.ProcessorCount)][];

    /// <param name="before">What a model of a nearby part, at the same scale, has worked out.</param>
    public FieldModel(PlanMesh mesh, ModelScale scale, Shelf? before = null)
    {
        var (resolution, band, width, cutoff, _, faces) = scale;
        (Mesh, Scale, Shapes, Shelf) = (mesh, scale, ShapeFunctions.Of(resolution.Order), new Shelf(before));
        int Functions(double halfWidth, double step, bool crowded) =>
            resolution.EdgeFunctions + (crowded ? resolution.Order - 2 : 0) + (int)Math.Min(6, resolution.Order / 4.0 * (0.3 * band.High * halfWidth + 0.617 * Math.Sqrt(halfWidth / Math.Min(width, 2 * step))));
        Junctions = new Junctions(mesh, cutoff, Functions, Shelf);
        var numbering = new Unknowns(mesh, Junctions, Shapes, faces);
        var (cells, pieces) = (new List<Cell>(), new List<Piece>());
        var (elements, tails, reach) = (new SharedElements(mesh, Junctions, Shapes, Shelf), new SharedTails(mesh, Junctions, numbering, scale, Shelf), new ModeReach(mesh, Junctions, scale));
        var cornersAt = Array.ConvertAll(mesh.Triangles, _ => new List<Sector>());
        Junctions.Sectors.ForEach(sector => cornersAt[sector.Triangles[0]].Add(sector));
        for (var t = 0; t < mesh.Triangles.Length; t++)
        {
            for (var l = 0; l < Junctions.Layers[t].Length; l++)
            {
                var (layer, (element, corners), modes) = (Junctions.Layers[t][l], elements[t, l], new List<Patch>());
                Lift[] lifts = faces is null ? [] : Array.ConvertAll(numbering.Opened(layer.Z), plate => new Lift(plate, numbering.Lifted(t, plate, element)));

                // A lift stands for a smooth field only together with all the modes.
                for (var mode = 0; mode <= layer.Modes && numbering.Patch(t, layer, mode, element, corners, lifts.Length > 0 ? [true, true, true] : reach.Alive(t, layer, mode)) is { } patch; mode++)
                {
                    modes.Add(patch);
                }

                cells.Add(new Cell(t, mesh.Vertices[mesh.Triangles[t].Vertices[0]], layer, element, [.. modes], Array.ConvertAll(mesh.Triangles[t].Edges, edge => tails.At(edge, layer)), lifts));
                pieces.AddRange(modes);
                pieces.AddRange(cornersAt[t].FindAll(sector => sector.Layer == layer).ConvertAll(tails.Piece).OfType<Piece>());
            }
        }

        pieces.AddRange(Lift.Pieces(cells, mesh));
        (Cells, Pieces, Starts, Homes) = ([.. cells], [.. pieces], [.. numbering.Starts], numbering.Homes);
        WorkSize = 4 * Math.Max(pieces.Select(piece => piece.Unknowns.Length).DefaultIfEmpty().Max(), 2 * Shapes.Scalars + Shapes.Swirls + 6);
    }

    public PlanMesh Mesh { get; }

    public ModelScale Scale { get; }

    public ShapeFunctions Shapes { get; }

    public Junctions Junctions { get; }

    public Cell[] Cells { get; }

    public Piece[] Pieces { get; }

    /// <summary>The first unknown of each block, and after them the number of unknowns.</summary>
    public int[] Starts { get; }

    public List<Home> Homes { get; }

    public int Count => Starts[^1];

    public Shelf Shelf { get; }

    /// <summary>The scratch space that applying any piece needs.</summary>
    public int WorkSize { get; }

    /// <param name="free">Picks the edges of the outline where the field is left free.</param>
    public static FieldModel Of(AirMap map, Func<Segment, bool> free, Resolution resolution, Band band, bool everywhere, SolveOptions options, Box2? period = null, Interval? faces = null)
    {
        // Far less than any lattice takes for an edge, so that only a hopeless part is refused before it is meshed.
        options.RequireMemory(2e3 * Math.Pow(resolution.Order, 4) * map.Edges.Count, "at least");
        var mesher = new Mesher(new Outlines(map, period));
        var (tallest, widest) = (0.0, Math.Tau / band.High / resolution.PerWavelength);
        foreach (var zone in map.Zones)
        {
            foreach (var air in zone)
            {
                tallest = Math.Max(tallest, air.Length);
            }
        }

        // The tail must stay well below its cutoff whatever the pins ask for, or it would not be linear in k².
        var width = mesher.StepWidth() ?? double.PositiveInfinity;
        var cutoff = Math.Max(1.7 * resolution.Reach * band.High, Math.Min(resolution.Reach / width, resolution.MostModes * Math.PI / tallest));
        var sizes = new MeshSizes(widest, Math.Min(widest, resolution.StepSize / cutoff), resolution.CornerSize / cutoff, Math.Min(widest / 8, 1.5 / cutoff));
        return new FieldModel(mesher.Mesh(sizes, free, options.Cancel), new ModelScale(resolution, band, width, cutoff, everywhere, faces));
    }

    /// <summary>Plans the factorisation, keeping for last the unknowns on the free edges that a test picks.</summary>
    public Elimination Plan(Func<Segment, bool> held)
    {
        var entities = new bool[Mesh.Vertices.Length + Mesh.Edges.Length];
        for (var e = 0; e < Mesh.Edges.Length; e++)
        {
            if (Mesh.Edges[e] is { Free: true } edge && held(edge.Curve))
            {
                entities[edge.From] = entities[edge.To] = entities[Mesh.Vertices.Length + e] = true;
            }
        }

        return new Elimination(Starts, Array.ConvertAll(Pieces, piece => piece.Blocks), [.. Homes.ConvertAll(home => home.Entity >= 0 && entities[home.Entity])]);
    }

    public SparseFactor Factor(Elimination plan, double k, SolveOptions options)
    {
        // Beside the factor stand the pieces and about a hundred fields.
        options.RequireMemory(plan.Bytes + 1200.0 * Count, "about");
        return new SparseFactor(plan, new Shifted(Pieces, k * k), options.Cancel);
    }

    public void Apply(Lanes[] x, Lanes[] y, Lanes stiffness, Lanes mass)
    {
        var parts = Pieces.Length > 200 ? _partial.Length : 1;
        Work.For(parts, part =>
        {
            var (sum, work) = (part == 0 ? y : _partial[part] ??= new Lanes[Count], new Lanes[WorkSize]);
            Array.Clear(sum);
            for (var i = (int)((long)Pieces.Length * part / parts); i < (long)Pieces.Length * (part + 1) / parts; i++)
            {
                Pieces[i].Apply(x, sum, stiffness, mass, work);
            }
        });
        for (var part = 1; part < parts; part++)
        {
            Vectors.Add(Bundles.Flat(y), 1, Bundles.Flat(_partial[part]!));
        }
    }

    private sealed class Shifted(Piece[] pieces, double kSquared) : IElements
    {
        public int[] Unknowns(int element) => pieces[element].Unknowns;

        public void Fill(int element, Span<double> matrix) => pieces[element].Fill(kSquared, matrix);
    }
}
