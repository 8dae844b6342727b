namespace GapFab.Design.Processes;

/// <summary>A way to make a part. Exactly one of <paramref name="Mill"/> and <paramref name="Printer"/> is set.</summary>
/// <param name="Plating">The layers on the core, the innermost first.</param>
internal sealed record Process(string Name, string Description, Material Material, IReadOnlyList<PlatingLayer> Plating, Roughness Roughness, Mill? Mill, Printer? Printer)
{
    /// <summary>All layers together, in mm.</summary>
    public double PlatingThickness => Plating.Sum(layer => layer.Thickness);
}

/// <param name="Density">g/cm³.</param>
/// <param name="Conductivity">S/m; 0 for an insulator.</param>
/// <param name="Permeability">Relative to free space.</param>
internal sealed record Material(string Name, double Density, double Conductivity, double Permeability = 1);

/// <param name="Thickness">mm.</param>
internal sealed record PlatingLayer(Material Material, double Thickness);

/// <summary>RMS roughness in mm, of level faces and of upright ones.</summary>
internal sealed record Roughness(double Floors, double Walls);

/// <summary>A printer, with lengths in mm. Parts are built with their plates level, so a voxel's z is one layer.</summary>
internal sealed record Printer(string Name, Point3 BuildVolume, Point3 Voxel, double SmallestFeature, double SmallestGap);
