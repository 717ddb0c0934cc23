using Rowcast.Classic.Common;
using Rowcast.Options;

namespace Rowcast.Classic.CsvPrintf;

/// <summary><c>xml2csv</c>, which undoes <c>csvprintf -x</c>.</summary>
internal static class Xml2CsvCommand
{
    public static readonly ClassicCommand Info =
        new("xml2csv", "[FILE]", "CSV from the XML that csvprintf writes", [ClassicCommand.Help], Run);

    private static int Run(OptionValues values, string[] operands, IHost host)
    {
        if (operands.Length > 1)
        {
            throw Info.Misuse("it reads one file; run it once for each");
        }

        IRowOrigin rows = new RowElementReading().From([host.InputNamed(operands.FirstOrDefault("-"))]);
        host.Convert(rows, outputPath: null, new ClassicCsvFormat { QuotesAll = true }, new ConversionOptions());
        return 0;
    }
}
