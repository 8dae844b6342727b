using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>Adds to a drawn plate what no cutter reaches.</summary>
internal static class AsMade
{
    /// <summary>The plate with the inner face's rest, exactly. Holes and slots are cut through that too.</summary>
    public static Plate WithRest(Plate plate, Cavity inner)
    {
        var rest = inner.Bands.SelectMany(fit => fit.Rest.Select(piece => new Prism(inner.Frame.ToDesign(piece), Span(inner.Frame, fit.Band), true))).ToList();
        var later = plate.Prisms.ToLookup(prism => prism.Source is Slot or Hole);
        return rest.Count == 0 ? plate : plate with { Prisms = [.. later[false], .. rest, .. later[true]] };
    }

    /// <summary>
    /// The plate with its slots' corners as well. They are round about a level axis, which upright prisms cannot be,
    /// so each stands as a block of the same cross-section.
    /// </summary>
    public static Plate Of(PlateSurvey survey) => survey.Milled with
    {
        Prisms =
        [
            .. survey.Milled.Prisms.SelectMany(prism =>
                prism.Source is Slot slot && survey.Sides[slot.Side] is var cavity && cavity.Bands.Any(fit => fit.Rest.Count > 0) ? Stepped(prism, cavity) : [prism]),
        ],
    };

    private static Interval Span(Frame frame, Band band) => Box(frame, default, band.Top, band.Floor) is var box ? new(box.Min.Z, box.Max.Z) : default;

    private static Cuboid Box(Frame frame, Box2 view, double top, double floor) =>
        Cuboid.Between(frame.ToDesign(new Point3(view.MinX, view.MinY, top)), frame.ToDesign(new Point3(view.MaxX, view.MaxY, floor)));

    private static IEnumerable<Prism> Stepped(Prism cut, Cavity cavity)
    {
        var slot = cavity.Frame.ToProgram(Cuboid.Of(cut));
        foreach (var fit in cavity.Bands.Where(fit => fit.Band.Top > slot.Min.Z + Region.Tolerance))
        {
            var blocks = fit.Rest.Where(piece => piece.Bounds.Meets(slot.Plan)).Select(Block).ToList();
            var edges = new Heights([slot.Min.Y, slot.Max.Y, .. blocks.SelectMany(block => new[] { block.MinY, block.MaxY }).Where(y => y > slot.Min.Y && y < slot.Max.Y)]).Values;
            foreach (var (low, high) in edges.Zip(edges.Skip(1)))
            {
                var standing = blocks.Where(block => block.MinY < (low + high) / 2 && block.MaxY > (low + high) / 2).Select(block => block.X);
                foreach (var open in Heights.Without([slot.Plan.X], standing).Where(open => open.Length > Region.Tolerance))
                {
                    var box = Box(cavity.Frame, new(open.Min, low, open.Max, high), fit.Band.Top, Math.Max(fit.Band.Floor, slot.Min.Z));
                    yield return cut with { Plan = Region.Rectangle(box.Plan.X, box.Plan.Y), Z = new(box.Min.Z, box.Max.Z) };
                }
            }
        }
    }

    /// <summary>The piece's box, shrunk to the piece's area towards the corner that holds most of it.</summary>
    private static Box2 Block(Region piece)
    {
        var (box, centre) = (piece.Bounds, piece.Centroid);
        var corner = new Point2(centre.X < box.Middle.X ? box.MinX : box.MaxX, centre.Y < box.Middle.Y ? box.MinY : box.MaxY);
        return Box2.Around(corner).With(corner + 2 * Math.Sqrt(piece.Area / (box.X.Length * box.Y.Length)) * (box.Middle - corner));
    }
}
