[assembly: System.Runtime.Versioning.SupportedOSPlatform("browser")]

namespace Rowcast.Web;

/// <summary>The runtime wants an entry point. The worker calls <see cref="Engine"/> and never this.</summary>
internal static class Program
{
    private static void Main()
    {
    }
}
