using System.IO.Compression;

namespace Rowcast.Bench;

/// <summary>The one table of jobs.</summary>
internal static class Jobs
{
    public const long DefaultRows = 1_000_000;

    private const string AwkPrintf = """NR > 1 { printf "%d %-20s %10.2f\n", $6, $3, $10 }""";
    private const string AwkAdd = """NR == 1 { print $0 ",total"; next } { print $0 "," $9 * $10 }""";
    private const string OrderLine = @"%6$d %3$-20s %10$10.2f\n";

    private static string OrdersLayout => Beside("orders.layout");

    private static string OrdersSchema => Beside("orders.xsd");

    private static Func<Stream, long> XmlFiles => OutputFolder.Sum(XmlRows);

    public static IEnumerable<string> Names => All(DefaultRows, peers: "").Select(job => job.Name).Distinct();

    /// <summary>Every job, for a table of <paramref name="rows"/>; <paramref name="peers"/> is the path of Rowcast.Peers.</summary>
    public static Job[] All(long rows, string peers) =>
    [
        new("xml", new(rows), ["--to", "xml"], XmlRows, new("Sep and XmlWriter", [peers, "sep-xml"], Target: 8)),
        new("jsonl", new(rows), ["--to", "jsonl"], JsonRows, new("DuckDB", [peers, "duckdb-jsonl"], Target: 9)),
        new("latex", new(rows, Plain: true), ["--to", "latex"], LatexRows, new("csv2latex", ["csv2latex"], Target: 6)),
        new("printf", new(rows, Plain: true), ["--printf", OrderLine], Lines, new("mawk", ["mawk", "-F,", AwkPrintf], Target: 3)),
        new("layout", new(rows), ["--layout", OrdersLayout], OrderRows,
            new("Sep and XmlWriter", [peers, "sep-xml"], Target: 5) { CountRows = XmlRows }),
        new("add", new(rows, Plain: true), ["--add", "total=$quantity*$price", "--to", "csv"], CsvRows, new(
            "mawk", ["mawk", "-F,", AwkAdd], Target: 2.5)),
        new("xlsx", new(rows), ["--to", "xlsx"], XlsxRows, new("Sep and SpreadCheetah", [peers, "sep-xlsx"], Target: 2) { SizeCap = 1.15 }),
        new("xlsx", new(rows), ["--to", "xlsx"], XlsxRows, new(
            "the same without addresses", [peers, "sep-xlsx-bare"], Target: 2)),
        new("ods", new(rows), ["--to", "ods"], OdsRows, FreshXlsx(allowance: 2)),
        new("template", new(rows), [], ReportRows, FreshXlsx(allowance: 2)) { Template = new(TotalIsAbove: false) },
        new("template-counted", new(rows), [], ReportRows, FreshXlsx(allowance: 2))
        {
            Template = new(TotalIsAbove: true),
        },
        new("split", new(rows), ["--split-by", "region", "-o", OutputFolder.With("{region}.xml")], XmlFiles, new(
            "rowcast to one file", ["-o", OutputFolder.With("all.xml")], Target: 1 / 3.0) { IsRowcast = true })
        {
            WritesFiles = true,
        },
        Letters(rows / 500) with
        {
            Peer = new(
                "docxtemplater", ["node", Beside("letters.js"), Beside("letter.docx"), OutputFolder.Path], Target: 10),
        },
        Letters(rows / 10),
        new("well-formed", new(rows), ["validate"], Lines, new("xmllint --stream", ["xmllint", "--noout", "--stream"], Target: 1.5))
        {
            JudgesXml = true,
        },
        new("xsd", new(rows), ["validate", "--schema", OrdersSchema], Lines, new(
            "xmllint --stream --schema", ["xmllint", "--noout", "--quiet", "--stream", "--schema", OrdersSchema], Target: 1))
        {
            JudgesXml = true,
        },
        new("csv2latex", new(rows, Plain: true), ["csv2latex"], LatexRows, MainCommand("--to", "latex")),
        new("csvprintf", new(rows, Plain: true), ["csvprintf", "-n", "-x", "-f"], XmlRows, MainCommand("--to", "xml")),
        new("csvprintf", new(rows, Plain: true), ["csvprintf", "-n", OrderLine, "-f"], Lines, MainCommand("--printf", OrderLine)),
        new("csvtoxml", new(rows, Plain: true), ["csvtoxml", "-i"], LnRows, MainCommand("--to", "xml") with { CountRows = XmlRows }),
        CsvFix(rows, ["order", "-f", "10,3"], ["--select", "price,customer"]),
        CsvFix(rows, ["find", "-f", "3", "-e", "^[A-Z].*[a-z]"], ["--where", "match($customer, '^[A-Z].*[a-z]')"]),
        CsvFix(rows, ["unique"], ["--unique"]) with { MemoryCap = 256 },
        new("startup", new(20), ["--to", "jsonl"], JsonRows, new("Miller", ["mlr", "--icsv", "--ojsonl", "cat"], Target: 1 / 1.25)),
        new("sort", new(rows * 10), ["--sort", "customer,-price", "--to", "jsonl"], JsonRows, MemoryCap: 400),
        new("memory", new(rows), ["--to", "xml"], XmlRows),
        new("memory", new(rows * 10), ["--to", "xml"], XmlRows),
    ];

