using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using GapFab.Tests;

namespace GapFab.Cli.Tests;

public sealed class PrintFileTests : IDisposable
{
    // The base's blocks meet only at an edge. The lid's post is off centre, so that a mirrored lid would show.
    private const string Design = """
        {"gapfab": 1, "name": "été <b> & \"co\"", "parameters": {"width": 1},
         "plates": {"x": [-4, 4], "y": [0, 6], "spacing": 2, "base": 3, "lid": 2.5},
         "features": [
           {"type": "block", "name": "pins", "at": [-2, 2], "size": ["width", 1], "height": 1.5},
           {"type": "block", "name": "corner", "at": [-1, 3], "size": [1, 1], "height": 1.5},
           {"type": "post", "name": "post", "on": "lid", "at": [2, 1], "diameter": 1, "height": 1}]}
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    private string Built(string process, string file)
    {
        Run.Json(0, "build", folder.Write("design.json", Design), "-o", folder.File("out"), "--process", process);
        return Path.Combine(folder.File("out"), file);
    }

    [SkippableTheory]
    [InlineData("polyjet-copper", 0.04)]
    [InlineData("slm-aluminium", 0)]
    public void PrusaSlicer_opens_each_file_as_manifold_at_the_size_of_the_core(string process, double coats)
    {
        var slicer = Outside.Find("prusa-slicer");
        Skip.If(slicer is null, "PrusaSlicer is not installed.");
        string[] files = ["base.stl", "lid.stl", "base.3mf", "lid.3mf", "tray.3mf"];
        var report = Outside.Run(slicer, ["--datadir", folder.File("slicer"), "--info", .. files], Built(process, "")).Output;
        IEnumerable<string> Values(string key) => Regex.Matches(report, $@"(?m)^{key} = *(\S+)").Select(match => match.Groups[1].Value);
        void AssertEach(string key, double lower, double upper, double tolerance = 1e-4) =>
            Assert.Equal([lower, upper, lower, upper, lower, upper], Values(key).Select(text => double.Parse(text, CultureInfo.InvariantCulture)), (a, b) => Math.Abs(a - b) < tolerance);

        Assert.Equal(Enumerable.Repeat("yes", 6), Values("manifold"));
        Assert.DoesNotMatch("fixed|removed|reversed|backwards|degenerate", report);
        AssertEach("size_x", 8 - coats, 8 - coats);
        AssertEach("size_y", 6 - coats, 6 - coats);
        AssertEach("size_z", 4.5 - coats, 3.5 - coats);
        AssertEach("min_z", 0, 0);
        var (slab, side) = ((8 - coats) * (6 - coats), 1 - coats);
        AssertEach("volume", slab * (3 - coats) + 3 * side * side, slab * (2.5 - coats) + Math.PI / 4 * side * side, 0.01);
    }

    [Fact]
    public void The_lid_is_turned_over_and_not_mirrored_and_keeps_its_name()
    {
        using var zip = ZipFile.OpenRead(Built("polyjet-copper", "lid.3mf"));
        var model = XDocument.Load(zip.GetEntry("3D/3dmodel.model")!.Open()).Root!;
        var tip = model.Descendants(model.Name.Namespace + "vertex").Where(vertex => (double)vertex.Attribute("z")! > 3).ToList();
        Assert.Equal(5.98, tip.Average(vertex => (double)vertex.Attribute("x")!), 1e-4);
        Assert.Equal(4.98, tip.Average(vertex => (double)vertex.Attribute("y")!), 1e-4);
        Assert.Equal("millimeter", (string?)model.Attribute("unit"));
        Assert.Equal("été <b> & \"co\" lid", (string?)model.Descendants(model.Name.Namespace + "object").Single().Attribute("name"));
        Assert.DoesNotContain("<b>", File.ReadAllText(Path.Combine(folder.File("out"), "print.html")));
    }

    [Fact]
    public void A_pin_that_plating_would_erase_is_an_error_that_names_it()
    {
        var summary = Run.Json(1, "build", folder.Write("design.json", Design), "-o", folder.File("out"), "--process", "polyjet-copper", "--set", "width=0.03");
        Assert.Contains(summary["findings"]!, finding => (string?)finding["rule"] == "plating-erases" && (string?)finding["feature"] == "pins" && (string?)finding["severity"] == "error");
    }

    [Fact]
    public void A_process_may_change_only_the_plating_of_a_built_in_one()
    {
        var process = folder.Write("mine.json", """
            {"gapfab_process": 1, "name": "mine", "based_on": "sla-copper",
             "plating": [{"name": "silver", "thickness_um": 100, "density_g_cm3": 10, "conductivity_s_m": 6e7}]}
            """);
        var design = folder.Write("slabs.json", """{"gapfab": 1, "plates": {"x": [0, 10], "y": [0, 10], "spacing": 1, "base": 5, "lid": 5}, "features": []}""");
        const double core = 9.8 * 9.8 * 4.8;
        Assert.Equal(2e-3 * (1.18 * core + 10 * (500 - core)), (double)Run.Json(0, "build", design, "-o", folder.File("out"), "--process", process)["mass_g"]!, 1e-9);
    }
}
