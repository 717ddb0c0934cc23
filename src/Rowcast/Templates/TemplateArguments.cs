using Rowcast.Options;

namespace Rowcast.Templates;

/// <summary>The options of <see cref="TemplateFormat"/> as users type them.</summary>
internal static class TemplateArguments
{
    public static readonly OptionInfo Template =
        new("--template", "FILE", "fill your own xlsx, ods, docx, odt or html file");
    public static readonly OptionInfo Table =
        new("--table", "N|NAME", "the sheet or table to fill (default: the one with the columns' names)");
    public static readonly OptionInfo Append =
        OptionInfo.Flag("--append", "add the rows after those that the table has");
    public static readonly OptionInfo Replace = OptionInfo.Flag("--replace", "remove the rows that the table has");
    public static readonly OptionInfo PatternRow =
        new("--pattern-row", "N", "the template's row to repeat (default: the sample under the header)");
    public static readonly OptionInfo Comment = new("--comment", "TEXT", "the text for [comment] in the template");

    public static readonly OptionInfo[] Options = [Template, Table, Append, Replace, PatternRow, Comment];

    public static TemplateFormat Parse(OptionValues values) =>
        new(values.File(Template)!)
        {
            Table = values.Text(Table),
            Append = values.Has(Append),
            Replace = values.Has(Replace),
            PatternRow = values.Number(PatternRow, least: 1),
            Comment = values.Text(Comment),
        };
}
