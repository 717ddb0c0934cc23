using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Xml;
using Rowcast.Classic.CsvFix.Xml;
using Rowcast.Classic.CsvPrintf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Odt;

namespace Rowcast.Fuzz;

/// <summary>Each function gives its input to one parser, and throws if what comes of it is broken.</summary>
internal static class Targets
{
    /// <summary>
    /// The rows for formats, expressions and layouts: the examples' columns, with values at the edges of their types.
    /// </summary>
    private static readonly byte[] Table = Encoding.UTF8.GetBytes("""
        id,title,published,category,summary,Run,Due,Payee,IBAN,Amount,Reference,Note,paid
        1,Tea & <milk>,2024-02-29 23:59:59,a,]]> --,r,2024-03-01,Müller 𝄞,007,12.50,9999999999999999999999999999,"two
        lines",true
        -2,"a ""q"" 'q'",0001-01-01 00:00:00,,日本,r,9999-12-31,%s\n,1e308,-0.001,0,,false

        """);

    private static readonly byte[] Sales = Samples.Read("sales.csv");

    public static void Csv(byte[] input)
    {
        foreach (ReadOptions reading in (ReadOptions[])[new(), new() { Lenient = true }])
        {
            if (Scanned(input, reading) != Scanned(input, reading with { Vectorised = false }))
            {
                throw new InvalidDataException("the two scanners disagree");
            }
        }

        JsonDocument.Parse(Convert(input, new JsonFormat { Typed = true })).Dispose();
        RequireWellFormed(new MemoryStream(Convert(input, new XmlFormat())));
    }

    public static void Printf(byte[] input) =>
        InBothDialects(classic =>
            Convert(Table, classic ? new CoreutilsFormat(Text(input)) : new PrintfFormat(Text(input))));

    public static void Expression(byte[] input)
    {
        var shape = new ShapeOptions { Add = [new("result", Text(input))], Where = Text(input) };
        JsonDocument.Parse(Convert(Table, new JsonFormat { Typed = true }, shape)).Dispose();
    }

    public static void Layout(byte[] input) => InBothDialects(classic =>
    {
        var layout = new MemoryStream(input);
        OutputFormat format = classic ? new CsvFixLayoutFormat(layout, _ => { }) : new LayoutFormat(layout);
        RequireWellFormed(new MemoryStream(Convert(Table, format)));
    });

    public static void Formula(byte[] input)
    {
        // Formulas come out of XML, so they have only its characters.
        string text = TemplateEdits.XmlText(input);
        A1Formula.Translate(text, rowOffset: 2, columnOffset: -1);
        var change = new RowChange("Sales", Source: 0, PatternRow: 2, new RowRange(0, input.Length % 2));
        Marks marks = MarkedText.NewMarks();
        new TableFormula("Sales", new RowMoves(change), marks).Mark(text, isInTable: true, input.Length % 4 < 2);
        var mover = new FormulaMover(new BookMoves(change), marks);
        IEnumerable<string> moved =
            from syntax in Enum.GetValues<FormulaSyntax>()
            from role in Enum.GetValues<FormulaRole>()
            let place = role == FormulaRole.PatternCell ? FormulaPlace.In(change) : new FormulaPlace(role, "Sales")
            select mover.Move(text, syntax, place);
        string[] copies = MarkedText.Fill(string.Concat(moved), marks, rows: 3).Copies;
        if (copies.Length != 3 || Array.Exists(copies, copy => copy.Contains('\0')))
        {
            throw new InvalidDataException("a mark in the formula was not filled in");
        }
    }

    /// <summary>The input is a web page if it starts with a tag, and otherwise <see cref="TemplateEdits"/>.</summary>
    public static void Template(byte[] input)
    {
        bool isPage = input is [(byte)'<', ..];
        var format =
            new TemplateFormat(new MemoryStream(isPage ? input : TemplateEdits.Apply(input)))
            {
                Comment = "a & b",
                Append = input.Length % 4 == 0,
            };
        byte[] output = Convert(Sales, format);
        if (!isPage)
        {
            using var package = new ZipArchive(new MemoryStream(output));
            foreach (ZipArchiveEntry part in package.Entries.Where(part => TemplateEdits.IsXml(part.FullName)))
            {
                RequireWellFormed(part.Open());
            }
        }
    }

    private static string Text(byte[] input) => Encoding.UTF8.GetString(input);

    /// <summary>The rows and the messages.</summary>
    private static string Scanned(byte[] csv, ReadOptions reading)
    {
        var output = new MemoryStream();
        var said = new StringBuilder();
        var options =
            new ConversionOptions { Threads = 1, Reading = reading, OnWarning = warning => said.Append(warning) };
        try
        {
            Converter.Convert(new MemoryStream(csv), output, new JsonFormat { Arrays = true }, options);
        }
        catch (RowcastException refusal)
        {
            said.Append(refusal.Message);
        }

        return $"{Text(output.ToArray())}{said}";
    }

    /// <summary>The classic dialect is tried even if the main one refuses.</summary>
    private static void InBothDialects(Action<bool> convert)
    {
        try
        {
            convert(false);
        }
        catch (RowcastException)
        {
            convert(true);
            throw;
        }

        convert(true);
    }

    private static byte[] Convert(byte[] csv, OutputFormat format, ShapeOptions? shape = null)
    {
        var output = new MemoryStream();
        Converter.Convert(
            new MemoryStream(csv), output, format, new ConversionOptions { Threads = 1, Shape = shape ?? new() });
        return output.ToArray();
    }

    private static void RequireWellFormed(Stream xml)
    {
        using var reader = XmlReader.Create(xml, new XmlReaderSettings { CloseInput = true });
        while (reader.Read())
        {
        }
    }
}
