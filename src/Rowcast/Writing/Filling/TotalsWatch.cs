using System.Text.RegularExpressions;
using Rowcast.Rows;
using Rowcast.Rows.Flow;
using Rowcast.Templates;

namespace Rowcast.Writing.Filling;

/// <summary>Warns of the data's own rows of totals when they go into a template that adds up its rows.</summary>
internal sealed partial class TotalsWatch(BatchHandler next, Template template) : BatchHandler
{
    private readonly string _total = $"a total in {template.File}";

    /// <summary>Ask before the template is filled.</summary>
    public static bool HasTotals(Template template, FillPlan plan) =>
        template.FormulasAround(plan).Any(formula => Aggregate().IsMatch(formula));

    public override void Prepare(RowBatch batch) => next.Prepare(batch);

    public override void Process(RowBatch batch)
    {
        for (int index = 0; index < batch.Count; index++)
        {
            if (batch.Entries[index].Kind == RowKind.Totals)
            {
                TotalRows.WarnOfIncluding(batch[index], column: null, _total);
            }
        }

        next.Process(batch);
    }

    public override void Commit(RowBatch batch) => next.Commit(batch);

    /// <summary>Writer leaves out the brackets, as in <c>sum &lt;A1:A2&gt;</c>.</summary>
    [GeneratedRegex(
        @"\b(SUM|SUBTOTAL|AGGREGATE|AVERAGE|MEAN|MEDIAN|COUNT|MAX|MIN|STDEV)[A-Z.]* *[(<]",
        RegexOptions.IgnoreCase)]
    private static partial Regex Aggregate();
}
