namespace GapFab.Design.Processes;

/// <summary>Reads process files, built in or the user's own.</summary>
internal static class ProcessFile
{
    public const string Default = "cnc-brass";

    private const double Micrometre = 1e-3;

    private static readonly BuiltInFiles BuiltIn = new(typeof(ProcessFile).Assembly, "processes", "process");

    public static IReadOnlyList<string> Names => BuiltIn.Names;

    public static Process Load(string nameOrPath) => Read(BuiltIn.Load(nameOrPath));

    /// <summary>The text of a built-in process, for a user to copy.</summary>
    public static string Text(string name) => BuiltIn.Text(name);

    public static Process Read(JsonInput file)
    {
        file["gapfab_process"].Integer(1, 1);
        file.Only("gapfab_process", "name", "description", "material", "plating", "roughness", "mill", "printer");
        var (mill, printer) = (file.Optional("mill"), file.Optional("printer"));
        if (mill is null == printer is null)
        {
            throw file.Error("A process needs either \"mill\" or \"printer\".", "Give exactly one of them.");
        }

        var material = ReadMaterial(file["material"]);
        var plating = (file.Optional("plating")?.Items() ?? []).Select(ReadLayer).ToList();
        if (material.Conductivity == 0 && plating.All(layer => layer.Material.Conductivity == 0))
        {
            throw file["material"].Error("The material does not conduct, and no plating does.", "Add a layer of metal under \"plating\".");
        }

        return new Process(
            file["name"].Text(), file.Optional("description")?.Text() ?? "", material, plating, ReadRoughness(file.Optional("roughness")),
            mill is null ? null : MillReader.Read(mill), printer is null ? null : ReadPrinter(printer));
    }

    /// <summary>A list of three positive numbers, each times <paramref name="scale"/>.</summary>
    public static Point3 Triple(JsonInput list, double scale = 1) => list.Items() is [var x, var y, var z]
        ? new Point3(scale * x.Positive(), scale * y.Positive(), scale * z.Positive())
        : throw list.Error("Expected three values.", "Write them as [x, y, z].");

    private static Material ReadMaterial(JsonInput material, params string[] otherKeys)
    {
        material.Only(["name", "density_g_cm3", "conductivity_s_m", "permeability", .. otherKeys]);
        return new Material(
            material["name"].Text(), material["density_g_cm3"].Number(0.01, 25), material["conductivity_s_m"].Number(0, 1e10),
            material.Optional("permeability")?.Number(0.5, 1e5) ?? 1);
    }

    private static PlatingLayer ReadLayer(JsonInput layer) => new(ReadMaterial(layer, "thickness_um"), Micrometre * layer["thickness_um"].Number(0.001, 1000));

    private static Roughness ReadRoughness(JsonInput? roughness)
    {
        roughness?.Only("floors_um", "walls_um");
        double Rms(string key) => Micrometre * (roughness?[key].Number(0, 100) ?? 0);
        return new Roughness(Rms("floors_um"), Rms("walls_um"));
    }

    private static Printer ReadPrinter(JsonInput printer)
    {
        printer.Only("name", "build_volume_mm", "voxel_um", "smallest_feature_mm", "smallest_gap_mm");
        return new Printer(
            printer["name"].Text(), Triple(printer["build_volume_mm"]), Triple(printer["voxel_um"], Micrometre),
            printer["smallest_feature_mm"].Positive(), printer["smallest_gap_mm"].Positive());
    }
}