    private static string Beside(string name) => Path.Join(AppContext.BaseDirectory, name);

    /// <summary>A letter counts if no placeholder is left in it.</summary>
    private static Job Letters(long count) => new(
        "letters",
        new(Math.Max(count, 1), Plain: true),
        ["--template", Beside("letter.docx"), "--split-every", "1", "-o", OutputFolder.With("{#}.docx")],
        OutputFolder.Sum(letter =>
            InParts(letter, "word/document.xml", body => Occurrences(body.Open(), "{{"u8) == 0 ? 1 : 0)))
    {
        WritesFiles = true,
    };

    /// <summary>A classic command may take half as long again as the main command does for the same format.</summary>
    private static Peer MainCommand(string option, string value) =>
        new($"rowcast {option}{(option == "--to" ? $" {value}" : "")}", [option, value], Target: 1 / 1.5) { IsRowcast = true };

    /// <summary>A command that keeps every row, beside the main command's options for the same work.</summary>
    private static Job CsvFix(long rows, string[] command, string[] options) => new(
        "csvfix",
        new(rows, Plain: true),
        ["csvfix", .. command, "-ifn", "-smq"],
        Lines,
        new($"rowcast {options[0]}", [.. options, "--to", "csv"], Target: 1 / 1.5)
        {
            IsRowcast = true,
            CountRows = CsvRows,
        });

    /// <summary>For a job that may take <paramref name="allowance"/> times as long as a workbook without a template.</summary>
    private static Peer FreshXlsx(double allowance) => MainCommand("--to", "xlsx") with { Target = 1 / allowance, CountRows = XlsxRows };

    /// <summary>Each sheet has a header, which is not counted.</summary>
    private static long XlsxRows(Stream output) => InParts(output, "xl/worksheets/sheet", sheet => Occurrences(sheet.Open(), "</row>"u8) - 1);

    /// <summary>The total is a row too, and is not counted.</summary>
    private static long ReportRows(Stream output) => XlsxRows(output) - 1;

    private static long OdsRows(Stream output) =>
        InParts(output, "content.xml", part => Occurrences(part.Open(), "</table:table-row>"u8) - Occurrences(part.Open(), "</table:table>"u8));

    /// <summary>Adds up a count over the parts of a zip package whose names have this start.</summary>
    private static long InParts(Stream output, string start, Func<ZipArchiveEntry, long> count)
    {
        using var package = new ZipArchive(output, ZipArchiveMode.Read, leaveOpen: true);
        return package.Entries.Where(part => part.FullName.StartsWith(start, StringComparison.Ordinal)).Sum(count);
    }

    /// <summary>The header is a line too, and is not counted.</summary>
    private static long LnRows(Stream output) => Occurrences(output, "</ln>"u8) - 1;

    private static long XmlRows(Stream output) => Occurrences(output, "</row>"u8);

    private static long OrderRows(Stream output) => Occurrences(output, "</order>"u8);
    private static long CsvRows(Stream output) => Lines(output) - 1;

    private static long JsonRows(Stream output) => Occurrences(output, "}\n"u8);

    /// <summary>The header ends as a row does, and is not counted.</summary>
    private static long LatexRows(Stream output) => Occurrences(output, "\\\\\n"u8) - 1;

    private static long Lines(Stream output) => Occurrences(output, "\n"u8);

    private static long Occurrences(Stream output, ReadOnlySpan<byte> marker)
    {
        var buffer = new byte[1 << 16];
        var count = 0L;
        var kept = 0;
        while (output.Read(buffer.AsSpan(kept)) is > 0 and var read)
        {
            var filled = buffer.AsSpan(0, kept + read);
            count += filled.Count(marker);

            // A marker may be split between two reads.
            kept = Math.Min(marker.Length - 1, filled.Length);
            filled[^kept..].CopyTo(buffer);
        }

        return count;
    }
}
