using Rowcast.Buffering;

namespace Rowcast.Values;

/// <summary>A pattern for numbers, with sections for those above zero, those below and zero itself.</summary>
internal sealed class NumberPattern : DisplayPattern
{
    public NumberPattern(string code, List<List<PatternPiece>> sections)
        : base(code)
    {
        // A fourth section is for text, which stays as it is.
        Sections = [.. sections.Take(3).TakeWhile(IsForNumbers).Select(pieces => new NumberSection(code, pieces))];
        if (Sections is not [{ HasDigits: true }, ..])
        {
            throw Fault(code, "has no place for a digit");
        }

        static bool IsForNumbers(List<PatternPiece> pieces) => !pieces.Exists(piece => piece.Code == '@');
    }

    public NumberSection[] Sections { get; }

    public override ColumnType Type => ColumnType.Number;

    /// <summary>Colours and padding mean something in a sheet, so it gets what was typed.</summary>
    public override string SheetCode => Source;

    /// <summary>Takes a number in plain form, which it may overwrite.</summary>
    public void Write(Span<byte> plain, byte mark, OutputBuffer output)
    {
        DecimalNumber.TryParse(plain, (byte)'.', plain, out DecimalNumber number);
        int section = number.IsZero ? (Sections.Length > 2 ? 2 : 0) : number.IsNegative && Sections.Length > 1 ? 1 : 0;
        Sections[section].Write(number, showsSign: section == 0, mark, output);
    }
}
