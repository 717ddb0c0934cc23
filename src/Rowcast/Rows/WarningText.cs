using System.Globalization;
using System.Runtime.CompilerServices;

namespace Rowcast.Rows;

/// <summary>
/// An interpolated warning that is counted always and formatted only when shown, so a million bad rows allocate
/// nothing.
/// </summary>
[InterpolatedStringHandler]
internal ref struct WarningText
{
    private DefaultInterpolatedStringHandler _text;

    public WarningText(int literalLength, int formattedCount, Row row, string code, out bool isWanted)
    {
        IsWanted = isWanted = row.Warnings.Count(code, row.Line);
        if (isWanted)
        {
            _text = new DefaultInterpolatedStringHandler(literalLength, formattedCount, CultureInfo.InvariantCulture);
        }
    }

    public bool IsWanted { get; }

    public void AppendLiteral(string text) => _text.AppendLiteral(text);

    public void AppendFormatted<T>(T value, string? format = null) => _text.AppendFormatted(value, format);

    public string ToStringAndClear() => _text.ToStringAndClear();
}
