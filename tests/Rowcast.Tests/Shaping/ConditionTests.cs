using Rowcast.Tests.Support;

namespace Rowcast.Tests.Shaping;

public sealed class ConditionTests
{
    [Theory]
    [InlineData("'$a==1'")]
    [InlineData(" \"$a > 1\" ")]
    [InlineData("('a')")]
    [InlineData("''")]
    public void The_library_refuses_a_condition_that_is_only_a_string(string condition)
    {
        var options = new ConversionOptions { Shape = new ShapeOptions { Where = condition } };

        RowcastException fault = Assert.Throws<RowcastException>(() => Cast.To(Cast.JsonArrays, "a\n1\n", options));

        Assert.True(fault.IsUsageError);
        Assert.Contains("only a string", fault.Message, StringComparison.Ordinal);
    }
}
