using System.Text;
using Rowcast.Expressions;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Tests.Expressions;

/// <summary>Small tables to evaluate on: a header and rows, with | between rows and ; between cells.</summary>
internal static class Sheet
{
    public static ExpressionScope Scope(string table = "a|1", TypeOptions? options = null, Encoding? encoding = null)
    {
        string[][] rows = [.. table.Split('|').Select(row => row.Split(';'))];
        var sample = new RowBatch { Width = rows[0].Length, SourceNames = ["in.csv"] };
        foreach (string[] row in rows.Skip(1))
        {
            int first = sample.CellCount;
            Array.ForEach(row, cell => sample.AddCell((encoding ?? Encoding.UTF8).GetBytes(cell)));
            sample.EndRow(first, line: sample.Count + 2);
        }

        var sampled = new Table(rows[0], sample);
        return new ExpressionScope(sampled, new ColumnTypes(sampled, options ?? new TypeOptions()), "--add");
    }

    /// <summary>The result for each row, with | between them.</summary>
    public static string Run(this ExpressionScope scope, string expression)
    {
        Evaluator evaluator = Expression.Compile(expression, scope).CreateEvaluator();
        RowBatch rows = scope.Table.Sample;
        return string.Join('|', Enumerable.Range(0, rows.Count).Select(row => Encoding.UTF8.GetString(evaluator.Text(rows[row]))));
    }

    public static RowcastException Fault(this ExpressionScope scope, string expression) =>
        Assert.Throws<RowcastException>(() => scope.Run(expression));
}
