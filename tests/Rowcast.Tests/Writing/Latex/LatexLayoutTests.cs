using System.Text.RegularExpressions;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Writing.Latex;

public sealed class LatexLayoutTests
{
    private static readonly string Orders = "region,customer_id,customer,city,zip,order_id,date,product,quantity,price,paid,note\n" + Repeat(
        "Africa,C0000001,Haddad Logistics,São Paulo,01156,1000000,2024-06-12,Copper wire 2 mm,219,1663.21,true,Call before delivery\n", 120);

    [Theory]
    [InlineData(false, false, false)]
    [InlineData(true, true, false)]
    [InlineData(true, false, true)]
    public void Twelve_columns_fit_the_page_and_the_header_repeats(bool stripes, bool grid, bool landscape)
    {
        Converted tex = Cast.To(new LatexFormat { Stripes = stripes, Grid = grid, Landscape = landscape, Caption = "50% & more" }, Orders);
        Typeset pdf = Typeset.By("pdflatex", tex.Text);
        Assert.Empty(tex.Warnings);
        Assert.StartsWith("50% & more", pdf.Text, StringComparison.Ordinal);
        Assert.True(pdf.Pages.Length > 1);
        Assert.All(pdf.Pages, page => Assert.Contains("customer_id", page, StringComparison.Ordinal));
        Assert.Equal(120, Regex.Count(pdf.Text, "1663.21"));
    }

