using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Tests.Values;

public sealed class NumberSyntaxTests
{
    [Fact]
    public void A_padded_cell_is_plain_just_when_its_text_is()
    {
        var random = new Random(1);
        int plain = 0;
        for (int round = 0; round < 100_000; round++)
        {
            byte[] padded = random.GetItems("00112233445566778899.-,/:"u8, RowBatch.Padding * 2);
            ReadOnlySpan<byte> text = padded.AsSpan(0, random.Next(19));
            bool isPlain = NumberSyntax.IsPlain(text, (byte)'.', out int expected);

            Assert.Equal(isPlain, NumberSyntax.IsPlain(new Cell(text), (byte)'.', out int markAt));
            Assert.True(!isPlain || markAt == expected, $"round {round}");
            plain += isPlain ? 1 : 0;
        }

        Assert.InRange(plain, 10_000, 90_000);
    }
}
