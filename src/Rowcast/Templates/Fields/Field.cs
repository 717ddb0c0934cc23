using System.Globalization;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Expressions;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Templates.Fields;

/// <summary>
/// A value that a template asks for and the data has no column for. It gets one, after the data's own, so that it is
/// written as any column is. It never changes, so documents share it.
/// </summary>
internal abstract class Field
{
    /// <summary>The columns that it reads, of the data and of earlier fields, other than through a total.</summary>
    public virtual IReadOnlyList<int> Reads => [];

    /// <summary>What it needs an <see cref="Evaluator"/> for.</summary>
    public virtual Expression? Expression => null;

    public abstract void Write(in Row row, Evaluator? evaluator, OutputBuffer output);
}

internal sealed class ComputedField(Expression expression) : Field
{
    public override IReadOnlyList<int> Reads => expression.Columns;

    public override Expression Expression => expression;

    public override void Write(in Row row, Evaluator? evaluator, OutputBuffer output) =>
        output.Write(evaluator!.Text(row));
}

/// <summary>Fixed text, and then perhaps a column as it is shown.</summary>
internal readonly record struct TextPiece(string Text, int? Column = null, ShownColumn? Shown = null)
{
    public ReadOnlySpan<byte> ValueIn(scoped in Row row) =>
        Shown is not null ? Shown.TextIn(row) : Column is int column ? row[column].Span : [];
}

/// <summary>A constant, or the text of a cell that has more than one placeholder alone.</summary>
internal sealed class TextField(params TextPiece[] pieces) : Field
{
    public override IReadOnlyList<int> Reads { get; } = [.. pieces.Select(piece => piece.Column).OfType<int>()];

    public override void Write(in Row row, Evaluator? evaluator, OutputBuffer output)
    {
        foreach (TextPiece piece in pieces)
        {
            output.Write(piece.Text);
            output.Write(piece.ValueIn(row));
        }
    }
}

internal enum LetterCase
{
    AsItIs,
    Upper,
    Lower,

    /// <summary>The first letter of each word.</summary>
    Caps,
    FirstCap,
}

/// <summary>A value in another case, with text before and after it unless it is empty.</summary>
internal sealed class DressedField(TextPiece value, LetterCase letters, string after) : Field
{
    public override IReadOnlyList<int> Reads { get; } = [value.Column!.Value];

    public override void Write(in Row row, Evaluator? evaluator, OutputBuffer output)
    {
        string text = Encoding.UTF8.GetString(value.ValueIn(row));
        output.Write(text.Length == 0 ? "" : value.Text + InCase(text) + after);
    }

    private string InCase(string text) => letters switch
    {
        LetterCase.Upper => text.ToUpperInvariant(),
        LetterCase.Lower => text.ToLowerInvariant(),
        LetterCase.Caps => CultureInfo.InvariantCulture.TextInfo.ToTitleCase(text.ToLowerInvariant()),
        LetterCase.FirstCap => char.ToUpperInvariant(text[0]) + text[1..].ToLowerInvariant(),
        _ => text,
    };
}
