using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Rowcast.Tests.Support;

/// <summary>
/// The Chromium on the path, started once for a class of tests that takes it as an <see cref="IClassFixture{T}"/>.
/// </summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright? _driver;
    private IBrowser? _chromium;

    public async Task InitializeAsync()
    {
        string program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => new[] { Path.Join(folder, "chromium"), Path.Join(folder, "chromium-browser") })
            .FirstOrDefault(File.Exists)
                ?? throw new InvalidOperationException("chromium is not on the path; scripts/test installs it.");
        _driver = await Playwright.CreateAsync();
        _chromium = await _driver.Chromium.LaunchAsync(new()
        {
            ExecutablePath = program,
            Args =
                ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"],
        });
    }

    /// <summary>Loads an address in a fresh profile.</summary>
    internal async Task<Tab> OpenAsync(string address, BrowserNewPageOptions? options = null)
    {
        var tab = new Tab(await _chromium!.NewPageAsync(options));
        await tab.Page.GotoAsync(address);
        return tab;
    }

    /// <summary>Loads a document from a file, so that its bytes go through the browser's own decoding.</summary>
    internal async Task<Tab> ShowAsync(byte[] document, BrowserNewPageOptions? options = null)
    {
        using var sandbox = new Sandbox();
        return await OpenAsync(new Uri(sandbox.Write("page.html", document)).AbsoluteUri, options);
    }

    public async Task DisposeAsync()
    {
        if (_chromium is not null)
        {
            await _chromium.DisposeAsync();
        }

        _driver?.Dispose();
    }
}

/// <summary>An open page, and what it has done since before it loaded.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public Tab(IPage page)
    {
        Page = page;
        page.Context.Request += (_, request) => Requests.Enqueue(request.Url);
        page.Console += (_, message) => Messages.Enqueue(message.Text);
        page.PageError += (_, error) => Messages.Enqueue(error);
    }

    public IPage Page { get; }

    /// <summary>The addresses asked for, the page's own first.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>The console's messages, which include breaches of the page's policy, and uncaught errors.</summary>
    public ConcurrentQueue<string> Messages { get; } = [];

    public Task<string[][]> CellsAsync() =>
        Page.EvaluateAsync<string[][]>(
            "[...document.querySelectorAll('tr')].map(row => [...row.cells].map(cell => cell.textContent))");

    /// <summary>A computed style of each element that the selector finds.</summary>
    public Task<string[]> StylesAsync(string selector, string property) =>
        Page.Locator(selector)
            .EvaluateAllAsync<string[]>(
                "(all, name) => all.map(one => getComputedStyle(one).getPropertyValue(name))", property);

    public async ValueTask DisposeAsync() => await Page.CloseAsync();
}
