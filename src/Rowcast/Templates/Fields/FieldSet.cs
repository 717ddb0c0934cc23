using Rowcast.Reporting;
using Rowcast.Templates.Engine;
using Rowcast.Writing;

namespace Rowcast.Templates.Fields;

/// <summary>Makes the slot that writes a column in some kind of markup.</summary>
internal delegate Slot SlotMaker(TableContext data, int column);

/// <summary>A cell of a sheet that takes one value for the whole document.</summary>
/// <param name="Table">The index of its sheet.</param>
/// <param name="Row">Its row.</param>
/// <param name="Column">Its column.</param>
/// <param name="Value">The column of the main table, or of a field.</param>
internal sealed record FieldCell(int Table, int Row, int Column, int Value);

/// <summary>The named values of one template while it is compiled.</summary>
/// <param name="tables">One for each source, the main one first.</param>
/// <param name="file">The template's name in messages.</param>
internal sealed class FieldSet(FieldTable[] tables, string file)
{
    private readonly HashSet<string> _unknown = [];

    public IReadOnlyList<FieldTable> Tables => tables;

    public FieldTable Main => tables[0];

    /// <summary>Whether merge fields, content controls and defined names are filled too.</summary>
    public bool FillsNames { get; init; }

    public List<FieldCell> Cells { get; } = [];

    /// <summary>The cells of sheets that held placeholders, whose text says nothing of their values' type.</summary>
    public HashSet<(int Table, int Row, int Column)> Untyped { get; } = [];

    /// <summary>Goes up with each place outside the patterns that differs from one document to the next.</summary>
    public int VaryingPlaces { get; private set; }

    /// <summary><paramref name="source"/> is that of the pattern row that the text is in, if any.</summary>
    public Braces Marker(Marks marks, int? source, SlotMaker make) =>
        new(inside => SlotFor(inside, source, make) is { } slot ? marks.For(slot) : null);

    /// <summary>
    /// Null, with a note, for what is not known. <paramref name="dress"/> may make another column of the one found.
    /// </summary>
    public Slot? SlotFor(string inside, int? source, SlotMaker make, Func<FieldTable, int, int>? dress = null)
    {
        bool isInRow = source is int own && tables[own].Peek(inside) is not null;
        FieldTable table = isInRow ? tables[source!.Value] : Main;
        if (Resolve(table, inside) is not int column)
        {
            return null;
        }

        column = dress?.Invoke(table, column) ?? column;
        table.Use(column, isInRow);
        return isInRow ? make(table.Data, column) : ForDocument(make(table.Data, column), column);
    }

    /// <summary>Has a slot write a column as it is for the whole document.</summary>
    public Slot ForDocument(Slot slot, int column)
    {
        bool varies = Main.DependsOnRows(column);
        VaryingPlaces += varies ? 1 : 0;
        return new OfDocument(slot, varies);
    }

    /// <summary>The column for all of a cell's text, or null if it has no placeholder that is known.</summary>
    public int? ColumnFor(string text, FieldTable table, Placeholders others)
    {
        List<TextPiece> pieces = [];
        int done = 0;
        foreach ((int start, int end, string inside) in Braces.In(text))
        {
            if (Resolve(table, inside) is int column)
            {
                pieces.Add(table.PieceOf(column, others.Replace(text[done..start])));
                done = end;
            }
        }

        string rest = text[done..];
        return pieces is [] ? null
            : pieces is [TextPiece only] && string.IsNullOrWhiteSpace(only.Text + rest) ? only.Column
            : table.Add(text, new TextField([.. pieces, new TextPiece(others.Replace(rest))]), ColumnType.Text);
    }

    private int? Resolve(FieldTable table, string inside)
    {
        int? column = table.Resolve(inside);
        if (column is null && _unknown.Add(inside))
        {
            table.Data.Log.Note(
                "unknown-placeholder",
                $"{VisibleText.Quote(inside)} is left as it is: {table.WhyUnknown(inside)}",
                file);
        }

        return column;
    }
}
