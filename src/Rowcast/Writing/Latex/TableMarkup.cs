using System.Globalization;
using System.Text;

namespace Rowcast.Writing.Latex;

/// <summary>All of a document but its rows.</summary>
internal sealed class TableMarkup(LatexFormat format, PageLayout layout, char[] alignments)
{
    public const string TableEnd = "\\end{longtable}\n";

    /// <summary>TeX cannot set a caption, or one of longtable's rules, across more columns.</summary>
    private const int WidestSpan = 255;

    public string RowEnd => format.Grid ? $" \\\\ {Rule("hline")}" : " \\\\\n";

    /// <summary>From the start of the file to the first table.</summary>
    public string Opening => (format.Fragment
        ? $"% Needs the packages {Packages}; under pdflatex also lmodern and [T1]{{fontenc}}.\n"
        : Preamble)
        + (IsTurned ? "\\begin{landscape}\n" : "")
        + "\\begingroup\n"
        + UnicodeSupport.Start
        + (format.Fragment ? FragmentSizes : $"{SelectSize(layout.FontSize)}\n{MeasureDigit}\n")
        + "\\tabcolsep=\\rowcastdigit \\def\\arraystretch{1.25}\\frenchspacing \\hyphenpenalty=10000\n"
        + $"\\def\\sloppy{{\\hfuzz=\\rowcastdigit}}{(layout.PaperWidth is null ? "" : "\\LTchunksize=2")}\n"
        + (format.Stripes ? "\\aboverulesep=0pt \\belowrulesep=0pt \\extrarowheight=.3\\rowcastdigit\n" : "")
        + (HasGrayRules ? "\\arrayrulewidth=.2\\rowcastdigit \\arrayrulecolor[gray]{.6}\n" : "");

    public string Closing => UnicodeSupport.End
        + (HasGrayRules ? "\\arrayrulecolor{black}\n" : "")
        + "\\endgroup\n"
        + (IsTurned ? "\\end{landscape}\n" : "")
        + (format.Fragment ? "" : "\\end{document}\n");

    private static string MeasureDigit => @"\edef\rowcastdigit{\dimexpr\the\fontcharwd\font48\relax}";

    /// <summary>Viewers paint a stripe over a thin rule, so these are thick, and gray to make up for it.</summary>
    private bool HasGrayRules => format is { Grid: true, Stripes: true };

    private bool IsTurned => format is { Fragment: true, Landscape: true };

    private string Packages =>
        $"array,booktabs,longtable{(format.Stripes ? ",colortbl" : "")}{(IsTurned ? ",pdflscape" : "")}";

    private string Paper => layout.PaperWidth is { } width
        ? $"paperwidth={width}pt,paperheight={layout.TextHeight + 110}pt"
        : $"a4paper{(format.Landscape ? ",landscape" : "")}";

    private string Preamble => $$"""
        \documentclass{article}
        \usepackage[{{Paper}},hmargin={{PageLayout.Margin}}pt,top=50pt,bottom=60pt]{geometry}
        \usepackage{iftex,{{Packages}}}
        % The 10-point design serves for all sizes, since the smaller ones are much wider.
        \ifpdftex
          \usepackage[T1]{fontenc}\usepackage{lmodern}\normalfont
          \DeclareFontShape{T1}{lmr}{m}{n}{<->ec-lmr10}{}\DeclareFontShape{T1}{lmr}{bx}{n}{<->ec-lmbx10}{}
        \else
          \DeclareFontShape{TU}{lmr}{m}{n}{<->\UnicodeFontFile{lmroman10-regular}\UnicodeFontTeXLigatures}{}
          \DeclareFontShape{TU}{lmr}{bx}{n}{<->\UnicodeFontFile{lmroman10-bold}\UnicodeFontTeXLigatures}{}
        \fi
        \begin{document}

        """;

