using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Writing.Printf;

/// <summary>A column under %s, %c, %b or %q.</summary>
internal class TextField(int column, string? name, PrintfRules rules) : Field(column, name)
{
    /// <summary>Whether widths and precisions count bytes, and not characters.</summary>
    public virtual bool CountsBytes => false;

    public override bool Write(in Row row, ReadOnlySpan<byte> value, in Spec spec, OutputBuffer output)
    {
        int start = output.Length;
        bool goesOn = true;
        switch (spec.Letter)
        {
            case 's':
                output.Write(Cut(value, spec.Precision));
                break;
            case 'c':
                output.Write(FirstOf(value));
                break;
            case 'b':
                goesOn = Expand(row, value, output);
                output.Truncate(start + Cut(output.Written[start..], spec.Precision).Length);
                break;
            case 'q' when value.Contains((byte)0):
                throw Fault(
                    row,
                    value,
                    "holds a NUL character, which no shell word can; remove it, or print the column with %s");
            default:
                WriteWord(Cut(value, spec.Precision), output);
                break;
        }

        if (spec.Width > 0)
        {
            int width = CountsBytes ? output.Length - start : Characters.Count(output.Written[start..]);
            Padding.Fill(output, start, spec.Width - width, spec);
        }

        return goesOn;
    }

    protected virtual ReadOnlySpan<byte> FirstOf(ReadOnlySpan<byte> text) => Cut(text, 1);

    protected virtual void WriteWord(ReadOnlySpan<byte> text, OutputBuffer output) => ShellWord.Write(text, output);

    private ReadOnlySpan<byte> Cut(ReadOnlySpan<byte> text, int most)
    {
        if ((uint)most >= (uint)text.Length)
        {
            return text;
        }

        return CountsBytes ? text[..most] : Characters.Take(text, most);
    }

    private bool Expand(in Row row, ReadOnlySpan<byte> value, OutputBuffer output)
    {
        ReadOnlySpan<byte> rest = value;
        while (rest.IndexOf((byte)'\\') is >= 0 and int run)
        {
            output.Write(rest[..run]);
            if (rest[run..].StartsWith(@"\c"u8))
            {
                return false;
            }

            rest = rest[(run + Backslashes.Expand(rest[run..], isInCell: true, rules, output, out string? fault))..];
            if (fault is not null)
            {
                throw Fault(row, value, $"has an escape that %b cannot expand: {fault}");
            }
        }

        output.Write(rest);
        return true;
    }
}
