using System.Diagnostics;

namespace GapFab.Tests;

internal sealed record ProgramResult(int Status, string Output, string Error);

/// <summary>Finds and runs the outside programs that judge our files.</summary>
internal static class Outside
{
    /// <summary>The program's full path, or null when it is not installed.</summary>
    public static string? Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    /// <summary>The system's Python if it can import the module, else null.</summary>
    public static string? PythonWith(string module)
    {
        const string python = "/usr/bin/python3";
        return File.Exists(python) && Run(python, ["-c", "import " + module]).Status == 0 ? python : null;
    }

    public static ProgramResult Run(string program, IEnumerable<string> arguments, string? folder = null, IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8,
            WorkingDirectory = folder ?? "",
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} did not finish.");
        }

        return new ProgramResult(process.ExitCode, output.Result, error.Result);
    }
}
