using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Rows;
using Rowcast.Running.Spooling;
using Rowcast.Writing;

namespace Rowcast.Templates.Engine;

/// <summary>
/// One text document in which a template's body is filled for each part. Each part's values are kept until the end, for
/// its headers and notes.
/// </summary>
internal sealed class FilledVolume : IVolume
{
    private readonly CompiledTemplate _template, _body;
    private readonly IReadOnlyList<SideTable> _others;
    private readonly PackageWriter _package;
    private readonly CompiledPart _main;
    private readonly Stencil _opening, _closing;
    private readonly OutputBuffer _text = new();
    private readonly RowStore _values = new(PackageWriter.PieceSize);
    private PartPlace? _place;

    public FilledVolume(CompiledTemplate template, IReadOnlyList<SideTable> others, Stream output, string file)
    {
        (_template, _others, _package) = (template, others, new PackageWriter(output));
        _main = template.Parts.First(part => part.Stencil?.IndexOf(PartEdge.Instance) >= 0);
        Stencil[] pieces = _main.Stencil!.Split(PartEdge.Instance);
        (_opening, _closing) = (pieces[0], pieces[2]);
        var body = new CompiledPart(_main.Name, null, pieces[1]);
        _body = CompiledTemplate.PatternsIn(body).Count() == template.Parts.Sum(PatternsIn)
            ? template.Only(body)
            : throw RowcastException.InFile(
                "template", "a table in a header or a note cannot be filled for each part of one file", file);

        static int PatternsIn(CompiledPart part) => CompiledTemplate.PatternsIn(part).Count();
    }

    /// <summary>Ids are handed out as they are written.</summary>
    public bool NeedsOneThread => true;

    public DocumentWriter Add(WriterContext context, Chapter chapter)
    {
        _place ??= new PartPlace(chapter.Count);
        if (chapter.Number == 0)
        {
            using Filling outer = Outer(context, recall: null);
            _template.Parts.Where(part => part.Name == OdfPackage.MimeType).ToList().ForEach(part => Add(part, outer));
            _package.BeginPart(_main.Name);
            outer.Write(_opening, _text);
        }

        _place.Number = chapter.Number;
        return new FilledTextWriter(_body, context with { Output = new BufferStream(_text, Spill) }, _others, _place)
        {
            After = filling =>
            {
                _values.Add(filling.Values, 0);
                if (chapter.IsLast)
                {
                    Finish(context);
                }
            },
        };
    }

    public void Dispose() => _values.Dispose();

    /// <summary>Fills what lies outside the body, which has no rows.</summary>
    private Filling Outer(WriterContext context, Func<int, RowBatch>? recall) =>
        new(_body, context, _others, Send, _place) { Recall = recall };

    private void Finish(WriterContext context)
    {
        (RowBatch values, OutputBuffer scratch) = (new() { SourceNames = context.Table.Sample.SourceNames }, new());
        using Filling outer = Outer(context, Recall);
        outer.Write(_closing, _text);
        Send(_text);
        _package.EndPart();
        foreach (CompiledPart part in _template.Parts.Where(part => part != _main && part.Name != OdfPackage.MimeType))
        {
            for (int number = 0; number < (part.IsForEachPart ? _place!.Count : 1); number++)
            {
                outer.TurnTo(number);
                Add(part, outer);
            }
        }

        context.Log.Drain(values.Warnings);
        _package.Finish();

        RowBatch Recall(int number)
        {
            context.Log.Drain(values.Warnings);
            values.Clear();
            _values.Fetch(number, values, scratch);
            return values;
        }
    }

    private void Add(CompiledPart part, Filling filling) =>
        part.AddTo(_package, CompiledPart.Suffixed(part.Name, _place!.Suffix), filling, _text);

    /// <summary>Many letters make one piece, which compresses far better than each alone.</summary>
    private void Spill(OutputBuffer text)
    {
        if (text.Length >= PackageWriter.PieceSize / 2)
        {
            Send(text);
        }
    }

    private void Send(OutputBuffer text)
    {
        _package.Append(text.Written);
        text.Clear();
    }
}
