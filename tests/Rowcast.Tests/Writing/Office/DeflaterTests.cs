using System.IO.Compression;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Office.Deflating;

namespace Rowcast.Tests.Writing.Office;

/// <summary>What our own compression writes, zlib reads back.</summary>
public sealed class DeflaterTests
{
    [Fact]
    public void Pieces_of_any_bytes_make_one_stream()
    {
        var random = new Random(1);
        var deflater = new MarkupDeflater();
        for (int round = 0; round < 60; round++)
        {
            byte[][] pieces = [.. Enumerable.Range(0, 3).Select(_ => Piece(random))];
            var packed = new OutputBuffer();
            Array.ForEach(pieces, piece => deflater.Compress(piece, packed));

            Assert.True(
                pieces.SelectMany(piece => piece).ToArray().AsSpan().SequenceEqual(Inflate(packed)), $"round {round}");
        }
    }

    [Fact]
    public void Counts_that_would_make_too_deep_a_tree_still_give_a_complete_code()
    {
        byte[] lengths = new byte[26];

        HuffmanCode.FindLengths([.. Enumerable.Range(0, 25).Select(power => 1 << power), 0], lengths);

        Assert.Equal((15, 0), (lengths.Max(), lengths[^1]));
        Assert.Equal(1.0, lengths[..^1].Sum(length => Math.Pow(2, -length)));
    }

    [Fact]
    public void Rows_shrink_to_a_tenth()
    {
        byte[] rows = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(1, 9000)
            .Select(row => $"<row r='{row}'><c r='A{row}' t='inlineStr'><is><t>Tea</t></is></c></row>")));
        var packed = new OutputBuffer();

        new MarkupDeflater().Compress(rows, packed);

        Assert.InRange(packed.Length, 1, rows.Length / 10);
    }

    /// <summary>Noise, runs, and repeats from every distance, also just past the window and past 16 bits.</summary>
    private static byte[] Piece(Random random)
    {
        List<byte> bytes = [];
        int[] distances = [1, 2, 3, 4, 32_767, 32_768, 32_769, 65_536];
        for (int size = random.Next(1 << random.Next(19)), kinds = 1 << random.Next(9); bytes.Count < size;)
        {
            int distance = random.Next(2) == 0 ? distances[random.Next(distances.Length)] : random.Next(1, 40_000);
            bool isRepeat = distance <= bytes.Count && random.Next(3) > 0;
            for (int left = random.Next(1, 1 << random.Next(1, 11)); left > 0; left--)
            {
                bytes.Add(isRepeat ? bytes[^distance] : (byte)random.Next(kinds));
            }
        }

        return [.. bytes];
    }

    private static byte[] Inflate(OutputBuffer packed)
    {
        packed.Write(DeflatedPiece.LastBlock);
        using var inflater = new DeflateStream(new MemoryStream(packed.Written.ToArray()), CompressionMode.Decompress);
        using var text = new MemoryStream();
        inflater.CopyTo(text);
        return text.ToArray();
    }
}
