using System.Globalization;
using System.Text;
using Rowcast.Reporting;

namespace Rowcast;

/// <summary>An error, a warning or a note, with its place in the input.</summary>
public sealed class Diagnostic
{
    internal Diagnostic(string code, string message, string? file = null, long line = 0, string? column = null)
    {
        Code = code;
        Message = message;
        File = file;
        Line = line;
        Column = column;
    }

    /// <summary>
    /// The kind of problem, such as <c>short-row</c>. Unlike the message, it stays the same between releases.
    /// </summary>
    public string Code { get; }

    /// <summary>What is wrong and what to do about it.</summary>
    public string Message { get; }

    /// <summary>The name of the file at fault, if one is.</summary>
    public string? File { get; }

    /// <summary>The physical line on which the record starts, counted from 1; 0 when no line is at fault.</summary>
    public long Line { get; }

    /// <summary>The name of the column at fault, if one is.</summary>
    public string? Column { get; }

    /// <summary>Whether it tells of something that may well be intended, and so does not fail a strict run.</summary>
    public bool IsNote { get; internal init; }

    /// <summary>Whether only the first with its code and column is worth telling.</summary>
    internal bool IsOnce { get; init; }

    /// <summary>In XML, the character on the line at which the fault was seen, counted from 1; otherwise 0.</summary>
    public int Position { get; internal init; }

    /// <summary>In XML, two lines: the source around the place, and a caret under it.</summary>
    public string? Excerpt { get; internal init; }

    /// <summary>Gives <c>file:line: column name: message</c>, with control characters made visible.</summary>
    public override string ToString()
    {
        var text = new StringBuilder();
        if (File is not null)
        {
            text.Append(VisibleText.Of(File))
                .Append(
                    Line > 0
                        ? string.Create(
                            CultureInfo.InvariantCulture, $":{Line}:{(Position > 0 ? $"{Position}:" : "")} ")
                        : ": ");
        }

        if (Column is not null)
        {
            text.Append("column ").Append(VisibleText.Shorten(Column)).Append(": ");
        }

        text.Append(IsNote ? "note: " : "");
        return text.AppendJoin('\n', Message.Split('\n').Select(VisibleText.Of))
            .Append(Excerpt is null ? "" : $"\n  {Excerpt.Replace("\n", "\n  ", StringComparison.Ordinal)}").ToString();
    }
}
