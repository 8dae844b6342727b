using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Newtonsoft.Json;

namespace GapFab.Report;

/// <summary>
/// Markup that is safe to put in a page. In <c>Html.Of($"&lt;p&gt;{name}: {mass:F1} g&lt;/p&gt;")</c> only the literal parts are markup:
/// text in the holes is escaped, numbers ignore the locale, and other <see cref="Html"/> (or a list of it) goes in as it is.
/// A plain string converts to escaped text, so format numbers through <see cref="Of"/> and not in a plain interpolated string.
/// </summary>
internal readonly struct Html
{
    private readonly string? markup;

    private Html(string markup) => this.markup = markup;

    public static Html Empty => default;

    public static implicit operator Html(string? text) => new(Escape(text ?? ""));

    public static Html Of(Builder builder) => new(builder.ToString());

    public static Html Join(IEnumerable<Html> parts) => new(string.Join('\n', parts));

    /// <summary>Markup that the program itself made. Never pass it text from a user's file.</summary>
    public static Html Trusted(string markup) => new(markup);

    /// <summary>A value as JSON that cannot end the script element that holds it.</summary>
    public static Html Json(object value) =>
        new(JsonConvert.SerializeObject(value, new JsonSerializerSettings { StringEscapeHandling = StringEscapeHandling.EscapeHtml }));

    public override string ToString() => markup ?? "";

    private static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            escaped.Append(rune.Value switch
            {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '"' => "&quot;",
                '\'' => "&#39;",
                < ' ' and not ('\n' or '\t') => " ",
                _ => rune.ToString(),
            });
        }

        return escaped.ToString();
    }

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + 16 * formattedCount);

        public void AppendLiteral(string literal) => text.Append(literal);

        public void AppendFormatted<T>(T value, string? format = null) => text.Append(value switch
        {
            Html html => html.ToString(),
            IEnumerable<Html> parts => Join(parts).ToString(),
            IFormattable number => Escape(number.ToString(format, CultureInfo.InvariantCulture)),
            _ => Escape(value?.ToString() ?? ""),
        });

        public override string ToString() => text.ToString();
    }
}
