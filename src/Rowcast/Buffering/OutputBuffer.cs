using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Rowcast.Rows;

namespace Rowcast.Buffering;

/// <summary>
/// A growing run of bytes. Short pieces are copied as one whole vector, past their end, and the next piece overwrites
/// the excess; that saves the branches of an exact copy.
/// </summary>
internal sealed class OutputBuffer : IBufferWriter<byte>
{
    /// <summary>The longest piece that is copied in one move.</summary>
    public const int Stride = 32;

    private byte[] _bytes = [];
    private int _length;

    /// <summary>The last row number that was written, with its digits as they lie in memory.</summary>
    private (long Value, ulong Digits, int Length) _rowNumber = (long.MinValue, 0, int.MaxValue);

    public int Length => _length;

    public Span<byte> Written => _bytes.AsSpan(0, _length);

    public void Clear() => _length = 0;

    /// <summary>Takes back what was written after an earlier <see cref="Length"/>.</summary>
    public void Truncate(int length) => _length = Math.Min(_length, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(byte value)
    {
        Reserve(1) = value;
        _length++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(in Literal literal) =>
        WritePadded(ref MemoryMarshal.GetArrayDataReference(literal.Padded), literal.Length);

    /// <summary>Writes a cell as it is, without escaping.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Cell cell) => WritePadded(ref MemoryMarshal.GetReference(cell.Span), cell.Length);

    /// <summary>
    /// Writes a cell as it is between two pieces of markup, with one check for room if all three are short.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(in Literal open, Cell cell, in Literal close)
    {
        int openLength = open.Length, closeLength = close.Length;
        if (openLength > Stride || cell.Length > Stride || closeLength > Stride)
        {
            WriteLong(open.Span);
            WriteLong(cell);
            WriteLong(close.Span);
            return;
        }

        ref byte target = ref Reserve(3 * Stride);
        Unsafe.CopyBlockUnaligned(ref target, ref MemoryMarshal.GetArrayDataReference(open.Padded), Stride);
        target = ref Unsafe.Add(ref target, (uint)openLength);
        Unsafe.CopyBlockUnaligned(ref target, ref MemoryMarshal.GetReference(cell.Span), Stride);
        Unsafe.CopyBlockUnaligned(
            ref Unsafe.Add(ref target, (uint)cell.Length),
            ref MemoryMarshal.GetArrayDataReference(close.Padded),
            Stride);
        _length += openLength + cell.Length + closeLength;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(MemoryMarshal.CreateSpan(ref Reserve(bytes.Length), bytes.Length));
        _length += bytes.Length;
    }

    /// <summary>For what is written once in a document.</summary>
    public void Write(string text) =>
        _length += Encoding.UTF8.GetBytes(text, GetSpan(Encoding.UTF8.GetByteCount(text)));

    public void WriteNumber(long value)
    {
        value.TryFormat(GetSpan(Stride), out int length, default, CultureInfo.InvariantCulture);
        _length += length;
    }

    /// <summary>For a number that is likely to be the same as the last, as in the addresses of one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteRowNumber(long value)
    {
        if (value == _rowNumber.Value && _rowNumber.Length <= sizeof(ulong))
        {
            Unsafe.WriteUnaligned(ref Reserve(sizeof(ulong)), _rowNumber.Digits);
            _length += _rowNumber.Length;
            return;
        }

        int start = _length;
        WriteNumber(value);
        _rowNumber = (value, MemoryMarshal.Read<ulong>(_bytes.AsSpan(start)), _length - start);
    }

    public void WriteRepeated(byte value, int count)
    {
        if (count > 0)
        {
            GetSpan(count)[..count].Fill(value);
            _length += count;
        }
    }

    /// <summary>Moves what was written from an earlier <see cref="Length"/> on, to put padding before it.</summary>
    public void PadBefore(int start, byte value, int count)
    {
        if (count > 0)
        {
            int end = _length;
            WriteRepeated(value, count);
            Written[start..end].CopyTo(Written[(start + count)..]);
            Written.Slice(start, count).Fill(value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> GetSpan(int sizeHint = 0) =>
        MemoryMarshal.CreateSpan(ref Reserve(Math.Max(sizeHint, 1)), _bytes.Length - _length);

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        Reserve(Math.Max(sizeHint, 1));
        return _bytes.AsMemory(_length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int count) => _length += count;

    public override string ToString() => Encoding.UTF8.GetString(Written);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WritePadded(ref byte source, int length)
    {
        if (length <= Stride)
        {
            Unsafe.CopyBlockUnaligned(ref Reserve(Stride), ref source, Stride);
            _length += length;
        }
        else
        {
            WriteLong(MemoryMarshal.CreateReadOnlySpan(ref source, length));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteLong(ReadOnlySpan<byte> bytes) => Write(bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref byte Reserve(int count)
    {
        if (_bytes.Length - _length < count)
        {
            Grow(count);
        }

        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_bytes), (uint)_length);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int count) => _bytes = Buffers.Grow(_bytes, _length, (long)_length + count);
}
