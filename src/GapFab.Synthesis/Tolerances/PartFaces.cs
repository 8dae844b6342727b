using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Synthesis.Tolerances;

/// <summary>A stretch of upright face, with its normal into the air and a height half way up it.</summary>
internal readonly record struct WallPiece(PlateId Plate, Segment Curve, Point2 Normal, double Z);

/// <summary>Upright faces that join or are flush, and so move together: the sides of one pin, say.</summary>
internal sealed record Wall(Feature Feature, Point2 At, IReadOnlyList<WallPiece> Pieces)
{
    /// <summary>
    /// The part of the lid's shift that the wall takes. One that is on both plates goes half way, which is right to first order
    /// for equal halves, and spares the mesh slivers a few µm wide.
    /// </summary>
    public double WithLid { get; } = Pieces.Select(piece => piece.Plate).Distinct().Average(plate => plate == PlateId.Lid ? 1 : 0);
}

/// <summary>A floor is a plate's inner face, a contact rests on the other plate, and a top is any other level face.</summary>
internal enum LevelKind { Floor, Contact, Top }

/// <param name="Feature">Null for a floor.</param>
internal sealed record Level(PlateId Plate, LevelKind Kind, double Z, Region Plan, Feature? Feature);

/// <summary>
/// A part as made, with every way in which it can be a little wrong. A deviation is a list of lengths in mm, whose places the methods here give.
/// </summary>
internal sealed class PartFaces
{
    /// <summary>The places of the change in spacing, and of the lid's shift.</summary>
    public const int Spacing = 0, LidX = 1, LidY = 2;

    private const double Flush = 1e-6;

    private readonly Plates plates;
    private readonly PlateFaces[] faces;
    private readonly int[][] wallOf;
    private readonly int[][] levelOf;
    private readonly ILookup<(int Plate, int Zone), int> slotFacesIn;

    /// <param name="drawn">Gives the faces their names.</param>
    public PartFaces(Part made, Part drawn, IReadOnlyList<Port> ports)
    {
        (plates, Ports, faces) = (made.Plates, ports, [new(made, PlateId.Base), new(made, PlateId.Lid)]);
        wallOf = Array.ConvertAll(faces, plate => new int[plate.Map.Edges.Count]);
        levelOf = Array.ConvertAll(faces, plate => new int[plate.Map.Zones.Count]);
        var names = Array.ConvertAll(faces, plate => new FeatureFinder(drawn[plate.Id]));
        Walls = FindWalls(names);
        Levels = FindLevels(names);
        SlotFaces = [.. faces.SelectMany(plate => SlotFace.Of(plate, drawn[plate.Id]))];
        slotFacesIn = SlotFaces.SelectMany((face, i) => face.Zones.Select(zone => (Key: ((int)face.Plate, zone), i))).ToLookup(entry => entry.Key, entry => entry.i);
    }

    public IReadOnlyList<Port> Ports { get; }

    public IReadOnlyList<Wall> Walls { get; }

    public IReadOnlyList<Level> Levels { get; }

    public IReadOnlyList<SlotFace> SlotFaces { get; }

    public int Count => Closing(SlotFaces.Count);

    /// <summary>The place of how far a wall stands out into the air. Its shifts in x and in y follow.</summary>
    public static int Growth(int wall) => 3 + 3 * wall;

    /// <summary>The place of how much higher a top stands over its own plate's floor.</summary>
    public int Rise(int level) => Growth(Walls.Count) + level;

    /// <summary>The place of how far a slot's floor or ceiling stands out into the slot.</summary>
    public int Closing(int slotFace) => Rise(Levels.Count) + slotFace;

    /// <summary>Whether an error changes the size of a slot or of a through pocket, and not only its place.</summary>
    public bool ResizesOpening(Pattern pattern)
    {
        Feature? Resized(int place) => place >= Closing(0) ? SlotFaces[place - Closing(0)].Slot : place >= Rise(0) ? Levels[place - Rise(0)].Feature
            : place >= Growth(0) && (place - Growth(0)) % 3 == 0 ? Walls[(place - Growth(0)) / 3].Feature : null;
        return pattern.Terms.GroupBy(term => (Feature: Resized(term.Place), IsLevel: term.Place >= Rise(0)))
            .Any(own => (own.Key.Feature is Slot || (own.Key.Feature is Pocket pocket && pocket.IsThrough(plates))) && own.Sum(term => term.Weight) != 0);
    }

