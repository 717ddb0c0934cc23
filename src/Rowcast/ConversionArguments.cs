using Rowcast.Options;
using Rowcast.Reading;
using Rowcast.Reporting;
using Rowcast.Shaping;
using Rowcast.Splitting;
using Rowcast.Validation;
using Rowcast.Writing;

namespace Rowcast;

/// <summary>
/// Turns a conversion's options, as users type them, into a format and <see cref="ConversionOptions"/>.
/// </summary>
internal static class ConversionArguments
{
    private static readonly FormatInfo[] NamedFormats = Array.FindAll(Formats.All, format => format.ImpliedBy is null);

    public static readonly OptionInfo To = new(
        "--to", "FORMAT", "the format, or its ending; without it, the ending of -o decides, or else it is table")
    {
        Alias = "-t",
        Choices = Array.ConvertAll(NamedFormats, format => format.Name),
    };

    public static readonly OptionInfo Strict = OptionInfo.Flag("--strict", "make the first warning an error");

    public static readonly OptionInfo Threads =
        new("--threads", "N", "the number of threads (default: one for each core)");

    public static readonly OptionInfo Set =
        new("--set", "NAME=VALUE", "a constant: $NAME in expressions, {{NAME}} in templates") { IsRepeatable = true };

    public static readonly OptionInfo With =
        new("--with", "NAME=FILE", "a further table for a template, or a further sheet") { IsRepeatable = true };

    public static readonly OptionGroup ManyGroup =
        new("Many documents and many tables", [SplitArguments.By, SplitArguments.Every, Set, With]);

    /// <summary>Each format's options, with formats that have the same ones under one heading.</summary>
    public static List<OptionGroup> FormatGroups
    {
        get
        {
            List<OptionGroup> groups = [];
            foreach (FormatInfo format in Formats.All)
            {
                FormatInfo[] same = Array.FindAll(Formats.All, other => other.Options == format.Options);
                if (format.Options.Length > 0 && ReferenceEquals(same[0], format))
                {
                    string names = string.Join(", ", Array.ConvertAll(same, Describe));
                    groups.Add(new OptionGroup($"Options of {names}", format.Options));
                }
            }

            return groups;
        }
    }

    private static string FormatList => string.Join(", ", To.Choices);

    /// <summary>
    /// Picks the format by an option that implies one, by <c>--to</c>, or by the ending of the output's name.
    /// </summary>
    public static FormatInfo ChooseFormat(OptionValues values, string? outputName)
    {
        FormatInfo? named = values.Text(To) is { } name ? FindByName(name) : null;
        if (Array.Find(Formats.All, format => format.ImpliedBy is { } option && values.Has(option)) is { } implied)
        {
            return named is null || named.Extensions.Intersect(implied.Extensions).Any()
                ? implied
                : throw RowcastException.Usage($"{implied.ImpliedBy!.Name} does not apply to --to {named.Name}");
        }

        return named ?? (outputName is null ? Formats.All[0] : FindByEnding(outputName));
    }

    public static (OutputFormat Format, ConversionOptions Options) Parse(OptionValues values, FormatInfo chosen)
    {
        foreach (OptionInfo option in Formats.All.SelectMany(format => format.Options)
            .Where(option => values.Has(option) && !Takes(chosen, option)))
        {
            string takers = string.Join(", ", Formats.All.Where(format => Takes(format, option)).Select(Describe));
            throw RowcastException.Usage(
                $"{option.Name} does not apply to {Describe(chosen)}; it is an option of {takers}");
        }

        OutputFormat format = chosen.Create(values);
        ConversionOptions options = ParseOptions(values);
        if (!format.UsesTypes && !options.Shape.UsesTypes && options.Display.IsPlain
            && TypeArguments.Group.Options.FirstOrDefault(values.Has) is { } typeOption)
        {
            string mend = chosen.Options.Any(option => option.Name == "--typed")
                ? " without --typed"
                : ", which writes every value as it was read";
            throw RowcastException.Usage($"{typeOption.Name} does not apply to {Describe(chosen)}{mend}");
        }

        return values.Has(ValidationArguments.MaxErrors) && options.Schemas.Count == 0
            ? throw RowcastException.Usage("--max-errors does not apply without --schema")
            : (format, options);
    }

