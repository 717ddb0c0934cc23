using System.Diagnostics;
using System.Text;
using Rowcast.Values;

namespace Rowcast.Tests.Values;

public class DatePatternTests
{
    [Fact]
    public void Every_code_is_written_as_gnu_date_writes_it()
    {
        string codes = string.Join('|', "aAbhBcCdeDFGHIjklmMnprRsStTuUVwWxXyYzZ%".Select(code => $"%{code}")) + "|%-d|%-e|%-m|%-H|%-I|%-j|%-y|%f";
        Moment[] moments = [.. Moments(400, TimeSpan.Zero)];
        var start = new ProcessStartInfo("date", ["-u", "+" + codes.Replace("%f", "%6N"), "-f", "-"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["LC_ALL"] = "C" },
        };
        using Process date = Process.Start(start)!;
        date.StandardInput.Write(string.Concat(moments.Select(moment => $"{moment}\n")));
        date.StandardInput.Close();

        var pattern = new DatePattern(codes);
        Assert.Equal(date.StandardOutput.ReadToEnd(), string.Concat(moments.Select(moment => pattern.Format(moment) + "\n")));
    }

    [Theory]
    [InlineData("%FT%T.%f%z")]
    [InlineData("%Y%m%d%H%M%S%f %Z")]
    [InlineData("%c %f %z")]
    [InlineData("%A, %B %-d, %C%y %l:%M:%S.%f %p %z")]
    [InlineData("%Y-%j %X.%f%z")]
    [InlineData("%G-W%V-%u %T.%f%z")]
    [InlineData("%Y %U %w %T.%f%z")]
    [InlineData("%Y %W %a %T.%f%z")]
    [InlineData("%s %z")]
    public void What_a_pattern_writes_it_reads_back(string format)
    {
        var pattern = new DatePattern(format);
        foreach (Moment moment in Moments(2000, TimeSpan.FromMinutes(-210), pattern.IsEpoch ? TimeSpan.TicksPerSecond : 10))
        {
            Assert.True(pattern.TryParse(Encoding.UTF8.GetBytes(pattern.Format(moment)), out Moment read), pattern.Format(moment));
            Assert.Equal((moment.Value, moment.Offset), (read.Value, read.Offset));
        }
    }

    [Fact]
    public void Iso_text_reads_back() => Assert.All(Moments(2000, TimeSpan.FromMinutes(345), 1), moment =>
    {
        Assert.True(ValueReader.Text.TryReadMoment(Encoding.UTF8.GetBytes(moment.ToString()), out Moment read));
        Assert.Equal((moment.Value, moment.Offset), (read.Value, read.Offset));
    });

    [Theory]
    [InlineData("%d/%m/%y", "1/2/68", "2068-02-01")]
    [InlineData("%d/%m/%y", "1/2/69", "1969-02-01")]
    [InlineData("%b %Y", "mARCH 2024", "2024-03-01")]
    [InlineData("%I:%M %p", "12:30am", "00:30:00")]
    [InlineData("%H:%M %p", "2:30 PM", "14:30:00")]
    [InlineData("%Y年%m月%d日", "2024年3月1日", "2024-03-01")]
    [InlineData("%d/%m/%Y", "1/2/24", null)]
    [InlineData("%d/%m/%Y", "30/2/2024", null)]
    [InlineData("%F", "2024-03-01 x", null)]
    [InlineData("%a %F", "Mon 2024-03-01", null)]
    [InlineData("%Y-%j", "2023-366", null)]
    [InlineData("%G-%V", "2023-53", null)]
    [InlineData("%H:%M %p", "14:30 AM", null)]
    [InlineData("%s", "999999999999", null)]
    public void Reading_is_lenient_about_spelling_and_strict_about_the_calendar(string format, string cell, string? expected) =>
        Assert.Equal(expected, new DatePattern(format).TryParse(Encoding.UTF8.GetBytes(cell), out Moment moment) ? moment.ToString() : null);

    [Theory]
    [InlineData("%Q")]
    [InlineData("%Y%")]
    [InlineData("%-")]
    public void An_unknown_code_is_a_usage_error(string format) =>
        Assert.True(Assert.Throws<RowcastException>(() => new DatePattern(format)).IsUsageError);

    /// <summary>Half of them lie around New Year, where weeks are hardest to number.</summary>
    private static IEnumerable<Moment> Moments(int count, TimeSpan offset, long ticksPerStep = 10)
    {
        var random = new Random(1);
        for (int index = 0; index < count; index++)
        {
            DateTime day = new DateTime(random.Next(1600, 2400), 1, 1).AddDays(random.Next(-7, index % 2 == 0 ? 7 : 358));
            yield return new Moment(day.AddTicks(random.NextInt64(TimeSpan.TicksPerDay / ticksPerStep) * ticksPerStep), true, true, offset);
        }
    }
}
