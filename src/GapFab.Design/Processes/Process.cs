namespace GapFab.Design.Processes;

/// <summary>A way to make a part. Exactly one of <paramref name="Mill"/> and <paramref name="Printer"/> is set.</summary>
/// <param name="Plating">The layers on the core, the innermost first.</param>
internal sealed record Process(string Name, string Description, Material Material, IReadOnlyList<PlatingLayer> Plating, Roughness Roughness, Mill? Mill, Printer? Printer)
{
    public ProcessErrors Errors { get; init; } = Mill is null ? ProcessErrors.Printed : ProcessErrors.Milled;

    /// <summary>All layers together, in mm.</summary>
    public double PlatingThickness => Plating.Sum(layer => layer.Thickness);
}

/// <param name="Density">g/cm³.</param>
/// <param name="Conductivity">S/m; 0 for an insulator.</param>
/// <param name="Permeability">Relative to free space.</param>
internal sealed record Material(string Name, double Density, double Conductivity, double Permeability = 1);

/// <param name="Thickness">mm.</param>
internal sealed record PlatingLayer(Material Material, double Thickness);

internal enum RoughnessModel { Hammerstad, Huray, Gradient }

/// <summary>The roughness of level faces and of upright ones, in mm: the RMS height, or for Huray's model the spheres' radius.</summary>
internal sealed record Roughness(double Floors, double Walls, RoughnessModel Model = RoughnessModel.Hammerstad)
{
    /// <summary>For Huray's model, the spheres' area on a unit of flat area.</summary>
    public (double Floors, double Walls) SphereArea { get; init; }
}

/// <summary>A printer, with lengths in mm. Parts are built with their plates level, so a voxel's z is one layer.</summary>
internal sealed record Printer(string Name, Point3 BuildVolume, Point3 Voxel, double SmallestFeature, double SmallestGap)
{
    public double SmallestHole { get; init; } = SmallestGap;

    /// <summary>The greatest height over width at which a pin survives cleaning.</summary>
    public double SlenderPin { get; init; } = 8;

    /// <summary>The greatest depth over width of a blind cavity that can be cleaned out and plated.</summary>
    public double DeepCavity { get; init; } = 4;

    /// <summary>The longest level span that prints with nothing under it. Null for a printer that fills every opening with support.</summary>
    public double? LongestBridge { get; init; }

    /// <summary>What fills cavities after printing.</summary>
    public string Residue { get; init; } = "support material";

    /// <summary>The steps between printer and plating bath, for the print sheet.</summary>
    public IReadOnlyList<string> Cleaning { get; init; } = [];
}
