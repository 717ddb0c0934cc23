using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Writing.Office;

/// <summary>
/// A document whose rows go into one open part of a package. Each worker compresses what it has rendered. <see cref="DocumentWriter.Begin"/>
/// must leave that part open, and <see cref="DocumentWriter.End"/> must close it and finish the package.
/// </summary>
internal abstract class PackagedDocumentWriter(WriterContext context) : DocumentWriter
{
    private const string Replaced = "a control character that XML cannot hold became U+FFFD; remove it";

    protected WriterContext Context { get; } = context;

    protected Table Table => Context.Table;

    protected PackageWriter Package { get; } = new(context.Output);

    /// <summary>How many rows fit in one sheet, for a format that goes on in another.</summary>
    protected virtual long RowsPerSheet => long.MaxValue;

    public override BatchHandler CreateHandler() => new Handler(this);

    /// <summary>Runs on several threads at once, so it must not change the writer.</summary>
    protected abstract void WriteRow(in Row row, OutputBuffer output);

    /// <summary>Called in the rows' order, before the first row of each sheet after the first, with that row and the sheet's number from 1.</summary>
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

    private sealed class Handler(PackagedDocumentWriter writer) : BatchHandler
    {
        private readonly List<(DeflatedPiece Piece, int FirstRow)> _pieces = [];
        private int _used;

        /// <summary>The first row that is in no piece yet.</summary>
        private int _rest;

        public override void Process(RowBatch batch) => MakePieces(batch, 0);

        public override void Commit(RowBatch batch)
        {
            SendPieces(batch);
            while (_rest < batch.Count)
            {
                MakePieces(batch, _rest);
                writer.Context.Log.Drain(batch.Warnings);
                SendPieces(batch);
            }
        }

        private void MakePieces(RowBatch batch, int index)
        {
            // After a fault, no row is left to write.
            (_used, _rest) = (0, batch.Count);
            long rowsPerSheet = writer.RowsPerSheet;
            while (index < batch.Count && _used < MostWaiting / PackageWriter.PieceSize)
            {
                DeflatedPiece piece = _used < _pieces.Count ? _pieces[_used].Piece : new DeflatedPiece();
                piece.Text.Clear();
                int first = index, end = first + (int)Math.Min(batch.Count - first, rowsPerSheet - ((batch.FirstRowNumber + first) % rowsPerSheet));
                while (index < end && piece.Text.Length < PackageWriter.PieceSize)
                {
                    writer.WriteRow(batch[index++], piece.Text);
                }

                piece.Compress();
                if (_used == _pieces.Count)
                {
                    _pieces.Add(default);
                }

                _pieces[_used++] = (piece, first);
            }

            _rest = index;
        }

        private void SendPieces(RowBatch batch)
        {
            foreach ((DeflatedPiece piece, int first) in _pieces.Take(_used))
            {
                (long sheetsFilled, long place) = Math.DivRem(batch.FirstRowNumber + first, writer.RowsPerSheet);
                if (sheetsFilled > 0 && place == 0)
                {
                    writer.StartSheet((int)sheetsFilled + 1, batch[first]);
                }

                writer.Package.Append(piece);
            }
        }
    }
}
