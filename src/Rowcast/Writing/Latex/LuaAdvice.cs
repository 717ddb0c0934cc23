using System.Text;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Writing.Latex;

/// <summary>Says once, of the first character that pdflatex cannot set, that the document needs lualatex.</summary>
internal sealed class LuaAdvice(WriterContext context)
{
    private volatile bool _isGiven;

    /// <summary>For text outside the rows.</summary>
    public void Check(string text, long line)
    {
        if (TexCharacters.FirstNeedingLua(Encoding.UTF8.GetBytes(text)) is { } character)
        {
            Give(About(character, context.Table.File, line, column: null));
        }
    }

    public BatchHandler Before(BatchHandler next) => new Watcher(this, next);

    private static Diagnostic About(Rune character, string file, long line, string? column) => new(
        "needs-lualatex",
        $"pdflatex cannot set {VisibleText.Quote(character.ToString())} (U+{character.Value:X4}) "
            + "and prints a mark for such characters; compile with lualatex",
        file,
        line,
        column);

    private void Give(Diagnostic advice)
    {
        _isGiven = true;
        context.Log.WarnOnce(advice);
    }

    private Diagnostic? Find(RowBatch batch)
    {
        if (_isGiven || TexCharacters.FirstNeedingLua(batch.Data.AsSpan(0, batch.DataLength)) is null)
        {
            return null;
        }

        for (int index = 0; index < batch.Count; index++)
        {
            Row row = batch[index];
            for (int column = 0; column < row.StoredCount; column++)
            {
                if (TexCharacters.FirstNeedingLua(row[column]) is { } character)
                {
                    return About(character, row.File, row.Line, context.Table.NameOf(column));
                }
            }
        }

        return null;
    }

    /// <summary>
    /// Holds a finding until its batch's turn, so that the first in the file is told on any number of threads.
    /// </summary>
    private sealed class Watcher(LuaAdvice advice, BatchHandler next) : BatchHandler
    {
        private Diagnostic? _found;

        public override void Process(RowBatch batch)
        {
            _found = advice.Find(batch);
            next.Process(batch);
        }

        public override void Commit(RowBatch batch)
        {
            if (_found is not null)
            {
                advice.Give(_found);
            }

            next.Commit(batch);
        }
    }
}
