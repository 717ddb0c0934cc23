namespace Rowcast.Fuzz;

/// <summary>A parser to fuzz, with inputs to start from and words to splice into them.</summary>
internal sealed record Target(string Name, Action<byte[]> Function, Func<IEnumerable<byte[]>> Seeds, string[] Words)
{
    public static readonly Target[] All =
    [
        new("csv", Targets.Csv, Corpus.Csv, Vocabulary.Csv),
        new("printf", Targets.Printf, Corpus.Printf, Vocabulary.Printf),
        new("expression", Targets.Expression, Corpus.Expression, Vocabulary.Expression),
        new("layout", Targets.Layout, Corpus.Layout, Vocabulary.Layout),
        new("formula", Targets.Formula, Corpus.Formula, Vocabulary.Formula),
        new("template", Targets.Template, Corpus.Template, Vocabulary.Template),
    ];

    public static Target Named(string name) => All.Single(target => target.Name == name);

    /// <summary>Gives null for a result and the error for a refusal. Whatever it throws is a fault.</summary>
    public Exception? Run(byte[] input)
    {
        try
        {
            Function(input);
            return null;
        }
        catch (RowcastException refusal)
        {
            return refusal;
        }
    }
}
