namespace Rowcast.Office.Addresses;

/// <summary>The size of a sheet. It is Excel's, which opens both kinds of spreadsheet.</summary>
internal static class SheetLimits
{
    public const int Rows = 1_048_576, Columns = 16_384;
}
