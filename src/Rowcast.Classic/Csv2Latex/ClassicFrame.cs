namespace Rowcast.Classic.Csv2Latex;

/// <summary>The text that csv2latex puts around the rows.</summary>
internal sealed class ClassicFrame(ClassicLatexFormat format, int columns)
{
    /// <summary>
    /// For each level of reduction, the steps of type size and the ems of padding that it takes away.
    /// </summary>
    private static readonly (string Steps, string Ems)[] Reductions =
        [("0.5", "0.05"), ("1", "0.1"), ("2", "0.2"), ("4", "0.4")];

    public string Rule => format.HorizontalRules ? "\\hline\n" : "";

    public string RowEnd => "\\\\\n" + Rule;

    public string Head => (format.Fragment ? "" : Preamble)
        + (format.Gray is null ? "" : $"\\def\\colorrow{{\\rowcolor[gray]{{{format.Gray}}}}}\n")
        + (format.Reduction > 0 ? TypeSize('-') + Padding('-') : "")
        + BeginTable;

    public string BetweenTables => $"{EndTable}\\newline\n{BeginTable}";

    public string Tail => EndTable + (format.Reduction > 0 ? Padding('+') + TypeSize('+') : "")
        + (format.Fragment ? "" : "\\end{document}\n");

    private string Preamble =>
        $"\\documentclass[{(format.FontSize > 0 ? $"{format.FontSize}pt," : "")}a4paper"
        + $"{(format.Landscape ? ",landscape" : "")}]{{article}}\n"
        + "\\usepackage[T1]{fontenc}\n\\usepackage[utf8]{inputenc}\n"
        + (format.Reduction > 0 ? "\\usepackage{relsize}\n" : "")
        + (format.Gray is null ? "" : "\\usepackage{colortbl}\n")
        + (format.LongTable ? "\\usepackage{longtable}\n" : "")
        + "\\begin{document}\n";

    private string Environment => format.LongTable ? "longtable" : "tabular";

    private string Bar => format.VerticalRules ? "|" : "";

    private string BeginTable =>
        $"\\begin{{{Environment}}}{{{Bar}{string.Concat(Enumerable.Repeat(format.Alignment + Bar, columns))}}}\n{Rule}";

    private string EndTable => $"\\end{{{Environment}}}\n";

    private string TypeSize(char sign) => $"\\relsize{{{sign}{Reductions[format.Reduction - 1].Steps}}}\n";

    private string Padding(char sign) =>
        $"\\addtolength\\tabcolsep{{{sign}{Reductions[format.Reduction - 1].Ems}em}}\n";
}
