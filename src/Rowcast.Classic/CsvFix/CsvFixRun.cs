using System.Globalization;
using Rowcast.Classic.Common;
using Rowcast.Classic.CsvFix.Changes;
using Rowcast.Expressions;
using Rowcast.Options;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Shaping;

namespace Rowcast.Classic.CsvFix;

/// <summary>One call of a csvfix command: its arguments, and the steps that the command makes of them.</summary>
internal sealed class CsvFixRun(OptionValues values, string[] files, IHost host, bool isForgiving)
{
    private int _expressions;

    public OptionValues Values => values;

    public IHost Host => host;

    public Input[] Inputs
    {
        get => field ??= host.InputsNamed(files);
        set;
    }

    public ClassicReading Reading
    {
        get => field ??= CommonFlags.Reading(values);
        set;
    }

    public ClassicCsvFormat Csv => CommonFlags.Writing(values, isForgiving);

    public ConversionOptions Options => new()
    {
        Reading = new ReadOptions { HasHeader = values.Has(CommonFlags.DropsHeader) || Reading.HasOneHeader },

        // Rows must draw their numbers in order.
        Threads = values.Has(CommonFlags.Seed) ? 1 : 0,
    };

    /// <summary>Whether <c>-skip</c> has its effect.</summary>
    public bool Skips { get; set; } = true;

    /// <summary>Given each input's table, what is done to those of its rows that <c>-skip</c> leaves.</summary>
    public Func<Table, IBatchStep>? Step { get; set; }

    /// <summary>What is then done to the rows of all inputs together.</summary>
    public Func<IRowSource, RunContext, IRowSource>? Then { get; set; }

    /// <summary>Each expression has random numbers of its own, which the size of a batch then cannot change.</summary>
    public Expression Compile(string text, OptionInfo option)
    {
        Random? random = ParseSeed() is int seed ? new Random(unchecked(seed + (1009 * _expressions++))) : null;
        return Expression.Compile(text, new CsvFixLanguage(random).Scope(option.Name));
    }

    public Expression? Test(OptionInfo option) => values.Text(option) is { } text ? Compile(text, option) : null;

    /// <summary>A step that changes the rows that <c>-pass</c> does not spare.</summary>
    public ChangeStep Changing(Func<IRowChange> create) => new(create, Test(CommonFlags.Pass));

    public void Write(IBatchStep step)
    {
        Step = _ => step;
        Write();
    }

    /// <summary>Without a format, it writes CSV.</summary>
    public void Write(OutputFormat? format = null)
    {
        _ = ParseSeed();
        FilterStep? skip = Skips && Test(CommonFlags.Skip) is { } test ? new FilterStep(test, keepsWhen: false) : null;
        ClassicReading reading = Reading with
        {
            EachInput = source => After(After(source, skip), Step?.Invoke(source.Table)),
        };
        host.Convert(reading.From(Inputs, Then), values.Last(CommonFlags.OutputFile), format ?? Csv, Options);
    }

    private static IRowSource After(IRowSource source, IBatchStep? step) =>
        step is null ? source : new SteppedSource(source, source.Table, step);

    private int? ParseSeed() => values.Last(CommonFlags.Seed) switch
    {
        null => null,
        string text when long.TryParse(text, CultureInfo.InvariantCulture, out long seed) => unchecked((int)seed),
        string text => throw OptionValues.Invalid(CommonFlags.Seed, text, "a whole number"),
    };
}