    /// <summary>The part with a deviation, for the verifier only. A port's wall that is flush with the part's stays flush.</summary>
    public (Part Part, IReadOnlyList<Port> Ports) With(double[] deviation)
    {
        var spacing = plates.Spacing + deviation[Spacing];
        double Z(int index) => Levels[index] is var level && level.Kind != LevelKind.Top ? level.Z / plates.Spacing * spacing
            : level.Plate == PlateId.Base ? level.Z + deviation[Rise(index)] : level.Z + deviation[Spacing] - deviation[Rise(index)];
        Func<int, Point2, double> Advance(int plate) => (edge, normal) =>
        {
            var (at, withLid) = (Growth(wallOf[plate][edge]), Walls[wallOf[plate][edge]].WithLid);
            return deviation[at] + normal.Dot(new(deviation[at + 1] + withLid * deviation[LidX], deviation[at + 2] + withLid * deviation[LidY]));
        };
        Point2[][] moves = [faces[0].VertexMoves(Advance(0)), faces[1].VertexMoves(Advance(1))];
        double SlotZ(int index) => SlotFaces[index] is var face && face.OpenZone is { } zone ? Z(levelOf[(int)face.Plate][zone])
            : face.Z + (int)face.Plate * deviation[Spacing] + face.Facing * deviation[Closing(index)];
        Plate Moved(int plate) => faces[plate].Moved(moves[plate], Advance(plate), (zone, z) => z == faces[plate].Level(zone) ? Z(levelOf[plate][zone])
            : slotFacesIn[(plate, zone)].Where(i => Math.Abs(SlotFaces[i].Z - z) < Flush).Select(SlotZ).FirstOrDefault(z + plate * deviation[Spacing]));

        Port Following(Port port)
        {
            var across = Across(port.Side);
            var mouth = DrawnPlate.InFrom(plates, port.Side, port.At, port.A, Flush).Bounds.Grown(Flush);
            double Along(double at) => at + faces.SelectMany((plate, p) => plate.Map.Vertices.Zip(moves[p]))
                .FirstOrDefault(vertex => mouth.DistanceTo(vertex.First) == 0 && Math.Abs(vertex.First.Dot(across) - at) < Flush).Second.Dot(across);
            double Up(double z) => Enumerable.Range(0, Levels.Count).Where(i => Math.Abs(Levels[i].Z - z) < Flush && Levels[i].Plan.Bounds.Meets(mouth)).Select(Z)
                .Concat(Enumerable.Range(0, SlotFaces.Count).Where(i => Math.Abs(SlotFaces[i].Z - z) < Flush && SlotFaces[i].Bounds.Meets(mouth)).Select(SlotZ)).FirstOrDefault(z);
            var (from, to, floor) = (Along(port.At - port.A / 2), Along(port.At + port.A / 2), Up(port.Floor));
            return port with { At = (from + to) / 2, A = to - from, Floor = floor, B = Up(port.Floor + port.B) - floor };
        }

        return (new(plates with { Spacing = spacing }, Moved(0), Moved(1)), [.. Ports.Select(Following)]);
    }

    private static Point2 Across(Side side) => side is Side.MinusX or Side.PlusX ? new(0, 1) : new(1, 0);

