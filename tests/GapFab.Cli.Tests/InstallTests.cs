using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using GapFab.Tests;

namespace GapFab.Cli.Tests;

/// <summary>Follows docs/install.md and docs/library.md from a fresh clone, which holds only what is committed.</summary>
public class InstallTests
{
    // A build node that outlived its command would hold the command's output open.
    private static readonly Dictionary<string, string> Variables = new() { ["MSBUILDDISABLENODEREUSE"] = "1", ["DOTNET_NOLOGO"] = "1" };

    [SkippableFact]
    public void A_fresh_clone_its_tool_its_libraries_and_its_single_file_all_build_the_quadruplet()
    {
        Skip.If(Environment.GetEnvironmentVariable("CI") is null, "This compiles everything again, so it runs only when CI is set.");
        using var scratch = new ScratchFolder();
        string Folder(string name) => Directory.CreateDirectory(scratch.File(name)).FullName;
        var (clone, packages, tools, single) = (Folder("dépôt cloné"), Folder("paquets créés"), Folder("mes outils é"), Folder("fichier isolé"));

        Run(clone, "git", "clone", "--quiet", Repository.Root, ".");
        string[] fromSource = ["dotnet", "run", "--project", Path.Combine(clone, "src", "GapFab.Cli"), "-c", "Release"];
        var version = Run(clone, [.. fromSource, "--", "--version"]).Trim();
        NewAndBuild(Folder("pièce du clone"), [.. fromSource, "--no-build", "--"], "--no-verify");

        Run(clone, "dotnet", "pack", "-o", packages);
        Run(clone, "dotnet", "publish", "src/GapFab.Cli", "-r", RuntimeInformation.RuntimeIdentifier, "-o", single, "-p:PublishReadyToRun=false");
        Directory.Delete(clone, recursive: true);

        Run(tools, "dotnet", "tool", "install", "GapFab", "--tool-path", tools, "--source", packages);
        var tool = Path.Combine(tools, "gapfab");
        Assert.Equal(version, Run(tools, tool, "--version").Trim());
        Assert.Contains("response.s2p", NewAndBuild(Folder("pièce de l'outil"), [tool]));
        Run(tools, tool, "addin", "install", "--to", "Mod");
        Assert.True(File.Exists(Path.Combine(tools, "Mod", "GapFab", "freecad", "gapfab", "init_gui.py")));

        File.Move(Path.Combine(single, "gapfab"), Path.Combine(Folder("seul"), "gapfab"));
        NewAndBuild(Folder("seul"), [scratch.File("seul/gapfab")], "--no-verify");

        RunExample(Folder("exemple écrit"), packages, version);
    }

    private static List<string?> NewAndBuild(string folder, string[] program, params string[] options)
    {
        Run(folder, [.. program, "new", "quadruplet", "-o", "q.json"]);
        var printed = Run(folder, [.. program, "build", "q.json", "-o", "out", .. options]);
        Assert.DoesNotContain('\u001b', printed);
        var files = Directory.GetFiles(Path.Combine(folder, "out")).Select(Path.GetFileName).ToList();
        Assert.All(["base.step", "lid.stl", "base-1.nc", "setup.html", "report.html", "summary.json"], name => Assert.Contains(name, files));
        return files;
    }

    private static void RunExample(string folder, string packages, string version)
    {
        var page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "library.md"));
        var example = Regex.Match(page, "```csharp\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        Assert.InRange(example.Count(letter => letter == '\n'), 1, 10);
        File.WriteAllText(Path.Combine(folder, "Program.cs"), example);

        // Its own package folder, because the shared one would keep an earlier build of the same version.
        File.WriteAllText(Path.Combine(folder, "Example.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <RestoreAdditionalProjectSources>{packages}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>obj/packages</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="GapFab.Workflow" Version="{version}" />
              </ItemGroup>
            </Project>
            """);
        Assert.Matches(@"quadruplet weighs \d+[.,]\d g", Run(folder, "dotnet", "run"));
        Assert.True(File.Exists(Path.Combine(folder, "out", "report.html")));
    }

    private static string Run(string folder, params string[] command)
    {
        var result = Outside.Run(command[0], command[1..], folder, Variables);
        Assert.True(result.Status == 0, $"{string.Join(' ', command)}\n{result.Output}\n{result.Error}");
        return result.Output;
    }
}