    [Fact]
    public void A_sorted_column_has_room_for_the_words_that_the_sample_lacks()
    {
        string rows = Orders[(Orders.IndexOf('\n', StringComparison.Ordinal) + 1)..];
        string csv = Orders + Repeat(rows, 30) + rows.Replace("Africa", "Americas", StringComparison.Ordinal);
        Assert.Contains("\nAmericas & ", Cast.To(new LatexFormat(), csv).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Long_words_and_tall_cells_past_the_sample_lose_nothing()
    {
        string[] late = [Repeat("W", 30), Repeat("W/", 500), Repeat("W ", 3000), Repeat("W\n", 300)];
        string csv = "a,b\n" + Repeat($"x,{Repeat("filler ", 100)}\n", 400)
            + Cast.Csv([.. late.Select(cell => new[] { cell, "2" }), ["y", "3", "extra"]]);
        Typeset pdf = Typeset.By("pdflatex", Cast.To(new LatexFormat(), csv, Cast.PlainCsv).Text);
        Assert.Equal(3830, pdf.Text.Count('W'));
        Assert.Contains("y3,extra", pdf.Ink, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cell_longer_than_tex_reads_in_a_line_and_a_header_taller_than_a_page_compile()
    {
        Converted tex = Cast.To(new LatexFormat(), $"{Repeat("H ", 6000)}\n{Repeat("~", 30_000)}\n", Cast.PlainCsv);
        string text = Typeset.By("pdflatex", tex.Text).Text;
        Assert.Equal((6000, 30_000), (text.Count('H'), text.Count('~')));
    }

    [Theory]
    [InlineData(14, false, "words are cut")]
    [InlineData(100, true, "page is made wider")]
    [InlineData(300, false, "page is made wider")]
    public void Too_many_columns_for_the_page_all_print_with_a_warning(int columns, bool stripes, string result)
    {
        string csv = Cast.Csv(
            [Enumerable.Range(0, columns).Select(column => $"c{column}"), .. Enumerable.Repeat(Enumerable.Repeat("Quintessential", columns), 70)]);
        Converted tex = Cast.To(new LatexFormat { Caption = "Wide", Grid = true, Stripes = stripes }, csv);
        Assert.Matches($"{result}.*--landscape.*--font-size", Assert.Single(tex.Warnings).Message);
        Assert.Equal(70 * columns, Typeset.By("pdflatex", tex.Text).Text.Count('Q'));
    }

    [Theory]
    [InlineData(301, false)]
    [InlineData(101, true)]
    public void More_columns_than_tex_can_hold_are_refused(int columns, bool stripes)
    {
        string csv = string.Join(',', Enumerable.Range(0, columns).Select(column => $"c{column}"));
        Assert.Equal("too-many-columns", Assert.Throws<RowcastException>(() => Cast.To(new LatexFormat { Stripes = stripes }, csv)).Diagnostic.Code);
    }

    [Theory]
    [InlineData("", true, "1")]
    [InlineData("[a],b\n", true, "[a]b1")]
    [InlineData("*a\n[b]\n", true, "*a[b]1")]
    [InlineData("[x],y\n", false, "[x]y1")]
    public void The_smallest_tables_make_a_page(string csv, bool hasHeader, string printed)
    {
        var options = new ConversionOptions { Reading = new ReadOptions { HasHeader = hasHeader } };
        Assert.Equal(printed, Typeset.By("pdflatex", Cast.To(new LatexFormat(), csv, options).Text).Ink);
    }

    [Fact]
    public void Each_table_of_a_series_has_its_own_page_caption_and_header()
    {
        Converted tex = Cast.To(new LatexFormat { RowsPerTable = 2, Caption = "T" }, "h\na\nb\nc\nd\n");
        Assert.Equal(["Thab1", "T(continued)hcd2"], Typeset.By("pdflatex", tex.Text).Pages.Select(Typeset.InkOf));
    }

    [Theory]
    [InlineData("pdflatex", @"\usepackage[T1]{fontenc}\usepackage{lmodern}", "?")]
    [InlineData("lualatex", "", "Ж")]
    public void Fragments_fit_the_document_that_inputs_them(string engine, string fonts, string letter)
    {
        string wordy = Cast.To(new LatexFormat { Fragment = true, Caption = "Ж--<1>\t#", RowsPerTable = 1 }, $"a,b\n{Repeat("word ", 200)},Ж\nx,y\n")
            .Text;
        string wide = Cast.To(new LatexFormat { Fragment = true, Caption = "Wide", Landscape = true, Stripes = true, Grid = true }, Orders).Text;
        string document = $$"""
            \documentclass[12pt]{article}{{fonts}}\usepackage{array,booktabs,longtable,colortbl,pdflscape}
            \begin{document}\listoftables
            {{wordy}}{{wide}}after -- \the\tabcolsep
            \end{document}
            """;
        Typeset pdf = Typeset.By(engine, document, runs: 2);
        Assert.Contains($"Table1:{letter}--<1>#(continued)", pdf.Ink, StringComparison.Ordinal);
        Assert.Contains("Table2:Wide", pdf.Ink, StringComparison.Ordinal);
        Assert.Contains("after–6.0pt", pdf.Ink, StringComparison.Ordinal);
        Assert.Equal(200, Regex.Count(pdf.Text, "word"));
    }

    [Theory]
    [InlineData(null, "raggedright raggedleft raggedright")]
    [InlineData("c", "centering centering centering")]
    [InlineData("rcl", "raggedleft centering raggedright")]
    [InlineData("Qty=l,zip=right", "raggedright raggedright raggedleft")]
    public void Numbers_are_on_the_right_unless_told(string? align, string commands)
    {
        string tex = Cast.To(new LatexFormat { Align = align }, "name,qty,zip\nbolt,12,01156\n").Text;
        Assert.Equal(commands, string.Join(' ', Regex.Matches(tex, @"(\w+)\\arraybackslash").Select(match => match.Groups[1].Value)));
    }

    [Theory]
    [InlineData("lx")]
    [InlineData("lll")]
    [InlineData("nope=l")]
    [InlineData("")]
    public void A_wrong_alignment_is_a_usage_error(string align) =>
        Assert.True(Assert.Throws<RowcastException>(() => Cast.To(new LatexFormat { Align = align }, "a,b\n1,2\n")).IsUsageError);

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
