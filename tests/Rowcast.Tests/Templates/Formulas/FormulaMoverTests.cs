using CsCheck;
using Rowcast.Fuzz;
using Rowcast.Office.Addresses;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Templates.Formulas;

/// <summary>Unless a test says otherwise, row 3 of the sheet Sales becomes rows 3 to 7.</summary>
public sealed class FormulaMoverTests
{
    private static readonly RowChange Insertion = new("Sales", Source: 0, PatternRow: 2, Removed: default);

    private static readonly Gen<string> Jumble = Awkward.From(
        [
            "E3", "$E$4", "e", "3", "1", ":", "!", "Sales", "'", "\"", "[", "]", ".", "$", "(", ")", "SUM(", "AGGREGATE(",
            ",", ";", "{", "}", "#", "@", " ", "<", "&", "\n", "é", "[.E3]",
        ],
        12);

    [Theory]
    [InlineData("E2+E3+E4+$E$4", "E2+E3+E8+$E$8")]
    [InlineData("SUM(E3:E3,E2:E3,E3:E4,E1:E2,E4:E5)", "SUM(E3:E7,E2:E7,E3:E8,E1:E2,E8:E9)")]
    [InlineData("SUM(E3:E2)+SUM(E4:E3)", "SUM(E7:E2)+SUM(E8:E3)")]
    [InlineData("SUM(3:3,$4:$5,E:E,E3:E1048576,E4:E1048575)", "SUM(3:7,$8:$9,E:E,E3:E1048576,E8:E1048576)")]
    [InlineData("sales!e4+'SALES'!E4+Other!E4+'Sales 2'!E4", "sales!e8+'SALES'!E8+Other!E4+'Sales 2'!E4")]
    [InlineData("SUM(Sales!E3:Sales!E3,Other!E3:Other!E4,Other!E3:E4)", "SUM(Sales!E3:Sales!E7,Other!E3:Other!E4,Other!E3:E4)")]
    [InlineData("LOG10(E4)&\"E4\"\"E4\"&E4", "LOG10(E8)&\"E4\"\"E4\"&E8")]
    [InlineData("IF(E4,#N/A,#DIV/0!)+E4#+@E4", "IF(E8,#N/A,#DIV/0!)+E8#+@E8")]
    [InlineData("SUM( E3 ,(F3),($G$3,H3))", "SUM( E3:E7 ,(F3:F7),($G$3:$G$7,H3:H7))")]
    [InlineData("ROUND(max(Sales!E3),E3)", "ROUND(max(Sales!E3:E7),E3)")]
    [InlineData("COUNTIF(A3,A3)+SUMIF(A3,B3,C3)", "COUNTIF(A3:A7,A3)+SUMIF(A3:A7,B3,C3:C7)")]
    [InlineData("SUMIFS(E3,A3,{\"a\",\"}\"},B3,B3)+COUNTIFS(A3,B3,C3,D3)", "SUMIFS(E3:E7,A3:A7,{\"a\",\"}\"},B3:B7,B3)+COUNTIFS(A3:A7,B3,C3:C7,D3)")]
    [InlineData("SUMPRODUCT(--(LEN(A3)>$B$1),C3*D3)", "SUMPRODUCT(--(LEN(A3:A7)>$B$1),C3:C7*D3:D7)")]
    [InlineData(
        "SUBTOTAL(C3,E3)+AGGREGATE(9,6,E3,F3)+_xlfn.AGGREGATE(14,6,E3/C3,C3)",
        "SUBTOTAL(C3,E3:E7)+AGGREGATE(9,6,E3:E7,F3:F7)+_xlfn.AGGREGATE(14,6,E3:E7/C3:C7,C3)")]
    [InlineData("INDEX(A3,MATCH(E3,E3,0))&_xlfn.XLOOKUP(A3,B3,C3,D3)", "INDEX(A3:A7,MATCH(E3,E3:E7,0))&_xlfn.XLOOKUP(A3,B3:B7,C3:C7,D3)")]
    [InlineData("_xlfn._xlws.FILTER(A3,C3>1,B3)", "_xlfn._xlws.FILTER(A3:A7,C3:C7>1,B3)")]
    public void A_formula_outside_the_pattern_row_follows_and_grows(string text, string expected) =>
        Assert.Equal(expected, Compile(text, FormulaRole.Cell).Render(5));

    [Theory]
    [InlineData("SUM(E3*2,-E3,(E3)+1,ABS(E3),E3%)+ROUND(E3,1)")]
    [InlineData("SUM(E3#,@E3,_xlfn.ANCHORARRAY(E3),E3:INDEX(E:E,9))+SUMPRODUCT(OFFSET(E3,0,0,9))")]
    [InlineData("[1]Sales!E4+'[1]Sales'!E4:E5+SUM(Sales:Other!E4,Jan:Sales!E4,'Jan:Sales'!E4)+#REF!E4+Sales!#REF!")]
    [InlineData("Orders[E4]+Orders[[#This Row],[E4 '] E4]]+[@E4]")]
    [InlineData("TAX2024_+XFE4+E1048577+E4.x+_E4+éE4+1E4+1.5E+4+Q4!A1")]
    public void What_only_looks_like_a_moved_cell_or_a_range_is_left_alone(string text)
    {
        Moved formula = Compile(text, FormulaRole.Cell);
        Assert.Equal((text, false), (formula.Render(5), formula.NeedsRowCount));
    }

