using GapFab.Design;
using GapFab.Fabrication.Milling;
using GapFab.Fabrication.Printing;
using GapFab.Fields;
using GapFab.Geometry;
using GapFab.Synthesis.Tuning;

namespace GapFab.Workflow;

internal sealed partial class Job
{
    /// <summary>How this job makes and solves a part, for a search that tries many.</summary>
    public Making Making()
    {
        var shop = Process with { Mill = Process.Mill is { } own ? Mill(own) : null };
        Part Make(Part drawn) => shop.Mill is { } mill ? Survey.Of(drawn, mill).ToSolve(shop.PlatingThickness) : PrintedPart.Of(drawn, shop).Part;
        return new(shop, Make, Walls, Refinement.Draft + (int)options.Accuracy, Step, cancellation);
    }

    /// <summary>The same for a design that is yet to be found.</summary>
    /// <exception cref="InputException">The process or the tool library cannot be used.</exception>
    public static Making Making(ShopOptions options, IProgress<string>? progress, CancellationToken cancellation) =>
        new Job(GapDesign.Parse("""{"gapfab": 1, "plates": {"x": [0, 1], "y": [0, 1], "spacing": 1, "base": 1, "lid": 1}}"""), options, progress, cancellation).Making();
}
