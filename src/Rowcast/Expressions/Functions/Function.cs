namespace Rowcast.Expressions.Functions;

internal delegate Value FunctionBody(Call call);

/// <summary>What is known of a function's result before the first row.</summary>
internal enum Result
{
    Text,
    Number,
    AnArgument,

    /// <summary>An argument other than the first.</summary>
    ALaterArgument,
}

/// <summary>A function. Its parameters are a list of names, such as "number, places".</summary>
internal sealed record Function(string Name, string Parameters, Result Result, FunctionBody Body)
{
    /// <summary>How many of the last parameters may be left out.</summary>
    public int Optional { get; init; }

    /// <summary>Whether the last parameter may be repeated.</summary>
    public bool Repeats { get; init; }

    public bool ReadsAnyColumn { get; init; }

    /// <summary>Whether the result is in the unit of the first argument.</summary>
    public bool KeepsUnit { get; init; }

    /// <summary>
    /// Checks a constant argument, given its index, the number of arguments and its text. It throws
    /// <see cref="FormatException"/>.
    /// </summary>
    public Action<int, int, string>? CheckConstant { get; init; }

    public string Usage => $"{Name}({Parameters}{(Repeats ? ", ..." : "")})";

    public bool Takes(int count)
    {
        int named = Parameters.Split(',', StringSplitOptions.RemoveEmptyEntries).Length;
        return count >= named - Optional && (Repeats || count <= named);
    }
}
