using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using GapFab.Design;
using GapFab.Geometry;
using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Formats.Tests;

public class ExportTests
{
    private const string AwkwardName = "l'été \\ 50 %% ^J\n0\nEOF'); 波";

    private static readonly Lazy<List<(string Name, Solid Solid)>> Solids = new(() => [.. Designs().SelectMany(SolidsOf)]);

    private static string Judge(string script) => Path.Combine(Repository.Root, "tests", "GapFab.Formats.Tests", "judges", script);

    private static IEnumerable<PartDesign> Designs() =>
        Directory.GetFiles(Repository.Case(""), "*.json").Where(file => !file.EndsWith("answers.json", StringComparison.Ordinal))
            .Concat(Directory.Exists(Path.GetDirectoryName(Repository.Template("any"))) ? Directory.GetFiles(Path.GetDirectoryName(Repository.Template("any"))!, "*.json") : [])
            .Select((file, i) => DesignFile.Read(file).Design with { Name = $"{i}-{Path.GetFileNameWithoutExtension(file)}" })
            .Concat(Enumerable.Range(0, 40).Select(TouchingDesigns.Make))
            .Concat(Enumerable.Range(100, 10).Select(TouchingDesigns.Pierced));

    private static IEnumerable<(string, Solid)> SolidsOf(PartDesign design)
    {
        List<(string, Solid)> solids = [];
        foreach (var id in Enum.GetValues<PlateId>())
        {
            try
            {
                solids.Add(($"{design.Name}-{id}", Solid.Of(Part.From(design), id)));
            }
            catch (LimitException) when (design.Name.StartsWith("random", StringComparison.Ordinal))
            {
                // Which random designs may be refused is the business of the solids' own tests.
            }
        }

        return solids;
    }

    private static string Save(ScratchFolder folder, string name, Action<Stream> write)
    {
        using var stream = File.Create(folder.File(name));
        write(stream);
        return folder.File(name);
    }

    [SkippableFact]
    public void FreeCad_reads_each_step_file_as_one_valid_solid_with_our_measures()
    {
        var freecad = Outside.Find("freecadcmd");
        Skip.If(freecad is null, "FreeCAD is not installed.");
        using var folder = new ScratchFolder();
        Solids.Value.ForEach(entry => Save(folder, entry.Name + ".step", stream => StepFile.Write(stream, entry.Solid, AwkwardName)));

        // FreeCAD takes its Python from the path, and needs the system's.
        var run = Outside.Run(freecad, [Judge("read_step.py")], folder.Path, new Dictionary<string, string> { ["STEP_FOLDER"] = folder.Path, ["HOME"] = folder.Path, ["PATH"] = "/usr/bin:/bin" });
        Assert.True(File.Exists(folder.File("freecad.json")), run.Output + run.Error);
        var found = JObject.Parse(File.ReadAllText(folder.File("freecad.json")));
        Assert.All(Solids.Value.Select(entry => entry.Name), name =>
        {
            var (theirs, solid) = (found[name + ".step"]!, Solids.Value.Single(entry => entry.Name == name).Solid);
            var (ours, centre) = (solid.Measure(), theirs["centre"]!.ToObject<double[]>()!);
            Assert.Equal((true, 1, solid.Faces.Count), ((bool)theirs["valid"]!, (int)theirs["solids"]!, (int)theirs["faces"]!));
            Assert.Equal(1, (double)theirs["volume"]! / ours.Volume, 1e-6);
            Assert.Equal(1, (double)theirs["area"]! / ours.Area, 1e-6);
            Assert.Equal(0, (new Point3(centre[0], centre[1], centre[2]) - ours.Centre).Length, 1e-6);
            Assert.Subset(new HashSet<string?> { "Cylinder", "Plane" }, theirs["surfaces"]!.Values<string>().ToHashSet());
        });
    }

    [SkippableFact]
    public void Admesh_repairs_nothing()
    {
        var admesh = Outside.Find("admesh");
        Skip.If(admesh is null, "admesh is not installed.");
        using var folder = new ScratchFolder();
        Assert.All(Solids.Value.Select(entry => entry.Name), name =>
        {
            var solid = Solids.Value.Single(entry => entry.Name == name).Solid;
            var report = Outside.Run(admesh, [Save(folder, "plate.stl", stream => StlFile.Write(stream, Mesh.Of(solid), AwkwardName))]).Output;
            double Figure(string label) => double.Parse(Regex.Match(report, label + @" *: *([-\d.]+)").Groups[1].Value, CultureInfo.InvariantCulture);
            string[] repairs = ["Total disconnected facets", "Degenerate facets", "Edges fixed", "Facets removed", "Facets added", "Facets reversed", "Backwards edges", "Normals fixed"];
            Assert.DoesNotContain(repairs, repair => Figure(repair) != 0);
            Assert.Equal(1, Figure("Number of parts"));
            Assert.Equal(solid.Measure().Volume, Figure("Volume"), Mesh.DefaultChordTolerance * solid.Measure().Area);
        });
    }

