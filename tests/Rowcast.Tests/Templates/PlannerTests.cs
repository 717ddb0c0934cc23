using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Templates;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Planning;
using Rowcast.Values;
using Rowcast.Writing;

namespace Rowcast.Tests.Templates;

public sealed class PlannerTests
{
    private readonly WarningLog _log = new();

    [Fact]
    public void The_header_is_the_first_row_that_matches_best_in_any_table()
    {
        TablePlan plan = Plan(
            null, append: false, Sheet("Summary", "Item|Count"), Sheet("Data", "Title", "", "Note|UNIT PRICE|item", "x|1|y", "Note|Unit Price|Item"));
        Assert.Equal((1, 3), (plan.Table, plan.PatternRow));
        Assert.Equal(new Dictionary<int, int> { [1] = 1, [2] = 0 }, plan.Columns);
    }

    [Theory]
    [InlineData("2")]
    [InlineData("other data")]
    public void Without_a_match_the_columns_go_by_position(string table)
    {
        TablePlan plan = Plan(table, append: false, Sheet("Data", "item|qty"), Sheet("Other_Data", "A|B"));
        Assert.Equal((1, 1, 3), (plan.Table, plan.PatternRow, plan.Columns.Count));
        Assert.Equal("template-header", Assert.Single(_log.Warnings).Code);
    }

    [Theory]
    [InlineData(2, true, "a|1|=B2*2", "b|2|=B3*2", "All|=SUM(B2:B3)")]
    [InlineData(1, true, "a|1", "Total:|1")]
    [InlineData(1, true, "a|1", "", "A note")]
    [InlineData(1, false, "||=B2*2", "Total|=SUM(B2)")]
    public void Appending_goes_on_from_the_last_row_of_data(int pattern, bool keeps, params string[] rows)
    {
        TablePlan plan = Plan(null, append: true, Sheet("Data", ["item|qty", .. rows]));
        Assert.Equal((pattern, keeps), (plan.PatternRow, plan.KeepsPattern));
    }

    private static TemplateTable Sheet(string name, params string[] rows) => new(
        [name],
        [.. rows.Index().Where(row => row.Item.Length > 0).Select(row => new TemplateRow(row.Index, [.. row.Item.Split('|').Select(Cell)]))],
        IsSheet: true)
    {
        Syntax = FormulaSyntax.A1,
    };

    private static TemplateCell Cell(string text, int column) => text.StartsWith('=') ? new(column, "", text) : new(column, text);

    private TablePlan Plan(string? table, bool append, params TemplateTable[] tables)
    {
        var data = new Table(["item", "unit_price", "qty"], new RowBatch());
        var context = new TableContext(data, new ColumnTypes(data, new TypeOptions()), new RunContext(_log));
        return CompiledFormat.Plan(tables, context, table, new RowChoice(append));
    }
}