    [Theory]
    [InlineData("C3*D3+F2+$B$1+B$2", "C5*D5+F4+$B$1+B$2", false)]
    [InlineData("SUM(C3:D3)+SUM(E3)+SUM($E$3:E3)+SUM(3:3)+$E$3", "SUM(C5:D5)+SUM(E5)+SUM($E$3:E5)+SUM(5:5)+$E$3", false)]
    [InlineData("Rates!B3+Rates!$B$3+[1]Rates!B9+SUM(Rates!B2:B1048576)", "Rates!B5+Rates!$B$3+[1]Rates!B11+SUM(Rates!B4:B1048576)", false)]
    [InlineData("E3/$E$4+E3/E4", "E5/$E$8+E5/E8", true)]
    [InlineData("RANK(E3,E$3:E$3)/SUM($E$3)", "RANK(E5,E$3:E$7)/SUM($E$3:$E$7)", true)]
    public void A_formula_in_the_pattern_row_is_copied_down(string text, string third, bool needsRowCount)
    {
        Moved formula = Compile(text, FormulaRole.PatternCell);
        Assert.Equal((third, needsRowCount), (formula.Render(5, copy: 2), formula.NeedsRowCount));
    }

    [Theory]
    [InlineData("E3 A1 B3:C3 D4", "E3:E7 A1 B3:C7 D8")]
    [InlineData("(Sales!$A$3,Sales!$C$3)", "(Sales!$A$3:$A$7,Sales!$C$3:$C$7)")]
    [InlineData("OFFSET(Sales!$A$3,0,0,COUNTA(Sales!$A$3))", "OFFSET(Sales!$A$3,0,0,COUNTA(Sales!$A$3:$A$7))")]
    [InlineData("Sales!$A$3*2", "Sales!$A$3*2")]
    public void Where_a_range_is_meant_a_single_cell_grows(string text, string expected) =>
        Assert.Equal(expected, Compile(text, FormulaRole.Range).Render(5));

    [Fact]
    public void In_an_array_formula_the_cells_inside_an_aggregate_grow() =>
        Assert.Equal("SUM(IF(A3:A7=B1,C3:C7*D3:D7))/E3", Compile("SUM(IF(A3=B1,C3*D3))/E3", FormulaRole.ArrayCell).Render(5));

    [Fact]
    public void In_a_rule_only_absolute_ranges_grow() =>
        Assert.Equal("SUM(C3:D3,$E3)>AVERAGE($E$3:$E$7)+$E$8", Compile("SUM(C3:D3,$E3)>AVERAGE($E$3)+$E$4", FormulaRole.Rule).Render(5));

    [Theory]
    [InlineData("Cell", "A1+Sales!A1:B1+Other!A1+A2+SUM(A1:A3,E3,E4:E1048576)", "#REF!+#REF!+Other!A1+A1+SUM(A1:A6,E2:E6,E7:E1048576)")]
    [InlineData("Range", "A1 E3 B1:C1", "E2:E6")]
    [InlineData("Range", "A1", "#REF!")]
    [InlineData("Rule", "$E1>$A$1", "$E1>#REF!")]
    public void A_dropped_first_row_moves_the_rest_up(string role, string text, string expected) =>
        Assert.Equal(
            expected,
            new Moved(text, FormulaSyntax.A1, Enum.Parse<FormulaRole>(role), Insertion with { Removed = new(0, 1) })
                .Render(5));

    [Theory]
    [InlineData("of:=SUM([.E3];[$Sales.$E$3:.$E$3])+[.E3]+[.E4]", "of:=SUM([.E3:.E7];[$Sales.$E$3:.$E$7])+[.E3]+[.E8]")]
    [InlineData("of:=COUNTIF([$'Sales'.A3];[.A3])&\"[.E4]\"&E4", "of:=COUNTIF([$'Sales'.A3:.A7];[.A3])&\"[.E4]\"&E4")]
    [InlineData("of:=SUM([.E:.E];[.3:.3];[$Sales.E4:$Other.E4];[.#REF!])", "of:=SUM([.E:.E];[.3:.7];[$Sales.E4:$Other.E4];[.#REF!])")]
    [InlineData(
        "of:=['file:///a]b.ods'#$Sales.E4]+COM.MICROSOFT.MAXIFS([.E3];[.A3];1)",
        "of:=['file:///a]b.ods'#$Sales.E4]+COM.MICROSOFT.MAXIFS([.E3:.E7];[.A3:.A7];1)")]
    public void OpenFormula_follows_the_same_rules(string text, string expected) =>
        Assert.Equal(expected, Compile(text, FormulaRole.Cell, FormulaSyntax.OpenFormula).Render(5));

