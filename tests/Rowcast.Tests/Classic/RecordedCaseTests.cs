using System.Text;
using System.Text.Json;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Classic;

/// <summary>
/// Runs <c>Cases/TOOL.json</c>: outputs recorded from the original tools, or corrected where a case says so under
/// <c>corrects</c>. A case has <c>args</c>, <c>stdin</c> and <c>files</c>, and either <c>stdout</c> or <c>fails</c>,
/// with the <c>status</c> and the <c>error</c> that Rowcast gives.
/// </summary>
public sealed class RecordedCaseTests
{
    private static readonly string Folder = Repository.PathOf("tests/Rowcast.Tests/Classic/Cases");

    public static TheoryData<string, int> Cases()
    {
        var cases = new TheoryData<string, int>();
        foreach (string tool in Directory.GetFiles(Folder, "*.json")
            .Select(file => Path.GetFileNameWithoutExtension(file)))
        {
            for (int index = 0, count = Load(tool).GetArrayLength(); index < count; index++)
            {
                cases.Add(tool, index);
            }
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_command_gives_the_recorded_bytes(string tool, int index)
    {
        JsonElement recorded = Load(tool)[index];
        using var sandbox = new Sandbox();
        foreach (JsonProperty file in recorded.TryGetProperty("files", out JsonElement files)
            ? files.EnumerateObject().ToArray()
            : [])
        {
            sandbox.Write(file.Name, Bytes(file.Value));
        }

        Outcome outcome = sandbox.Run(
            "rowcast",
            [tool, .. recorded.GetProperty("args").EnumerateArray().Select(arg => arg.GetString()!)],
            Bytes(recorded.GetProperty("stdin")));
        if (recorded.TryGetProperty("stdout", out JsonElement expected))
        {
            outcome.Succeeded();
            Assert.Equal(Encoding.Latin1.GetString(Bytes(expected)), Encoding.Latin1.GetString(outcome.Bytes));
        }
        else
        {
            Assert.Equal(recorded.GetProperty("status").GetInt32(), outcome.Status);
            Assert.Contains(recorded.GetProperty("error").GetString()!, outcome.Errors);
        }
    }

    private static JsonElement Load(string tool) =>
        JsonSerializer.Deserialize<JsonElement>(File.ReadAllBytes(Path.Join(Folder, tool + ".json")));

    /// <summary>
    /// A lone low surrogate stands for a byte that is not UTF-8. The JSON reader refuses those, so the escapes are
    /// undone here.
    /// </summary>
    private static byte[] Bytes(JsonElement text)
    {
        ReadOnlySpan<char> rest = System.Text.RegularExpressions.Regex.Unescape(text.GetRawText()[1..^1]);
        List<byte> bytes = [];
        for (int length; !rest.IsEmpty; rest = rest[length..])
        {
            bool isCharacter =
                Rune.DecodeFromUtf16(rest, out Rune character, out length) == System.Buffers.OperationStatus.Done;
            bytes.AddRange(isCharacter ? Encoding.UTF8.GetBytes(character.ToString()) : [(byte)rest[0]]);
        }

        return [.. bytes];
    }
}
