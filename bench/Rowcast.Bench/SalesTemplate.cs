using SpreadCheetah;

namespace Rowcast.Bench;

/// <summary>An xlsx template for <see cref="Orders"/>: a header, one sample row with a formula, and a total.</summary>
/// <param name="TotalIsAbove">Whether the total comes first, so that the rows must be counted before any is written.</param>
internal sealed record SalesTemplate(bool TotalIsAbove)
{
    private static readonly string[] Header =
        ["region", "customer_id", "customer", "city", "zip", "order_id", "date", "product", "quantity", "price", "paid", "note", "amount"];

    public string WriteIn(string folder)
    {
        var path = Path.Join(folder, TotalIsAbove ? "total-above.xlsx" : "total-below.xlsx");
        WriteAsync(path).GetAwaiter().GetResult();
        return path;
    }

    private async Task WriteAsync(string path)
    {
        var row = TotalIsAbove ? 3 : 2;
        Cell[] total = [new("Total"), new(new Formula($"SUM(M{row}:M{row})"))];
        Cell[] sample =
        [
            new("Europe"), new("C0000001"), new("Novak Trading"), new("Lyon"), new("01000"), new(1), new(new DateTime(2024, 1, 1)),
            new("Valve"), new(2), new(9.5), new(true), new("A note"), new(new Formula($"I{row}*J{row}")),
        ];
        var header = Array.ConvertAll(Header, name => new Cell(name));
        Cell[][] rows = TotalIsAbove ? [total, header, sample] : [header, sample, total];

        await using var file = File.Create(path);
        await using var workbook = await Spreadsheet.CreateNewAsync(file, new SpreadCheetahOptions { WriteCellReferenceAttributes = true });
        await workbook.StartWorksheetAsync("Sales");
        foreach (var cells in rows)
        {
            await workbook.AddRowAsync(cells);
        }

        await workbook.FinishAsync();
    }
}
