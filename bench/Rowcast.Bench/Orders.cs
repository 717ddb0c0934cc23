using System.Globalization;
using System.Text;

namespace Rowcast.Bench;

/// <summary>
/// The benchmark table: twelve columns of a made-up order export, grouped by region and customer, and always the same bytes.
/// It has accents, markup characters, quoted commas, doubled quotes and line breaks, unless it is plain, for peers that cannot read those.
/// </summary>
internal sealed record Orders(long Rows, bool Plain = false)
{
    private static readonly string[] Regions = ["Africa", "Americas", "Asia", "Europe", "Oceania"];
    private static readonly string[] Booleans = ["true", "false"];

    private static readonly string[] Days =
        [.. Enumerable.Range(0, 730).Select(day => new DateOnly(2024, 1, 1).AddDays(day).ToString("O", CultureInfo.InvariantCulture))];

    private static readonly Words PlainWords = new(
        Names: ["Keller", "Okafor", "Lindgren", "Tanaka", "Moreau", "Silva", "Novak", "Haddad"],
        Firms: ["Trading", "Logistics", "Foods", "Systems", "Holdings"],
        Cities: ["Lagos", "Lima", "Osaka", "Lyon", "Perth", "Porto", "Denver", "Pune"],
        Products: ["Steel bracket", "Copper wire 2 mm", "Oak panel", "Valve DN50", "Cable tie"],
        Notes: ["", "", "", "Leave at the gate", "Call before delivery", "Second attempt"]);

    private static readonly Words UntidyWords = new(
        Names: [.. PlainWords.Names, "Müller", "O'Neill"],
        Firms: [.. Repeat(PlainWords.Firms, 2), "& Sons", "Imports, Inc."],
        Cities: [.. PlainWords.Cities, "São Paulo", "東京"],
        Products: [.. Repeat(PlainWords.Products, 2), "Pipe 3/4\"", "Bolt <M8>"],
        Notes: [.. Repeat(PlainWords.Notes, 4), "Fragile, keep dry", "50% paid\nrest on delivery"]);

    /// <summary>The table's path in <paramref name="folder"/>, where it is written if it is not there yet.</summary>
    public string CachedIn(string folder)
    {
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, $"orders-{Rows}{(Plain ? "-plain" : "")}.csv");
        if (!File.Exists(path))
        {
            // An interrupted run must not leave half a table under the real name.
            var partial = path + ".partial";
            WriteTo(File.Create(partial));
            File.Move(partial, path);
        }

        return path;
    }

    /// <summary>Writes the table and closes the stream.</summary>
    public void WriteTo(Stream stream)
    {
        using var output = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16);
        var words = Plain ? PlainWords : UntidyWords;
        var random = new MersenneTwister(4180);
        output.Write("region,customer_id,customer,city,zip,order_id,date,product,quantity,price,paid,note\n");
        for (long row = 0, customerId = 1; row < Rows; customerId++)
        {
            var end = Math.Min(Rows, row + random.Next(1, 16));
            var region = Regions[row * Regions.Length / Rows];
            var name = Field($"{random.Pick(words.Names)} {random.Pick(words.Firms)}");
            var customer = $"{region},C{customerId:D7},{name},{random.Pick(words.Cities)},{random.Next(0, 100_000):D5}";
            for (; row < end; row++)
            {
                output.Write($"{customer},{1_000_000 + row},{random.Pick(Days)},{Field(random.Pick(words.Products))},");
                output.Write($"{random.Next(1, 501)},{random.Next(50, 250_000) / 100m:F2},");
                output.Write($"{random.Pick(Booleans)},{Field(random.Pick(words.Notes))}\n");
            }
        }
    }

    private static string Field(string text) =>
        text.AsSpan().ContainsAny(",\"\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;

    private static IEnumerable<string> Repeat(string[] words, int times) => Enumerable.Repeat(words, times).SelectMany(copy => copy);

    private sealed record Words(string[] Names, string[] Firms, string[] Cities, string[] Products, string[] Notes);
}
