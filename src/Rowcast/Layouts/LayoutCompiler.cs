using System.Globalization;
using Rowcast.Buffering;
using Rowcast.Expressions;
using Rowcast.Expressions.Syntax;
using Rowcast.Rows;
using Rowcast.Writing;
using Rowcast.Writing.Xml;
using Rowcast.Xml;

namespace Rowcast.Layouts;

/// <summary>
/// Looks up a layout's columns, and turns its tree into steps. All markup and white space is decided here.
/// </summary>
internal class LayoutCompiler(string indent, TableContext context)
{
    /// <summary>In place of a depth, for what lies among text and so gets no white space.</summary>
    private const int Inline = -1;

    private readonly List<Section> _sections = [];
    private readonly List<(Expression Expression, Section Group)> _expressions = [];

    protected Table Table => context.Table;

    /// <summary>Whether to tell of a key that comes back, and of rows that differ from their group's first.</summary>
    protected virtual bool WarnsOfOrder => true;

    protected virtual XmlEscaper TextEscaper => XmlEscaper.Text;

    protected virtual XmlEscaper AttributeEscaper => XmlEscaper.Attribute;

    public CompiledLayout Compile(LayoutTag root, string prolog)
    {
        Draft draft = Start(root, null);
        draft.Write(prolog);
        string ending = OpenElement(root, 0, draft);
        return new CompiledLayout(draft.Finish(), _sections, _expressions, ending, WarnsOfOrder);
    }

    /// <summary>What ends the tag of an element without content; or null to give it an end tag.</summary>
    protected virtual string? EndOfEmptyTag => "/>";

    /// <summary>Whether an element gets no white space inside it.</summary>
    protected virtual bool IsOneLine(LayoutTag tag) =>
        tag.Children.Count == 0 || tag.Children.Any(child => child is LayoutText)
        || (indent.Length == 0 && !tag.HoldsRepeats) || tag.Attributes.Any(PreservesSpace);

    /// <summary>Whether a layout may name a column by this number, counted from 1.</summary>
    protected virtual bool HasColumn(int number) => number <= Table.Names.Count || Table.IsEmpty;

    private static bool PreservesSpace(LayoutAttribute attribute) =>
        attribute is { Name: "xml:space", Value: not { Source: ValueSource.Literal, Text: "default" } };

    private Draft Start(LayoutTag tag, Draft? outer)
    {
        var section = new Section(tag, _sections.Count, [.. tag.Keys.Select(key => ColumnOf(key, tag.Place))]);
        _sections.Add(section);
        return new Draft(section, tag.IsEach ? outer!.Group : section)
        {
            Keys = [.. outer?.Keys ?? [], .. section.Keys],
        };
    }

    private void AddTag(LayoutTag tag, int depth, Draft draft)
    {
        if (!tag.Repeats)
        {
            AddElement(tag, depth, draft);
        }
        else if (!Table.IsEmpty)
        {
            Draft inner = Start(tag, draft);
            AddElement(tag, depth, inner);
            draft.Add(StepKind.Repeat, draft.Section.Inner.Count, tag.Place);
            draft.Section.Inner.Add(inner.Finish());
        }
    }

    private void AddElement(LayoutTag tag, int depth, Draft draft)
    {
        Step? condition = tag.Condition is null
            ? null
            : AddExpression(StepKind.Condition, tag.Condition, tag.Place, draft);
        draft.Write(OpenElement(tag, depth, draft));
        if (condition is not null)
        {
            draft.Add(StepKind.Markup, 0, tag.Place);
            condition.Otherwise = draft.StepCount;
        }
    }

    /// <summary>Adds an element up to the end of its content, and returns the markup that closes it.</summary>
    private string OpenElement(LayoutTag tag, int depth, Draft draft)
    {
        draft.Write(Margin(depth));
        draft.Write($"<{tag.Name}", OriginOf(NodeKind.Element, tag.Place));
        foreach (LayoutAttribute attribute in tag.Attributes)
        {
            draft.Write($" {attribute.Name}=\"", OriginOf(NodeKind.Attribute, tag.Place, attribute.Name));
            AddValue(attribute.Value, AttributeEscaper, tag.Place, draft)?.Declares = attribute.Declares;
            draft.Write("\"");
        }

        if (tag.Children.Count == 0 && EndOfEmptyTag is { } end)
        {
            return end + Break(depth);
        }

        int inside = depth == Inline || IsOneLine(tag) ? Inline : depth + 1;
        draft.Write(">" + Break(inside));
        foreach (LayoutNode child in tag.Children)
        {
            if (child is LayoutTag inner)
            {
                AddTag(inner, inside, draft);
            }
            else
            {
                AddText((LayoutText)child, inside, draft);
            }
        }

        return $"{(inside == Inline ? "" : Margin(depth))}</{tag.Name}>{Break(depth)}";
    }

