using Rowcast.Cli.Io;
using Rowcast.Options;
using Rowcast.Reading.Xml;
using Rowcast.Writing.Csv;

namespace Rowcast.Cli.Classic;

/// <summary><c>xml2csv</c>, which undoes <c>csvprintf -x</c>.</summary>
internal static class Xml2CsvCommand
{
    public static readonly ClassicCommand Info = new("xml2csv", "[FILE]", "CSV from the XML that csvprintf writes", [ClassicCommand.Help], Run);

    private static int Run(OptionValues values, string[] operands)
    {
        if (operands.Length > 1)
        {
            throw Info.Misuse("it reads one file; run it once for each");
        }

        var reading = new ClassicXmlReading { Records = ["row"], NoAttributes = true, ChildrenAreCells = true };
        Conversion.Run(
            [StandardStreams.InputNamed(operands.FirstOrDefault("-"))],
            outputPath: null,
            new CsvFormat { Quirks = new CsvQuirks { QuotesAll = true } },
            new ConversionOptions { Reading = new ReadOptions { ClassicXml = reading } });
        return 0;
    }
}
