using System.Text;
using Rowcast.Classic.Common;
using Rowcast.Classic.CsvFix.Changes;
using Rowcast.Expressions;
using Rowcast.Options;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Shaping;

namespace Rowcast.Classic.CsvFix.Commands;

/// <summary><c>csvfix order</c>.</summary>
internal static class OrderCommand
{
    private static readonly OptionInfo Fields = new("-f", "FIELDS", "the fields to write, such as 3,1,5:7");
    private static readonly OptionInfo FromEnd = new("-rf", "FIELDS", "the same, where 1 is each row's last");
    private static readonly OptionInfo AllBut = new("-xf", "FIELDS", "write all but these");
    private static readonly OptionInfo Names =
        new("-fn", "NAMES", "the fields by their names in each input's first row");
    private static readonly OptionInfo NoCreate =
        OptionInfo.Flag("-nc", "leave out a field that a row lacks, which otherwise is written empty");

    public static readonly ClassicCommand Info = CsvFixCommand.Define(
        "order",
        "choose fields and their order",
        [Fields, FromEnd, AllBut, Names, NoCreate, CommonFlags.Skip, CommonFlags.Pass],
        Run);

    private static void Run(CsvFixRun run)
    {
        OptionValues values = run.Values;
        if (Array.FindAll([Fields, FromEnd, AllBut, Names], values.Has) is not [OptionInfo choice])
        {
            throw Info.Misuse("choose the fields with just one of -f, -rf, -xf and -fn");
        }

        Expression? passes = run.Test(CommonFlags.Pass);
        if (choice == Names)
        {
            string[] names = values.Last(Names)!.Split(',', StringSplitOptions.TrimEntries);
            run.Step = table => Ordering(FieldsNamed(names, (VerbatimTable)table));
            run.Write();
        }
        else if (choice == AllBut)
        {
            var fields = new FieldSet(FieldList.Parse(values, AllBut));
            run.Write(new ChangeStep(() => new ExcludeChange(fields, countsBack: false, condition: null), passes));
        }
        else
        {
            run.Write(Ordering(FieldList.Parse(values, choice)!));
        }

        IBatchStep Ordering(int[] fields) => passes is null && choice != FromEnd && !values.Has(NoCreate)
            ? new SelectStep(fields)
            : new ChangeStep(() => new OrderChange(fields, choice == FromEnd, !values.Has(NoCreate)), passes);
    }

    /// <summary>In an input without rows no name is wrong.</summary>
    private static int[] FieldsNamed(string[] names, VerbatimTable table)
    {
        if (table.Sample.Count == 0)
        {
            return [];
        }

        RowBatch sample = table.Sample;
        List<string> header = table.HasHeader
            ? [.. table.TypedHeader.Select(Encoding.UTF8.GetString)]
            : [.. Enumerable.Range(0, sample[0].Count).Select(field => sample[0][field].ToString())];
        if (header.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw Fault($"two fields are named {VisibleText.Quote(repeated)}; choose by number, with -f");
        }

        return Array.ConvertAll(names, name => header.IndexOf(name) is >= 0 and int field
            ? field
            : throw Fault($"no field is named {VisibleText.Quote(name)}{Spelling.Suggest(name, header)}"));

        RowcastException Fault(string message) => RowcastException.InFile(
            "unknown-column", message, sample[0].File, table.HasHeader ? table.HeaderLine : sample[0].Line);
    }
}
