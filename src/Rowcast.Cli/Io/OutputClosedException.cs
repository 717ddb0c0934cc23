namespace Rowcast.Cli.Io;

/// <summary>Whatever was reading the output has closed it.</summary>
internal sealed class OutputClosedException : Exception;
