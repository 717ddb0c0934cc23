using System.Text.RegularExpressions;

namespace Rowcast.Tests.Templates.Calculation;

/// <summary>
/// Makes formulas for a sheet with a small table in A1:C5 and a pattern in row 8: a key, a number, a number that may be
/// missing or a word, a date, a truth value, and a quotient that is often an error.
/// </summary>
internal sealed partial class RandomFormulas(Random random, bool isInPattern)
{
    /// <summary>
    /// A letter in braces stands for any formula of that kind. The forms before the double bar end it.
    /// </summary>
    private static readonly Dictionary<char, string> Forms = new()
    {
        ['n'] = """
            B8|B8|C8|$B$2|$B$4|0|1|2|3|-1|0.5|2.675|100|12.5%|1E+3||
            {n}+{n}|{n}-{n}|{n}*{n}|{n}/{n}|({n})^2|-{n}|({n}+{v})|({v})*1|({b})*{n}|ROUND({n},{p})|ROUNDUP({n},{p})|
            ROUNDDOWN({n},{p})|TRUNC({n})|INT({n})|ABS({v})|SIGN({n})|SQRT({n})|MOD({n},{n})|POWER({n},{p})|N({v})|
            SUM({r})|SUM({r},{n})|AVERAGE({r})|MIN({r})|MAX({r},{n})|MAX({n},{n})|COUNT({r})|COUNTA({r})|PRODUCT({r})|
            SUBTOTAL({s},{r})|SUMIF({c},{q})|SUMIF({c},{q},{c})|COUNTIF({r},{q})|AVERAGEIF({c},{q},{c})|
            SUMIFS({c},{c},{q},{c},{q})|COUNTIFS({c},{q},{c},{q})|_xlfn.MAXIFS({c},{c},{q})|_xlfn.MINIFS({c},{c},{q})|
            AVERAGEIFS({c},{c},{q})|SUMPRODUCT({c},{c})|SUMPRODUCT(({c}={v})*{c})|SUMPRODUCT(--({c}>{n}),{c})|
            SUMPRODUCT(LEN({c}))|MATCH({v},{c},0)|MATCH({n},$B$1:$B$5)|LEN({t})|FIND({t},{t})|SEARCH({t},{t},{p})|
            VALUE({t})|YEAR({d})|MONTH({d})|DAY({d})|WEEKDAY({d},2)|WEEKDAY({d})|HOUR({d})|MINUTE({d})|SECOND({d})|
            _xlfn.ISOWEEKNUM({d})|_xlfn.DAYS({d},{d})|{d}-{d}|TIME({p},{p},{p})|ROW()|ROW($B$2)|ROWS({c})|COLUMN()|
            IF({b},{n},{n})|IFERROR({n},{n})
            """,
        ['t'] = """
            A8|A8|$A$2|""|"tea"|"Jam"|" a  b "|"e"|"12"|"é"||
            {t}&{t}|{t}&{v}|{t}&ROUND({n},2)|CONCATENATE({t},{v})|_xlfn.CONCAT({t},{t})|LEFT({t},{p})|RIGHT({t},{p})|
            LEFT({v})|MID({t},{p},{p})|UPPER({t})|LOWER({t})|PROPER({t})|TRIM({t})|SUBSTITUTE({t},{t},{t})|
            REPT({t},{p})|
            TEXT({n},{f})|TEXT({n},{f})|TEXT({v},{f})|TEXT({d},{g})|TEXT({d},{g})|IF({b},{t},{t})|CHAR(65)
            """,
        ['b'] = """
            E8|TRUE|FALSE|B8>2||
            {n}>{n}|{n}<={n}|{v}={v}|{v}<>{v}|{t}={t}|{t}<{t}|{v}>={v}|AND({b},{b})|OR({b},{v})|NOT({b})|AND({v},{n})|
            ISNUMBER({v})|ISTEXT({v})|ISBLANK({v})|ISERROR({v})|ISNA({v})|EXACT({t},{t})
            """,
        ['d'] = """
            D8|D8|45351|45351.75|45657.3125||
            {d}+{p}|DATE(2024,{p},{p})|EDATE({d},{p})|EOMONTH({d},{p})|MAX({c})|{d}+0.4
            """,
        ['v'] = """
            A8|B8|C8|C8|D8|E8|F8|$C$1|$C$2|$C$3|$C$4|$C$5|$D$1||
            {n}|{n}|{t}|{t}|{b}|{d}|IF({v},{v},{v})|IF({b},{v})|IFERROR({v},{v})|_xlfn.IFNA({v},{v})|
            CHOOSE({p},{v},{v})|_xlfn.IFS({b},{v},{b},{v})|VLOOKUP({v},$A$1:$C$5,{p},FALSE)|VLOOKUP({t},$A$1:$C$5,2,0)|
            VLOOKUP({n},$B$1:$C$5,2)|VLOOKUP({t},$A$1:$C$5,2,TRUE)|HLOOKUP({v},$A$2:$C$4,2,0)|INDEX({c},{p})|
            INDEX($A$1:$C$5,{p},{p})|INDEX({c},MATCH({v},{c},0))
            """,
        ['q'] = """
            A8|B8|C8|"tea"|"t*"|"?am"|"<>tea"|">2"|"<=3.5"|"<>0"|"=2"|2|0|""|"<>"|"="|">j"|"12"|
            TRUE|">=2024-03-01"|$D$1||
            ">"&{p}|"<>"&A8|">="&D8|{t}|{n}
            """,
        ['p'] = "0|1|1|2|2|3|-1|14||1",
        ['s'] = "1|2|3|4|5|6|9|9|101|109||9",
        ['f'] = """
            "0"|"0.00"|"#,##0.00"|"#,##0"|"0.0%"|"000"|"$#,##0.00"|"#,##0.00;(#,##0.00)"|"+0.0;-0.0;0"|"0.0 ""kg""\!"|
            "#,###"|"#.00"||"0%"
            """,
        ['g'] = """
            "yyyy-mm-dd"|"d mmm yy"|"mmmm yyyy"|"dddd"|"ddd, dd/mm"|"hh:mm"|"h:mm:ss AM/PM"|"mm"|
            "dd.mm.yyyy hh:mm"||"yyyy"
            """,
    };

    /// <summary>The columns in one formula have the same height, or SUMIF would be an error.</summary>
    private bool _isRunning;

    public string Next()
    {
        _isRunning = isInPattern && random.Next(2) == 0;
        return Make("nntbvv"[random.Next(6)], depth: random.Next(1, 4));
    }

    [GeneratedRegex(@"\{(.)\}")]
    private static partial Regex Gap();

    private string Make(char kind, int depth)
    {
        if (kind == 'c' || (kind == 'r' && random.Next(4) > 0))
        {
            char column = "AABBBCCCDEF"[random.Next(11)];
            return _isRunning ? $"${column}$8:{column}8" : $"${column}$8:${column}$8";
        }

        string[] halves = (kind == 'r' ? "$A$1:$C$5|$B$1:$B$5|$C$1:$C$3|B8:C8||$B$8:$C$8" : Forms[kind])
            .ReplaceLineEndings("").Split("||");
        double chanceOfEnding = depth <= 0 ? 1 : "psfgq".Contains(kind) ? 0.85 : 0.1;
        string[] forms = halves[random.NextDouble() < chanceOfEnding ? 0 : 1].Split('|');
        return Gap().Replace(forms[random.Next(forms.Length)], gap => Make(gap.Groups[1].Value[0], depth - 1));
    }
}
