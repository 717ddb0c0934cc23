using System.Text;
using Rowcast.Buffering;
using Rowcast.Running.Spooling;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Running;

/// <summary>What is put aside comes back the same, from memory or from the file.</summary>
public sealed class SpoolTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(1_000_000)]
    public void Any_part_reads_back_wherever_it_is_kept(int memoryLimit)
    {
        var random = new Random(memoryLimit);
        using var spool = new Spool(memoryLimit);
        List<byte> written = [];
        for (int round = 0; round < 300; round++)
        {
            if (round == 200)
            {
                spool.Clear();
                written.Clear();
            }

            byte[] piece = new byte[random.Next(150)];
            random.NextBytes(piece);
            spool.Write(piece);
            written.AddRange(piece);

            int start = random.Next(written.Count + 1);
            byte[] read = new byte[random.Next(400)];
            Assert.Equal(written.Skip(start).Take(read.Length), read[..spool.Read(start, read)]);
        }

        using var whole = new MemoryStream();
        spool.OpenRead().CopyTo(whole);
        Assert.Equal(written, whole.ToArray());
    }

    [Fact]
    public void Frames_of_any_size_read_back()
    {
        int[] sizes = [0, 1, 300_000, 5, 131_072, 0];
        using var spool = new Spool(memoryLimit: 1000);
        foreach (int size in sizes)
        {
            var frame = new OutputBuffer();
            int start = Frames.Begin(frame);
            frame.Write(new string('x', size));
            Frames.End(frame, start);
            spool.Write(frame.Written);
        }

        List<int> read = [];
        for (FrameReader frames = new FrameReader(spool).Over(0, spool.Length); frames.MoveNext();)
        {
            read.Add(frames.Current.Count((byte)'x'));
        }

        Assert.Equal(sizes, read);
    }

    [Theory]
    [InlineData("", -1)]
    [InlineData("a,b\n1,2", '2')]
    public void A_pipe_can_be_read_twice(string text, int lastByte)
    {
        using var input = new RereadableInput(new TrickleStream(Encoding.UTF8.GetBytes(text), step: 3));

        Assert.Equal(lastByte, input.LastByte());
        Assert.Equal(text, new StreamReader(input.FromStart().Open()).ReadToEnd());
        Assert.Equal(text, new StreamReader(input.FromStart().Open()).ReadToEnd());
    }

    [Fact]
    public void A_stream_that_fails_while_it_is_kept_is_named()
    {
        Input input = Input.FromStream(new FailingStream(), "in.csv");

        Assert.StartsWith("in.csv: cannot be read", Fault(() => new RereadableInput(input).Dispose()));
        Assert.StartsWith("in.csv: cannot be read", Fault(() => input.ReadAll(limit: 100)));

        static string Fault(Action read) => Assert.Throws<RowcastException>(read).Diagnostic.ToString();
    }

    private sealed class FailingStream() : ForwardStream(FileAccess.Read)
    {
        public override int Read(Span<byte> buffer) => throw new IOException("the disk is gone");
    }
}
