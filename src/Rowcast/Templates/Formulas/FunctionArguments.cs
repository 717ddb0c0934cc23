namespace Rowcast.Templates.Formulas;

internal enum ArgumentKind
{
    /// <summary>One value, unless the function itself stands in an <see cref="Array"/>.</summary>
    Value,

    /// <summary>A reference that is the whole argument means a range.</summary>
    Range,

    /// <summary>Every reference in the argument means a range, as in <c>SUMPRODUCT(C3*D3)</c>.</summary>
    Array,

    /// <summary>One cell, wherever the function stands.</summary>
    Anchor,
}

/// <summary>Which arguments of which functions are ranges.</summary>
internal static class FunctionArguments
{
    /// <summary><paramref name="call"/> is the formula from the function's name on. Arguments count from 0.</summary>
    public static ArgumentKind KindOf(ReadOnlySpan<char> call, int argument)
    {
        int open = call.IndexOf('(');
        return BareName(call[..open]) switch
        {
            "SUM" or "SUMSQ" or "PRODUCT" or "COUNT" or "COUNTA" or "COUNTBLANK" or "AVERAGE" or "AVERAGEA" or "MAX"
                or "MAXA" or "MIN" or "MINA"
                or "MEDIAN" or "MODE" or "MODE.SNGL" or "MODE.MULT" or "GEOMEAN" or "HARMEAN" or "AVEDEV" or "DEVSQ"
                or "KURT" or "SKEW" or "SKEW.P"
                or "STDEV" or "STDEVA" or "STDEVP" or "STDEVPA" or "STDEV.S" or "STDEV.P" or "VAR" or "VARA" or "VARP"
                or "VARPA"
                or "VAR.S" or "VAR.P" or "CORREL" or "PEARSON" or "RSQ" or "SLOPE" or "INTERCEPT" or "STEYX" or "COVAR"
                or "COVARIANCE.P"
                or "COVARIANCE.S" or "SUMX2MY2" or "SUMX2PY2" or "SUMXMY2" or "ROWS" or "TRANSPOSE" or "VSTACK"
                or "HSTACK" => ArgumentKind.Range,
            "INDEX" or "LARGE" or "SMALL" or "TRIMMEAN" or "FREQUENCY" or "IRR" or "MIRR" or "UNIQUE" or "SORT"
                or "TAKE" or "DROP" or "TOCOL"
                or "TOROW" or "CHOOSECOLS" or "CHOOSEROWS" or "PERCENTILE" or "PERCENTILE.INC" or "PERCENTILE.EXC"
                or "QUARTILE" or "QUARTILE.INC"
                or "QUARTILE.EXC" or "PERCENTRANK" or "PERCENTRANK.INC" or "PERCENTRANK.EXC" or "COUNTIF" =>
                    RangeIf(argument == 0),
            "VLOOKUP" or "HLOOKUP" or "MATCH" or "XMATCH" or "RANK" or "RANK.EQ" or "RANK.AVG" =>
                RangeIf(argument == 1),
            "XLOOKUP" or "XNPV" or "FORECAST" or "FORECAST.LINEAR" => RangeIf(argument is 1 or 2),
            "XIRR" or "TREND" or "GROWTH" or "LINEST" or "LOGEST" => RangeIf(argument < 2),
            "SUBTOTAL" or "NPV" => RangeIf(argument > 0),
            "TEXTJOIN" => RangeIf(argument > 1),
            "SUMIF" or "AVERAGEIF" => RangeIf(argument != 1),
            "COUNTIFS" => RangeIf(argument % 2 == 0),
            "SUMIFS" or "AVERAGEIFS" or "MAXIFS" or "MINIFS" or "SORTBY" => RangeIf(argument == 0 || argument % 2 == 1),
            "SUMPRODUCT" => ArgumentKind.Array,
            "FILTER" when argument < 2 => ArgumentKind.Array,
            "LOOKUP" when argument > 0 => ArgumentKind.Array,

            // Its functions 14 to 19 take an array and a rank; the others take any number of ranges.
            "AGGREGATE" when call[(open + 1)..].TrimStart() is ['1', >= '4' and <= '9', ..] =>
                argument == 2 ? ArgumentKind.Array : ArgumentKind.Value,
            "AGGREGATE" => RangeIf(argument > 1),
            "OFFSET" or "ANCHORARRAY" or "SINGLE" when argument == 0 => ArgumentKind.Anchor,
            _ => ArgumentKind.Value,
        };
    }

    private static ArgumentKind RangeIf(bool isRange) => isRange ? ArgumentKind.Range : ArgumentKind.Value;

    public static string BareName(ReadOnlySpan<char> name) =>
        name.ToString().ToUpperInvariant()
            .Replace("_XLFN.", "", StringComparison.Ordinal)
            .Replace("_XLWS.", "", StringComparison.Ordinal)
            .Replace("COM.MICROSOFT.", "", StringComparison.Ordinal);
}
