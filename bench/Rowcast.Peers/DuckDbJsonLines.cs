using DuckDB.NET.Native;

namespace Rowcast.Peers;

/// <summary>DuckDB on all cores, with every column as text. It uses the plain bindings because they need no reflection.</summary>
internal static class DuckDbJsonLines
{
    public static void Convert(string file)
    {
        Require(NativeMethods.Startup.DuckDBOpen(null, out var database), "open a database");
        using (database)
        {
            Require(NativeMethods.Startup.DuckDBConnect(database, out var connection), "connect");
            using (connection)
            {
                var query = $"""
                    SET autoinstall_known_extensions = false;
                    COPY (FROM read_csv('{file.Replace("'", "''", StringComparison.Ordinal)}', header = true, all_varchar = true))
                    TO '/dev/stdout' (FORMAT json, USE_TMP_FILE false);
                    """;
                var state = NativeMethods.Query.DuckDBQuery(connection, query, out var result);
                Require(state, $"convert {file}: {NativeMethods.Query.DuckDBResultError(ref result)}");
                NativeMethods.Query.DuckDBDestroyResult(ref result);
            }
        }
    }

    private static void Require(DuckDBState state, string action)
    {
        if (state != DuckDBState.Success)
        {
            throw new InvalidOperationException($"DuckDB could not {action}");
        }
    }
}
