using GapFab.Tests;
using Microsoft.Playwright;

namespace GapFab.Report.Tests;

public class BrowserTests
{
    [SkippableFact]
    public async Task The_report_draws_offline_and_its_controls_work()
    {
        using var scratch = new ScratchFolder();
        await using var chromium = await Chromium.Open(scratch.Write("report.html", Samples.Report().Render()));
        var page = chromium.Page;
        var first = await chromium.View();
        Assert.InRange(first.Covered, 0.15, 0.8);
        await chromium.Screenshot("report");

        var seen = new HashSet<double> { first.Checksum };
        async Task Changes(string control, Task action)
        {
            await action;
            Assert.True(seen.Add((await chromium.View()).Checksum), $"{control} did not change the view.");
        }

        await Changes("toolpaths", page.SelectOptionAsync("#paths", "all"));
        await Changes("as made", page.CheckAsync("#made"));
        await Changes("lid", page.UncheckAsync("#show-lid"));
        await page.UncheckAsync("#show-base");
        Assert.Equal(0, (await chromium.View()).Covered);
        await page.CheckAsync("#show-base");
        await page.CheckAsync("#show-lid");
        await Changes("explode", page.FillAsync("#explode", "0"));
        await page.SelectOptionAsync("#axis", "z");
        await page.WaitForSelectorAsync("#viewer:not([data-flying])");
        await page.FillAsync("#cut", "1");
        var whole = await chromium.View();
        await page.FillAsync("#cut", "0.1");
        Assert.Equal("z = -3.70 mm", await page.InnerTextAsync("#cut-at"));
        Assert.InRange((await chromium.View()).Covered, 0.5 * whole.Covered, 0.95 * whole.Covered);
        await Changes("orbit", page.DragAndDropAsync("canvas", "canvas", new() { TargetPosition = new() { X = 450, Y = 230 } }));
        await chromium.Screenshot("report-section");

        await page.ClickAsync("button[data-at]");
        await page.WaitForSelectorAsync("#viewer[data-target='4 -3 1']");
        Assert.Equal("No cutter fits sample", await page.InnerTextAsync("#viewer-caption"));
        await chromium.Screenshot("report-finding");

        // The cursor starts in the middle of the sweep, which is the drawn resonance: |S21| = 0.9 and |S11| = 0.1.
        var plot = page.Locator("figure.plot").First;
        await plot.PressAsync("ArrowRight");
        await plot.PressAsync("ArrowLeft");
        Assert.Equal(["at 35.5 GHz", "-20 dB", "-0.9151 dB"], (await plot.Locator("output").AllInnerTextsAsync()).Take(3));
        await plot.Locator("svg").HoverAsync(new() { Position = new() { X = 5, Y = 100 } });
        Assert.Equal("at 34 GHz", await plot.Locator("output").First.InnerTextAsync());

        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.False(await page.IsVisibleAsync(".controls"));
        Assert.True(await page.IsVisibleAsync("canvas"));
        Assert.Empty(chromium.Errors);
        Assert.All(chromium.Requests, url => Assert.EndsWith("/report.html", url, StringComparison.Ordinal));
    }

    [SkippableFact]
    public async Task Names_stay_text_and_the_page_fits_a_tablet()
    {
        using var scratch = new ScratchFolder();
        await using var chromium = await Chromium.Open(scratch.Write("report.html", Samples.Report(Samples.Hostile).Render()), 600, 960);
        var page = chromium.Page;
        await page.ClickAsync("button[data-at]");
        await chromium.Screenshot("report-tablet");

        Assert.Equal(Samples.Hostile, await page.InnerTextAsync("h1"));
        Assert.Equal("No cutter fits " + Samples.Hostile, await page.InnerTextAsync("#viewer-caption"));
        Assert.Equal(0, await page.Locator("img").CountAsync());
        Assert.Equal(0, await page.EvaluateAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth"));
        Assert.Empty(chromium.Errors);
    }
}