    [Theory]
    [InlineData(1e-7, "1.E-07")]
    [InlineData(-2, "-2.")]
    [InlineData(0.1 + 0.2, "0.3")]
    [InlineData(-1e-17, "0.")]
    public void Step_reals_always_have_a_point(double value, string text) => Assert.Equal(text, StepText.Real(value));

    [Fact]
    public void Step_strings_stay_text() => Assert.Equal(@"'l\X\27\X2\00E9\X0\ \\ '", StepText.Quoted("l'é \\\n"));

    [Fact]
    public void Exports_do_not_depend_on_the_locale()
    {
        var part = Part.From(TouchingDesigns.Make(1) with { Features = [new Boss("post", PlateId.Base, new RoundFootprint(new(-0.5, 2), 0.7), 0.3)] });
        string Export(CultureInfo culture)
        {
            CultureInfo.CurrentCulture = culture;
            using var stream = new MemoryStream();
            StepFile.Write(stream, Solid.Of(part, PlateId.Base), "a");
            StlFile.Write(stream, Mesh.Of(Solid.Of(part, PlateId.Base)), "a");
            PlateDxf.Write(stream, part, PlateId.Base, "a");
            return Encoding.Latin1.GetString(stream.ToArray());
        }

        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "−");
        Assert.Equal(Export(odd), Export(CultureInfo.InvariantCulture));
    }

    [SkippableFact]
    public void Ezdxf_finds_a_layer_for_each_height_and_true_arcs()
    {
        Feature[] features =
        [
            new Boss("pin", PlateId.Lid, new BoxFootprint(new(2, 2), new(2, 2), 0.5), 1.25),
            new Boss("post", PlateId.Lid, new RoundFootprint(new(5, 2), 2), 0.5),
            new Pocket("pocket", PlateId.Lid, new BoxFootprint(new(8, 2), new(1, 3)), 1),
            new Pocket("window", PlateId.Lid, new BoxFootprint(new(8, 5.5), new(2.5, 0.5)), 3),
            new Hole("screw", PlateId.Lid, new(5, 5), 1, null, HoleKind.Clearance, null, new(2, 1)),
            new Slot("slot", PlateId.Lid, Side.PlusY, 2, 4, 2, 0.5, 1),
            new SideHole("flange", Side.MinusX, 4, 4, 1, 3, HoleKind.Clearance),
        ];
        var part = Part.From(new("test", new(new(0, 10), new(0, 7), 2, 3, 3), features, [], null));
        var entities = ReadDxf(stream => PlateDxf.Write(stream, part, PlateId.Lid, AwkwardName));
        double Area(string layer) => (double)entities.Single(entity => (string?)entity["layer"] == layer)["value"]!;
        Assert.Equal(3 + Math.PI / 4, Area("HEIGHT_1.25"), 1e-8);
        Assert.Equal([70, Math.PI, 3, Math.PI / 4, Math.PI, 2, 3, 1.25], "OUTLINE HEIGHT_0.5 DEPTH_1 HOLES COUNTERBORES SLOTS SIDE_HOLES THROUGH".Split(' ').Select(Area), (a, b) => Math.Abs(a - b) < 1e-8);
        Assert.Equal(5, entities.Count(entity => (string?)entity["layer"] == "HEIGHT_0"));
        Assert.Contains(entities, entity => ((string?)entity["text"])?.EndsWith("0 EOF'); 波", StringComparison.Ordinal) == true);
    }

    [SkippableFact]
    public void Ezdxf_measures_our_dimensions()
    {
        var drawing = new DxfDrawing();
        drawing.AddDimension(new("SIZES"), new(1, 1), new(4, 5), alongX: true, 8);
        drawing.AddDimension(new("SIZES"), new(1, 1), new(4, 5), alongX: false, -2, "4 ±0.01");
        drawing.Add(new("ARCS"), new Segment(new(0, 1), new(1, 0), default, -Math.PI / 2));
        Assert.Equal([3, 4, 90], ReadDxf(drawing.Write).Select(entity => Math.Round((double)entity["value"]!, 9)));
    }

    private static JArray ReadDxf(Action<Stream> write)
    {
        var python = Outside.PythonWith("ezdxf");
        Skip.If(python is null, "ezdxf is not installed.");
        using var folder = new ScratchFolder();
        var run = Outside.Run(python, [Judge("read_dxf.py"), Save(folder, "plate.dxf", write)]);
        Assert.True(run.Status == 0 && run.Error == "", run.Error);
        var found = JObject.Parse(run.Output);
        Assert.Empty(found["faults"]!);
        Assert.Equal(4, (int)found["units"]!);
        return (JArray)found["entities"]!;
    }
}
