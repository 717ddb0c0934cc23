using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Writing.Office;

/// <summary>
/// A document whose rows go into one open part of a package. Each worker compresses what it has rendered.
/// <see cref="DocumentWriter.Begin"/> must leave that part open, and <see cref="DocumentWriter.End"/> must close it and
/// finish the package, unless other writers share it.
/// </summary>
internal abstract class PackagedDocumentWriter(WriterContext context, PackageWriter? shared = null) : DocumentWriter
{
    private const string Replaced = "a control character that XML cannot hold became U+FFFD; remove it";

    protected WriterContext Context { get; } = context;

    protected Table Table => Context.Table;

    protected PackageWriter Package { get; } = shared ?? new(context.Output);

    /// <summary>How many rows fit in one sheet, for a format that goes on in another.</summary>
    protected virtual long RowsPerSheet => long.MaxValue;

    public override BatchHandler CreateHandler() => new Handler(this);

    /// <summary>Runs on several threads at once, so it must not change the writer.</summary>
    protected abstract void WriteRow(in Row row, OutputBuffer output);

    /// <summary>
    /// Called in the rows' order, before the first row of each sheet after the first, with that row and the sheet's
    /// number from 1.
    /// </summary>
    protected virtual void StartSheet(int number, in Row first)
    {
    }

    /// <summary>Escapes a column's name, and warns if that changed it.</summary>
    protected string EscapeName(Escaper escaper, int column)
    {
        string text = escaper.Escape(Table.Names[column], out bool isIntact);
        if (!isIntact)
        {
            Context.WarnOfHeader(WarningLog.UnwritableCode, Replaced, column);
        }

        return text;
    }

    protected string EscapeCaption(Escaper escaper, string caption)
    {
        string text = escaper.Escape(caption, out bool isIntact);
        if (!isIntact)
        {
            Context.Log.Warn(WarningLog.UnwritableCode, $"--caption: {Replaced}");
        }

        return text;
    }

    private sealed class Handler(PackagedDocumentWriter writer) : RenderingHandler(writer.Context.Log)
    {
        private readonly List<DeflatedPiece> _pieces = [];

        /// <summary>The first row of each piece that is in use.</summary>
        private readonly List<int> _firstRows = [];

        protected override int Render(RowBatch batch, int first, int room, bool hasTurn)
        {
            int index = first;
            for (long held = 0; index < batch.Count && held <= room;)
            {
                if (_pieces.Count == _firstRows.Count)
                {
                    _pieces.Add(new DeflatedPiece());
                }

                DeflatedPiece piece = _pieces[_firstRows.Count];
                int end = Fill(piece, batch, index);
                _firstRows.Add(index);
                (index, held) = (end, held + piece.Text.Length);
            }

            return index;
        }

        protected override void Send(RowBatch batch)
        {
            for (int index = 0; index < _firstRows.Count; index++)
            {
                int first = _firstRows[index];
                (long sheetsFilled, long place) = Math.DivRem(batch.FirstRowNumber + first, writer.RowsPerSheet);
                if (sheetsFilled > 0 && place == 0)
                {
                    writer.StartSheet((int)sheetsFilled + 1, batch[first]);
                }

                writer.Package.Append(_pieces[index]);
            }

            _firstRows.Clear();
        }

        /// <summary>Compresses rows of one sheet into a piece, and returns the next row.</summary>
        private int Fill(DeflatedPiece piece, RowBatch batch, int index)
        {
            long leftInSheet = writer.RowsPerSheet - ((batch.FirstRowNumber + index) % writer.RowsPerSheet);
            int end = index + (int)Math.Min(batch.Count - index, leftInSheet);
            piece.Text.Clear();
            while (index < end && piece.Text.Length < PackageWriter.PieceSize)
            {
                writer.WriteRow(batch[index++], piece.Text);
            }

            piece.Compress();
            return index;
        }
    }
}
