using Rowcast.Reporting;

namespace Rowcast.Writing.Office;

/// <summary>The names of a fresh workbook's sheets, each of which Excel takes and no other sheet has.</summary>
internal sealed class SheetNames
{
    /// <summary>LibreOffice's limit.</summary>
    private const int MostSheets = 10_000;

    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly string _first;

    /// <summary>The further tables have their names already, so the others give way to those.</summary>
    public SheetNames(string first, IEnumerable<NamedRows> others)
    {
        _first = first;
        foreach (string name in others.Select(other => other.Name))
        {
            Sheets.RequireName(name, "--with");
            if (!_taken.Add(name))
            {
                throw RowcastException.Usage($"--with: two sheets would be named {VisibleText.Quote(name)}");
            }
        }
    }

    /// <summary>A part goes by its key, after any name that the user gave, or else by its number.</summary>
    public string For(Chapter chapter, WarningLog log)
    {
        (string? file, long line) = chapter.Place;
        if (_taken.Count >= MostSheets)
        {
            throw RowcastException.InFile(
                "too-many-parts", "a workbook holds 10,000 sheets; write a file for each part", file, line);
        }

        string wanted = chapter.Title is null ? Sheets.NameOf(_first, chapter.Number + 1)
            : _first == Sheets.DefaultName ? chapter.Title
            : $"{_first} {chapter.Title}";
        string name = Free(Sheets.Harmless(wanted));
        if (name != wanted)
        {
            string message = $"a sheet cannot be named {VisibleText.Quote(wanted)}, so it is {VisibleText.Quote(name)}";
            log.Warn("changed-name", message, file, line);
        }

        return name;
    }

    /// <summary>For the rows that do not fit in a sheet.</summary>
    public string After(string sheet, int number) => Free(Sheets.NameOf(sheet, number));

    private string Free(string wanted) =>
        Enumerable.InfiniteSequence(1, 1).Select(number => Sheets.NameOf(wanted, number)).First(_taken.Add);
}
