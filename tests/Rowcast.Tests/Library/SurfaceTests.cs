using System.Reflection;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Library;

public sealed class SurfaceTests
{
    [Fact]
    public void The_surface_is_small_and_in_one_namespace()
    {
        Type[] types = typeof(Converter).Assembly.GetExportedTypes();
        Assert.InRange(types.Length, 1, 45);
        Assert.All(types, type => Assert.Equal("Rowcast", type.Namespace));
    }

    [Fact]
    public void A_null_or_an_undefined_value_in_any_format_is_an_argument_exception()
    {
        foreach (OutputFormat format in AsyncTests.Formats.Append(new TemplateFormat(Stream.Null)))
        {
            AssertEachPropertyIsChecked(() => format with { }, broken => Cast.To(broken, "id,name\n1,a\n"));
        }
    }

    [Fact]
    public void A_null_or_an_undefined_value_in_any_options_is_an_argument_exception()
    {
        static void Convert(ConversionOptions options) => Cast.To(new XmlFormat(), "a\n1\n", options);
        AssertEachPropertyIsChecked(() => new ConversionOptions(), Convert);
        AssertEachPropertyIsChecked(() => new ReadOptions(), broken => Convert(new() { Reading = broken }));
        AssertEachPropertyIsChecked(() => new TypeOptions(), broken => Convert(new() { Types = broken }));
        AssertEachPropertyIsChecked(() => new ShapeOptions(), broken => Convert(new() { Shape = broken }));
        AssertEachPropertyIsChecked(() => new ComputedColumn("b", "1"), broken => Convert(new() { Shape = new() { Add = [broken] } }));
        AssertEachPropertyIsChecked(() => new SortKey("a"), broken => Convert(new() { Shape = new() { Sort = [broken] } }));
        AssertEachPropertyIsChecked(() => new SelectedColumn("a"), broken => Convert(new() { Shape = new() { Select = [broken] } }));
        AssertEachPropertyIsChecked(() => new ValidationOptions(), broken => XmlValidator.Validate(Stream.Null, broken));
        Assert.ThrowsAny<ArgumentException>(() => Convert(new() { Schemas = [null!] }));
        Assert.ThrowsAny<ArgumentException>(
            () => Convert(new() { Types = new() { Columns = new Dictionary<string, ColumnType> { ["a"] = (ColumnType)99 } } }));
    }

    [Fact]
    public void A_stream_that_goes_the_wrong_way_is_an_argument_exception()
    {
        Assert.Throws<ArgumentException>(() => Input.FromStream(new AsyncOnlyStream()));
        Assert.Throws<ArgumentException>(() => Converter.Convert(Stream.Null, new MemoryStream([], writable: false), new XmlFormat()));
    }

    private static void AssertEachPropertyIsChecked<T>(Func<T> create, Action<T> use)
        where T : notnull
    {
        foreach (PropertyInfo property in create().GetType().GetProperties())
        {
            Type type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
            if (type.IsEnum || (!type.IsValueType && new NullabilityInfoContext().Create(property).WriteState == NullabilityState.NotNull))
            {
                T broken = create();
                property.SetValue(broken, type.IsEnum ? Enum.ToObject(type, 99) : null);
                Assert.True(Record.Exception(() => use(broken)) is ArgumentException, $"{broken.GetType().Name}.{property.Name}");
            }
        }
    }
}
