using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>Adds to a drawn plate what no cutter reaches, exactly.</summary>
internal static class AsMade
{
    /// <summary>The plate with the inner face's rest. Holes and slots are cut through that too.</summary>
    public static Plate WithRest(Plate plate, Cavity inner)
    {
        var rest = inner.Bands.SelectMany(fit => fit.Rest.Select(piece => new Prism(inner.Frame.ToDesign(piece), Span(inner.Frame, fit.Band), true))).ToList();
        var later = plate.Prisms.ToLookup(prism => prism.Source is Slot or Hole);
        return rest.Count == 0 ? plate : plate with { Prisms = [.. later[false], .. rest, .. later[true]] };
    }

    /// <summary>The plate with the rest in its slots.</summary>
    public static Plate WithFillets(Plate plate, IReadOnlyDictionary<Side, Cavity> sides) => plate with
    {
        Fillets =
        [
            .. from side in sides
               from fit in side.Value.Bands
               from piece in fit.Rest
               select new Fillet(side.Key, side.Value.Frame.ToSide(piece), new(-fit.Band.Top, -fit.Band.Floor)),
        ],
    };

    private static Interval Span(Frame frame, Band band)
    {
        var (top, floor) = (frame.ToDesign(default, band.Top).Z, frame.ToDesign(default, band.Floor + (band.BreaksThrough ? PlateSurvey.Overshoot : 0)).Z);
        return new(Math.Min(top, floor), Math.Max(top, floor));
    }
}
