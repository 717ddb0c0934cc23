using Rowcast.Cli.Io;
using Rowcast.Options;
using Rowcast.Reporting;
using Rowcast.Validation;

namespace Rowcast.Cli.Commands;

/// <summary><c>rowcast validate</c>.</summary>
internal static class ValidateCommand
{
    private static readonly OptionInfo Json =
        OptionInfo.Flag("--json", "one JSON object on a line for each file, for programs");

    public static readonly CommandInfo Info = new(
        "validate",
        "[FILE...]",
        "check that XML is well-formed, and valid against an XSD or a DTD",
        [(
            "rowcast validate orders.xml",
            "is it well-formed?"), ("rowcast validate orders.xml --schema orders.xsd", "and valid?")],
        () =>
        [
            new(
                "What to check",
                [ValidationArguments.Schema, ValidationArguments.Dtd, ValidationArguments.LoadExternal, ValidationArguments.MaxErrors]),
            new(
                "General",
                [Json, CommandInfo.OptionsFile, CommandInfo.Quiet, ConversionArguments.Strict, CommandInfo.Help]),
        ],
        Run);

    private static int Run(OptionValues values, string[] files)
    {
        Input[] documents = StandardStreams.InputsNamed(files);
        var validator = new Lazy<Validator>(() => new Validator(ValidationArguments.Parse(values)));
        bool allPass = true;
        foreach (Input document in documents)
        {
            ValidationResult result = Check(document, validator);
            if (values.Has(ConversionArguments.Strict) && result is { IsValid: true, Warnings.Count: > 0 })
            {
                result = new ValidationResult("not wholly checked", result.Warnings, []);
            }

            allPass &= result.IsValid;
            Show(document.Name, result, values);

            // A faulty schema would be the same fault for every file.
            if (!validator.IsValueCreated)
            {
                break;
            }
        }

        return allPass ? 0 : 1;
    }

    private static ValidationResult Check(Input document, Lazy<Validator> validator)
    {
        try
        {
            return validator.Value.Validate(document, CancellationToken.None);
        }
        catch (RowcastException fault) when (!fault.IsUsageError)
        {
            return new ValidationResult("not checked", fault.Diagnostics, []);
        }
    }

    private static void Show(string file, ValidationResult result, OptionValues values)
    {
        if (values.Has(Json))
        {
            Output.Print(DiagnosticJson.Of(file, result) + "\n");
            return;
        }

        foreach (Diagnostic diagnostic in result.Errors.Concat(values.Has(CommandInfo.Quiet) ? [] : result.Warnings))
        {
            Messages.Error(diagnostic);
        }

        string verdict = $"{VisibleText.Of(file)}: {result.Summary}";
        if (!result.IsValid)
        {
            Messages.Line(verdict);
        }
        else if (!values.Has(CommandInfo.Quiet))
        {
            Output.Print(verdict + "\n");
        }
    }
}
