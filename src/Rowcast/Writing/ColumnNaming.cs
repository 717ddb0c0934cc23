using Rowcast.Rows;

namespace Rowcast.Writing;

/// <summary>
/// A classic command's own rule for names, in place of a format's. Given the table, it says what the cell at each position is
/// called, or null to leave that cell out.
/// </summary>
internal delegate Func<int, string?> ColumnNaming(Table table);
