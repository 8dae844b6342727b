using System.IO.Compression;
using System.Text;
using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Milling;
using GapFab.Tests;

namespace GapFab.Fabrication.Tests.Milling;

public sealed class ToolLibraryTests : IDisposable
{
    private const string Bit = """{"name": "small", "shape": "endmill.fcstd", "parameter": {"Diameter": "1,5875 mm", "CuttingEdgeHeight": "0.25 in", "ShankDiameter": "3,175 mm", "Flutes": "2"}}""";
    private const string Table = "T7 P1 Z0.5 D0.0625 ;1/16 end mill\nT9 P2 ;empty\n";

    private const string Fusion = """
        {"data": [{"type": "holder", "unit": "millimeters"},
                  {"type": "flat end mill", "unit": "inches", "geometry": {"DC": 0.0625, "LCF": 0.2, "shoulder-length": 0.25, "LB": 0.8, "NOF": 2}, "post-process": {"number": 7}}]}
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a.csv", "number,kind,diameter_mm,reach_mm\n7,endmill,1.5875,6.35\n")]
    [InlineData("a.csv", "Our cutters\r\n\r\nTool;Type;Diameter (mm);Reach (mm)\r\nT7;End Mill;1,5875;6,35\r\n;;;\r\n")]
    [InlineData("a.txt", "No.\tDia\tFlute length\tUnits\n7\t1/16\t0.25\tinch\n")]
    [InlineData("a.csv", "number,diameter,reach\n7,0.0625 in,0.25\n")]
    [InlineData("a.csv", "number,\"diameter [in]\",reach_mm,name\n7,.0625,6.35,\"flat, long\"\n")]
    [InlineData("a.csv", "number,diameter,reach\n-,[in],mm\n7,０．０６２５,6.35\n")]
    [InlineData("a.json", Fusion)]
    public void The_same_cutter_reads_alike_however_it_is_written(string name, string text)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            File.WriteAllText(folder.File(name), text, encoding);
            var tool = Assert.Single(ToolLibrary.Read(folder.File(name)).Tools);
            Assert.Equal((7, ToolKind.EndMill, 1.5875, 6.35), (tool.Number, tool.Kind, tool.Diameter, tool.Reach));
        }
    }

    [Fact]
    public void A_FreeCad_library_finds_its_bits_and_says_what_it_assumed()
    {
        Directory.CreateDirectory(folder.File("Bit"));
        Directory.CreateDirectory(folder.File("Library"));
        folder.Write("Bit/small.fctb", Bit);
        var path = folder.Write("Library/a.fctl", """{"tools": [{"nr": 7, "path": "C:\\Tools\\Bit\\small.fctb"}]}""");
        var library = ToolLibrary.Read(path);
        Assert.Equal(new Tool(7, ToolKind.EndMill, 1.5875, 6.35, 6.35, 3.175, 2, "small"), Assert.Single(library.Tools));
        Assert.Contains("--tool-reach", Assert.Single(library.Assumptions), StringComparison.Ordinal);
        Assert.Equal(12.7, ToolLibrary.Read(path, new(Reach: 8)).Tools[0].Reach);
    }

    [Theory]
    [InlineData("drill", "", 12, "six diameters")]
    [InlineData("tap", "", 6, "three diameters")]
    [InlineData("tap", ", \"CuttingEdgeLength\": \"4.5 mm\"", 4.5, null)]
    public void A_drill_or_tap_has_its_own_reach_or_says_what_was_assumed(string shape, string length, double reach, string? assumed)
    {
        var library = ToolLibrary.Read(folder.Write("a.fctb", $$"""{"shape-type": "{{shape}}", "parameter": {"Diameter": "2 mm"{{length}} } }"""));
        Assert.Equal(reach, Assert.Single(library.Tools).Reach);
        Assert.Equal(assumed, library.Assumptions.SingleOrDefault(words => words.Contains("--tool-reach", StringComparison.Ordinal))?.Split(" so ")[1].Split(" are ")[0]);
    }

    [Fact]
    public void A_tool_table_takes_its_unit_from_a_flag_or_its_remarks()
    {
        var path = folder.Write("tool.tbl", Table);
        Assert.Equal(1.5875, Assert.Single(ToolLibrary.Read(path).Tools).Diameter);
        Assert.Equal(0.0625, ToolLibrary.Read(path, new(Unit: 1)).Tools[0].Diameter);
        Assert.Contains(ToolLibrary.Read(folder.Write("mm.tbl", "T1 P1 D3\n")).Assumptions, words => words.Contains("mm is assumed. Give --tool-units", StringComparison.Ordinal));
    }

    [Fact]
    public void No_tool_keeps_the_number_0_or_another_tools() =>
        Assert.Equal([2, 1, 3], ToolLibrary.Read(folder.Write("a.csv", "number,diameter\n0,1\n1,2\n1,3\n")).Tools.Select(tool => tool.Number));

    [Theory]
    [InlineData("name,number,diameter\n# ours\n#43 drill,4,2.26\n#,,\n#4-40 tap,6,2.845\n")]
    [InlineData("#,name,diameter\n4,#43 drill,2.26\n#5,broken,1\n6,tap,2.845\n")]
    public void A_numbered_drill_is_no_comment_but_a_tool_can_be_commented_out(string text) =>
        Assert.Equal([(4, ToolKind.Drill), (6, ToolKind.Tap)], ToolLibrary.Read(folder.Write("a.csv", text)).Tools.Select(tool => (tool.Number, tool.Kind)));

    [Theory]
    [InlineData("ball end mill", "BallMill")]
    [InlineData("bull nose end mill", "BullMill")]
    [InlineData("tapered mill", "Other")]
    [InlineData("#7 tap drill", "Drill")]
    [InlineData("tap right hand", "Tap")]
    [InlineData("slot drill", "EndMill")]
    [InlineData("v-bit.fcstd", "ChamferMill")]
    public void Only_a_flat_end_mill_is_taken_for_one(string words, string kind) => Assert.Equal(Enum.Parse<ToolKind>(kind), ToolLibrary.KindOf(words));

    [Theory]
    [InlineData("a.csv", "", "empty")]
    [InlineData("a.csv", "number,diameter\n", "no tool")]
    [InlineData("a.csv", "a,b\n1,2\n", "\"diameter\" heading")]
    [InlineData("a.csv", "number,diameter\n1,big\n", "not a number")]
    [InlineData("a.csv", "number,diameter\n1,1,5\n", "more cells")]
    [InlineData("a.csv", "number,diameter\n1,\"3,175\"\n", "decimals or thousands")]
    [InlineData("a.csv", "number,diameter\n1,-2\n", "size that no tool has")]
    [InlineData("a.tbl", "T1 P1 Dx\n", "not a letter and a number")]
    [InlineData("a.json", "{\"data\": []}", "no tool")]
    [InlineData("a.json", "{\"data\": [", "ends before")]
    [InlineData("a.fctl", "{\"tools\": [{\"nr\": 1, \"path\": \"gone.fctb\"}]}", "gone.fctb")]
    [InlineData("a.tools", "PK\u0003\u0004 and no more", "damaged")]
    public void A_broken_library_is_refused_with_file_and_cause(string name, string text, string cause)
    {
        var error = Assert.Throws<InputException>(() => ToolLibrary.Read(folder.Write(name, text)));
        Assert.Equal(folder.File(name), error.File);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_library_ends_in_tools_or_a_clear_refusal()
    {
        using (var archive = ZipFile.Open(folder.File("a.tools"), ZipArchiveMode.Create))
        {
            archive.CreateEntryFromFile(folder.Write("tools.json", Fusion), "tools.json");
        }

        Assert.Equal(7, Assert.Single(ToolLibrary.Read(folder.File("a.tools")).Tools).Number);
        string[] paths = [folder.File("a.tools"), folder.File("tools.json"), folder.Write("a.fctb", Bit), folder.Write("a.tbl", Table), folder.Write("a.csv", "number,kind,diameter,reach\n7,drill,1/16 in,6e0\n")];
        var (random, originals, refused) = (new Random(2), paths.Select(File.ReadAllBytes).ToList(), 0);
        for (var i = 0; i < 2000; i++)
        {
            var bytes = originals[i % paths.Length].ToArray();
            bytes[random.Next(bytes.Length)] = i % 2 == 0 ? (byte)random.Next(256) : (byte)"09e-/,;\"\n"[random.Next(9)];
            File.WriteAllBytes(paths[i % paths.Length], bytes);
            try
            {
                Assert.All(ToolLibrary.Read(paths[i % paths.Length]).Tools, tool => Assert.True(tool is { Number: > 0, Diameter: > 0 and < 1e4, Reach: > 0 and < 1e5 }));
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 100, 1900);
    }

    /// <summary>The counts are those of the samples' own README, less Fusion's holder and the table's tool without a diameter.</summary>
    [SkippableTheory]
    [InlineData("freecad-btl/Library/Default.fctl", 15, 24, 3.17)]
    [InlineData("freecad-smooth/test_library.fctl", 3, 2, 6)]
    [InlineData("fusion/inch_and_metric_2018.tools", 44, 12, 0.79375)]
    [InlineData("linuxcnc/sim_mm.tbl", 24, 2, 1.5)]
    [InlineData("linuxcnc/sim_inch.tbl", 4, 1, 3.175)]
    [InlineData("linuxcnc/tool.tbl", 17, 4, 4)]
    public void Every_public_library_reads(string file, int count, int number, double diameter)
    {
        var path = Repository.Shared("public/tools/" + file);
        Skip.If(path is null, "The public samples are not beside the checkout.");
        var tools = ToolLibrary.Read(path!).Tools;
        Assert.Equal(count, tools.Count);
        Assert.Contains(tools, tool => (tool.Number, tool.Kind, tool.Diameter) == (number, ToolKind.EndMill, diameter));
    }
}
