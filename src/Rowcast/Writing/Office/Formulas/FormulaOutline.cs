namespace Rowcast.Writing.Office.Formulas;

/// <summary>How a formula's tokens nest, which tells where a single cell stands for a range.</summary>
internal sealed class FormulaOutline
{
    private const int Top = -1;

    private readonly string _text;
    private readonly List<Token> _tokens;

    /// <summary>For each token, the parenthesis that it stands in, and in which argument.</summary>
    private readonly (int Open, int Argument)[] _places;

    /// <summary>For each opening parenthesis, the closing one.</summary>
    private readonly int[] _closers;

    public FormulaOutline(string text, List<Token> tokens)
    {
        (_text, _tokens) = (text, tokens);
        _places = new (int, int)[tokens.Count];
        _closers = new int[tokens.Count];
        (int Open, int Argument) place = (Top, 0);
        for (int index = 0; index < tokens.Count; index++)
        {
            _places[index] = place;
            _closers[index] = tokens.Count - 1;
            switch (tokens[index].Kind)
            {
                case TokenKind.Open:
                    place = (index, 0);
                    break;
                case TokenKind.Separator:
                    place.Argument++;
                    break;
                case TokenKind.Close when place.Open != Top:
                    _closers[place.Open] = index;
                    place = _places[place.Open];
                    break;
            }
        }
    }

    public bool MeansRange(int reference, FormulaRole role)
    {
        // @E3 is one value, E3# is the spill that starts there, and in E3:INDEX(...) the cell is a corner.
        if (MarkAt(reference - 1) is '@' or ':' || MarkAt(reference + 1) is '#' or ':')
        {
            return false;
        }

        bool standsAlone = IsBoundary(reference - 1) && IsBoundary(reference + 1);
        for ((int open, int argument) = _places[reference]; open != Top; (open, argument) = _places[open])
        {
            if (MarkAt(open) == '(')
            {
                standsAlone &= IsBoundary(open - 1) && IsBoundary(_closers[open] + 1);
                continue;
            }

            ArgumentKind kind = FunctionArguments.KindOf(_text.AsSpan(_tokens[open].Start), argument);
            if (kind is ArgumentKind.Array or ArgumentKind.Anchor || (kind == ArgumentKind.Range && (standsAlone || role == FormulaRole.ArrayCell)))
            {
                return kind != ArgumentKind.Anchor;
            }

            standsAlone = false;
        }

        return standsAlone && role == FormulaRole.Range;
    }

    private char MarkAt(int index) =>
        index >= 0 && index < _tokens.Count && _tokens[index] is { } token && token.End == token.Start + 1 ? _text[token.Start] : '\0';

    /// <summary>Whether no operator stands here. The equals sign that starts a formula (<c>=</c> or <c>of:=</c>) is none.</summary>
    private bool IsBoundary(int index) =>
        index < 0 || index >= _tokens.Count || _tokens[index].Kind != TokenKind.Other
            || (MarkAt(index) == '=' && (index == 0 || MarkAt(index - 1) == ':'));
}
