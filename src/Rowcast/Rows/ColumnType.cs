namespace Rowcast;

/// <summary>What a column's cells stand for.</summary>
public enum ColumnType
{
    /// <summary>Text, kept as it is.</summary>
    Text,

    /// <summary>A whole or decimal number.</summary>
    Number,

    /// <summary>A day of the calendar.</summary>
    Date,

    /// <summary>A day and a time on it, with or without an offset from UTC.</summary>
    DateTime,

    /// <summary>A time of day.</summary>
    Time,

    /// <summary>True or false.</summary>
    Boolean,
}

/// <summary>The types as messages name them.</summary>
internal static class ColumnTypeWords
{
    /// <summary>What follows "is not".</summary>
    public static string Describe(this ColumnType type) => type switch
    {
        ColumnType.Text => "text",
        ColumnType.Number => "a number",
        ColumnType.Date => "a date",
        ColumnType.DateTime => "a date and time",
        ColumnType.Time => "a time",
        _ => "true or false",
    };
}
