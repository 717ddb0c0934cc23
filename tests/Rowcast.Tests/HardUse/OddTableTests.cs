using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Rowcast.Options;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.HardUse;

/// <summary>Every format and classic command, on tables of odd shapes and in foreign surroundings.</summary>
public sealed class OddTableTests
{
    private const string Header = "Region,Product,Date,Qty\n";
    private const string Ragged = Header + "Iü,1.5,2024-03-31T02:30:00Z\ny\nz,2,2024-01-01T23:00:00Z,4,LAST\n";

    private static readonly string[] Tables =
    [
        "",
        Header,
        "Region\n1.5\n\nLAST\n",
        Ragged,
        Header + string.Concat(Enumerable.Repeat($"{new string('x', 200)},1.5,2024-03-31,4\n", 6000)) + "a,b,c,d,<e>,LAST\n",
    ];

    public static TheoryData<string> FormatNames => [.. Formats.All.Where(format => format.ImpliedBy is null).Select(format => format.Name)];

    [Theory]
    [MemberData(nameof(FormatNames))]
    public void A_format_gives_a_sound_document_with_the_last_cell(string name)
    {
        OutputFormat format = Formats.All.Single(format => format.Name == name).Create(new OptionValues());
        foreach (string table in Tables)
        {
            byte[] document = Cast.To(format, table).Bytes;
            Assert.Equal(table.Contains("LAST"), CheckedText(document, name).Contains("LAST"));
            if (name is "xlsx" or "docx" && table.Length < 1000)
            {
                OfficeFiles.AssertValid(document);
            }
        }
    }

    [Theory]
    [InlineData("csvprintf -X -f in.csv", "xml")]
    [InlineData("csvprintf -j -f in.csv", "json-seq")]
    [InlineData("csvprintf -X -f in.csv | rowcast xml2csv", "csv")]
    [InlineData("csvtoxml -i in.csv", "xml")]
    [InlineData("csv2latex in.csv", "latex")]
    [InlineData("csvfix sort in.csv", "csv")]
    [InlineData("csv2odf in.csv t.xlsx", "xlsx")]
    public void A_classic_command_gives_a_sound_document_with_the_last_cell(string command, string kind)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("t.xlsx", OfficeFiles.Sample("sales.xlsx"));
        foreach (string table in Tables)
        {
            sandbox.Write("in.csv", table);
            Outcome outcome = sandbox.Bash($"set -o pipefail; rowcast {command}");
            outcome.Succeeded();
            Assert.Equal(table.Contains("LAST"), CheckedText(outcome.Bytes, kind).Contains("LAST"));
        }
    }

    [Fact]
    public void The_locale_and_the_time_zone_change_no_byte()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("in.csv", Ragged);
        sandbox.Bash("localedef -i de_DE -f ISO-8859-1 ./de_DE").Succeeded();
        const string Script = """
            set -e
            for format in table latex xlsx ods docx odt; do rowcast in.csv --to $format; done
            rowcast in.csv --to json --typed --add 'größe=1.5 * 1001' --sort Region
            echo 1234.5 | rowcast csvprintf "%1\$.2f"
            """;
        Outcome plain = sandbox.Bash($"export LC_ALL=C TZ=UTC; {Script}");
        Outcome foreign = sandbox.Bash($"export LOCPATH=$PWD; export LC_ALL=de_DE TZ=Pacific/Kiritimati 2>/dev/null; {Script}");
        Assert.Contains("\"größe\":1501.5", plain.Succeeded());
        Assert.Equal(plain.Bytes, foreign.Bytes);
    }

    /// <summary>Parses what has a parser here, and returns the text.</summary>
    private static string CheckedText(byte[] document, string kind)
    {
        string text = Encoding.UTF8.GetString(document);
        return kind switch
        {
            "xlsx" or "ods" or "docx" or "odt" => string.Concat(OfficeFiles.Parts(document)
                .Where(part => part.Key.EndsWith(".xml", StringComparison.Ordinal)).Select(part => CheckedText(part.Value, "xml"))),
            "xml" => XElement.Load(new MemoryStream(document)).Value,
            "json" => Json(text),
            "latex" => text.Replace(@"\allowbreak{}", "", StringComparison.Ordinal),
            "jsonl" or "json-seq" => string.Concat(text.Split(['\n', '\u001E'], StringSplitOptions.RemoveEmptyEntries).Select(Json)),
            _ => text,
        };

        static string Json(string value) => JsonElement.Parse(value).GetRawText();
    }
}
