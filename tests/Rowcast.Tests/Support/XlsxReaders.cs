using System.Globalization;
using System.Text.Json;
using ClosedXML.Excel;

namespace Rowcast.Tests.Support;

/// <summary>
/// Libraries that read xlsx without calculating. Each gives the filled cells of the first sheet, as <c>A1=value</c>.
/// </summary>
internal static class XlsxReaders
{
    private const string OpenPyXl = """
        import datetime, json, sys, openpyxl
        def shown(value):
            if isinstance(value, datetime.datetime):
                return value.date().isoformat()
            return str(value).lower() if isinstance(value, bool) else str(value)
        sheet = openpyxl.load_workbook(sys.argv[1], data_only=True).worksheets[0]
        cells = [cell for row in sheet.rows for cell in row if cell.value is not None]
        print(json.dumps([f"{cell.coordinate}={shown(cell.value)}" for cell in cells]))
        """;

    private const string ExcelJs = """
        const book = new (require(process.argv[1]).Workbook)();
        book.xlsx.readFile(process.argv[2]).then(() => {
          const cells = [];
          book.worksheets[0].eachRow(row => row.eachCell(cell => {
            const value = cell.formula ? cell.result : cell.value;
            if (cell.master === cell && value !== undefined && value !== null) {
              cells.push(`${cell.address}=${value instanceof Date ? value.toISOString().slice(0, 10) : value}`);
            }
          }));
          console.log(JSON.stringify(cells));
        });
        """;

    public static TheoryData<string> Names => ["ClosedXML", "ExcelJS", "openpyxl"];

    public static string[] Read(string reader, byte[] book)
    {
        if (reader == "ClosedXML")
        {
            using var workbook = new XLWorkbook(new MemoryStream(book));
            return
            [
                .. workbook.Worksheet(1).CellsUsed().Where(cell => !cell.CachedValue.IsBlank)
                    .Select(cell => $"{cell.Address}={Shown(cell.CachedValue)}"),
            ];
        }

        using var sandbox = new Sandbox();
        string file = sandbox.Write("book.xlsx", book);

        // Debian's packages are for its own Python, which need not be the first on the path.
        Outcome read = reader == "ExcelJS"
            ? sandbox.Run("node", ["--eval", ExcelJs, Repository.PathOf("node_modules/exceljs"), file])
            : sandbox.Run("/usr/bin/python3", ["-c", OpenPyXl, file]);
        return JsonSerializer.Deserialize<string[]>(read.Succeeded())!;
    }

    private static string Shown(XLCellValue value) => value.Type switch
    {
        XLDataType.DateTime => value.GetDateTime().ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        XLDataType.Boolean => value.GetBoolean() ? "true" : "false",
        _ => value.ToString(CultureInfo.InvariantCulture),
    };
}
