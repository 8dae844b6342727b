using System.Diagnostics;
using System.Globalization;
using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Cli.Tests;

public class VerifierTests
{
    private const string Box = """
        {"gapfab": 1, "name": "<box>", "plates": {"x": [0, 6], "y": [0, 8], "spacing": 2, "base": 3, "lid": 3}, "features": [],
         "analysis": {"sweep": {"from": 15, "to": 36, "points": 2}, "conductivity": "infinite", "sides": "metal"}}
        """;

    [Fact]
    public void Verify_writes_touchstone_that_matches_the_case_and_states_its_error()
    {
        using var folder = new ScratchFolder();
        var json = Run.Json(0, "verify", Repository.Case("iris.json"), "-o", folder.File("iris.s2p"), "--accuracy", "Fine");
        static IEnumerable<double> Numbers(string file) => Run.Json(0, "measured", file).SelectTokens("s[*][*][*][*]").Values<double>();
        Assert.InRange(Numbers(folder.File("iris.s2p")).Zip(Numbers(Repository.Case("iris.s2p")), (a, b) => Math.Abs(a - b)).Max(), 0, 0.007);
        Assert.Equal(("fine", true), ((string?)json["accuracy"], (bool)json["converged"]!));
        Assert.InRange((double)json["estimated_error"]!["s"]!, 1e-9, 0.01);
        Assert.Equal(55, json["group_delay_ns"]!.Count());
    }

    [Theory]
    [InlineData("iris.json", "out.s1p", "normal", "End it in .s2p")]
    [InlineData("iris.json", "out.s2p", "best", "draft, normal or fine")]
    [InlineData("cavity.json", "out.s2p", "normal", "no ports")]
    public void Verify_refuses_what_it_cannot_do_and_writes_nothing(string design, string file, string accuracy, string advice)
    {
        using var folder = new ScratchFolder();
        Assert.Contains(advice, (string?)Run.Json(2, "verify", Repository.Case(design), "-o", folder.File(file), "--accuracy", accuracy)["error"], StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    /// <summary>The signal follows the first line of progress, with the whole of a long solve still to come.</summary>
    [SkippableTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_ends_a_long_verify_and_leaves_the_earlier_file(string signal)
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        using var folder = new ScratchFolder();
        var file = folder.Write("line.s2p", "earlier");
        var before = Run.Snapshot(folder.Path);

        // A test runner in the background ignores SIGINT, and its children would inherit that.
        string[] command = ["--default-signal=INT", GapFabProgram.Host, GapFabProgram.Assembly, "verify", Path.Combine(Repository.Root, "templates", "channel-half-pins.json"), "--accuracy", "fine", "-o", file, "--json"];
        using var process = Process.Start(new ProcessStartInfo("env", command) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Assert.StartsWith("Solving", process.StandardError.ReadLine(), StringComparison.Ordinal);
        Outside.Run("sh", ["-c", $"kill -{signal} {process.Id.ToString(CultureInfo.InvariantCulture)}"]);
        var answer = JObject.Parse(process.StandardOutput.ReadToEnd());
        process.WaitForExit();

        Assert.Equal((130, 130), (process.ExitCode, (int?)answer["status"]));
        Assert.Equal(before, Run.Snapshot(folder.Path));
    }

    [Fact]
    public void Resonances_gives_a_box_its_one_mode_and_no_Q_without_loss()
    {
        using var folder = new ScratchFolder();
        var mode = Assert.Single(Run.Json(0, "resonances", folder.Write("box.json", Box))["resonances"]!);
        Assert.Equal(299.792458 / 2 * double.Hypot(1 / 6.0, 1 / 8.0), (double)mode["frequency_ghz"]!, 0.003);
        Assert.Equal(JTokenType.Null, mode["q"]!.Type);
    }

    [Fact]
    public void Stopband_gives_a_line_its_cutoff_and_a_page()
    {
        using var folder = new ScratchFolder();
        var json = Run.Json(0, "stopband", folder.Write("box.json", Box), "--along", "x", "--accuracy", "draft", "-o", folder.File("line.html"));
        Assert.Equal(299.792458 / 16, (double)json["cutoff_ghz"]!, 0.003);
        Assert.Equal(299.792458 / 16, (double)Assert.Single(json["stopbands"]!)["to_ghz"]!, 0.003);
        Assert.Contains("&lt;box&gt;", File.ReadAllText(folder.File("line.html")), StringComparison.Ordinal);
    }
}
