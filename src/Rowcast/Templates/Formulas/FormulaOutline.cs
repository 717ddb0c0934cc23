namespace Rowcast.Templates.Formulas;

/// <summary>How a formula's tokens nest, which tells where a single cell stands for a range.</summary>
internal sealed class FormulaOutline
{
    private readonly string _text;
    private readonly List<Token> _tokens;
    private readonly FormulaRole _role;

    /// <summary>For each token, what a cell means in the argument where it stands.</summary>
    private readonly Meaning[] _meanings;

    public FormulaOutline(string text, List<Token> tokens, FormulaRole role)
    {
        (_text, _tokens, _role) = (text, tokens, role);
        _meanings = new Meaning[tokens.Count];
        int[] closers = FindClosers();
        var calls = new Stack<(int Open, int Argument)>();
        var meaning = new Meaning(IsRangeAlone: role == FormulaRole.Range, IsRangeInExpression: false);
        for (int index = 0; index < tokens.Count; index++)
        {
            _meanings[index] = meaning;
            switch (tokens[index].Kind)
            {
                case TokenKind.Open:
                    calls.Push((index, 0));
                    meaning = Inside(index, closers[index], 0);
                    break;
                case TokenKind.Separator when calls.TryPop(out (int Open, int Argument) call):
                    calls.Push((call.Open, call.Argument + 1));
                    meaning = Inside(call.Open, closers[call.Open], call.Argument + 1);
                    break;
                case TokenKind.Close when calls.TryPop(out (int Open, int Argument) call):
                    meaning = _meanings[call.Open];
                    break;
            }
        }
    }

    /// <summary>
    /// In <c>@E3</c> a cell is one value, in <c>E3#</c> the start of a spill, and in <c>E3:INDEX(...)</c> a corner.
    /// </summary>
    public bool MeansRange(int reference) =>
        MarkAt(reference - 1) is not ('@' or ':') && MarkAt(reference + 1) is not ('#' or ':')
            && IsRange(reference, reference);

    /// <summary>For each opening parenthesis, the one that closes it, or else the last token.</summary>
    private int[] FindClosers()
    {
        int[] closers = new int[_tokens.Count];
        Array.Fill(closers, _tokens.Count - 1);
        var open = new Stack<int>();
        for (int index = 0; index < _tokens.Count; index++)
        {
            if (_tokens[index].Kind == TokenKind.Open)
            {
                open.Push(index);
            }
            else if (_tokens[index].Kind == TokenKind.Close && open.TryPop(out int opener))
            {
                closers[opener] = index;
            }
        }

        return closers;
    }

    private Meaning Inside(int open, int close, int argument)
    {
        bool isInArray = _meanings[open].IsRangeInExpression;
        return MarkAt(open) == '(' ? new Meaning(IsRange(open, close), isInArray)
            : FunctionArguments.KindOf(_text.AsSpan(_tokens[open].Start), argument) switch
            {
                ArgumentKind.Array => new Meaning(true, true),
                ArgumentKind.Anchor => new Meaning(false, false),
                ArgumentKind.Range => new Meaning(true, isInArray || _role == FormulaRole.ArrayCell),
                _ => new Meaning(isInArray, isInArray),
            };
    }

    /// <summary>Whether a range is meant where these tokens stand.</summary>
    private bool IsRange(int first, int last) =>
        IsBoundary(first - 1) && IsBoundary(last + 1)
            ? _meanings[first].IsRangeAlone
            : _meanings[first].IsRangeInExpression;

    private char MarkAt(int index) =>
        index >= 0 && index < _tokens.Count && _tokens[index] is { } token && token.End == token.Start + 1
            ? _text[token.Start]
            : '\0';

    /// <summary>
    /// Whether no operator stands here. The equals sign that starts a formula (<c>=</c> or <c>of:=</c>) is none.
    /// </summary>
    private bool IsBoundary(int index) =>
        index < 0 || index >= _tokens.Count || _tokens[index].Kind != TokenKind.Other
            || (MarkAt(index) == '=' && (index == 0 || MarkAt(index - 1) == ':'));

    /// <summary>
    /// Whether a cell stands for a range when it is the whole argument, and when an operator is beside it.
    /// </summary>
    private readonly record struct Meaning(bool IsRangeAlone, bool IsRangeInExpression);
}
