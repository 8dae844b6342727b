using Newtonsoft.Json;

namespace GapFab.Report;

/// <summary>
/// Lets an open report follow rebuilds without a server. A page opened from disk may not fetch a file, but it may load a script,
/// so it keeps loading a small one that names the newest build.
/// </summary>
internal static class LiveReport
{
    public const string StatusFile = "report.live.js";

    /// <summary>A finished page, made to reload when the status file names a later build than <paramref name="build"/>.</summary>
    public static string Follow(string page, long build) => page.Insert(
        page.IndexOf("<main>", StringComparison.Ordinal),
        Html.Of($"<p id=\"live\" role=\"status\" data-build=\"{build}\" data-file=\"{StatusFile}\" hidden></p>\n{Page.Script("live.js")}\n").ToString());

    /// <param name="message">What the page shows above the report; empty for nothing.</param>
    /// <param name="watching">False once no further build will come, so that the page asks less often.</param>
    public static string Status(long build, string message, bool failed, bool watching) =>
        $"gapfabLive({JsonConvert.SerializeObject(new { build, message, failed, watching })});\n";
}
