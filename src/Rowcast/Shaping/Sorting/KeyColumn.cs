using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Shaping.Sorting;

/// <summary>
/// One column of a sort. It writes a cell as bytes whose plain order is the cells' order, and none of which is the
/// start of another's, so that a row's key is its columns' bytes one after another.
/// </summary>
/// <param name="Column">The column's index.</param>
/// <param name="Reader">Its type says how values are ordered. Those that do not fit follow, as text.</param>
/// <param name="Descending">Reverses the values. Misfits and empty cells stay last.</param>
internal sealed record KeyColumn(int Column, ValueReader Reader, bool Descending)
{
    private const byte Fits = 1, Misfit = 2, Empty = 3;

    /// <summary>Whether an empty cell is the least text, and not last of all.</summary>
    public bool EmptyIsText { get; init; }

    /// <summary>Whether text is ordered as if it were in lower case.</summary>
    public bool IgnoresCase { get; init; }

    /// <summary>The column's name in warnings. Without one, a cell that does not fit gets none.</summary>
    public string? Name { get; init; }

    /// <summary>Whether a cell such as <c>="007"</c> is ordered by the text in it.</summary>
    public bool Unwraps { get; init; }

    public static KeyColumn For(Table table, ColumnTypes types, int column, bool descending, WarningLog log)
    {
        // The cautions about leading zeros and long numbers are no reason to put a later value out of order.
        ValueReader reader = SortOrder.ReaderFor(types, column, log) with { IsDeclared = true };
        return new KeyColumn(column, reader, descending) { Name = table.NameOf(column), Unwraps = types.SeesWrappers };
    }

    public void Write(in Row row, OutputBuffer key)
    {
        ReadOnlySpan<byte> cell = row[Column];
        cell = Unwraps && TextWrapper.TryUnwrap(cell, out ReadOnlySpan<byte> wrapped) ? wrapped : cell;
        if (cell.IsEmpty && !EmptyIsText)
        {
            key.Write(Empty);
            return;
        }

        key.Write(Fits);
        int start = key.Length;
        if (!TryWriteValue(row, cell, key))
        {
            if (Name is not null && Reader.LacksValue(cell))
            {
                key.Written[start - 1] = Empty;
                return;
            }

            WarnOfMisfit(row);
            key.Written[start - 1] = Misfit;
            WriteText(cell, key);
        }

        if (Descending)
        {
            Invert(key.Written[start..]);
        }
    }

    private static void Invert(Span<byte> bytes)
    {
        foreach (ref byte value in bytes)
        {
            value = (byte)~value;
        }
    }

    /// <summary>The sign, the power of ten of the first digit, and the digits: exact at any length.</summary>
    private static void WriteNumber(ReadOnlySpan<byte> plain, OutputBuffer key)
    {
        bool isNegative = plain[0] == '-';
        int mark = plain.IndexOfAny((byte)'e', (byte)'E');
        ReadOnlySpan<byte> digits = plain[(isNegative ? 1 : 0)..(mark < 0 ? plain.Length : mark)];
        int first = digits.IndexOfAnyInRange((byte)'1', (byte)'9');
        key.Write((byte)(first < 0 ? 2 : isNegative ? 1 : 3));
        if (first < 0)
        {
            return;
        }

        int point = digits.IndexOf((byte)'.') is >= 0 and int at ? at : digits.Length;
        int power = point - first + (first > point ? 1 : 0);
        if (mark >= 0 && int.TryParse(plain[(mark + 1)..], CultureInfo.InvariantCulture, out int exponent))
        {
            power += exponent;
        }

        int start = key.Length;
        BinaryPrimitives.WriteUInt16BigEndian(key.GetSpan(sizeof(ushort)), (ushort)(power + 0x8000));
        key.Advance(sizeof(ushort));
        foreach (byte digit in digits[first..(digits.LastIndexOfAnyInRange((byte)'1', (byte)'9') + 1)])
        {
            key.Write(digit);
            key.Truncate(digit == '.' ? key.Length - 1 : key.Length);
        }

        key.Write(0);
        Invert(isNegative ? key.Written[start..] : []);
    }

    private bool TryWriteValue(in Row row, ReadOnlySpan<byte> cell, OutputBuffer key)
    {
        Span<byte> plain = stackalloc byte[ValueReader.MaxNumberLength];
        switch (Reader.Type)
        {
            case ColumnType.Text:
                WriteText(cell, key);
                return true;
            case ColumnType.Number when Reader.TryReadNumber(cell, plain, out int length):
                WriteNumber(plain[..length], key);
                return true;
            case ColumnType.Boolean when Reader.TryReadBoolean(cell, out bool truth):
                key.Write((byte)(truth ? 1 : 0));
                return true;
            case ColumnType.Date or ColumnType.DateTime or ColumnType.Time
                when Reader.TryReadMoment(row, cell, Name, out Moment moment):
                BinaryPrimitives.WriteInt64BigEndian(plain, moment.UtcTicks ^ long.MinValue);
                plain[sizeof(long)] = (byte)(moment.Nanosecond % 100);
                key.Write(plain[..(sizeof(long) + 1)]);
                return true;
            default:
                return false;
        }
    }

    private void WarnOfMisfit(in Row row)
    {
        if (Name is not null && row.Kind == RowKind.Data)
        {
            string wanted = Reader.ReadsMonths ? "a month" : Reader.Describe();
            row.Warn(
                "ordered-as-text",
                Name,
                $"{VisibleText.Quote(row[Column])} is not {wanted}, so it is sorted after those that are; "
                + $"correct it, name it in --missing, or sort as text with --type {VisibleText.Shorten(Name)}=text");
        }
    }

    /// <summary>A zero ends the text, so the two least bytes become pairs that start with 1.</summary>
    private void WriteText(ReadOnlySpan<byte> text, OutputBuffer key)
    {
        while (!text.IsEmpty)
        {
            int run = IgnoresCase ? 0 : text.IndexOfAny((byte)0, (byte)1) is >= 0 and int least ? least : text.Length;
            if (run > 0)
            {
                key.Write(text[..run]);
            }
            else if (text[0] > 1
                && Rune.DecodeFromUtf8(text, out Rune character, out run) == System.Buffers.OperationStatus.Done)
            {
                key.Advance(Rune.ToLowerInvariant(character).EncodeToUtf8(key.GetSpan(4)));
            }
            else
            {
                run = 1;
                key.Write(text[0] > 1 ? text[..1] : [1, (byte)(text[0] + 1)]);
            }

            text = text[run..];
        }

        key.Write(0);
    }
}
