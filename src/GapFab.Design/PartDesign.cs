namespace GapFab.Design;

internal enum PlateId { Base, Lid }

internal enum Side { MinusX, PlusX, MinusY, PlusY }

/// <summary>A design with every expression evaluated and every repeat unrolled. Lengths are mm, frequencies GHz.</summary>
internal sealed record PartDesign(string Name, Plates Plates, IReadOnlyList<Feature> Features, IReadOnlyList<Port> Ports, Analysis? Analysis, Specification? Specification = null);

/// <summary>The outline of both plates, the distance between their inner faces, and the slabs' thicknesses.</summary>
internal sealed record Plates(Interval X, Interval Y, double Spacing, double Base, double Lid)
{
    public double Thickness(PlateId plate) => plate == PlateId.Base ? Base : Lid;
}

/// <summary>A rectangular guide <paramref name="A"/> wide and <paramref name="B"/> high, with its lower wall at z = <paramref name="Floor"/>.</summary>
internal sealed record Port(Side Side, double At, double A, double B, double Floor = 0);

/// <summary>A linear sweep that includes both ends.</summary>
internal sealed record Sweep(double From, double To, int Points)
{
    public double[] Frequencies() => [.. Enumerable.Range(0, Points).Select(i => Points == 1 ? From : From + (To - From) * i / (Points - 1))];
}

/// <param name="Conductivity">S/m, infinity for lossless walls, or null to take the process's surface.</param>
/// <param name="MetalSides">Whether a wall closes the sides that have no port.</param>
internal sealed record Analysis(Sweep Sweep, double? Conductivity, bool MetalSides, IReadOnlyList<double> Patterns);
