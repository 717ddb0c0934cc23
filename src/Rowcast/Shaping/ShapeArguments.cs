using Rowcast.Options;
using Rowcast.Reporting;

namespace Rowcast.Shaping;

/// <summary>The options of <see cref="ShapeOptions"/> as users type them.</summary>
internal static class ShapeArguments
{
    public static readonly OptionInfo Join =
        new("--join", "FILE", "add the columns of this file's row with the same key") { IsRepeatable = true };
    public static readonly OptionInfo On =
        new("--on", "A,B=OTHER", "the key of --join; after = its name in that file") { IsRepeatable = true };

    public static readonly OptionInfo Add =
        new("--add", "NAME=EXPR", "compute a column, such as 'total=$qty * $price'") { IsRepeatable = true };
    public static readonly OptionInfo Where =
        new("--where", "EXPR", "keep the rows of which this is true, such as '$qty > 10'");

    public static readonly OptionInfo Sort = new("--sort", "A,-B", "sort by these columns; - is descending")
    {
        IsRepeatable = true,
        IsOneList = true,
    };

    public static readonly OptionInfo UniqueBy =
        new("--unique-by", "A,B", "keep the first of the rows that are the same in these columns")
        {
            IsRepeatable = true,
            IsOneList = true,
        };

    public static readonly OptionInfo Select = new("--select", "A,NEW=B", "write these columns, in this order")
    {
        IsRepeatable = true,
        IsOneList = true,
    };

    public static readonly OptionInfo Drop = new("--drop", "A,B", "leave out these columns") { IsRepeatable = true };

    public static readonly OptionInfo Rename =
        new("--rename", "NEW=OLD", "write a column under another name") { IsRepeatable = true };

    public static readonly OptionInfo Unique =
        OptionInfo.Flag("--unique", "leave out a row that has been written before");

    public static readonly OptionInfo Limit = new("--limit", "N", "write at most N rows");

    public static readonly OptionGroup Group = new(
        "Shaping (done in this order)", [Join, On, Add, Where, Sort, UniqueBy, Select, Drop, Rename, Unique, Limit]);

    public static ShapeOptions Parse(OptionValues values) => new()
    {
        Join = values.Has(Join) || values.Has(On) ? ParseJoins(values) : [],
        Add = [.. values.All(Add).Select(ParseComputed)],
        Where = values.Text(Where),
        Sort = [.. Items(values, Sort)
            .Select(
                item => item is ['-' or '+', _, ..]
                    ? new SortKey(Name(item[1..]), item[0] == '-')
                    : new SortKey(Name(item)))],
        UniqueBy = values.Has(UniqueBy) ? [.. Names(values, UniqueBy)] : [],
        Select = [.. Items(values, Select).Select(ParseSelected)],
        Drop = values.Has(Drop) ? [.. Names(values, Drop)] : [],
        Rename = values.Has(Rename) ? [.. Items(values, Rename).Select(ParseRenamed)] : [],
        Unique = values.Has(Unique),
        Limit = values.Count(Limit),
    };

    /// <summary>The columns in all uses of an option.</summary>
    public static IEnumerable<string> Names(OptionValues values, OptionInfo option) =>
        Items(values, option).Select(Name);

    private static JoinedTable[] ParseJoins(OptionValues values) => values.All(Join).Count == values.All(On).Count
        ? [.. values.All(Join).Zip(
            values.All(On),
            (file, key) => new JoinedTable(values.OpenFile(file), [.. Items(key, On).Select(ParseKey)]))]
        : throw RowcastException.Usage("--join needs one --on, as in --join customers.csv --on customer=id");

    private static JoinKey ParseKey(string item) => IndexOutsideBraces(item, '=') is >= 0 and int equals
        ? new JoinKey(Name(item[..equals]), Name(item[(equals + 1)..]))
        : new JoinKey(Name(item));

    private static ComputedColumn ParseComputed(string text) =>
        IndexOutsideBraces(text, '=') is > 0 and int equals && text[..equals].Trim() is [not '$', ..] name
            && !text[(equals + 1)..].StartsWith('=')
            ? new ComputedColumn(Name(name), text[(equals + 1)..])
            : throw OptionValues.Invalid(Add, text, "NAME=EXPRESSION, such as 'total=$qty * $price'");

    private static SelectedColumn ParseSelected(string item) => IndexOutsideBraces(item, '=') switch
    {
        < 0 when item is ['-', _, ..] => throw RowcastException.Usage(
            $"--select: {VisibleText.Quote(item)} does not leave a column out; "
            + $"write --drop {VisibleText.Shorten(item[1..])}, "
            + $"or {{{VisibleText.Shorten(item)}}} for a name that starts with a minus"),
        < 0 => new SelectedColumn(Name(item)),
        0 => throw OptionValues.Invalid(Select, item, "a new name before ="),
        int equals => new SelectedColumn(Name(item[(equals + 1)..]), Name(item[..equals])),
    };

    private static RenamedColumn ParseRenamed(string item)
    {
        int equals = IndexOutsideBraces(item, '=');
        return equals > 0 && Name(item[..equals]) is { Length: > 0 } newName
            ? new RenamedColumn(Name(item[(equals + 1)..]), newName)
            : throw OptionValues.Invalid(Rename, item, "NEW=OLD, such as town=city");
    }

    private static IEnumerable<string> Items(OptionValues values, OptionInfo option) =>
        values.All(option).SelectMany(list => Items(list, option));

    private static IEnumerable<string> Items(string list, OptionInfo option)
    {
        for (string? rest = list; rest is not null;)
        {
            int comma = IndexOutsideBraces(rest, ',');
            string item = (comma < 0 ? rest : rest[..comma]).Trim();
            yield return item.Length > 0
                ? item
                : throw OptionValues.Invalid(option, list, "names of columns between commas");
            rest = comma < 0 ? null : rest[(comma + 1)..];
        }
    }

    /// <summary>Braces protect a name that holds a comma or an equals sign, or starts with a minus.</summary>
    private static string Name(string text) => text.Trim() is ['{', .. string inner, '}'] ? inner : text.Trim();

    private static int IndexOutsideBraces(string text, char mark)
    {
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] == mark)
            {
                return at;
            }

            at = text[at] == '{' ? Math.Max(at, text.IndexOf('}', at)) : at;
        }

        return -1;
    }
}
