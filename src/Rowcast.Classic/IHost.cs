namespace Rowcast.Classic;

/// <summary>The process in which a stand-in runs: its files, its standard streams and its help.</summary>
internal interface IHost
{
    /// <summary>Rowcast's own.</summary>
    string Version { get; }

    /// <summary>Sets what a message that names no file starts with, and how each is reworded.</summary>
    void SpeakAs(string name, Func<Diagnostic, Diagnostic> reword);

    /// <summary>A file, or standard input for <c>-</c>.</summary>
    Input InputNamed(string name);

    /// <summary>No file means standard input.</summary>
    Input[] InputsNamed(IReadOnlyList<string> names);

    /// <summary>Without a path, the document goes to standard output.</summary>
    void Convert(
        IRowOrigin rows, string? outputPath, OutputFormat format, ConversionOptions options, bool quiet = false);

    /// <summary>Writes a document that is ready, with the same care as one that is converted.</summary>
    void Write(ReadOnlySpan<byte> document, string? outputPath, bool isBinary);

    /// <summary>Writes to standard output.</summary>
    void Print(string text);

    void PrintHelp(ClassicCommand command);

    /// <summary>Writes a line to standard error.</summary>
    void Say(string line);

    void Warn(Diagnostic warning);
}
