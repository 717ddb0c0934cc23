using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Writing.Printf;

/// <summary>A column under %s, %c, %b or %q, measured in characters, or for csvprintf in bytes.</summary>
internal sealed class TextField(int column, string? name, bool isClassic) : Field(column, name)
{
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
                // C takes the terminator of an empty string for its first character.
                output.Write(isClassic && value.IsEmpty ? "\0"u8 : Cut(value, 1));
                break;
            case 'b':
                goesOn = Expand(row, value, output);
                output.Truncate(start + Cut(output.Written[start..], spec.Precision).Length);
                break;
            case 'q' when value.Contains((byte)0):
                throw Fault(row, value, "holds a NUL character, which no shell word can; remove it, or print the column with %s");
            case 'q' when isClassic:
                ShellWord.WriteAsCoreutils(Cut(value, spec.Precision), output);
                break;
            default:
                ShellWord.Write(Cut(value, spec.Precision), output);
                break;
        }

        if (spec.Width > 0)
        {
            Padding.Fill(output, start, spec.Width - (isClassic ? output.Length - start : Characters.Count(output.Written[start..])), spec);
        }

        return goesOn;
    }

    private ReadOnlySpan<byte> Cut(ReadOnlySpan<byte> text, int most) =>
        (uint)most >= (uint)text.Length ? text : isClassic ? text[..most] : Characters.Take(text, most);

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

            rest = rest[(run + Backslashes.Expand(rest[run..], isInCell: true, isClassic, output, out string? fault))..];
            if (fault is not null)
            {
                throw Fault(row, value, $"has an escape that %b cannot expand: {fault}");
            }
        }

        output.Write(rest);
        return true;
    }
}
