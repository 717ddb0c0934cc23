using System.Text.RegularExpressions;
using Rowcast.Tests.Support;
using Rowcast.Tests.Templates;

namespace Rowcast.Tests.Classic;

/// <summary>Where <c>csv2odf</c> puts the data, as LibreOffice shows it.</summary>
public sealed partial class Csv2OdfTests : IDisposable
{
    /// <summary>The options, the CSV and the template's rows, and the rows that they give.</summary>
    private static readonly (string Options, string Csv, string Template, string Rows)[] ForEveryKind =
    [
        ("-o 2,1", "3,tea,4", "A|B|C;x|1|2", "A|B|C;tea|3|4"),
        ("", "tea,3\njam,4", "A|B", "A|B;tea|3;jam|4"),
        ("", "tea,3,u,v,w", "A|B;x|1;end", "A|B;tea|3|u|v|w;end"),
        ("-H", "P,Q\ntea,1,2", "A|B|C;x|1|1", "P|Q|C;tea|1|2"),
        ("-H", "P,Q,R\ntea,1,2", "A|B", "P|Q|R;tea|1|2"),
        ("-S -1", "tea,3", "x|1;end|2", "tea|3;end|2"),
        ("-a -H", "P,Q\ntea,3", "A|B;x|1;Total|9", "A|B;x|1;Total|9;tea|3"),
        ("-a", "tea,3", "A|B", "A|B;tea|3"),
        ("-S -1", "tea,3", "csv2odf:|-;x|1", "tea|3"),
    ];

    private static readonly (string Options, string Csv, string Template, string Rows)[] ForSheets =
    [
        ("", "a,2,99\nb,3,99", "A|B|C;x|1|=B2*2", "A|B|C;a|2|4;b|3|6"),
        ("-a", "b,3,99", "A|B|C;x|1|=B2*2;y|2|=B3*2", "A|B|C;x|1|2;y|2|4;b|3|6"),
        ("-a", "b,3", "A|B;x|1;Total|=SUM(B2:B2)", "A|B;x|1;Total|1;b|3"),
        ("", "45000\n2024-03-01", "A;[csv2odf-date]", "A;2023-03-15;2024-03-01"),
        ("-d %FT%T%z", "2024-03-01T23:30:00-0500", "A;[csv2odf-date]", "A;2024-03-01 23:30:00"),
    ];

    private readonly Sandbox _sandbox = new();

    [Theory]
    [MemberData(nameof(EveryKindTests.Kinds), MemberType = typeof(EveryKindTests))]
    public void The_data_goes_where_the_original_puts_it(string kind)
    {
        var cases = ForEveryKind.Concat(kind is "xlsx" or "ods" ? ForSheets : []).ToArray();
        foreach ((int index, (string options, string csv, string rows, _)) in cases.Index())
        {
            byte[] template = SmallTemplates.Of(kind, rows.Split(';'));
            Assert.DoesNotMatch("(?m)^(?!.*: note: ).+", Fill(options, csv, template, $"{index}.{kind}").Errors);
            if (kind is "xlsx" or "docx")
            {
                OfficeFiles.AssertValid(File.ReadAllBytes(_sandbox.PathOf($"{index}.{kind}")), template);
            }
        }

        OfficeFiles.Convert(_sandbox, "html", [.. cases.Select((_, index) => $"{index}.{kind}")]);

        Assert.Equal(cases.Select(one => one.Rows), cases.Select((_, index) => RowsIn($"read/{index}.html")));
    }

    [Fact]
    public void Warnings_advise_its_own_options_and_no_others()
    {
        byte[] template = SmallTemplates.Of("xlsx", "A|B|C", "[csv2odf-date]|1|1");

        string errors = Fill("", "01/02/2024,0.1234567890123456789,\"1,5\"", template, "out.xlsx").Errors;

        Assert.Contains("with -d %d/%m/%Y or -d %m/%d/%Y", errors);
        Assert.Contains("keeps only the first 15 digits", errors);
        Assert.DoesNotContain("--", errors);
    }

    public void Dispose() => _sandbox.Dispose();

    [GeneratedRegex(@"<[^>]*>|\n|\t")]
    private static partial Regex Markup();

    private Outcome Fill(string options, string csv, byte[] template, string output)
    {
        _sandbox.Write("in.csv", csv + "\n");
        _sandbox.Write($"t{output}", template);
        Outcome outcome = _sandbox.Bash($"rowcast csv2odf {options} in.csv t{output} {output}");
        outcome.Succeeded();
        return outcome;
    }

    private string RowsIn(string page)
    {
        string table = _sandbox.Read(page).Split("<table")[1].Split("</table>")[0];
        return string.Join(';', table.Split("<tr").Skip(1).Select(CellsIn));

        static string CellsIn(string row) => string.Join(
            '|',
            row.Split("<td").Skip(1).Select(cell => Markup().Replace("<" + cell, "").Trim())).TrimEnd('|');
    }
}
