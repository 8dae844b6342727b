using System.Text.Json.Nodes;
using GapFab.Fabrication.Milling;

namespace GapFab.Workflow;

/// <summary>One tool of a library.</summary>
/// <param name="Number">Its number in programs.</param>
/// <param name="Kind"><c>endmill</c> for a flat end mill; else ballmill, bullmill, chamfermill, facemill, drill, reamer, tap or other.</param>
/// <param name="DiameterMm">Across its flutes.</param>
/// <param name="FluteLengthMm">How much of it cuts.</param>
/// <param name="ReachMm">How deep it can go before its shank is in the way.</param>
/// <param name="Name">What the library calls it.</param>
public sealed record ShopTool(int Number, string Kind, double DiameterMm, double FluteLengthMm, double ReachMm, string Name);

/// <summary>A shop's tool library, as a build would use it.</summary>
public sealed class ShopTools
{
    private ShopTools(ToolLibrary library)
    {
        Tools = [.. library.Tools.Select(tool => new ShopTool(tool.Number, ToolLibrary.WordFor(tool.Kind), tool.Diameter, tool.FluteLength, tool.Reach, tool.Name))];
        Assumptions = library.Assumptions;
    }

    /// <summary>In the library's order.</summary>
    public IReadOnlyList<ShopTool> Tools { get; }

    /// <summary>A sentence for each thing that the library does not say and that had to be assumed.</summary>
    public IReadOnlyList<string> Assumptions { get; }

    /// <summary>Reads a FreeCAD, Fusion, LinuxCNC or CSV library.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">Its <see cref="ShopOptions.InchTools"/> and <see cref="ShopOptions.ToolReach"/> are used.</param>
    /// <exception cref="Design.InputException">The file cannot be used.</exception>
    public static ShopTools Read(string path, ShopOptions? options = null) => new(ToolLibrary.Read(path, (options ?? new()).LibraryHints));

    /// <summary>What <c>gapfab tools --json</c> prints.</summary>
    public string ToJson() => JsonOutput.Text(new JsonObject
    {
        ["tools"] = JsonOutput.List(Tools, tool => new JsonObject
        {
            ["number"] = tool.Number,
            ["kind"] = tool.Kind,
            ["diameter_mm"] = tool.DiameterMm,
            ["flute_length_mm"] = tool.FluteLengthMm,
            ["reach_mm"] = tool.ReachMm,
            ["name"] = tool.Name,
        }),
        ["assumptions"] = JsonOutput.List(Assumptions, assumption => assumption),
    });
}
