namespace Rowcast.Fuzz;

/// <summary>Words that a fuzzer would take long to find a byte at a time.</summary>
internal static class Vocabulary
{
    public static readonly string[] Numbers =
        ["0", "-1", "1048576", "16384", "2147483647", "-2147483648", "9223372036854775807", "1e308", "1e-99", "NaN"];

    public static readonly string[] Csv =
        [.. Numbers, "\uFEFF", "\uFFFE", "\r\n", "\"\"", "\\\"", "sep=", "true", "9999-12-31", "T24:00:00", "+14:00",
            "1.234,5", " PM", "Mar", "<?xml ", "<![CDATA[", "=\"", "\"=\"\"", ";;\n", ",,\n"];

    public static readonly string[] Printf =
        [.. Numbers, "%1$", "%{Amount}", "%{Due}", "%11$", "%9$", "*1$", ".*11$", @"\U0010ffff", @"\ud800", @"\0", "ll", "𝄞"];

    public static readonly string[] Expression =
    [
        .. Numbers, "79228162514264337593543950335", "0.0000000000000000000000000001", "$Reference", "$IBAN",
        "$published", "$Due", "$Note", "𝄞", "%s", "%I%p", "%f",
        .. "abs bool date day field find fixed if index int isdate isint isnum len match min month not pick round sign streq substr upper count sum"
            .Split(' ').Select(name => name + "("),
    ];

    public static readonly string[] Layout =
        [.. Numbers, "tag ", " attrib ", " group ", " each", " if (", "text ", "cdata ", "xmlns", "xmlns:", "xml:", "xml:space",
            "count()", "sum(", "]]>", "\n  ", "\"\"", "\uFFFE"];

    public static readonly string[] Formula =
        [.. Numbers, "Sales!", "Sales.", "$A$1", "#REF!", "SUM(", "INDEX(", "OFFSET(", "XFD", "[.", ":.", "''", "<A3>"];

    public static readonly string[] Template =
    [
        .. Numbers, "A1", "A3:D3", "D9:A1", "XFD1048576", "A:A", "[comment]", "[date]", "item", "../", "SUM(C3)", "of:=SUM([.C3])",
        .. ("r= s= t= ref= si= min= max= count= localSheetId= f v is t row c mergeCell table:number-rows-repeated= table:number-columns-repeated= "
            + "table:number-rows-spanned= table:number-columns-spanned= table:formula= "
            + "text:c= text:s table:covered-table-cell table:table-header-rows "
            + "w:gridSpan w:gridBefore w:vMerge w:val= w:fldChar w:fldSimple w:instr= w:sdt w:tbl "
            + "colspan= rowspan= <table> <tr> <td> <tfoot> <template> <script>").Split(' '),
    ];
}
