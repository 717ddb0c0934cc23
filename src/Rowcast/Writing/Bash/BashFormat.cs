using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Writing;
using Rowcast.Writing.Bash;

namespace Rowcast;

/// <summary>One line of assignments for each row, quoted so that no POSIX shell runs what a cell holds.</summary>
public sealed record BashFormat : OutputFormat
{
    /// <summary>What each variable's name starts with.</summary>
    public string Prefix { get; init; } = "";

    /// <summary>Whether each row is one array, <c>ROW</c>, in place of a variable for each column.</summary>
    public bool Arrays { get; init; }

    internal override void Validate()
    {
        ArgumentNullException.ThrowIfNull(Prefix);
        if (Prefix.Length > 0 && !BashNames.IsValid(Prefix))
        {
            throw RowcastException.Usage(
                $"--prefix needs ASCII letters, digits and _, and no digit first, not {VisibleText.Quote(Prefix)}");
        }

        if (Arrays && BashNames.IsReserved(Prefix + AssignmentWriter.ArrayName))
        {
            throw RowcastException.Usage(
                $"--prefix: names that start with {Prefix} belong to bash or the loader; choose another");
        }
    }

    internal override DocumentWriter CreateWriter(WriterContext context)
    {
        var style = new AssignmentStyle(
            new PosixQuoter(), name => BashNames.IsReserved(name) || BashNames.IsReservedElsewhere(name), "--prefix");
        if (Arrays)
        {
            return new AssignmentWriter(style, Prefix + AssignmentWriter.ArrayName, context);
        }

        // Every column is set on every row, or a loop would keep a value from the row before.
        Func<int, string> nameOf = context.NameColumns("a variable", VariableFor, Prefix);
        return new AssignmentWriter(style with { FewestCells = context.Table.Names.Count }, nameOf, context);
    }

    /// <summary>A name with no ASCII letter or digit would be all underscores, so it goes by its position.</summary>
    private string VariableFor(string name, int column) =>
        BashNames.MakeValid(Prefix + (name.Any(char.IsAsciiLetterOrDigit) ? name : ColumnNames.ForPosition(column)));
}
