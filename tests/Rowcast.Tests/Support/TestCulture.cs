using System.Globalization;
using System.Runtime.CompilerServices;

namespace Rowcast.Tests.Support;

/// <summary>The library runs inside programs of any culture, so its tests can be run in one.</summary>
internal static class TestCulture
{
    [ModuleInitializer]
    internal static void Set()
    {
        string name = Environment.GetEnvironmentVariable("ROWCAST_TEST_CULTURE") ?? "";
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.GetCultureInfo(name, predefinedOnly: true);
    }
}