    private List<Wall> FindWalls(FeatureFinder[] names)
    {
        var edges = faces.SelectMany((plate, p) => plate.Map.Edges.Select((edge, e) => (Plate: p, Index: e, Edge: edge))).Where(entry => PlateFaces.IsWall(entry.Edge)).ToList();
        var (sets, tree) = (new DisjointSets(edges.Count), new BoxTree(edges.Select(entry => entry.Edge.Curve.Bounds)));
        var slots = edges.ConvertAll(entry => names[entry.Plate].SlotOf(entry.Edge.Curve, faces[entry.Plate].Level(entry.Edge.Left) == faces[entry.Plate].Level(entry.Edge.Right)));
        foreach (var (i, (plate, _, edge)) in edges.Index())
        {
            foreach (var (t, point) in new[] { (0, edge.Curve.From), (0.5, edge.Curve.At(0.5)), (1, edge.Curve.To) })
            {
                // A slot is cut in a setup of its own, so it moves apart from the faces that it breaks through, but not from those that it continues.
                bool Joins(int other) => edges[other].Edge.Curve is var curve && curve.DistanceTo(point) < Flush
                    && (slots[i] == slots[other] || Math.Abs(edge.Curve.Direction(t).Cross(curve.Direction(Math.Clamp(curve.FractionAt(point), 0, 1)))) < 0.2);
                tree.Find(Box2.Around(point, Flush)).FindAll(Joins).ForEach(other => sets.Join(i, other));
            }
        }

        List<Wall> walls = [];
        foreach (var group in edges.Index().GroupBy(entry => sets[entry.Index], entry => (entry.Item.Plate, entry.Item.Index, entry.Item.Edge, Slot: slots[entry.Index])))
        {
            List<WallPiece> pieces = [];
            foreach (var (plate, index, edge, _) in group)
            {
                wallOf[plate][index] = walls.Count;
                var outerFace = plate == 0 ? -plates.Base : plates.Spacing + plates.Lid;
                var z = ((faces[plate].Level(edge.Left) ?? outerFace) + (faces[plate].Level(edge.Right) ?? outerFace)) / 2;
                pieces.Add(new(faces[plate].Id, edge.Curve, faces[plate].Normal(edge, 0.5), z));
            }

            var feature = group.GroupBy(entry => entry.Slot ?? names[entry.Plate].Nearest(entry.Edge.Curve, null)).MaxBy(own => Math.Round(own.Sum(entry => entry.Edge.Curve.Length), 6))!.Key;
            walls.Add(new(feature, new Region([[.. pieces.Select(piece => piece.Curve)]]).Bounds.Middle, pieces));
        }

        return walls;
    }

    private List<Level> FindLevels(FeatureFinder[] names)
    {
        var all = faces.SelectMany((plate, p) => plate.Map.Zones.Select((_, zone) => (Plate: p, Zone: zone, Z: plate.Level(zone), Plan: new Region([[.. plate.Borders[zone]]]))))
            .Where(face => face.Z is not null).ToList();
        var tree = new BoxTree(all.Select(face => face.Plan.Bounds));
        List<Level> levels = [];
        foreach (var (plate, zone, z, plan) in all)
        {
            levelOf[plate][zone] = levels.Count;
            var kind = Math.Abs(z!.Value - plate * plates.Spacing) < Flush ? LevelKind.Floor
                : tree.Find(plan.Bounds.Grown(-Flush)).Exists(i => all[i].Plate != plate && Math.Abs(all[i].Z!.Value - z.Value) < Flush) ? LevelKind.Contact : LevelKind.Top;
            levels.Add(new((PlateId)plate, kind, z.Value, plan, kind == LevelKind.Floor ? null : names[plate].Nearest(plan.Segments.MaxBy(edge => edge.Length), z)));
        }

        return levels;
    }

    /// <summary>Plating and voxels move faces off the drawn ones, so a face belongs to the feature that comes nearest.</summary>
    private sealed class FeatureFinder
    {
        private readonly List<Prism> prisms;
        private readonly List<Prism> slots;
        private readonly BoxTree tree;

        public FeatureFinder(Plate drawn)
        {
            prisms = [.. drawn.Prisms.Where(prism => prism.Source is not (null or Hole))];
            slots = prisms.FindAll(prism => prism.Source is Slot);
            tree = new(prisms.Select(prism => prism.Plan.Bounds));
        }

        /// <summary>The slot of which an edge is an end or the back, if any.</summary>
        /// <param name="isHidden">Whether the edge is unseen from the other plate, which only a slot's can be.</param>
        public Slot? SlotOf(Segment edge, bool isHidden) => slots.Count == 0 ? null
            : isHidden ? (Slot)slots.MinBy(prism => prism.Plan.Segments.Min(side => side.DistanceTo(edge.At(0.5))))!.Source!
            : !edge.IsArc && Nearest(edge, null) is Slot slot && Math.Abs(edge.Direction(0).Dot(Across(slot.Side))) < Flush ? slot : null;

        public Feature Nearest(Segment edge, double? z)
        {
            var point = edge.At(0.5);
            return prisms[tree.Nearest(point, i => prisms[i].Plan.Segments.Min(side => side.DistanceTo(point))
                + (z is { } level ? 10 * Math.Min(Math.Abs(prisms[i].Z.Min - level), Math.Abs(prisms[i].Z.Max - level)) : 0)).Item].Source!;
        }
    }
}
