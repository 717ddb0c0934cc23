using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Text.Unicode;
using Rowcast.Rows;

namespace Rowcast.Reading.Database;

/// <summary>The types and the invariant text of the values that a data reader gives.</summary>
internal static class FieldValues
{
    /// <summary>Room for any number, moment or GUID of fixed size.</summary>
    private const int ShortLength = 64;

    /// <summary>Null where the field's type leaves it to each value.</summary>
    public static ColumnType? TypeOf(Type? field) => field is null || field == typeof(object) || field == typeof(DBNull)
        ? null
        : Nullable.GetUnderlyingType(field) is { } underlying ? TypeOf(underlying)
        : field.IsEnum ? ColumnType.Text
        : Type.GetTypeCode(field) switch
        {
            TypeCode.Boolean => ColumnType.Boolean,
            >= TypeCode.SByte and <= TypeCode.Decimal => ColumnType.Number,
            _
                when field == typeof(BigInteger) || field == typeof(Int128) || field == typeof(UInt128)
                    || field == typeof(Half) => ColumnType.Number,
            _ when field == typeof(DateTime) || field == typeof(DateTimeOffset) => ColumnType.DateTime,
            _ when field == typeof(DateOnly) => ColumnType.Date,
            _ when field == typeof(TimeOnly) || field == typeof(TimeSpan) => ColumnType.Time,
            _ => ColumnType.Text,
        };

    /// <summary>The type of a column that has values of both types.</summary>
    public static ColumnType? Common(ColumnType? first, ColumnType? second) => (first, second) switch
    {
        (null, _) or (_, null) => first ?? second,
        (ColumnType.Date, ColumnType.DateTime) or (ColumnType.DateTime, ColumnType.Date) => ColumnType.DateTime,
        _ => first == second ? first : ColumnType.Text,
    };

    /// <summary>Appends a value that is not text, or returns false if it has no spelling here.</summary>
    public static bool TryAppend(object? value, RowBatch batch) => value switch
    {
        null or DBNull => true,
        bool truth => batch.AppendData(truth ? "true"u8 : "false"u8).Length > 0,
        DateTime moment => TryAppend(moment, "yyyy-MM-ddTHH:mm:ss.FFFFFFFK", batch),
        DateTimeOffset moment => TryAppend(moment, "yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", batch),
        DateOnly date => TryAppend(date, "O", batch),
        TimeOnly time => TryAppend(time, "HH:mm:ss.FFFFFFF", batch),
        byte[] bytes => TryAppend(bytes, batch),
        IUtf8SpanFormattable other => TryAppend(other, "", batch),
        _ => false,
    };

    /// <summary>Null for a value that can give only the name of its type, such as an array.</summary>
    public static string? TextOf(object value) => value switch
    {
        string text => text,
        char[] characters => new string(characters),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) is { } text && text != value.GetType().ToString()
            ? text
            : null,
    };

    /// <summary>False if half of a surrogate pair had to become U+FFFD.</summary>
    public static bool AppendText(ReadOnlySpan<char> text, RowBatch batch)
    {
        Span<byte> room = batch.ReserveData(System.Text.Encoding.UTF8.GetByteCount(text));
        batch.DataLength += room.Length;
        bool isWhole = Utf8.FromUtf16(text, room, out _, out _, replaceInvalidSequences: false) == OperationStatus.Done;
        if (!isWhole)
        {
            Utf8.FromUtf16(text, room, out _, out _);
        }

        return isWhole;
    }

    private static bool TryAppend(byte[] bytes, RowBatch batch)
    {
        OperationStatus status = Base64.EncodeToUtf8(
            bytes, batch.ReserveData(Base64.GetMaxEncodedToUtf8Length(bytes.Length)), out _, out int length);
        batch.DataLength += length;
        return status == OperationStatus.Done;
    }

    private static bool TryAppend<T>(T value, string format, RowBatch batch)
        where T : IUtf8SpanFormattable
    {
        bool fits =
            value.TryFormat(batch.ReserveData(ShortLength), out int length, format, CultureInfo.InvariantCulture);
        batch.DataLength += fits ? length : 0;
        return fits;
    }
}
