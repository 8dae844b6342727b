namespace GapFab.Tests;

/// <summary>Runs the real <c>gapfab</c> program, in projects that reference it.</summary>
internal static class GapFabProgram
{
    public static string Host { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") is { Length: > 0 } host ? host : "dotnet";

    public static string Assembly { get; } = Path.Combine(AppContext.BaseDirectory, "gapfab.dll");

    public static ProgramResult Run(params string[] arguments) => Outside.Run(Host, [Assembly, .. arguments]);
}
