using System.Globalization;

namespace Rowcast.Templates.Calculation;

internal enum ValueKind
{
    Number,
    Empty,
    Text,
    Boolean,

    /// <summary>
    /// The result of a formula that only passes an empty cell on. Excel takes it for 0, and LibreOffice for empty.
    /// </summary>
    EmptyResult,

    Error,

    /// <summary>What we cannot work out, or on which Excel and LibreOffice differ. No function hides it.</summary>
    Unknown,
}

/// <summary>
/// What a cell holds or a formula gives. All but its text fits in <see cref="Bits"/>, since no number is a NaN, and the
/// other kinds take the bit patterns of those.
/// </summary>
/// <param name="Bits">The number, or else the kind and a payload.</param>
/// <param name="Text">The text, an error's name, or why the value is unknown.</param>
internal readonly record struct Value(ulong Bits, string? Text)
{
    private const int KindShift = 48;
    private const ulong NotANumber = 0xFFF8UL << KindShift;

    private static readonly string[] ErrorNames = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

    public static Value Empty => Tagged(ValueKind.Empty);

    public static Value EmptyResult => Tagged(ValueKind.EmptyResult);

    public static Value DivisionByZero => Error("#DIV/0!");

    public static Value NotAvailable => Error("#N/A");

    public static Value LostReference => Error("#REF!");

    public static Value WrongType => Error("#VALUE!");

    /// <summary>An error in every program, but not the same one. IFERROR catches it, and no cell stores it.</summary>
    public static Value SomeError => Tagged(ValueKind.Error, (ulong)ErrorNames.Length);

    public static Value Disputed => Unknown("has a result on which spreadsheet programs differ");

    public static Value Damaged => Unknown("reads a cell whose value is damaged");

    public ValueKind Kind => IsNumber ? ValueKind.Number : (ValueKind)((Bits >> KindShift) & 7);

    public bool IsNumber => Bits < NotANumber;

    public bool IsFailure => Kind >= ValueKind.Error;

    public bool IsStorable => Kind != ValueKind.Unknown && Bits != SomeError.Bits;

    public double Number => BitConverter.UInt64BitsToDouble(Bits);

    public bool IsTrue => Payload != 0;

    public ulong Payload => Bits & ((1UL << KindShift) - 1);

    /// <summary>Adding zero takes the sign off a negative zero.</summary>
    public static Value Of(double number) =>
        double.IsFinite(number) ? new Value(BitConverter.DoubleToUInt64Bits(number + 0.0), null) : SomeError;

    public static Value Of(string text) => Tagged(ValueKind.Text, 0, text);

    public static Value Of(bool truth) => Tagged(ValueKind.Boolean, truth ? 1UL : 0);

    /// <summary><paramref name="reason"/> goes on from "the formula in A1".</summary>
    public static Value Unknown(string reason) => Tagged(ValueKind.Unknown, 0, reason);

    public static Value Error(string name) => Array.IndexOf(ErrorNames, name) is >= 0 and int index
        ? Tagged(ValueKind.Error, (ulong)index, ErrorNames[index])
        : SomeError;

    /// <summary>A number as a file stores it.</summary>
    public static Value Parse(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? Of(number)
            : Damaged;

    /// <summary>The name of the error with which a text starts, if any.</summary>
    public static string? ErrorAt(string text, int at) =>
        Array.Find(ErrorNames, name => text.AsSpan(at).StartsWith(name, StringComparison.OrdinalIgnoreCase));

    public static Value Tagged(ValueKind kind, ulong payload = 0, string? text = null) =>
        new(NotANumber | ((ulong)kind << KindShift) | payload, text);

    /// <summary>Any value but a text, from its bits alone.</summary>
    public static Value FromBits(ulong bits) => new Value(bits, null) switch
    {
        { Kind: ValueKind.Error, Payload: ulong index } error =>
            error with { Text = ErrorNames.ElementAtOrDefault((int)index) },
        { Kind: ValueKind.Unknown } => Unknown("depends on a result that is not known"),
        Value plain => plain,
    };

    /// <summary>What comes of two values of which at least one is a failure.</summary>
    public static Value Worse(Value first, Value second) =>
        first.Kind == ValueKind.Unknown || !second.IsFailure ? first
        : second.Kind == ValueKind.Unknown || !first.IsFailure ? second
        : first.Bits == second.Bits ? first
        : SomeError;
}
