using Rowcast.Peers;

var peers = new Dictionary<string, Action<string>>
{
    ["sep-xml"] = SepXml.Convert,
    ["sep-xlsx"] = SepSpreadCheetah.Convert,
    ["duckdb-jsonl"] = DuckDbJsonLines.Convert,
};

if (args is not [var name, var file] || !peers.TryGetValue(name, out var convert))
{
    Console.Error.WriteLine($"Usage: Rowcast.Peers {string.Join('|', peers.Keys)} FILE");
    return 2;
}

convert(file);
return 0;
