using System.Text;
using Rowcast.Buffering;
using Rowcast.Writing.Xml;

namespace Rowcast.Classic.CsvToXml;

/// <summary>
/// Turns XML from UTF-8 into ISO-8859-1, with a reference for each character that it lacks. Each write holds whole
/// characters.
/// </summary>
internal sealed class Latin1XmlStream(Stream output) : ForwardStream(FileAccess.Write)
{
    private readonly OutputBuffer _converted = new();

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _converted.Clear();
        while (buffer.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and int ascii)
        {
            _converted.Write(buffer[..ascii]);
            Rune.DecodeFromUtf8(buffer[ascii..], out Rune character, out int length);
            if (character.Value <= 0xFF)
            {
                _converted.Write((byte)character.Value);
            }
            else
            {
                XmlEscaper.WriteReference(character.Value, _converted);
            }

            buffer = buffer[(ascii + length)..];
        }

        output.Write(_converted.Written);
        output.Write(buffer);
    }

    public override void Flush() => output.Flush();
}
