using GapFab.Tests;
using GapFab.Workflow;

namespace GapFab.Report.Tests;

public class BuiltReportTests
{
    [SkippableFact]
    public async Task The_quadruplets_report_is_small_and_shows_the_part_its_toolpaths_and_its_response()
    {
        Skip.If(Outside.Find("chromium") is null, "Chromium is not installed.");
        using var scratch = new ScratchFolder();
        Shop.Build(GapDesign.Load(Repository.Template("quadruplet")), scratch.File("out"));
        Assert.InRange(new FileInfo(scratch.File("out/report.html")).Length, 1, 3_000_000);

        await using var chromium = await Chromium.Open(scratch.File("out/report.html"));
        var bare = await chromium.View();
        Assert.InRange(bare.Covered, 0.15, 0.8);
        await chromium.Screenshot("quadruplet");
        await chromium.Page.SelectOptionAsync("#paths", "all");
        Assert.NotEqual(bare.Checksum, (await chromium.View()).Checksum);
        await chromium.Screenshot("quadruplet-toolpaths");
        Assert.Contains("S21 as drawn", await chromium.Page.Locator(".legend").First.InnerTextAsync(), StringComparison.Ordinal);
        Assert.Empty(chromium.Errors);
        Assert.Single(chromium.Requests);
    }
}
