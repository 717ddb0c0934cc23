using Rowcast.Reporting;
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

    /// <summary>Set to give the bytes of csvprintf: these names, a semicolon after each assignment, and only ASCII.</summary>
    internal ColumnNaming? ClassicNaming { get; init; }

    internal override void Validate()
    {
        ArgumentNullException.ThrowIfNull(Prefix);
        if (Prefix.Length > 0 && !BashNames.IsValid(Prefix))
        {
            throw RowcastException.Usage($"--prefix needs ASCII letters, digits and _, and no digit first, not {VisibleText.Quote(Prefix)}");
        }

        if (Arrays && BashNames.IsReserved(Prefix + BashWriter.ArrayName))
        {
            throw RowcastException.Usage($"--prefix: names that start with {Prefix} belong to bash or the loader; choose another");
        }
    }

    internal override DocumentWriter CreateWriter(WriterContext context) => new BashWriter(this, context);
}
