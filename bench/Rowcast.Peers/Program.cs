using Rowcast.Peers;

var peers = new Dictionary<string, Action<string>>
{
    ["sep-xml"] = SepXml.Convert,
    ["sep-xlsx"] = file => SepSpreadCheetah.Convert(file, hasAddresses: true),
    ["sep-xlsx-bare"] = file => SepSpreadCheetah.Convert(file, hasAddresses: false),
    ["duckdb-jsonl"] = DuckDbJsonLines.Convert,
};

if (args is not [var name, var file] || !peers.TryGetValue(name, out var convert))
{
    Console.Error.WriteLine($"Usage: Rowcast.Peers {string.Join('|', peers.Keys)} FILE");
    return 2;
}

convert(file);
return 0;