    /// <summary>
    /// A template's kind is the output's, so neither <c>--to</c> nor the output's name may promise another.
    /// </summary>
    public static void RequireSameKind(OutputFormat prepared, OptionValues values, string? outputName)
    {
        RefusePdf(
            prepared.Extensions?[0] ?? (values.Text(To) is { } to ? FindByName(to).Extensions[0] : null), outputName);
        if (prepared.Extensions is not { } allowed)
        {
            return;
        }

        string? promised = values.Text(To) is { } name
            ? FindByName(name).Extensions[0]
            : Path.GetExtension(outputName)?.ToLowerInvariant();
        bool isKnown =
            promised is ".xlsm" or ".docm" || Formats.All.Any(format => format.Extensions.Contains(promised));
        if (isKnown && !allowed.Contains(promised))
        {
            throw RowcastException.Usage(
                $"the template makes a {allowed[0]} file, not {promised}; "
                + $"change the output's name or format, or the template");
        }
    }

    /// <summary>The usual ending of a document, once its format has been prepared.</summary>
    public static string EndingOf(OutputFormat prepared, FormatInfo chosen) =>
        prepared.Extensions?[0] ?? chosen.Extensions.FirstOrDefault(".txt");

    /// <summary>Nothing here makes a PDF, but LibreOffice makes one of an office file or a page.</summary>
    public static void RefusePdf(string? ending, string? outputName)
    {
        if (ending is ".xlsx" or ".xlsm" or ".ods" or ".docx" or ".docm" or ".odt" or ".html"
            && Path.GetExtension(outputName)?.ToUpperInvariant() == ".PDF")
        {
            string name = VisibleText.Of(Path.ChangeExtension(outputName, ending)!);
            string typed = name.All(character => char.IsLetterOrDigit(character) || "._-/".Contains(character))
                ? name
                : $"'{name.Replace("'", "'\\''", StringComparison.Ordinal)}'";
            throw RowcastException.Usage(
                $"the output would be a {ending} file, and not a PDF; write it as {typed}, "
                + $"and then run: soffice --headless --convert-to pdf {typed}");
        }
    }

    public static ConversionOptions ParseOptions(OptionValues values)
    {
        ValidationOptions validation = ValidationArguments.Parse(values);
        return new ConversionOptions
        {
            Reading = ReadArguments.Parse(values),
            Types = TypeArguments.Parse(values),
            Shape = ShapeArguments.Parse(values),
            Display = DisplayArguments.Parse(values),
            Constants = values.Pairs(Set, "NAME=VALUE, such as due=2024-05-01"),
            Tables =
            [
                .. values.Pairs(With, "NAME=FILE, such as costs=costs.csv")
                    .Select(table => new NamedTable(table.Key, values.OpenFile(table.Value))),
            ],
            Split = SplitArguments.Parse(values),
            Schemas = validation.Schemas,
            MaxErrors = validation.MaxErrors,
            Strict = values.Has(Strict),
            Threads = values.Number(Threads, least: 1, most: 256) ?? 0,
        };
    }

    private static bool Takes(FormatInfo format, OptionInfo option) =>
        format.Options.Any(own => own.Name == option.Name);

    private static string Describe(FormatInfo format) => format.ImpliedBy?.Name ?? format.Name;

    /// <summary>A format also goes by its files' endings, such as md and tex.</summary>
    private static FormatInfo FindByName(string name) =>
        Array.Find(NamedFormats, format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? WithEnding(name.StartsWith('.') ? name : $".{name}")
        ?? throw RowcastException.Usage(
            $"--to: no format is named {VisibleText.Quote(name)}{Spelling.SuggestNear(name, To.Choices)}\n"
            + $"The formats are {FormatList}.");

    private static FormatInfo? WithEnding(string ending) =>
        Array.Find(NamedFormats, format => format.Extensions.Contains(ending, StringComparer.OrdinalIgnoreCase));

    private static FormatInfo FindByEnding(string outputName) =>
        WithEnding(Path.GetExtension(outputName))
        ?? throw RowcastException.Usage(
            $"the name {VisibleText.Quote(Path.GetFileName(outputName))} does not tell the format; "
            + $"add --to with one of {FormatList}"
            + (Path.GetExtension(outputName).Equals(".pdf", StringComparison.OrdinalIgnoreCase)
                ? "\nFor a PDF, write an office file, and then run: soffice --headless --convert-to pdf FILE"
                : ""));
}