    /// <summary>
    /// Only TeX knows the page and font of a fragment, so it makes the type small enough and shares out the spare room.
    /// </summary>
    private string FragmentSizes
    {
        get
        {
            int total = Math.Max(ColumnFit.Digit, layout.Total(layout.Widths));
            int extra = Math.Max(ColumnFit.Digit, Enumerable.Range(0, alignments.Length).Sum(Extra));
            string size = format.FontSize is { } given
                ? $"{SelectSize(given)}{MeasureDigit}"
                : $$"""
                    \def\rowcastshrink#1{{{MeasureDigit}}%
                      \ifdim\dimexpr\linewidth*20/{{total}}\relax<\rowcastdigit \fontsize{#1}{\dimexpr#1pt*6/5\relax}\selectfont\fi}
                    \rowcastshrink{10}\rowcastshrink9\rowcastshrink8\rowcastshrink7\rowcastshrink6\rowcastshrink5{{MeasureDigit}}
                    """;
            return $$"""
                {{size}}
                \edef\rowcastspare{\dimexpr\the\dimexpr(\linewidth-{{Digits(total)}}\rowcastdigit)*20/{{extra}}\relax\relax}
                \ifdim\rowcastspare>\rowcastdigit \let\rowcastspare\rowcastdigit \fi
                \ifdim\rowcastspare<0pt \def\rowcastspare{\dimexpr0pt\relax}\fi

                """;
        }
    }

    /// <summary>From a table's beginning to its first row.</summary>
    /// <param name="header">The header's row, or nothing.</param>
    /// <param name="caption">Escaped, or null.</param>
    /// <param name="isFirst">False for the tables that <see cref="LatexFormat.RowsPerTable"/> adds.</param>
    public string TableStart(string header, string? caption, bool isFirst)
    {
        string rule = format.Grid ? "|" : "";
        string columns = string.Concat(
            alignments.Select((side, column) => $"  >{{{Command(side)}\\arraybackslash}}p{{{Width(column)}}}{rule}\n"));
        string head = Rule(format.Grid ? "hline" : "toprule") + header
            + (format.Grid || header.Length == 0 ? "" : Rule("midrule"));
        bool isNumbered = caption is not null && format.Fragment && alignments.Length <= WidestSpan;
        var text = new StringBuilder(isFirst ? "" : "\\newpage\\addtocounter{table}{-1}\n");
        if (caption is not null && !isNumbered)
        {
            text.Append(Title(isFirst ? caption : $"{caption} (continued)"));
        }

        text.Append(CultureInfo.InvariantCulture, $"\\begin{{longtable}}{{{rule}\n{columns}}}\n");
        if (isNumbered)
        {
            text.Append(isFirst ? $"\\caption{ListEntry()}{{{caption}}}" : $"\\caption[]{{{caption} (continued)}}");
            text.Append(CultureInfo.InvariantCulture, $"\\\\\n{head}\\endfirsthead\n");
        }

        return $"{text}{head}\\endhead\n{(format.Grid ? "" : $"{Rule("bottomrule")}\\endfoot\n")}";
    }

    public static string Title(string text) => $"{{\\centering\\large\\bfseries {text}\\par}}\n";

    private static string SelectSize(int points) =>
        string.Create(CultureInfo.InvariantCulture, $"\\fontsize{{{points}}}{{{points * 1.2m}}}\\selectfont");

    private static string Digits(int width) =>
        ((decimal)width / ColumnFit.Digit).ToString(CultureInfo.InvariantCulture);

    private static string Command(char side) =>
        side switch { 'l' => @"\raggedright", 'r' => @"\raggedleft", _ => @"\centering" };

    /// <summary>
    /// The list of tables is set outside the fragment, where a character that pdflatex lacks would stop it.
    /// </summary>
    private string ListEntry()
    {
        string safe = string.Concat(format.Caption!.EnumerateRunes().Select(character => $"{character}")
            .Select(
                character => TexCharacters.FirstNeedingLua(Encoding.UTF8.GetBytes(character)) is null
                    ? character
                    : "?"));
        return safe == format.Caption ? "" : $"[{{{TypedTextEscaper.Any.Escape(safe)}}}]";
    }

    /// <summary>Without the penalty a page could not end at a bare rule.</summary>
    private string Rule(string name) =>
        alignments.Length <= WidestSpan ? $"\\{name}\n" : "\\noalign{\\hrule\\penalty0}\n";

    private int Extra(int column) => Math.Clamp(layout.Wanted[column] - layout.Widths[column], 0, 60 * ColumnFit.Digit);

    private string Width(int column) => format.Fragment
        ? $"\\dimexpr{Digits(layout.Widths[column])}\\rowcastdigit+{Digits(Extra(column))}\\rowcastspare\\relax"
        : $"{Digits(layout.Widths[column])}\\rowcastdigit";
}
