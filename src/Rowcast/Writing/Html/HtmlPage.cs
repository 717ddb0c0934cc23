namespace Rowcast.Writing.Html;

/// <summary>The page around the table.</summary>
internal static class HtmlPage
{
    public const string End = "</main>\n</body>\n</html>\n";

    /// <summary>
    /// The SHA-256 of <see cref="Style"/>, by which the page's policy allows it. Working it out here would make the
    /// command depend on OpenSSL; after a change to the style, a test gives the new value.
    /// </summary>
    private const string StyleHash = "kAUWtF/QcyYVJGWk5vaDkwWzgTsuF09D19cvYLEsUrA=";

    /// <summary>Borders are separate because collapsed ones stay behind when the header sticks.</summary>
    private const string Style = """

        :root { color-scheme: light dark; --paper: #fff; --ink: #1d232b; --stripe: #f5f7f9; --hover: #e8f0fb; --rule: #77818d; }
        @media screen and (prefers-color-scheme: dark) {
          :root { --paper: #14171c; --ink: #e2e6eb; --stripe: #1c2027; --hover: #263244; }
        }
        body { margin: 0; background: var(--paper); color: var(--ink); font: .875rem/1.4 system-ui, sans-serif; }
        body { -webkit-text-size-adjust: 100%; text-size-adjust: 100%; }
        main { width: fit-content; margin: auto; padding: clamp(.5rem, 2vw, 1.5rem); }
        table { border-collapse: separate; border-spacing: 0; border-bottom: 1px solid var(--rule); font-variant-numeric: tabular-nums; }
        caption, th, td { padding: .4em .7em; text-align: left; vertical-align: top; white-space: pre-wrap; }
        caption { box-sizing: border-box; max-width: 94vw; padding: 0 .5em .6em; font-size: 1.4em; font-weight: 600; }
        th { position: sticky; top: 0; background: var(--paper); border-bottom: 2px solid var(--rule); font-weight: 600; vertical-align: bottom; }
        td { white-space: pre; }
        tbody tr:nth-child(even) { background: var(--stripe); }
        .number { text-align: right; }
        .prose { min-width: 24ch; max-width: 70ch; white-space: pre-wrap; overflow-wrap: anywhere; }
        @media screen and (hover: hover) {
          tbody tr:nth-child(n):hover { background: var(--hover); }
        }
        @page { margin: 14mm; }
        @page wide { size: landscape; }
        @media print {
          :root { color-scheme: light; --ink: #000; }
          body { font-size: 9pt; }
          .wide { page: wide; font-size: 8pt; }
          .wider { page: wide; font-size: 6.5pt; }
          .widest { page: wide; font-size: 5pt; }
          main { padding: 0; }
          thead, tr { break-inside: avoid; }
          th, td { padding: .25em .55em; }
          th { position: static; border-bottom-width: 1px; }
          td { border-bottom: 1px solid #e2e5e9; }
          td:not([class]) { white-space: pre-wrap; }
          .prose { min-width: 16ch; }
        }

        """;

    /// <param name="title">Already escaped.</param>
    /// <param name="width">The table's width in characters, which decides how it is printed.</param>
    /// <remarks>
    /// The data's language is not known, and <c>und</c> says so. A phone that zoomed out to fit the table would not
    /// stick its header.
    /// </remarks>
    public static string Start(string title, int width) => $"""
        <!DOCTYPE html>
        <html lang="und">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-{StyleHash}'; base-uri 'none'; form-action 'none'">
        <meta name="viewport" content="width=device-width, initial-scale=1, minimum-scale=1">
        <meta name="format-detection" content="telephone=no">
        <title>{title}</title>
        <style>{Style}</style>
        </head>
        <body{PrintClass(width)}>
        <main>

        """;

    private static string PrintClass(int width) => width switch
    {
        <= 100 => "",
        <= 180 => " class=\"wide\"",
        <= 230 => " class=\"wider\"",
        _ => " class=\"widest\"",
    };
}
