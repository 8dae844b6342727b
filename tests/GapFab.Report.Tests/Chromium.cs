using System.Collections.Concurrent;
using GapFab.Tests;
using Microsoft.Playwright;

namespace GapFab.Report.Tests;

/// <summary>One page open in an offline Chromium, with every error and every request that it makes on record.</summary>
internal sealed class Chromium(IPlaywright driver, IBrowser browser, IPage page) : IAsyncDisposable
{
    public IPage Page => page;

    public ConcurrentQueue<string> Errors { get; } = new();

    public ConcurrentQueue<string> Requests { get; } = new();

    public static async Task<Chromium> Open(string file, int width = 1280, int height = 900)
    {
        var program = Outside.Find("chromium");
        Skip.If(program is null, "Chromium is not installed.");
        var driver = await Playwright.CreateAsync();
        var browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--enable-unsafe-swiftshader", "--disable-quic"] });
        var page = await browser.NewPageAsync(new() { Offline = true, ViewportSize = new() { Width = width, Height = height } });
        page.SetDefaultTimeout(120_000);
        var chromium = new Chromium(driver, browser, page);
        page.PageError += (_, error) => chromium.Errors.Enqueue(error);
        page.Request += (_, request) => chromium.Requests.Enqueue(request.Url);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                chromium.Errors.Enqueue(message.Text);
            }
        };
        await page.GotoAsync(new Uri(file).AbsoluteUri);
        await page.WaitForSelectorAsync("#viewer[data-frames]");
        return chromium;
    }

    /// <summary>The share of the 3-D view that is not background, and a checksum of its pixels, once pending frames are drawn.</summary>
    public async Task<(double Covered, double Checksum)> View()
    {
        var result = await page.EvaluateAsync<double[]>("""
            async () => {
              for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
              const view = document.querySelector("#viewer canvas");
              const pen = new OffscreenCanvas(view.width, view.height).getContext("2d");
              pen.drawImage(view, 0, 0);
              const pixels = new Uint32Array(pen.getImageData(0, 0, view.width, view.height).data.buffer);
              return [pixels.filter(pixel => pixel !== pixels[0]).length / pixels.length, pixels.reduce((sum, pixel) => (sum * 31 + pixel) % 2147483647, 0)];
            }
            """);
        return (result[0], result[1]);
    }

    /// <summary>Saves a picture of the page if GAPFAB_SCREENSHOTS names a folder.</summary>
    public async Task Screenshot(string name)
    {
        if (Environment.GetEnvironmentVariable("GAPFAB_SCREENSHOTS") is { } folder)
        {
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, name + ".png"), FullPage = true });
        }
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        driver.Dispose();
    }
}
