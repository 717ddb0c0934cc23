using System.Runtime.Versioning;
using Rowcast.Running;
using Rowcast.Validation;

namespace Rowcast;

/// <summary>Checks XML by the fifth edition of XML 1.0 with namespaces, and against an XSD or a DTD.</summary>
public static class XmlValidator
{
    /// <summary>Checks one document, in memory that does not grow with it.</summary>
    /// <exception cref="RowcastException">
    /// The document cannot be read, or a schema is at fault. A faulty document is a result.
    /// </exception>
    public static ValidationResult Validate(
        Input document, ValidationOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(document);
        return new Validator(options ?? new ValidationOptions()).Validate(document, cancellationToken);
    }

    /// <summary>
    /// Like <see cref="Validate"/>, on a thread of its own. Streams are read only through their asynchronous methods.
    /// </summary>
    /// <exception cref="RowcastException">
    /// The document cannot be read, or a schema is at fault. A faulty document is a result.
    /// </exception>
    [UnsupportedOSPlatform("browser")]
    public static Task<ValidationResult> ValidateAsync(
        Input document, ValidationOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(document);
        options ??= new ValidationOptions();
        options.CheckArguments();
        Input[] schemas = [.. options.Schemas];
        return BackgroundRun.Start(
            run => Validate(
                document.Within(run),
                options with { Schemas = Array.ConvertAll(schemas, schema => schema.Within(run)) },
                cancellationToken),
            cancellationToken);
    }
}
