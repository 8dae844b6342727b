using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>A range of depths over which the metal to keep has one outline, in program coordinates with Z0 on top.</summary>
/// <param name="Stock">Where stock stands before the band is cut. Outside these boxes there is only the metal to keep.</param>
internal sealed record Band(double Top, double Floor, Region Metal, IReadOnlyList<Box2> Stock)
{
    /// <summary>In mm: how far a shank stays above the top of the part.</summary>
    public const double ShankClearance = 0.05;

    /// <summary>Whether the floor lies beyond the slab's outer face, in stock that the next setup takes off.</summary>
    public bool BreaksThrough { get; init; }

    public Walls Walls { get; } = new(Metal);

    public Walls StockEdges { get; } = new(Region.UnionOf(Stock.Select(box => Region.Rectangle(box.X, box.Y))));

    public Box2 StockBounds { get; } = Stock.Aggregate(Box2.Empty, (all, box) => all.With(box));

    /// <summary>The width of the thinnest pin. No level is deeper, so that a pin is cut only just above the stock that steadies it.</summary>
    public double ThinnestPin { get; } = Metal.Loops.Select(loop => new Region([loop])).Where(piece => piece.Area > 0)
        .Select(piece => Math.Min(piece.Bounds.X.Length, piece.Bounds.Y.Length)).DefaultIfEmpty(double.PositiveInfinity).Min();

    public double ReachNeeded => ShankClearance - Floor;

    public bool IsReachedBy(Tool tool) => tool.Reach >= ReachNeeded - Region.Tolerance;

    public int Levels(Speeds speeds) => Math.Max(1, (int)Math.Ceiling((Top - Floor) / Math.Min(speeds.StepDown, Math.Max(ThinnestPin, speeds.StepDown / 4)) - 1e-9));

    /// <summary>Whether a disc is wholly outside the stock.</summary>
    public bool IsAir(Point2 centre, double radius) => StockEdges.Distance(centre, radius) >= radius && !StockEdges.InMetal(centre);

    /// <summary>The stretches of a wall along which a cutter's path, <paramref name="path"/>, meets no stock.</summary>
    public IReadOnlyList<Interval> AirAlong(Segment path, double radius) =>
        [.. StockEdges.Clear(path, radius).Where(span => !StockEdges.InMetal(path.At(span.Middle)))];
}
