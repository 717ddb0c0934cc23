using Rowcast.Reporting;

namespace Rowcast.Layouts;

/// <summary>A line of a layout file.</summary>
internal readonly record struct LayoutPlace(string File, int Line)
{
    public RowcastException Error(string message) => RowcastException.InFile("layout", message, File, Line);

    /// <summary>Makes a complaint about an expression into one about the line that holds it.</summary>
    public T Blame<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (RowcastException fault) when (fault.IsUsageError)
        {
            string subject = $"{this}: ", message = fault.Diagnostic.Message;
            throw Error(message.StartsWith(subject, StringComparison.Ordinal) ? message[subject.Length..] : message);
        }
    }

    public override string ToString() => $"{VisibleText.Of(File)}:{Line}";
}