    [Theory]
    [InlineData("A1", "'It''s 1.5: x'!$E$3", "'It''s 1.5: x'!$E$3:$E$7")]
    [InlineData("OdfAddresses", "$'It''s 1.5: x'.E3 Sales.E3", "$'It''s 1.5: x'.E3:$'It''s 1.5: x'.E7 Sales.E3")]
    [InlineData(
        "OdfAddresses",
        "'It''s 1.5: x'.E3:'It''s 1.5: x'.F3 'It''s 1.5: x'.A4:.A5",
        "'It''s 1.5: x'.E3:'It''s 1.5: x'.F7 'It''s 1.5: x'.A8:.A9")]
    [InlineData("OpenFormula", "of:=[$'It''s 1.5: x'.E3]", "of:=[$'It''s 1.5: x'.E3:.E7]")]
    public void A_quoted_sheet_name_may_hold_anything(string syntax, string text, string expected) =>
        Assert.Equal(
            expected,
            new Moved(text, Enum.Parse<FormulaSyntax>(syntax), FormulaRole.Range, Insertion with { Sheet = "it's 1.5: X" })
                .Render(5));

    [Fact]
    public void With_one_row_any_text_stays_as_it_was_written() =>
        Jumble.ForAll(600, text => Assert.All(EveryWay(text), formula => Assert.Equal(text, formula.Render(1))));

    [Fact]
    public void A_range_covers_the_rows_that_it_covered_and_their_copies() =>
        Gen.Select(Gen.Int[1, 8].Array[4], Gen.Int[0, 3], Gen.Int[1, 4]).ForAll(1500, sample =>
        {
            (int one, int other, int pattern) = (sample.Item1[0], sample.Item1[1], sample.Item1[2]);
            var removed = new RowRange(sample.Item1[3] - 1, sample.Item2);
            removed = removed.Contains(pattern - 1) ? default : removed;
            IEnumerable<int> origins = Enumerable.Range(1, 12)
                .Where(row => !removed.Contains(row - 1))
                .SelectMany(row => Enumerable.Repeat(row, row == pattern ? sample.Item3 : 1));
            IEnumerable<int> covered = origins.Index()
                .Where(row => Math.Min(one, other) <= row.Item && row.Item <= Math.Max(one, other))
                .Select(row => row.Index);

            var change = new RowChange("Sales", Source: 0, pattern - 1, removed);
            string moved = new Moved($"B{one}:B{other}", FormulaSyntax.A1, FormulaRole.Cell, change).Render(sample.Item3);

            Assert.Equal(covered, CellAddress.TryParseRange(moved, out CellAddress first, out CellAddress last)
                ? Enumerable.Range(first.Row, last.Row - first.Row + 1)
                : []);
        });

    [Theory]
    [InlineData("A1+$A1+A$1+$A$1+Z9:AA9", 2, 1, "B3+$A3+B$1+$A$1+AA11:AB11")]
    [InlineData("SUM(B:C,2:$3,'A1'!B2)&\"B2\"&LOG10(T[B2])", -1, -1, "SUM(A:B,1:$3,'A1'!A1)&\"B2\"&LOG10(T[B2])")]
    [InlineData("A1", -1, -1, "XFD1048576")]
    public void A_shared_formula_is_translated(string text, int down, int right, string expected) =>
        Assert.Equal(expected, A1Formula.Translate(text, down, right));

    [Fact]
    public void Every_column_is_read_back_from_its_letters() =>
        Assert.All(
            Enumerable.Range(0, SheetLimits.Columns),
            column => Assert.Equal(column, CellAddress.ColumnIndex(CellAddress.ColumnLetters(column))));

    private static Moved Compile(string text, FormulaRole role, FormulaSyntax syntax = FormulaSyntax.A1) =>
        new(text, syntax, role, Insertion);

    private static IEnumerable<Moved> EveryWay(string text) =>
        from syntax in Enum.GetValues<FormulaSyntax>()
        from role in Enum.GetValues<FormulaRole>()
        select Compile(text, role, syntax);

    /// <summary>A formula that stands on the sheet Sales.</summary>
    private sealed record Moved(string Text, FormulaSyntax Syntax, FormulaRole Role, RowChange Change)
    {
        public bool NeedsRowCount => Fill(rows: 1).NeedsRowCount;

        public string Render(int rows, int copy = 0) => Fill(rows).Copies[copy];

        private (string[] Copies, bool NeedsRowCount) Fill(int rows)
        {
            Marks marks = MarkedText.NewMarks();
            FormulaPlace place = Role == FormulaRole.PatternCell ? FormulaPlace.In(Change) : new(Role, "Sales");
            return MarkedText.Fill(new FormulaMover(new BookMoves(Change), marks).Move(Text, Syntax, place), marks, rows);
        }
    }
}
