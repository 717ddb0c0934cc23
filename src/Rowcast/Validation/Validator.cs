using System.Xml;
using Rowcast.Reporting;
using Rowcast.Running.Spooling;
using Rowcast.Xml;

namespace Rowcast.Validation;

/// <summary>
/// Checks documents against one set of schemas. A document is read again only if the parser refuses what the standard
/// allows.
/// </summary>
internal sealed class Validator
{
    private readonly ValidationOptions _options;
    private readonly Schemas _schemas;

    public Validator(ValidationOptions options)
    {
        options.CheckArguments();
        _options = options;
        _schemas = new Schemas(options.Schemas);
        if (options.Dtd && _schemas.Dtd is not null)
        {
            throw RowcastException.Usage(
                "--dtd does not apply with a DTD in --schema, which takes the place of the document's own");
        }
    }

    public ValidationResult Validate(Input document, CancellationToken cancellation)
    {
        using var input = new RereadableInput(document, cancellation);
        var leniency = new Leniency();
        while (true)
        {
            List<Finding> findings = [];
            using var check = new DocumentCheck(document, _options, _schemas, leniency, findings.Add);
            Stream bytes = input.FromStart().Open();
            bytes = _options.Progress is { } progress ? new ProgressStream(bytes, progress) : bytes;
            XmlException? refusal = check.Run(bytes, () => findings.Count >= _options.MaxErrors, cancellation);
            if (!Relax(leniency, check, refusal?.Message ?? "", findings, input))
            {
                bool wasCut = findings.Count >= _options.MaxErrors && findings[^1].IsValidity;
                List<Finding> shown = [.. findings.Take(_options.MaxErrors)];
                IReadOnlyList<Diagnostic> errors = Excerpts.Describe(
                    shown, file => file == document.Name ? input.FromStart() : _schemas.Reopen(file));
                return new ValidationResult(
                    Summarise(shown, wasCut, check), errors, [.. _schemas.Warnings, .. check.Warnings]);
            }
        }
    }

    /// <summary>True if the fault may be one of the parser's own rules, and another pass is worth making.</summary>
    private static bool Relax(
        Leniency leniency, DocumentCheck check, string refusal, List<Finding> findings, RereadableInput input)
    {
        // A DTD's IDs and name tokens are names too.
        if (leniency.Names is null
            && (NameSwap.CouldMend(refusal)
                || findings.Any(finding => finding.Message.EndsWith("its data type", StringComparison.Ordinal))))
        {
            leniency.Names = new NameSwap();
            return true;
        }

        if (leniency.AssumedEntities is null && check.MayLackDeclarations
            && refusal.Contains("undeclared entity", StringComparison.Ordinal))
        {
            using XmlDecoder text = XmlDecoder.Open(input.FromStart().Open(), "", null);
            leniency.AssumedEntities = EntityNames.In(text);
            return true;
        }

        if (!leniency.ParsesAsForValidity && refusal.Contains("must nest properly", StringComparison.Ordinal))
        {
            return leniency.ParsesAsForValidity = true;
        }

        return false;
    }

    private string Summarise(List<Finding> findings, bool wasCut, DocumentCheck check)
    {
        string[] grammars =
        [
            .. _options.Schemas.Select(schema => VisibleText.Of(schema.Name)),
            .. _options.Dtd ? ["its DTD"] : (string[])[],
        ];
        string against = string.Join(" and ", grammars);
        string valid = grammars.Length > 0 ? $", and valid against {against}" : "";
        return findings switch
        {
            [] => $"well-formed{valid}{(check.LeftUnread ? ", apart from what was left unread" : "")}",
            [.., { IsValidity: false } last] when StopsTheCheck(last.Code) => "not checked to its end",
            [.., { IsValidity: false }] => "not well-formed",
            _ => $"not valid against {against}: {(wasCut ? "stopped after " : "")}{findings.Count} "
                + $"error{(findings.Count == 1 ? "" : "s")}",
        };

        static bool StopsTheCheck(string code) =>
            code is "too-deep" or "too-many-attributes" or "entity-limit" or "unreadable-entity";
    }
}