    private void AddText(LayoutText text, int depth, Draft draft)
    {
        draft.Write(Margin(depth));
        draft.Write(
            text.IsCdata ? CdataEscaper.Start + Break(depth) + (depth == Inline ? "" : Margin(depth + 1)) : "",
            OriginOf(NodeKind.Text, text.Place));
        AddValue(text.Value, text.IsCdata ? CdataEscaper.Instance : TextEscaper, text.Place, draft);
        draft.Write((text.IsCdata ? Break(depth) + Margin(depth) + CdataEscaper.End : "") + Break(depth));
    }

    /// <summary>Returns the step, or null for a literal, which is part of the markup.</summary>
    private Step? AddValue(LayoutValue value, XmlEscaper escaper, LayoutPlace place, Draft draft)
    {
        if (value.Source == ValueSource.Literal)
        {
            draft.Write(escaper.Escape(value.Text));
            return null;
        }

        Step step = value.Source == ValueSource.Expression
            ? AddExpression(StepKind.Expression, value.Text, place, draft)
            : draft.Add(StepKind.Column, ColumnOf(value, place), place);
        step.Escaper = escaper;
        step.ColumnName ??= step.Kind == StepKind.Column ? Table.NameOf(step.Operand) : null;
        Expression? computed = step.Kind == StepKind.Column ? null : _expressions[step.Operand].Expression;
        step.Shown = (computed is null ? step.Operand : computed.FirstOfColumn) is int column
            ? context.Types.ShownAs(column)
            : null;
        step.SwapsMarks = computed?.IsNumeric == true && context.Types.ShownMark != '.';
        NoteFirstRow(computed is null ? [step.Operand] : [], place, draft);
        (step.Origins[^1].IsFromData, step.Origins[^1].Column) = (true, step.ColumnName);
        return step;
    }

    private Step AddExpression(StepKind kind, string text, LayoutPlace place, Draft draft)
    {
        var scope = new ExpressionScope(Table, context.Types, place.ToString())
        {
            Totals = draft.Group.Totals,
            Log = context.Log,
        };
        Expression expression = Table.IsEmpty
            ? WithoutColumns(text, scope)
            : place.Blame(() => Expression.Compile(text, scope));
        Step step = draft.Add(kind, _expressions.Count, place);
        step.ColumnName = expression.Columns is [int only] ? Table.NameOf(only) : null;
        _expressions.Add((expression, draft.Group));
        NoteFirstRow(expression.Columns, place, draft);
        return step;
    }

    private void NoteFirstRow(IEnumerable<int> columns, LayoutPlace place, Draft draft)
    {
        foreach (int column in WarnsOfOrder && !draft.Section.IsEach ? columns.Except(draft.Keys) : [])
        {
            draft.Section.FromFirstRow.TryAdd(column, place);
        }
    }

    /// <summary>
    /// Binds no name. Every total then reads the first slot, which is as good as its own, since all totals of no rows
    /// are 0.
    /// </summary>
    private static Expression WithoutColumns(string text, ExpressionScope scope)
    {
        var scanner = new Scanner(text, scope.Subject);
        var binder = new Binder(scanner, scope: null, Language.Standard, allowsTotals: true);
        scope.Totals!.Register(argument: null);
        return new Expression(new Parser(scanner, binder).ParseAll(), scope, binder.Needs);
    }

    private int ColumnOf(LayoutValue value, LayoutPlace place)
    {
        if (value.Source == ValueSource.ColumnName)
        {
            return Table.IsEmpty
                ? 0
                : Table.Find(value.Text) is >= 0 and int found
                    ? found
                    : throw place.Error(Table.WhyNotFound(value.Text));
        }

        int number = int.Parse(value.Text, CultureInfo.InvariantCulture);
        return HasColumn(number)
            ? number - 1
            : throw place.Error(
                $"there is no column {number}, as the input has {Table.Names.Count}; "
                + $"for the text {value.Text}, put it in quotes");
    }

    private string Margin(int depth) => depth == Inline ? "" : string.Concat(Enumerable.Repeat(indent, depth));

    private static NodeOrigin OriginOf(NodeKind kind, LayoutPlace place, string? name = null) =>
        new(kind, name) { Layout = (place.File, place.Line) };

    private static string Break(int depth) => depth == Inline ? "" : "\n";

    /// <summary>
    /// A section whose steps are being added. <paramref name="group"/> is the section that its totals are over.
    /// </summary>
    private sealed class Draft(Section section, Section group)
    {
        private readonly List<Step> _steps = [];
        private readonly List<NodeOrigin> _origins = [];
        private readonly OutputBuffer _markup = new();

        public Section Section => section;

        public Section Group => group;

        /// <summary>Its own and those of the groups around it.</summary>
        public required int[] Keys { get; init; }

        public int StepCount => _steps.Count;

        public void Write(string markup, NodeOrigin? origin = null)
        {
            if (origin is not null)
            {
                _origins.Add(origin);
            }

            _markup.Write(markup);
        }

        public Step Add(StepKind kind, int operand, LayoutPlace place)
        {
            _steps.Add(new Step(new Literal(_markup.Written), [.. _origins], kind, operand, place));
            _markup.Clear();
            _origins.Clear();
            return _steps[^1];
        }

        public Section Finish()
        {
            Add(StepKind.End, 0, section.Tag.Place);
            section.Steps = [.. _steps];
            return section;
        }
    }
}
