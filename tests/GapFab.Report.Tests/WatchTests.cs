using System.Collections.Concurrent;
using GapFab.Tests;
using GapFab.Workflow;
using Microsoft.Playwright;

namespace GapFab.Report.Tests;

public class WatchTests
{
    [SkippableFact]
    public async Task An_open_report_follows_saves_and_keeps_its_view()
    {
        Skip.If(Outside.Find("chromium") is null, "Chromium is not installed.");
        using var scratch = new ScratchFolder();
        static string Design(string name) => $$$"""{"gapfab": 1, "name": "{{{name}}}", "plates": {"x": [0, 20], "y": [0, 10], "spacing": 3, "base": 5, "lid": 5}}""";
        var design = scratch.Write("part.json", Design("first"));
        var failures = new ConcurrentQueue<Exception>();
        var firstBuild = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var stop = new CancellationTokenSource();
        var watch = Task.Factory.StartNew(
            () => Shop.Watch(design, scratch.File("é out"), _ => firstBuild.TrySetResult(), failures.Enqueue, cancellation: stop.Token), TaskCreationOptions.LongRunning);
        try
        {
            await firstBuild.Task.WaitAsync(TimeSpan.FromMinutes(2));
            await using var chromium = await Chromium.Open(scratch.File("é out/report.html"));
            var page = chromium.Page;
            await page.UncheckAsync("#show-lid");

            scratch.Write("part.json", "{\n\"gapfab\": 1, \"<b>\": 2}");
            await page.WaitForSelectorAsync("#live.bad");
            Assert.Matches("part.json:2.*<b>", await page.InnerTextAsync("#live"));
            Assert.Equal("first", await page.InnerTextAsync("h1"));

            // Many editors save by writing another file and renaming it.
            File.Move(scratch.Write("part.tmp", Design("second")), design, overwrite: true);
            await page.WaitForSelectorAsync("h1:text('second')");
            await page.WaitForSelectorAsync("#viewer[data-frames]");
            await page.WaitForSelectorAsync("#live", new() { State = WaitForSelectorState.Hidden });
            Assert.False(await page.IsCheckedAsync("#show-lid"));
            Assert.Single(failures);
            Assert.Empty(chromium.Errors);
        }
        finally
        {
            await stop.CancelAsync();
            await watch;
        }
    }
}
