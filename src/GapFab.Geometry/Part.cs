using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>An upright prism in design coordinates that adds metal or cuts it away.</summary>
/// <param name="Source">The feature that it stands for; null for a slab, or for what a process adds.</param>
internal sealed record Prism(Region Plan, Interval Z, bool Adds, Feature? Source = null);

/// <summary>One plate: its prisms, applied in order starting with the slab, less the level holes that run in from its sides.</summary>
internal sealed record Plate(PlateId Id, IReadOnlyList<Prism> Prisms, IReadOnlyList<SideHole> SideHoles)
{
    /// <summary>What a cutter leaves in the slots' corners. Only a plate as milled has any; for the verifier, <see cref="StandIn"/> takes their place.</summary>
    public IReadOnlyList<Fillet> Fillets { get; init; } = [];

    /// <summary>The heights at which the cross-section can change, from the plate's lowest metal to its highest.</summary>
    public IReadOnlyList<double> Levels()
    {
        var added = Prisms.Where(prism => prism.Adds).ToList();
        var (bottom, top) = (added.Min(prism => prism.Z.Min), added.Max(prism => prism.Z.Max));
        return [.. Heights.Of(Prisms).Values.Where(z => z >= bottom - Region.Tolerance && z <= top + Region.Tolerance)];
    }

    /// <summary>The metal at a height, level holes and fillets aside. At one of the <see cref="Levels"/> it is the metal just above.</summary>
    public Region Section(double z) =>
        Region.Paint(Prisms.Where(prism => prism.Z.Min <= z + Region.Tolerance && z + Region.Tolerance < prism.Z.Max).Select(prism => (prism.Plan, prism.Adds)));

    /// <summary>The plan of the pockets that run right through the slab.</summary>
    public Region ThroughPockets() =>
        Region.UnionOf(Prisms.Where(prism => prism.Source is Pocket pocket && pocket.Depth >= Prisms[0].Z.Length - Flush.Tolerance).Select(prism => prism.Plan)).Intersect(Prisms[0].Plan);

    /// <summary>The plate without the features that a test picks out.</summary>
    public Plate Without(Func<Feature, bool> drop) =>
        this with { Prisms = [.. Prisms.Where(prism => prism.Source is null || !drop(prism.Source))], SideHoles = [.. SideHoles.Where(hole => !drop(hole))] };
}

/// <summary>Both plates, as drawn or as made. Mass, exports and the verifier take either.</summary>
internal sealed record Part(Plates Plates, Plate Base, Plate Lid)
{
    public Plate this[PlateId id] => id == PlateId.Base ? Base : Lid;

    /// <summary>The part as drawn.</summary>
    public static Part From(PartDesign design) => Flush.Apply(new(design.Plates, DrawnPlate.Of(design, PlateId.Base), DrawnPlate.Of(design, PlateId.Lid)));
}
