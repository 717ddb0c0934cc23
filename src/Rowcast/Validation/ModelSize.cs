using System.Globalization;
using Rowcast.Reporting;

namespace Rowcast.Validation;

/// <summary>
/// A content model's extent, with all that it refers to written out. The framework compiles a model by recursion, in
/// memory that grows with the square of its names, and neither can be interrupted, so a model is measured first.
/// </summary>
internal readonly record struct ModelSize(int Depth, long Names)
{
    /// <summary>The limit that it is past, in words that follow "a content model".</summary>
    public string? Excess =>
        Depth > Limits.Nesting
            ? string.Create(
                CultureInfo.InvariantCulture, $"is nested more than {Limits.Nesting:N0} deep, which is the limit")
        : Names > Limits.ModelNames ? string.Create(
            CultureInfo.InvariantCulture, $"names more than {Limits.ModelNames:N0} elements, which is the limit")
        : null;

    /// <summary>This and another side by side.</summary>
    public ModelSize With(ModelSize other) =>
        new(Math.Max(Depth, other.Depth), Math.Min(Names + other.Names, int.MaxValue));
}
