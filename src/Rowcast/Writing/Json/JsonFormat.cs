using Rowcast.Reporting;
using Rowcast.Writing;
using Rowcast.Writing.Json;

namespace Rowcast;

/// <summary>How JSON rows are put together.</summary>
public enum JsonFraming
{
    /// <summary>One array that holds them all.</summary>
    Array,

    /// <summary>One on each line: JSON Lines.</summary>
    Lines,

    /// <summary>Each between a record separator and a line feed: RFC 7464.</summary>
    Sequence,
}

/// <summary>JSON in UTF-8, with an object for each row.</summary>
public sealed record JsonFormat : OutputFormat
{
    /// <summary>How the rows are put together.</summary>
    public JsonFraming Framing { get; init; }

    /// <summary>Whether each row is an array of values, without the columns' names.</summary>
    public bool Arrays { get; init; }

    /// <summary>
    /// Whether numbers and booleans are JSON's own, dates are ISO 8601, and an empty cell in such a column is null.
    /// </summary>
    public bool Typed { get; init; }

    internal override bool UsesTypes => Typed;

    internal override void Validate() => Arguments.ThrowIfUndefined(Framing);

    internal override DocumentWriter CreateWriter(WriterContext context) => new JsonWriter(this, context);
}
