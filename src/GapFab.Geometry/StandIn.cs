using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>The part in upright prisms alone, which is all that the verifier takes, with each slot kept at its electrical length.</summary>
internal static class StandIn
{
    /// <summary>The area of a corner's fillet over the square of its radius.</summary>
    private const double FilletArea = 1 - Math.PI / 4;

    public static Part Of(Part part) => part with { Base = Fillets.Blocked(part.Base, part.Plates, Blocks), Lid = Fillets.Blocked(part.Lid, part.Plates, Blocks) };

    /// <summary>
    /// The length of the plain rectangle whose lowest cutoff is that of one with rounded corners, to 0.04 % for any proportions up to a circle.
    /// Equal area is right to first order. The divisor holds the higher orders, fitted to Ritz solutions of the rounded section.
    /// </summary>
    /// <param name="length">The longer side.</param>
    /// <param name="width">The shorter side.</param>
    /// <param name="radius">Of all four corners.</param>
    public static double EqualLength(double length, double width, double radius)
    {
        var (ofLength, ofWidth) = (radius / length, radius / width);
        return length - 4 * FilletArea * radius * ofWidth / (1 + ofLength * ofLength * (2.874 - 4.712 * ofWidth + 2.658 * ofLength));
    }

    private static IEnumerable<Box2> Blocks(Fillets.Stretch stretch)
    {
        if (RadiusOf(stretch) is not { } radius)
        {
            return stretch.Sections.Select(Block);
        }

        var box = stretch.Opening;
        var (length, width) = (Math.Max(box.X.Length, box.Y.Length), Math.Min(box.X.Length, box.Y.Length));
        var end = (length - EqualLength(length, width, radius)) / 2;
        return box.X.Length > box.Y.Length - Flush.Tolerance
            ? [box with { MaxX = box.MinX + end }, box with { MinX = box.MaxX - end }]
            : [box with { MaxY = box.MinY + end }, box with { MinY = box.MaxY - end }];
    }

    /// <summary>The radius of a slot that is a rectangle with four rounded corners; null for one that is open along an edge, or joins another.</summary>
    private static double? RadiusOf(Fillets.Stretch stretch) =>
        stretch is { Alone: true, Sections: [var first, _, _, _] } && first.Bounds.X.Length is var radius && stretch.Sections.All(section =>
            Math.Abs(section.Area / (FilletArea * radius * radius) - 1) < 1e-3
            && Math.Abs(Math.Abs(section.Bounds.Middle.X - stretch.Opening.Middle.X) - (stretch.Opening.X.Length - radius) / 2) < Flush.Tolerance
            && Math.Abs(Math.Abs(section.Bounds.Middle.Y - stretch.Opening.Middle.Y) - (stretch.Opening.Y.Length - radius) / 2) < Flush.Tolerance) ? radius : null;

    /// <summary>The section's box, shrunk to the section's area towards the corner that holds most of it.</summary>
    private static Box2 Block(Region section)
    {
        var (box, centre) = (section.Bounds, section.Centroid);
        var corner = new Point2(centre.X < box.Middle.X ? box.MinX : box.MaxX, centre.Y < box.Middle.Y ? box.MinY : box.MaxY);
        return Box2.Around(corner).With(corner + 2 * Math.Sqrt(section.Area / (box.X.Length * box.Y.Length)) * (box.Middle - corner));
    }
}
