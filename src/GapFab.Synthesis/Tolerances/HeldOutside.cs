using GapFab.Design;
using GapFab.Fields.Scattering;
using GapFab.Geometry;

namespace GapFab.Synthesis.Tolerances;

/// <summary>
/// Moves an antenna's mesh without solving the space round it again, which is most of a solve's cost.
/// That space then sees the voltage across each opening as it was, which is good for the gaps round pins and for a slot that shifts, but not for one that grows.
/// </summary>
internal static class HeldOutside
{
    /// <summary>Null if the move changes the layout.</summary>
    public static ReducedModel? Moved(BandModel band, Part part, IReadOnlyList<Port> ports)
    {
        var (before, closed) = (band.Reduced.Surroundings, new Enclosure(part, ports, metalSides: false, useSymmetry: false));
        if (Movement.To(band, closed) is not { Reduced.Surroundings: var after } moved || after.Guided != before.Guided)
        {
            return null;
        }

        var forms = Outlets.Forms(moved.Field, closed, [.. after.Outlets[..after.Guided], .. before.Outlets[before.Guided..]]);
        return moved.Reduced with { Surroundings = before, Overlaps = Outlets.Overlaps(forms, band.Space) };
    }
}
