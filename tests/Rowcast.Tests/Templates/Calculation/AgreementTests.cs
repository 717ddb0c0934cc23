using System.Globalization;
using System.Security;
using Rowcast.Office.Addresses;
using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Xlsx;

namespace Rowcast.Tests.Templates.Calculation;

/// <summary>
/// Compares the results that we store with those that LibreOffice calculates, on generated formulas. Set
/// ROWCAST_TEST_SEED to try others.
/// </summary>
public sealed class AgreementTests
{
    private const int InPattern = 500, Below = 1000;

    private const string Data = """
        key,number,mixed,day,flag
        Tea,2,3.5,2024-03-01,true
        jam,-7.25,,2024-02-29,false
        TEA,0,none,2023-12-31,true
        ,1234.5,0,2025-01-31,
        Oil & rye,3.5,2,,false
        12,0.1,-1,2024-03-15,true
        Crème,2,1000000,2024-03-01,false

        """;

    private static int Seed =>
        int.Parse(Environment.GetEnvironmentVariable("ROWCAST_TEST_SEED") ?? "1", CultureInfo.InvariantCulture);

    [Theory]
    [InlineData("xlsx")]
    [InlineData("ods")]
    public void Every_stored_result_is_the_one_that_LibreOffice_calculates(string kind)
    {
        using var sandbox = new Sandbox();
        byte[] template = Template(new Random(Seed + kind.Length * 1000));
        if (kind == "ods")
        {
            OfficeFiles.Convert(sandbox, kind, sandbox.Write("t.xlsx", template));
            template = File.ReadAllBytes(sandbox.PathOf("read/t.ods"));
        }

        byte[] report = Cast.To(OfficeFiles.Template(template, $"t.{kind}") with { PatternRow = 8 }, Data).Bytes;
        OfficeFiles.Convert(sandbox, "xlsx", sandbox.Write($"bare.{kind}", StoredCells.WithoutResults(report)));
        Dictionary<CellAddress, StoredCell> theirs =
            StoredCells.Of(File.ReadAllBytes(sandbox.PathOf("read/bare.xlsx")));
        KeyValuePair<CellAddress, StoredCell>[] ours =
            [.. StoredCells.Of(report).Where(cell => cell.Value is { Formula: not null, Value: not null })];

        string[] differences =
        [
            .. from cell in ours
               where !Agree(cell.Value.Value, theirs[cell.Key].Value)
               orderby cell.Value.Formula!.Length
               select $"{cell.Key} {cell.Value.Formula}: <{cell.Value}>, not <{theirs[cell.Key]}>",
        ];
        Assert.True(
            differences is [], $"{differences.Length} of {ours.Length}\n{string.Join('\n', differences.Take(40))}");

        // To store nothing would agree too.
        Assert.InRange(ours.Length, ((InPattern * 7) + Below) * 0.75, double.MaxValue);
    }

    private static bool Agree(object? ours, object? theirs) => (ours, theirs) switch
    {
        (double left, double right) => Math.Abs(left - right) <= Math.Max(Math.Abs(left), 1e-3) * 1e-12,

        // LibreOffice has errors of its own, which a template keeps and its xlsx cannot.
        (string own, "#VALUE!" or "#NUM!" or "#N/A") when own.StartsWith("Err:", StringComparison.Ordinal) => true,
        _ => Equals(ours, theirs),
    };

    private static byte[] Template(Random random)
    {
        (RandomFormulas repeated, RandomFormulas single) = (new(random, isInPattern: true), new(random, false));
        string[][] rows =
        [
            ["apple", "0", "7"],
            ["Jam", "2", "word"],
            ["oil", "3.5", ""],
            ["Tea", "10", "=1/0"],
            ["zinc", "1000", "'12"],
            [],
            ["key", "number", "mixed", "day", "flag", "ratio", .. Enumerable.Range(0, InPattern).Select(n => $"f{n}")],
            ["x", "1", "1", "", "", "=B8/C8", .. Enumerable.Range(0, InPattern).Select(_ => "=" + repeated.Next())],
            [],
            .. Enumerable.Range(0, Below).Select(_ => (string[])["=" + single.Next()]),
        ];
        return Workbooks.Book(string.Concat(rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>")));

        static string Cell(string text) => text switch
        {
            "" => "<c/>",
            ['=', .. string formula] => $"<c><f>{SecurityElement.Escape(formula)}</f></c>",
            [>= '0' and <= '9', ..] => $"<c><v>{text}</v></c>",
            _ => Workbooks.Text(text.TrimStart('\'')),
        };
    }
}
