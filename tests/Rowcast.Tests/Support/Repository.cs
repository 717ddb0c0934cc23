namespace Rowcast.Tests.Support;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Join(Root, relative);

    private static string FindRoot(string folder) => File.Exists(Path.Join(folder, "Rowcast.slnx"))
        ? folder
        : FindRoot(
            Path.GetDirectoryName(folder)
                ?? throw new InvalidOperationException("The tests must run inside the checkout."));
}
