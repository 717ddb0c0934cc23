using System.Text;
using Rowcast.Buffering;
using Rowcast.Office.Addresses;
using Rowcast.Writing.Xml;

namespace Rowcast.Templates.Formulas;

/// <summary>
/// A formula or list of ranges, compiled into its text and the row numbers that change as the pattern row grows. All else stays as written.
/// A reference to nothing but a dropped first row becomes <see cref="Lost"/>, or leaves a list of ranges in which others remain.
/// </summary>
internal sealed class MovedFormula
{
    public const string Lost = "#REF!";

    private readonly List<Piece> _pieces = [];

    private MovedFormula()
    {
    }

    /// <summary>Whether the text depends on how many rows there are.</summary>
    public bool NeedsRowCount => _pieces.Exists(piece => piece.Row is { FollowsGrowth: true });

    /// <summary><paramref name="ownSheet"/> is the sheet of references that name none.</summary>
    public static MovedFormula Compile(string text, FormulaSyntax syntax, FormulaRole role, string? ownSheet, RowInsertion insertion)
    {
        List<Token> tokens = syntax switch
        {
            FormulaSyntax.A1 => A1Formula.Tokenise(text),
            FormulaSyntax.OpenFormula => OpenFormula.Tokenise(text),
            _ => OpenFormula.TokeniseAddresses(text),
        };
        bool IsLost(Token token) =>
            token is Reference { First.Row: 0, Second: null or { Row: 0 } } reference && insertion.DropsFirstRow
            && insertion.IsOn(reference.Sheet ?? ownSheet) && (role != FormulaRole.Rule || reference.First.IsRowAbsolute);

        if (role == FormulaRole.Range && tokens.TrueForAll(token => token is Reference) && tokens.Exists(IsLost))
        {
            string kept = string.Join(' ', tokens.Where(token => !IsLost(token)).Select(token => text[token.Start..token.End]));
            return Compile(kept.Length > 0 ? kept : Lost, syntax, role, ownSheet, insertion);
        }

        var formula = new MovedFormula();
        FormulaOutline? outline = null;
        int done = 0;
        for (int index = 0; index < tokens.Count; index++)
        {
            if (IsLost(tokens[index]))
            {
                formula._pieces.Add(new Piece(text[done..tokens[index].Start] + Lost));
                done = tokens[index].End;
            }
            else if (tokens[index] is Reference { First.Row: >= 0 } reference)
            {
                RowInsertion? change = insertion.IsOn(reference.Sheet ?? ownSheet) ? insertion : null;
                bool isAbsolute = reference.First.IsRowAbsolute && reference.Second is null or { IsRowAbsolute: true };
                bool grows = (isAbsolute || role is not (FormulaRole.PatternCell or FormulaRole.Rule))
                    && (reference.Second is not null
                        || (reference.First.Row == change?.PatternRow && (outline ??= new FormulaOutline(text, tokens, role)).MeansRange(index)));
                done = formula.Add(text, done, reference, role, change, grows);
            }
        }

        formula._pieces.Add(new Piece(text[done..]));
        return formula;
    }

    /// <summary>The text when the pattern row has become <paramref name="rows"/> rows; in the pattern row, that of the given copy, from 0.</summary>
    public string Render(long rows, long copy = 0)
    {
        var text = new StringBuilder();
        foreach (Piece piece in _pieces.Where(piece => rows > 1 || !piece.IsAddedCorner))
        {
            text.Append(piece.Text).Append(piece.Row?.Number(rows, copy));
        }

        return text.ToString();
    }

    /// <summary>Writes what <see cref="Render"/> gives, escaped for XML text or an attribute.</summary>
    public void Write(long rows, long copy, OutputBuffer output)
    {
        foreach (Piece piece in _pieces)
        {
            if (rows > 1 || !piece.IsAddedCorner)
            {
                output.Write(piece.Xml);
                if (piece.Row is { } row)
                {
                    output.WriteNumber(row.Number(rows, copy));
                }
            }
        }
    }

    /// <summary>Adds the text from <paramref name="done"/> to the reference's last row number, and says where that ends.</summary>
    private int Add(string text, int done, Reference reference, FormulaRole role, RowInsertion? change, bool grows)
    {
        (Corner first, Corner? second) = (reference.First, reference.Second);
        bool isReversed = first.Row > second?.Row;
        _pieces.Add(new Piece(text[done..first.RowStart], MovedRow.Of(first, role, change, grows && isReversed)));
        if (second is not null)
        {
            _pieces.Add(new Piece(text[first.End..second.RowStart], MovedRow.Of(second, role, change, grows && !isReversed)));
        }
        else if (grows)
        {
            _pieces.Add(
                new Piece(reference.Joiner + text[first.Start..first.RowStart], MovedRow.Of(first, role, change, grows), IsAddedCorner: true));
        }

        return (second ?? first).End;
    }

    /// <summary>Text, and the row number that follows it.</summary>
    private sealed record Piece(string Text, MovedRow? Row = null, bool IsAddedCorner = false)
    {
        /// <summary>Most formulas are only rendered, so this waits until it is asked for. Threads that race make equal bytes.</summary>
        public byte[] Xml => field ??= Encoding.UTF8.GetBytes(XmlEscaper.Attribute.Escape(Text));
    }
}
