using GapFab.Design.Processes;
using GapFab.Tests;

namespace GapFab.Design.Tests;

public class ProcessFileTests
{
    [Fact]
    public void A_mill_or_a_printer_need_give_only_what_differs()
    {
        static Process Changed(string parent, string change) => ProcessFile.Read(JsonFile.Parse($$"""{"gapfab_process": 1, "name": "ours", "based_on": "{{parent}}", {{change}} }""", "ours.json"));
        var (brass, polyJet) = (ProcessFile.Load("cnc-brass").Mill!, ProcessFile.Load("polyjet-copper").Printer!);

        var mill = Changed("cnc-brass-silver", """ "mill": {"machine": {"max_rpm": 24000}, "corner_radius_mm": 0.5} """).Mill!;
        Assert.Equal(brass with { Machine = brass.Machine with { MaxRpm = 24000 }, CornerRadius = 0.5, Tools = mill.Tools }, mill);
        Assert.Equal(brass.Tools, mill.Tools);

        var printer = Changed("polyjet-copper", """ "printer": {"smallest_gap_mm": 0.2} """).Printer!;
        Assert.Equal((0.2, polyJet.Voxel, 3), (printer.SmallestGap, printer.Voxel, printer.Cleaning.Count));
        Assert.Empty(Changed("polyjet-copper", """ "printer": {"name": "other", "build_volume_mm": [9, 9, 9], "voxel_um": [9, 9, 9], "smallest_feature_mm": 1, "smallest_gap_mm": 1} """).Printer!.Cleaning);
        Assert.Contains("max_rpm", Assert.Throws<InputException>(() => Changed("cnc-brass", """ "mill": {"machine": {"max_rmp": 1}} """)).Message, StringComparison.Ordinal);
        Assert.Contains("missing", Assert.Throws<InputException>(() => Changed("polyjet-copper", """ "mill": {"grip_mm": 3} """)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_built_in_process_reads_under_its_own_name()
    {
        Assert.Superset(new HashSet<string> { "cnc-brass", "cnc-aluminium", "polyjet-copper" }, ProcessFile.Names.ToHashSet());
        Assert.All(ProcessFile.Names, name => Assert.Equal(name, ProcessFile.Load(name).Name));
    }

    [Fact]
    public void Lengths_come_out_in_millimetres()
    {
        var printed = ProcessFile.Load("PolyJet_Copper");
        Assert.Equal(0.02, printed.PlatingThickness, 12);
        Assert.Equal(0.032, printed.Printer!.Voxel.Z, 12);
    }

    [Fact]
    public void Errors_replace_only_those_that_are_given()
    {
        var errors = ProcessFile.Read(JsonFile.Parse("""{"gapfab_process": 1, "name": "mine", "based_on": "cnc-brass", "errors": {"cutter_depth_um": "2,5", "plating_percent": 10}}""", "mine.json")).Errors;
        Assert.Equal(ProcessErrors.Milled with { Depth = 0.0025, Plating = 0.1 }, errors);
    }

    [Fact]
    public void An_edited_copy_is_read_from_its_path()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("mine.json", ProcessFile.Text("cnc-brass").Replace("\"max_rpm\": 4000", "\"max_rpm\": 24000", StringComparison.Ordinal));
        Assert.Equal(24000, ProcessFile.Load(path).Mill!.Machine.MaxRpm);
    }

    [Theory]
    [InlineData("\"max_rpm\": 4000", "\"max_rpm\": -1", "max_rpm")]
    [InlineData("\"grip_mm\"", "\"gripp_mm\"", "Did you mean \"grip_mm\"")]
    [InlineData("\"gapfab_process\": 1", "\"gapfab_process\": 2", "gapfab_process")]
    [InlineData("\"number\": 2", "\"number\": 1", "Two cutters")]
    [InlineData("\"conductivity_s_m\": 1.51e7", "\"conductivity_s_m\": 0", "does not conduct")]
    public void A_broken_file_is_refused_with_file_line_and_cause(string from, string to, string cause)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("mine.json", ProcessFile.Text("cnc-brass").Replace(from, to, StringComparison.Ordinal));
        var error = Assert.Throws<InputException>(() => ProcessFile.Load(path));
        Assert.Equal(path, error.File);
        Assert.NotNull(error.Line);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_misspelt_name_gets_a_suggestion() =>
        Assert.Contains("cnc-brass", Assert.Throws<InputException>(() => ProcessFile.Load("cnc-bras")).Message, StringComparison.Ordinal);
}
