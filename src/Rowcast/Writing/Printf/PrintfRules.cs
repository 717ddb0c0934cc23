using System.Text;
using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Writing.Printf;

/// <summary>
/// What a printf format's columns and characters are. These are Rowcast's rules; others override them.
/// </summary>
internal class PrintfRules
{
    public static PrintfRules Standard { get; } = new();

    /// <summary>What messages call the format.</summary>
    public virtual string Subject => PrintfArguments.Format.Name;

    /// <summary>Why a conversion must name its column; or null if it may take the next.</summary>
    public virtual string? WhyColumnIsNeeded => null;

    /// <summary>An empty input has no columns to hold the format against, and no rows.</summary>
    public virtual bool Binds(Table table) => !table.IsEmpty;

    public virtual int Locate(Accessor accessor, Table table, string place) => accessor switch
    {
        { Name: string name } => table.Require(name, place),
        _ when accessor.Number <= table.Names.Count => accessor.Number - 1,
        _ => throw RowcastException.Usage(
            $"{place}: there is no column {accessor.Number}; the table has {table.Names.Count}"),
    };

    public virtual TextField TextOf(int column, string? name) => new(column, name, this);

    public virtual NumberField NumbersOf(int column, string? name, ColumnTypes types) => new TypedNumberField(
        column,
        name,
        column == Field.CellCount ? ValueReader.Text : types.Declare(column, ColumnType.Number),
        types.ShownMark);

    /// <summary>Writes what an escape such as \u00E9 stands for.</summary>
    public virtual void WriteCharacter(Rune character, OutputBuffer output) =>
        output.Advance(character.EncodeToUtf8(output.GetSpan(4)));
}
