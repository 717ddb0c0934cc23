using System.Text;

namespace Rowcast.Fuzz;

/// <summary>The inputs that each target starts from.</summary>
internal static class Corpus
{
    public static IEnumerable<byte[]> Csv() =>
    [
        .. Samples.EndingIn(".csv"),
        .. Utf8(
            "sep=|\r\na|b\r\n1|\"x\"\"\r\ny\"\r\n", "# note\na\tb\n1,5\t01/02/2024\n2\t13/02/2024 1:05 PM\t3\n", "a b\r'x y' \"p\\\"q\"\r",
            "t,n\n2024-03-01T10:00:00.5+01:00,1e5\n10:00,\"1,234.50\"\n", "<r><o id='1'><n>x</n></o><o id='2'><n>y</n></o></r>"),
        [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("a\tb\r\n1\té𝄞\r\n")],
    ];

    public static IEnumerable<byte[]> Printf() => Utf8(
        @"%1$s %2$-10.3s\n", @"%{id}06d %{Amount}'+.2f %{Payee}q\n", @"%1$#x %10$e %10$g %10$a %9$o %2$c %8$b %%\t\x41\101\u00e9",
        @"%2$*1$s %10$.*1$f %0$d %11$u\c");

    public static IEnumerable<byte[]> Expression() => Utf8(
        "$id * ${Amount} / 3 % 2 - -1e3", "$Due >= \"2024-03-01\" && $paid || $2 <> 'x\\n'; $line . $file . $fields",
        "if(isempty($Note), \"none\", lower(trim($Payee)))", "fixed(round($Amount, -2), 3) . int(abs($Reference)) . max($id, $Due)",
        "date($published, \"%Y-%m-%d %H:%M:%S\", \"%a, %d %b %y %j %z\") . year($Due)",
        "match($title, \"(?i)^[[:alpha:]]+\\s{1,2}\") + find(\"a|b\")",
        "substr($Payee, pos($Payee, \"l\"), 4) . replace($2, \"a\", \"bb\") . pick(index(\"b\", \"a,b\"), \"x,y\") . field(3)");

    public static IEnumerable<byte[]> Layout() =>
    [
        .. Samples.EndingIn(".layout"),
        .. Utf8(
            "tag a\n\ttag b group 6 attrib n 1\n\t\ttag c group 1,2\n\t\t\ttext 2\n\t\t\tcdata 5\n",
            "tag a attrib xmlns:p \"urn:p\" attrib n count()\n  tag p:b each if ($id > 0) attrib p:c title\n    text sum(Amount)\n"),
    ];

    public static IEnumerable<byte[]> Formula() => Utf8(
        "SUM(E3:E3)+$A$1*'It''s'!B3#+@C3&\"A3\"", "SUMPRODUCT((Sales!C3),{1,2;3,4},A:A,3:3,[1]S1:S2!A1,T[[#All],[a]])", "A1:B3 D1 XFD1048576",
        "of:=SUM([.E3:.E3];[$'My sheet'.$A$1:.B3];['file:///a'#$S.A1])", "Sales.E3:Sales.E4 'My sheet'.A1 $Sales.$A$1",
        "ooow:sum <C3:D3>|<Sales.A1>+<B3.1.2>");

    public static IEnumerable<byte[]> Template()
    {
        yield return Samples.Read("sales.html");
        for (int package = 0; package < TemplateEdits.Packages.Length; package++)
        {
            foreach ((int index, string part) in TemplateEdits.XmlParts(package).Index())
            {
                if (!part.StartsWith("docProps", StringComparison.Ordinal) && !part.Contains("theme", StringComparison.Ordinal))
                {
                    yield return
                    [
                        (byte)package, (byte)index,
                        1, 40, (byte)TemplateEdits.Edit.SetValue, .. "1\n"u8,
                        2, 50, (byte)TemplateEdits.Edit.SetAttribute, .. "s=1"u8,
                    ];
                }
            }
        }
    }

    private static IEnumerable<byte[]> Utf8(params string[] texts) => texts.Select(Encoding.UTF8.GetBytes);
}
