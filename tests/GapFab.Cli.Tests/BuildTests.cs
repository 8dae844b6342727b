using System.Globalization;
using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Cli.Tests;

public sealed class BuildTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string, string> Cases
    {
        get
        {
            var cases = new TheoryData<string, string>();
            foreach (var name in Directory.GetFiles(Repository.Case(""), "*.json").Select(path => Path.GetFileName(path)).Where(name => name != "answers.json"))
            {
                cases.Add(name, "cnc-brass");
                cases.Add(name, "polyjet-copper");
            }

            return cases;
        }
    }

    private string Out => folder.File("out");

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_case_builds(string name, string process)
    {
        var summary = Run.Json(0, "build", Repository.Case(name), "-o", Out, "--process", process, "--no-verify");

        var files = summary["files"]!.Values<string>().ToHashSet();
        Assert.True(JToken.DeepEquals(summary, JObject.Parse(File.ReadAllText(Path.Combine(Out, "summary.json")))));
        Assert.Equal(files, Directory.GetFiles(Out).Select(Path.GetFileName).Where(file => file![0] != '.').ToHashSet());
        Assert.Superset(new HashSet<string?> { "base.step", "lid.step", "base.stl", "lid.stl", "base.dxf", "lid.dxf", "report.html", "summary.json" }, files);
        Assert.Equal(process == "polyjet-copper", files.Contains("base.3mf"));
        Assert.Equal(process == "cnc-brass", summary["programs"]!.Any());
    }

    [Fact]
    public void No_program_outlives_a_change_of_post_or_a_failed_check()
    {
        var design = folder.Write("d.json", Run.SmallDesign);
        var colliding = folder.Write("c.json", Run.SmallDesign.Replace("}]}", """}, {"type": "post", "on": "lid", "at": [4, 3], "diameter": 1, "height": 1}]}""", StringComparison.Ordinal));
        List<string?> Programs(int status, params string[] arguments)
        {
            var listed = Run.Json(status, ["build", .. arguments, "-o", Out])["programs"]!.Select(program => (string?)program["file"]).ToList();
            Assert.Equal(listed.ToHashSet(), Directory.GetFiles(Out).Select(Path.GetFileName).Where(name => Workflow.PackageManifest.LooksLikeProgram(name!)).ToHashSet());
            return listed;
        }

        Assert.NotEmpty(Programs(0, design, "--post", "grbl"));
        Assert.NotEmpty(Programs(0, design, "--post", "heidenhain"));
        Assert.Empty(Programs(1, colliding));
        Assert.Empty(Directory.GetFiles(Out, "*.bak"));
        Assert.False((bool)Run.Json(1, "check", colliding)["passed"]!);
    }

    [Fact]
    public void The_summary_gives_the_volumes_areas_and_masses_worked_by_hand()
    {
        var summary = Run.Json(0, "build", folder.Write("d.json", Run.SmallDesign), "-o", Out);

        var plate = summary["plates"]!["base"]!;
        Assert.Equal(8 * 6 * 3 + Math.PI * 1.5, (double)plate["volume_mm3"]!, 1e-9);
        Assert.Equal(2 * 48 + 28 * 3 + 2 * Math.PI * 1.5, (double)plate["area_mm2"]!, 1e-9);
        Assert.Equal(8.5e-3 * (8 * 6 * 5.5 + Math.PI * 1.5), (double)summary["mass_g"]!, 1e-9);
    }

    [Theory]
    [InlineData("cnc-brass", 112)]
    [InlineData("polyjet-copper", 17)]
    public void The_quadruplet_template_builds_within_a_tenth_of_its_published_mass(string process, double grams) =>
        Assert.Equal(grams, (double)Run.Json(0, "build", Repository.Template("quadruplet"), "-o", Out, "--process", process, "--no-verify")["mass_g"]!, grams / 10);

    [Fact]
    public void The_expansion_of_rounded_features_builds_the_same_plates()
    {
        var design = folder.Write("d.json", """
            {"gapfab": 1, "units": "in", "plates": {"x": [0, 0.6], "y": [0, 0.3], "spacing": "2 mm", "base": 0.2, "lid": 0.1}, "features": [
              {"type": "block", "at": [0.15, 0.15], "size": [0.2, 0.1], "height": 0.05, "corner_radius": 0.02},
              {"type": "pocket", "at": [0.45, 0.15], "size": [0.1, 0.2], "depth": 0.03, "corner_radius": 0.05}]}
            """);
        var volume = 25.4 * 25.4 * 25.4 * (0.6 * 0.3 * 0.2 + (0.02 - (4 - Math.PI) * 0.02 * 0.02) * 0.05 - (0.02 - (4 - Math.PI) * 0.05 * 0.05) * 0.03);

        string[] forms = [design, folder.Write("e.json", Run.Command("expand", design).Output)];

        Assert.All(forms, path => Assert.Equal(volume, (double)Run.Json(0, "build", path, "-o", Out)["plates"]!["base"]!["volume_mm3"]!, 1e-6));
    }

    [Theory]
    [InlineData("cnc-brass")]
    [InlineData("polyjet-copper")]
    public void The_package_is_the_same_in_a_locale_with_decimal_commas(string process)
    {
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NumberGroupSeparator, german.NumberFormat.NegativeSign) = (",", ".", "\u2212");
        var original = CultureInfo.CurrentCulture;
        (string Printed, SortedDictionary<string, string> Files) Build(CultureInfo culture)
        {
            CultureInfo.CurrentCulture = culture;
            try
            {
                return (Run.Command("build", Repository.Case("round-post.json"), "-o", Out, "--process", process).Output, Run.Snapshot(Out));
            }
            finally
            {
                CultureInfo.CurrentCulture = original;
            }
        }

        var (plain, local) = (Build(CultureInfo.InvariantCulture), Build(german));

        Assert.Equal(plain.Printed, local.Printed);
        Assert.Equal(plain.Files.Keys, local.Files.Keys);
        Assert.All(plain.Files.Keys.Where(name => name[0] != '.'), name => Assert.Equal(plain.Files[name], local.Files[name]));
    }
}
