using System.Xml.Linq;
using GapFab.Design;
using GapFab.Tests;
using GapFab.Workflow;

namespace GapFab.Cli.Tests;

public class AddinTests
{
    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void FreeCAD_without_a_window_makes_changes_saves_and_reopens_a_part(bool other)
    {
        var programs = FreeCadHome.Programs(other);
        Skip.If(programs is null, "This FreeCAD is not installed.");
        using var home = new FreeCadHome(programs);
        Assert.Equal(0, home.Installation.Status);
        var run = home.RunConsole("console.py");
        Assert.True(run.Output.Contains("PASSED", StringComparison.Ordinal), run.Output + run.Error);
    }

    [Fact]
    public void Installing_again_leaves_no_stale_file_and_uninstalling_leaves_nothing()
    {
        using var mod = new ScratchFolder();
        var folder = FreeCadAddin.Install(mod.Path, ["gapfab"]);
        File.WriteAllText(Path.Combine(folder, "stale.py"), "");
        FreeCadAddin.Install(mod.Path, ["gapfab"]);
        Assert.False(File.Exists(Path.Combine(folder, "stale.py")));

        var manifest = XDocument.Load(Path.Combine(folder, "package.xml")).Root!;
        string Entry(string name) => manifest.Element(manifest.Name.Namespace + name)!.Value;
        Assert.Equal(typeof(Shop).Assembly.GetName().Version!.ToString(3), Entry("version"));
        Assert.True(File.Exists(Path.Combine(folder, Entry("icon"))));

        Assert.Equal(folder, FreeCadAddin.Uninstall(mod.Path));
        Assert.Empty(Directory.GetFileSystemEntries(mod.Path));
    }

    [Fact]
    public void A_folder_of_the_same_name_that_is_not_ours_is_left_alone()
    {
        using var mod = new ScratchFolder();
        Directory.CreateDirectory(mod.File("GapFab"));
        var mine = mod.Write("GapFab/notes.txt", "mine");
        Assert.Throws<InputException>(() => FreeCadAddin.Install(mod.Path, ["gapfab"]));
        Assert.Equal([mine], Directory.GetFiles(mod.Path, "*", SearchOption.AllDirectories));
    }
}
