using System.Text;
using System.Text.Unicode;
using Rowcast.Reading.Bytes;

namespace Rowcast.Tests.Reading;

public sealed class Utf8CheckTests
{
    [Fact]
    public void It_agrees_with_the_framework_on_text_that_is_cut_or_has_a_byte_changed()
    {
        var random = new Random(1);
        byte[] edges = [0x41, 0x7F, 0x80, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xED, 0xEF, 0xF0, 0xF5];
        string[] ordinary = ["a", "b", ",", "é", "ж", "€", "東"], any = [.. ordinary, "क", "한", "😀"];
        int valid = 0;
        for (int round = 0; round < 100_000; round++)
        {
            string whole = string.Concat(random.GetItems(round % 8 == 0 ? any : ordinary, random.Next(100, 600)));
            Span<byte> text = Encoding.UTF8.GetBytes(whole).AsSpan(random.Next(2)..^random.Next(2));
            if (round % 3 > 0)
            {
                text[random.Next(text.Length)] = edges[random.Next(edges.Length)];
            }

            Assert.True(Utf8.IsValid(text) == Utf8Check.IsValid(text), $"round {round}");
            valid += Utf8.IsValid(text) ? 1 : 0;
        }

        Assert.InRange(valid, 10_000, 90_000);
    }
}
