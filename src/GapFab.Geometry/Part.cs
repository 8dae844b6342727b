using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>An area in plan: closed loops of lines and arcs that do not cross, each with the area on its left.</summary>
internal sealed record Region(IReadOnlyList<IReadOnlyList<Segment>> Loops);

/// <summary>An upright prism in design coordinates that adds metal or cuts it away.</summary>
/// <param name="Source">The feature that it stands for; null for a slab, or for what a process adds.</param>
internal sealed record Prism(Region Plan, Interval Z, bool Adds, Feature? Source = null);

/// <summary>One plate: its prisms, applied in order starting with the slab, less the level holes that run in from its sides.</summary>
internal sealed record Plate(PlateId Id, IReadOnlyList<Prism> Prisms, IReadOnlyList<SideHole> SideHoles);

/// <summary>Both plates, as drawn or as made. Mass, exports and the verifier take either.</summary>
internal sealed record Part(Plates Plates, Plate Base, Plate Lid);
