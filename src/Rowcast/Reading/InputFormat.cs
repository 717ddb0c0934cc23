namespace Rowcast;

/// <summary>The kinds of file that can be read as rows.</summary>
public enum InputFormat
{
    /// <summary>Delimited text of any dialect.</summary>
    Csv,

    /// <summary>XML, with a row for each record element.</summary>
    Xml,
}
