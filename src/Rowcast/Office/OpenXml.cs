namespace Rowcast.Office;

/// <summary>Markup that fresh xlsx and docx files share.</summary>
internal static class OpenXml
{
    public const string Declaration = """<?xml version="1.0" encoding="UTF-8" standalone="yes"?>""";

    /// <summary>The namespace of <c>r:id</c>, and the start of most relationships' types.</summary>
    public const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
}
