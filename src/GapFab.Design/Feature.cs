namespace GapFab.Design;

/// <summary>One copy of an entry of the design file. All copies of a repeat share the entry's name.</summary>
internal abstract record Feature(string Name);

/// <summary>The plan shape of an upright feature.</summary>
internal abstract record Footprint(Point2 At);

internal sealed record BoxFootprint(Point2 At, Point2 Size, double CornerRadius = 0) : Footprint(At);

internal sealed record RoundFootprint(Point2 At, double Diameter) : Footprint(At);

/// <summary>A block, post or standoff, standing <paramref name="Height"/> from its plate's inner face.</summary>
internal sealed record Boss(string Name, PlateId On, Footprint Footprint, double Height) : Feature(Name);

/// <summary>
/// A cut to <paramref name="Depth"/> under the inner face. It also removes the plate's bosses that stand over it.
/// It runs right through when the depth equals the slab's thickness, which it then does exactly.
/// </summary>
internal sealed record Pocket(string Name, PlateId On, Footprint Footprint, double Depth) : Feature(Name)
{
    public bool IsThrough(Plates plates) => Depth >= plates.Thickness(On);
}

/// <summary>A rectangular opening cut in from a side, centred at <paramref name="At"/> along it and at height <paramref name="Z"/>.</summary>
internal sealed record Slot(string Name, PlateId On, Side Side, double At, double Z, double Length, double Height, double Depth) : Feature(Name);

internal enum HoleKind { Clearance, Tapped, Dowel }

/// <summary>A screw thread. Tapped holes are modelled at <paramref name="TapDrill"/>.</summary>
internal sealed record ScrewThread(string Name, double Major, double Pitch, double TapDrill, double Clearance);

/// <summary>A flat-bottomed recess for a screw head, from the plate's outer face.</summary>
internal sealed record Counterbore(double Diameter, double Depth);

/// <summary>
/// An upright hole in one plate, through any of its bosses there. It ends flat at <paramref name="Depth"/> under the inner face,
/// or runs right through when that is null.
/// </summary>
internal sealed record Hole(string Name, PlateId On, Point2 At, double Diameter, double? Depth, HoleKind Kind, ScrewThread? Thread = null, Counterbore? Counterbore = null) : Feature(Name)
{
    /// <summary>How far a tuning screw in the hole stands out of the inner face. It is solved as a post, but is no part of the plate.</summary>
    public double? TuningScrew { get; init; }
}

/// <summary>A flat-bottomed level hole that runs in from a side and cuts whichever plates it meets, as a flange's holes do.</summary>
internal sealed record SideHole(string Name, Side Side, double At, double Z, double Diameter, double Depth, HoleKind Kind, ScrewThread? Thread = null) : Feature(Name);
