namespace GapFab.Report;

/// <summary>A titled part of a page, with an entry in the page's menu.</summary>
/// <param name="Id">Its anchor: lower-case letters and hyphens, unique in the page.</param>
internal sealed record Section(string Id, string Title, Html Body);

/// <summary>The shell of every page: one file that needs no network, reads on a tablet and prints.</summary>
internal static class Page
{
    /// <param name="lead">What stands under the title, before the first section.</param>
    /// <param name="scripts">Further script elements, which run once the sections exist.</param>
    public static string Render(string title, string subtitle, IReadOnlyList<Section> sections, Html lead = default, Html scripts = default) => Html.Of($"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>{title} · {subtitle}</title>
        <style>{Asset("page.css")}</style>
        </head>
        <body>
        <header>
        <h1>{title}</h1>
        <p>{subtitle}</p>
        <nav>{sections.Select(section => Html.Of($"<a href=\"#{section.Id}\">{section.Title}</a>"))}</nav>
        </header>
        <main>
        {lead}
        {sections.Select(section => Html.Of($"<section id=\"{section.Id}\">\n<h2>{section.Title}</h2>\n{section.Body}\n</section>"))}
        </main>
        <footer>GapFab {typeof(Page).Assembly.GetName().Version!.ToString(3)}. Lengths are in mm and frequencies in GHz unless marked otherwise.</footer>
        {Script("plot.js")}
        {scripts}
        </body>
        </html>

        """).ToString();

    /// <summary>A script element that holds one of the files in Assets.</summary>
    public static Html Script(string name) => Html.Of($"<script>{Asset(name)}</script>");

    private static Html Asset(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return Html.Trusted(reader.ReadToEnd());
    }
}
