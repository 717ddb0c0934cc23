using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Calculation;

namespace Rowcast.Tests.Templates;

/// <summary>Sheets whose rows build on one another, and formulas that would not mean what they did.</summary>
public sealed class LedgerTests
{
    private const string Csv = "item,qty\nTea,2\nJam,4\n";

    public static TheoryData<string> Sheets => ["xlsx", "ods"];

    [Theory]
    [MemberData(nameof(Sheets))]
    public void Numbering_counts_on_from_a_typed_number(string kind)
    {
        TemplateFormat format = SmallTemplates.Format(kind, "no|item|qty", "1|a|7", "=A2+1|b|8", "=A3+1|c|9");
        Converted replaced = Cast.To(format with { Replace = true }, $"{Csv}Oil,1\n");

        Assert.Equal(["1|Tea|2", "2|Jam|4", "3|Oil|1"], replaced.StoredRows()[1..]);
        Assert.Empty(replaced.Notes.Concat(replaced.Warnings));
        Assert.Equal(["4|Tea|2", "5|Jam|4"], Cast.To(format with { Append = true }, Csv).StoredRows()[4..]);
        Assert.Equal(["2|Jam|4", "3|b|8", "4|c|9"], Cast.To(format, Csv).StoredRows()[2..]);
    }

    [Theory]
    [MemberData(nameof(Sheets))]
    public void The_closing_balance_is_that_of_the_last_record(string kind)
    {
        TemplateFormat used = SmallTemplates.Format(kind, "item|qty|sum", "a|7|=B2", "b|8|=C2+B3", "|", "End||=C3");
        TemplateFormat fresh = SmallTemplates.Format(kind, "item|qty|sum", "a|7|=SUM($B$2:B2)", "|", "End|=B2|=C2");

        Assert.Equal("End||21", Cast.To(used with { Append = true }, Csv).StoredRows()[^1]);
        Assert.Equal("End|2|6", Cast.To(fresh, Csv).StoredRows()[^1]);
    }

    [Theory]
    [MemberData(nameof(Sheets))]
    public void Unused_lines_go_on_from_the_last_record(string kind) => Assert.Equal(
        ["Tea|2|2", "Jam|4|6", "||6", "||6"],
        Cast.To(SmallTemplates.Format(kind, "item|qty|sum", "a|7|=B2", "||=C2+B3", "||=C3+B4"), Csv).StoredRows()[1..]);

    [Theory]
    [MemberData(nameof(Sheets))]
    public void The_opening_balance_may_stand_above_the_header(string kind) => Assert.Equal(
        ["Tea|2|102", "Jam|4|106"],
        Replaced(kind, "Start||100", "item|qty|sum", "a|7|=C1+B3", "b|8|=C3+B4").StoredRows()[2..]);

    [Theory]
    [MemberData(nameof(Sheets))]
    public void A_row_that_says_it_is_the_opening_balance_stays(string kind) => Assert.Equal(
        ["Opening balance|100|100", "Tea|2|102", "Jam|4|106"],
        Replaced(kind, "item|qty|sum", "Opening balance|100|=B2", "a|7|=C2+B3", "b|8|=C3+B4").StoredRows()[1..]);

    [Theory]
    [MemberData(nameof(Sheets))]
    public void A_first_record_that_is_kept_for_its_typed_balance_is_a_warning(string kind) =>
        Assert.Equal(["pattern-row"], Replaced(kind, "item|qty|sum", "a|7|7", "b|8|=C2+B3").Codes);

    [Theory]
    [InlineData("partial-total", "item|qty", "a|7", "b|8", "Total|=B2+B3")]
    [InlineData("partial-total", "item|qty", "a|7", "Total|=B2")]
    [InlineData("drifting-reference", "Rate|0.2", "item|qty|tax", "a|7|=B3*B1")]
    [InlineData(null, "Rate|0.2", "item|qty|tax|no", "a|7|=B3*B$1|=ROW(A1)")]
    [InlineData(null, "item|qty", "a|7", "b|8", "|", "Change|=B3-B2")]
    public void A_formula_that_would_mislead_is_a_warning(string? code, params string[] rows) =>
        Assert.Equal(code is null ? [] : [code], Replaced("xlsx", rows).Codes);

    private static Converted Replaced(string kind, params string[] rows) =>
        Cast.To(SmallTemplates.Format(kind, rows) with { Replace = true }, Csv);
}
