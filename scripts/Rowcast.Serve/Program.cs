// Serves a folder on this machine alone, for scripts/web and the page's tests. Arguments: the folder, and a port or 0 for a free one.
using System.Globalization;
using System.Net;
using Microsoft.Extensions.FileProviders;

WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(IPAddress.Loopback, int.Parse(args[1], CultureInfo.InvariantCulture)));
await using WebApplication site = builder.Build();
using var files = new PhysicalFileProvider(Path.GetFullPath(args[0]));
site.UseFileServer(new FileServerOptions { FileProvider = files, StaticFileOptions = { ServeUnknownFileTypes = true } });
try
{
    await site.StartAsync();
}
catch (IOException fault)
{
    await Console.Error.WriteLineAsync($"{fault.Message} Choose another with --port.");
    return 1;
}

Console.WriteLine($"{site.Urls.Single()}/");
await site.WaitForShutdownAsync();
return 0;
