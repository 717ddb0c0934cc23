namespace Rowcast.Templates;

/// <summary>That a table is to have a row, which may be the one after its last, with at least so many cells.</summary>
internal sealed record Room(int Table, int Row, int Cells);
