namespace GapFab.Design.Processes;

/// <summary>Reads process files, built in or the user's own.</summary>
internal static class ProcessFile
{
    public const string Default = "cnc-brass";

    private const double Micrometre = 1e-3;

    private static readonly string[] NeededOfPrinter = ["name", "build_volume_mm", "voxel_um", "smallest_feature_mm", "smallest_gap_mm"];

    private static readonly BuiltInFiles BuiltIn = new(typeof(ProcessFile).Assembly, "processes", "process");

    public static IReadOnlyList<string> Names => BuiltIn.Names;

    public static Process Load(string nameOrPath) => Read(BuiltIn.Load(nameOrPath));

    /// <summary>The text of a built-in process, for a user to copy.</summary>
    public static string Text(string name) => BuiltIn.Text(name);

    public static Process Read(JsonInput file)
    {
        file["gapfab_process"].Integer(1, 1);
        file.Only("gapfab_process", "name", "description", "based_on", "material", "plating", "roughness", "mill", "printer", "errors");
        var parent = file.Optional("based_on") is { } name ? Load(name.Choice([.. Names])) : null;
        var (mill, printer) = (file.Optional("mill"), file.Optional("printer"));
        var inherits = parent is not null && mill is null && printer is null;
        if (mill is null == printer is null && !inherits)
        {
            throw file.Error("A process needs either \"mill\" or \"printer\".", "Give exactly one of them.");
        }

        var material = parent is not null && file.Optional("material") is null ? parent.Material : ReadMaterial(file["material"]);
        var plating = file.Optional("plating")?.Items().Select(ReadLayer).ToList() ?? parent?.Plating ?? [];
        if (material.Conductivity == 0 && plating.All(layer => layer.Material.Conductivity == 0))
        {
            throw (file.Optional("material") ?? file).Error("The material does not conduct, and no plating does.", "Add a layer of metal under \"plating\".");
        }

        var roughness = file.Optional("roughness") is { } given ? ReadRoughness(given) : parent?.Roughness ?? new(0, 0);
        var process = new Process(
            file["name"].Text(), file.Optional("description")?.Text() ?? "", material, plating, roughness,
            inherits ? parent!.Mill : mill is null ? null : MillReader.Read(new(mill, OfParent(file, "mill"))),
            inherits ? parent!.Printer : printer is null ? null : ReadPrinter(new(printer, IsWhole(printer) ? null : OfParent(file, "printer"))));
        return process with { Errors = (inherits ? parent! : process).Errors.With(file.Optional("errors"), process.Mill is not null) };
    }

    /// <summary>A list of three positive numbers, each times <paramref name="scale"/>.</summary>
    public static Point3 Triple(JsonInput list, double scale = 1) => list.Items() is [var x, var y, var z]
        ? new Point3(scale * x.Positive(), scale * y.Positive(), scale * z.Positive())
        : throw list.Error("Expected three values.", "Write them as [x, y, z].");

    /// <summary>A key of the process that a file is based on, or of the one that that is based on.</summary>
    private static JsonInput? OfParent(JsonInput file, string key) =>
        file.Optional("based_on") is { } name && BuiltIn.Load(name.Choice([.. Names])) is var parent ? parent.Optional(key) ?? OfParent(parent, key) : null;

    /// <summary>A printer that is given whole is another printer, to which the parent's cleaning steps and limits do not apply.</summary>
    private static bool IsWhole(JsonInput printer) => NeededOfPrinter.All(key => printer.Optional(key) is not null);

    private static Material ReadMaterial(JsonInput material, params string[] otherKeys)
    {
        material.Only(["name", "density_g_cm3", "conductivity_s_m", "permeability", .. otherKeys]);
        return new Material(
            material["name"].Text(), material["density_g_cm3"].Number(0.01, 25), material["conductivity_s_m"].Number(0, 1e10),
            material.Optional("permeability")?.Number(0.5, 1e5) ?? 1);
    }

    private static PlatingLayer ReadLayer(JsonInput layer) => new(ReadMaterial(layer, "thickness_um"), Micrometre * layer["thickness_um"].Number(0.001, 1000));

    private static Roughness ReadRoughness(JsonInput roughness)
    {
        roughness.Only("model", "floors_um", "walls_um", "floors_sphere_area", "walls_sphere_area");
        var model = (RoughnessModel)(roughness.Optional("model")?.ChoiceIndex("hammerstad", "huray", "gradient") ?? 0);
        double Size(string key) => Micrometre * roughness[key].Number(0, 100);
        double Area(string key) => model == RoughnessModel.Huray ? roughness[key].Number(0, 100)
            : roughness.Optional(key) is { } stray ? throw stray.Error("Only Huray's model has spheres.", "Remove the key, or set \"model\" to \"huray\".")
            : 0;
        return new Roughness(Size("floors_um"), Size("walls_um"), model) { SphereArea = (Area("floors_sphere_area"), Area("walls_sphere_area")) };
    }

    private static Printer ReadPrinter(Inherited printer)
    {
        printer.Only([.. NeededOfPrinter, "smallest_hole_mm", "slender_pin", "deep_cavity", "longest_bridge_mm", "residue", "cleaning"]);
        var least = new Printer(
            printer["name"].Text(), Triple(printer["build_volume_mm"]), Triple(printer["voxel_um"], Micrometre),
            printer["smallest_feature_mm"].Number(1e-4, 100), printer["smallest_gap_mm"].Number(1e-4, 100));
        if (new[] { least.Voxel.X, least.Voxel.Y, least.Voxel.Z }.Any(side => side is < 0.1 * Micrometre or > 1))
        {
            throw printer["voxel_um"].Error("A voxel's sides must be between 0.1 and 1000 µm.", "Give them in µm, not mm or dpi.");
        }

        return least with
        {
            SmallestHole = printer.Optional("smallest_hole_mm")?.Positive() ?? least.SmallestHole,
            SlenderPin = printer.Optional("slender_pin")?.Positive() ?? least.SlenderPin,
            DeepCavity = printer.Optional("deep_cavity")?.Positive() ?? least.DeepCavity,
            LongestBridge = printer.Optional("longest_bridge_mm")?.Positive(),
            Residue = printer.Optional("residue")?.Text() ?? least.Residue,
            Cleaning = [.. (printer.Optional("cleaning")?.Items() ?? []).Select(step => step.Text())],
        };
    }
}
