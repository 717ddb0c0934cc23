using Rowcast.Tests.Support;

namespace Rowcast.Tests.Writing.Latex;

/// <summary>A compiled document: its text as a reader would copy it, and TeX's log.</summary>
internal sealed record Typeset(string Text, string Log)
{
    public string[] Pages => Text.Split('\f')[..^1];

    /// <summary>Without white space, which depends on where lines were wrapped.</summary>
    public string Ink => InkOf(Text);

    public static string InkOf(string text) => string.Concat(text.Where(character => !char.IsWhiteSpace(character)));

    /// <summary>Compiles twice if asked, and fails if anything ran over its column or page.</summary>
    public static Typeset By(string engine, string document, string order = "-raw", int runs = 1)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("table.tex", document);
        for (int run = 0; run < runs; run++)
        {
            sandbox.Run(engine, ["-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "table.tex"]).Succeeded();
        }

        string log = sandbox.Read("table.log");
        Assert.DoesNotContain("Overfull", log, StringComparison.Ordinal);
        return new Typeset(sandbox.Run("pdftotext", [order, "table.pdf", "-"]).Succeeded(), log);
    }
}
