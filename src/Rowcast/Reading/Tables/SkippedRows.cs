using Rowcast.Reporting;

namespace Rowcast.Reading.Tables;

/// <summary>What is wrong in rows that the user asked to skip is not reported.</summary>
internal static class SkippedRows
{
    /// <summary>The guess is made once, and holds for the rows after it too.</summary>
    private const string AboutLaterRows = "encoding-guess";

    /// <summary>Forgets the warnings about the rows before a line.</summary>
    public static void KeepWarningsFrom(WarningList warnings, long line)
    {
        if (warnings.IsEmpty)
        {
            return;
        }

        // Only the first few of a kind have their text, so of a frequent kind all stay, lest later ones go unsaid.
        bool IsFrequent(string code) => line < long.MaxValue && warnings.Counts[code] > WarningLog.ShownPerCode;
        Diagnostic[] kept = [.. warnings.Shown.Where(
            warning => warning.Line >= line || warning.Code == AboutLaterRows || IsFrequent(warning.Code))];
        warnings.Clear();
        foreach (Diagnostic warning in kept)
        {
            warnings.Count(warning.Code, warning.Line);
            warnings.Add(warning);
        }
    }
}
