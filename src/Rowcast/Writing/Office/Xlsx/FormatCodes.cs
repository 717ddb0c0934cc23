using Rowcast.Values;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>Excel's number formats for the looks of values. They are not yet escaped for XML.</summary>
internal static class FormatCodes
{
    /// <summary>Null if the general format will do.</summary>
    public static string? For(ValueLook look)
    {
        string places = look.Decimals is > 0 and int count ? "." + new string('0', count) : "";
        string time = look.HasSeconds ? $"hh:mm:ss{places}" : "hh:mm";
        return look.Type switch
        {
            _ when look.Pattern is { } pattern => pattern.SheetCode,
            ColumnType.Number when look.Decimals is not null =>
                WithUnit((look.IsGrouped ? "#,##0" : "0") + places, look.Unit),
            ColumnType.Date => @"yyyy\-mm\-dd",
            ColumnType.DateTime => $@"yyyy\-mm\-dd\ {time}",
            ColumnType.Time => time,

            // Excel ignores this, but without it LibreOffice prints 1 or 0 beside text.
            ColumnType.Boolean => "\"TRUE\";\"TRUE\";\"FALSE\"",
            _ => null,
        };
    }

    /// <summary>A currency is quoted, since a bare $ would show as the reader's own currency.</summary>
    private static string WithUnit(string digits, Unit? unit) =>
        unit?.Attach(digits, unit.IsPercent ? "%" : $"\"{unit.Symbol}\"", @"\ ") ?? digits;
}
