using System.Globalization;
using nietras.SeparatedValues;
using SpreadCheetah;

namespace Rowcast.Peers;

/// <summary>
/// Sep feeding SpreadCheetah, with typed cells, the faster of its compression levels and no string made for a cell. Unlike Rowcast,
/// it is told the columns' types.
/// </summary>
internal static class SepSpreadCheetah
{
    public static void Convert(string file, bool hasAddresses) =>
        ConvertAsync(file, hasAddresses).GetAwaiter().GetResult();

    private static async Task ConvertAsync(string file, bool hasAddresses)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(file);
        await using var output = new BufferedStream(Console.OpenStandardOutput(), 1 << 16);
        var settings = new SpreadCheetahOptions
        {
            CompressionLevel = SpreadCheetahCompressionLevel.Fastest,
            WriteCellReferenceAttributes = hasAddresses,
        };
        await using var workbook = await Spreadsheet.CreateNewAsync(output, settings);
        await workbook.StartWorksheetAsync("Sheet1");
        string[] names = [.. reader.Header.ColNames];
        await workbook.AddHeaderRowAsync(names);

        var makers = Array.ConvertAll(names, MakerFor);
        var cells = new DataCell[names.Length];
        while (reader.MoveNext())
        {
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = makers[column](reader.Current[column].Span);
            }

            await workbook.AddRowAsync(cells);
        }

        await workbook.FinishAsync();
    }

    private static Func<ReadOnlySpan<char>, DataCell> MakerFor(string name) => name switch
    {
        "order_id" or "quantity" => cell => new DataCell(int.Parse(cell, CultureInfo.InvariantCulture)),
        "price" => cell => new DataCell(decimal.Parse(cell, CultureInfo.InvariantCulture)),
        "date" => cell => new DataCell(new DateTime(Number(cell[..4]), Number(cell[5..7]), Number(cell[8..]))),
        "paid" => cell => new DataCell(bool.Parse(cell)),
        _ => TextMaker(),
    };

    private static int Number(ReadOnlySpan<char> digits) => int.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);

    private static Func<ReadOnlySpan<char>, DataCell> TextMaker()
    {
        var text = new char[256];
        return cell =>
        {
            text = cell.Length > text.Length ? new char[cell.Length * 2] : text;
            cell.CopyTo(text);
            return cell.IsEmpty ? default : new DataCell(text.AsMemory(0, cell.Length));
        };
    }
}
