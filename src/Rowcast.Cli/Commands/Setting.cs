using Rowcast.Options;

namespace Rowcast.Cli.Commands;

/// <summary>One use of an option, on the command line or in an options file. A flag's value is empty.</summary>
internal sealed record Setting(OptionInfo Option, string Value, string? File = null, int Line = 0);
