using System.Globalization;
using GapFab.Tests;
using GapFab.Workflow;
using Newtonsoft.Json.Linq;

namespace GapFab.Cli.Tests;

public sealed class CompareTests : IDisposable
{
    private const double Mu0 = 4e-7 * Math.PI;
    private const double Light = 299.792458;

    // A guide 7.112 wide and 30 long between full-height walls.
    private const string Guide = """
        {"gapfab": 1, "name": "guide", "plates": {"x": [0, 30], "y": [-5.056, 5.056], "spacing": 3.556, "base": 3, "lid": 3},
         "features": [{"type": "block", "name": "walls", "at": [15, -4.306], "size": [30, 1.5], "height": 3.556, "repeat": {"count": [1, 2], "pitch": [0, 8.612]}} MORE],
         "ports": [{"side": "-x", "at": 0, "guide": "WR-28"}, {"side": "+x", "at": 0, "guide": "WR-28"}],
         "analysis": {"sweep": SWEEP}}
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    private string Design(string more = "", string sweep = """{"from": 30, "to": 36, "points": 7}""") =>
        folder.Write("guide.json", Guide.Replace("MORE", more, StringComparison.Ordinal).Replace("SWEEP", sweep, StringComparison.Ordinal));

    /// <summary>One cavity 5.6 long between two irises.</summary>
    private string Cavity() => Design(
        """, {"type": "block", "name": "irises", "at": [11.7, -2.303], "size": [1, 2.506], "height": 3.556, "repeat": {"count": [2, 2], "pitch": [6.6, 4.606]}}""",
        """{"from": 32, "to": 33, "points": 601}""");

    private string Process(string name, string keys, string basedOn = "sla-copper") =>
        folder.Write(Path.GetRandomFileName() + ".json", $$"""{"gapfab_process": 1, "name": "{{name}}", "based_on": "{{basedOn}}", {{keys}}}""");

    private static double Resistance(double ghz, double conductivity) => Math.Sqrt(Math.PI * ghz * 1e9 * Mu0 / conductivity);

    /// <summary>The TE10 wave's attenuation in dB/cm, with its own surface resistance on the broad walls and on the narrow ones.</summary>
    private static double Attenuation(double ghz, double floors, double walls)
    {
        var (a, b, ratio) = (7.112, 3.556, Math.Pow(Light / (2 * 7.112) / ghz, 2));
        return 200 / Math.Log(10) * (floors / b + 2 * walls * ratio / a) / (376.7303 * Math.Sqrt(1 - ratio));
    }

    [Fact]
    public void Loss_in_a_plain_guide_matches_the_closed_form_for_each_surface()
    {
        var depth = 1e6 / Math.Sqrt(Math.PI * 33e9 * Mu0 * 5.8e7);
        string Copper(double microns) => FormattableString.Invariant($$"""
            "plating": [{"name": "copper", "thickness_um": {{microns}}, "density_g_cm3": 8.96, "conductivity_s_m": 5.8e7}]
            """);
        var smooth = Process("smooth", """ "roughness": {"floors_um": 0, "walls_um": 0}""", "cnc-brass");
        var thin = Process("=thin", Copper(0.5 * depth) + """, "roughness": {"floors_um": 0, "walls_um": 0}""");
        var rough = Process("rough <b>", Copper(20) + FormattableString.Invariant($$""", "roughness": {"floors_um": 0, "walls_um": {{depth / Math.Sqrt(1.4)}}}"""));
        var json = Run.Json(0, "compare", Design(), "--process", smooth, "--process", thin, "--process", rough, "--as-drawn", "--csv", folder.File("table.csv"), "-o", folder.File("page.html"));

        var (brass, copper) = (Resistance(33, 1.51e7), Resistance(33, 5.8e7));
        var film = copper * (Math.Sinh(1) + Math.Sin(1)) / (Math.Cosh(1) - Math.Cos(1));
        double[] expected = [Attenuation(33, brass, brass), Attenuation(33, film, film), Attenuation(33, copper, 1.5 * copper)];
        Assert.Equal(expected, json["processes"]!.Select(entry => (double)entry["loss_db_per_cm"]!), (a, b) => Math.Abs(a / b - 1) < 0.01);
        Assert.Equal(1, (double)json["processes"]![0]!["insertion_loss_db"]! / (3 * Attenuation(36, Resistance(36, 1.51e7), Resistance(36, 1.51e7))), 0.01);
        Assert.Equal(8.5e-3 * 30 * (10.112 * 6 + 3 * 3.556), (double)json["processes"]![0]!["mass_g"]!, 1e-9);

        var rows = File.ReadAllLines(folder.File("table.csv")).Select(line => line.Split(',')).ToList();
        Assert.Equal("\"'=thin\"", rows[2][0]);
        Assert.Equal(1, double.Parse(rows[3][Array.IndexOf(rows[0], "loss_db_per_cm")], CultureInfo.InvariantCulture) / expected[2], 0.01);
        var page = File.ReadAllText(folder.File("page.html"));
        Assert.All(["id=\"drawn\"", "id=\"plating\"", "id=\"roughness\"", "rough &lt;b&gt;"], part => Assert.Contains(part, page));
        Assert.DoesNotMatch("<b>|NaN", page);
    }

    [Fact]
    public void Unloaded_q_agrees_with_the_bandwidth_and_loss_of_a_single_cavity()
    {
        var figures = Shop.Compare(GapDesign.Load(Cavity()), ["cnc-brass"], asMade: false).Processes.Single();
        var solved = Shop.Verify(GapDesign.Load(Cavity()));
        var through = solved.S(2, 1).Select(wave => wave.Magnitude).ToList();

        // Under a resonance the area of |S21|² is π / 2 times its peak and its half-power width, less the tails beyond the sweep.
        var (peak, area) = (through.Max(), through.Sum(wave => wave * wave) / 600);
        var width = area / (Math.PI / 2 * peak * peak);
        width /= (Math.Atan(2 * (33 - figures.LossAtGhz!.Value) / width) + Math.Atan(2 * (figures.LossAtGhz.Value - 32) / width)) / Math.PI;
        Assert.Equal(1, figures.UnloadedQ!.Value / (figures.LossAtGhz.Value / width / (1 - peak)), 0.02);
    }

    [Fact]
    public void A_cavity_that_prints_longer_resonates_lower()
    {
        // On this grid only the irises' four faces move in x, each by 0.02 mm into its iris, so the cavity grows from 5.6 to 5.64.
        var coarse = Process("coarse", """
            "plating": [], "printer": {"name": "coarse", "build_volume_mm": [99, 99, 99], "voxel_um": [60, 2, 2], "smallest_feature_mm": 0.1, "smallest_gap_mm": 0.1}
            """, "slm-aluminium");
        var shift = (double)Run.Json(0, "compare", Cavity(), "--process", coarse)["processes"]![0]!["centre_shift_mhz"]!;
        var made = Shop.Verify(GapDesign.Load(Cavity()), options: new() { Process = coarse, AsMade = true });

        var redrawn = File.ReadAllText(Cavity()).Replace("[1, 2.506]", "[0.96, 2.506]", StringComparison.Ordinal);
        var expected = Shop.Verify(GapDesign.Load(folder.Write("redrawn.json", redrawn)), options: new() { Process = coarse });
        Assert.All(expected.S(2, 1).Zip(made.S(2, 1)), pair => Assert.Equal(0, (pair.First - pair.Second).Magnitude, 1e-3));

        // A closed cavity would fall by f (π / L k)² ΔL / L = 0.15 GHz.
        Assert.InRange(shift, -200, -100);
    }

    [Fact]
    public void A_closed_box_has_the_textbook_q_of_each_metal()
    {
        var box = folder.Write("box.json", """
            {"gapfab": 1, "plates": {"x": [0, 6], "y": [0, 6], "spacing": 2, "base": 3, "lid": 3}, "features": [], "analysis": {"sweep": {"from": 30, "to": 40, "points": 2}}}
            """);
        const string smooth = """ "roughness": {"floors_um": 0, "walls_um": 0}""";
        var json = Run.Json(0, "compare", box, "--process", Process("a", smooth, "cnc-brass"), "--process", Process("b", smooth, "cnc-brass-silver"), "--as-drawn");

        // For a square box of side a and height h, Q = π η / (2 √2 Rs (1 + a / 2h)).
        double Q(double conductivity) => Math.PI * 376.7303 / (2 * Math.Sqrt(2) * Resistance(Light / Math.Sqrt(2) / 6, conductivity) * 2.5);
        Assert.Equal([Q(1.51e7), Q(6.3e7)], json["processes"]!.Select(entry => (double)entry["unloaded_q"]!), (a, b) => Math.Abs(a / b - 1) < 0.01);
    }

    [Fact]
    public void A_design_without_ports_still_gets_its_masses_and_findings()
    {
        var json = Run.Json(0, "compare", folder.Write("small.json", Run.SmallDesign));
        Assert.Equal(["cnc-brass", "cnc-aluminium", "polyjet-copper"], json["processes"]!.Select(entry => (string?)entry["process"]));
        Assert.Equal(2.7e-3 * (48 * 5.5 + 1.5 * Math.PI), (double)json["processes"]![1]!["mass_g"]!, 1e-9);
        var built = Run.Json(0, "build", folder.File("small.json"), "-o", folder.File("out"));
        Assert.Equal((double)built["milling"]!["minutes"]!, (double)json["processes"]![0]!["machine_time_min"]!, 0.06);
        Assert.Equal(JTokenType.Null, json["processes"]![0]!["insertion_loss_db"]!.Type);
        Assert.Contains("polyjet-copper", (string?)Run.Json(2, "compare", folder.File("small.json"), "--process", "polyjet-coper")["error"]);
    }
}
