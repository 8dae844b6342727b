using GapFab.Design;
using GapFab.Design.Processes;
using static System.FormattableString;
using static GapFab.Synthesis.Dimensioning.Draft;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>
/// Cavities up the left of a dividing wall and back down its right. The two at the top couple past a pair of pins, which is capacitive,
/// and the two below them round the wall's end, which is inductive: the opposite signs make a zero on each side of the band.
/// An opening where these four cavities meet couples them diagonally, and so moves both zeros one way.
/// </summary>
internal sealed class FoldedLayout(FilterBrief brief, Sizes sizes, Process process) : FilterLayout(brief, sizes, process)
{
    /// <summary>In wavelengths: the least and the greatest gap over a coupling pin. A lower pin would resonate near the band.</summary>
    public static readonly Interval PinGaps = new(0.004, 0.14);

    public const string Junction = "junction_opening";

    private int Rows => Brief.Order / 2;

    /// <summary>In pitches: the row of pins that bounds the first cavity from below.</summary>
    private double Bottom => -1.5 * Rows;

    /// <summary>A printer's layers are too coarse for a gap over a pin, so the pin's length is freed as well.</summary>
    private Interval? Trimming => IsPrinted ? new(Lattice.PinWidth, 1.5 * Lattice.PinWidth) : null;

    protected override Point2 Middle(int cavity) => new(-1.5, Bottom + 3 * cavity - 1.5);

    protected override string AddFeatures()
    {
        var (wavelength, cross, middle) = (Brief.Wavelength, Invariant($"{Rows - 1} and {Rows + 2}"), Invariant($"{Rows} and {Rows + 1}"));
        var heights = new Interval(Lattice.Spacing - PinGaps.Max * wavelength, Lattice.Spacing - PinGaps.Min * wavelength);
        Draft.Parameter("cross_opening", Sizes.CrossOpening, $"Iris between cavities {cross}; wider brings the zeros nearer the band", new(Lattice.NarrowestGap, 0.6 * Sizes.Cavity));
        Draft.Parameter("inner_pin", Sizes.CouplingPins, $"Height of the inner pin between cavities {middle}; lower couples more, and moves both zeros down", heights);
        Draft.Parameter("outer_pin", Sizes.CouplingPins, "Height of the outer one; lower couples more", heights);
        Draft.Parameter("coupling_pin_length", Lattice.PinWidth, "Their size along x; longer couples less", Trimming);
        Draft.Parameter(Junction, Sizes.JunctionOpening, "Gap where four cavities meet; wider moves both zeros up", new(Lattice.NarrowestGap, 0.5 * wavelength));

        // A round flange has holes level with the guide, which need solid metal beside longer feeds.
        var deep = Housing.LevelHoleDepth > 0;
        var outermost = Math.Max(deep ? 5 + (int)Math.Ceiling((Housing.LevelHoleDepth + 0.5) / Lattice.Pitch) : 5, (int)Math.Ceiling(Housing.LeastLength / Lattice.Pitch / 2));
        AddPins(outermost, deep ? 4 : outermost);
        AddWalls(outermost, deep ? 4 : outermost);
        AddIrises();
        if (deep)
        {
            var (run, low) = ("length / 2 - 5 * pitch + pin_width / 2", $"{Pitches(Bottom + 5)} - pin_width / 2");
            Draft.Block("flange blocks", ($"-(length - ({run})) / 2", $"(width / 2 + {low}) / 2"), (run, $"width / 2 - ({low})"), null, Grid(2, $"length - ({run})", 1, "0"));
        }

        return Housing.Add(Draft, Lattice, 2 * outermost + 1, 1.5 * Rows + 1, Bottom + 1.5);
    }

    /// <param name="beside">The last column that has pins beside the upper cavities.</param>
    private void AddPins(int outermost, int beside)
    {
        var top = 3 * Rows;
        bool IsPin(int column, int row) => column > 3 ? row is not (1 or 2) && (column <= beside || row <= 4) : row == -1 || row >= top;
        Draft.Block("pins", (Pitches(-outermost), Pitches(Bottom - 1)), Pin, "pin_height", Grid(2 * outermost + 1, "pitch", top + 3, "pitch", (i, j) => IsPin(Math.Abs(i - outermost), j - 1)));
        Draft.Block($"tuning pins {Both(1)}", (Pitches(-2), $"{Pitches(Bottom)} + inset_1 / 2"), ("pin_width", "pin_width + inset_1"), "pin_height", Grid(5, "pitch", 1, "0", (i, _) => i != 2));
        for (var cavity = 2; cavity <= Rows; cavity++)
        {
            var inset = InsetName(cavity);
            Draft.Block($"tuning pins {Both(cavity)}", ($"-3 * pitch + {inset} / 2", Pitches(Middle(cavity).Y - 0.5)), ($"pin_width + {inset}", "pin_width"), "pin_height", Grid(2, $"6 * pitch - {inset}", 2, "pitch"));
        }

        Draft.Block("inner coupling pin", ("0", Pitches(Middle(Rows).Y - 0.5)), ("coupling_pin_length", "pin_width"), "inner_pin");
        Draft.Block("outer coupling pin", ("0", Pitches(Middle(Rows).Y + 0.5)), ("coupling_pin_length", "pin_width"), "outer_pin");
    }

    private void AddWalls(int outermost, int beside)
    {
        Wall("front wall", ("0", Pitches(Bottom - 1)), ("length", "pin_width"));
        Wall("back walls", ("0", Pitches(-Bottom)), (beside < outermost ? "8 * pitch + pin_width" : "length", "pin_width"), Grid(1, "0", 2, "pitch"));
        Wall("feed walls", ("-length / 4 - 1.5 * pitch", Pitches(Bottom)), ("length / 2 - 3 * pitch", "pin_width"), Grid(2, "length / 2 + 3 * pitch", 2, Pitches(3)));
        Wall($"tuning walls {Both(1)}", ("0", $"{Pitches(Bottom)} + inset_1 / 2"), ("6 * pitch - pin_width", "pin_width + inset_1"));
        for (var cavity = 2; cavity <= Rows; cavity++)
        {
            var inset = InsetName(cavity);
            Wall($"tuning walls {Both(cavity)}", ($"-3 * pitch + {inset} / 2", Pitches(Middle(cavity).Y)), ($"pin_width + {inset}", "3 * pitch - pin_width"), Grid(2, $"6 * pitch - {inset}", 1, "0"));
        }
    }

    private void AddIrises()
    {
        // Each jamb runs from its opening to the far side of the next line of the lattice.
        static (string Jamb, string Step) Centred(string opening) => ($"(3 * pitch + pin_width - {opening}) / 2", $"(3 * pitch + pin_width + {opening}) / 2");
        var (feed, divider) = (Centred(OpeningName(0)), $"{Pitches(3 * Rows - 3)} - cross_opening");
        Draft.Block("feed irises", (Pitches(-3), $"{Pitches(Middle(1).Y)} - {feed.Step} / 2"), ("pin_width", feed.Jamb), "spacing", Grid(2, Pitches(6), 2, feed.Step));
        Draft.Block("dividing wall", ("0", $"{Pitches(Bottom)} + ({divider} - pin_width) / 2"), ("pin_width", divider), "spacing");
        for (var iris = 1; iris < Rows; iris++)
        {
            var (name, opening, y) = (Invariant($"{iris}-{iris + 1}"), OpeningName(iris), Pitches(Bottom + 3 * iris));
            var jamb = iris == Rows - 1 ? $"3 * pitch - (pin_width + {Junction}) / 2 - {opening}" : Centred(opening).Jamb;
            Draft.Block($"outer jambs {name}", ($"-3 * pitch + ({jamb} - pin_width) / 2", y), (jamb, "pin_width"), "spacing", Grid(2, $"6 * pitch + pin_width - ({jamb})", 1, "0"));
            if (iris < Rows - 1)
            {
                Draft.Block($"inner jambs {name}", ("0", y), ($"3 * pitch - {opening}", "pin_width"), "spacing");
            }
            else
            {
                Draft.Block($"inner jambs {name}", ($"-(pin_width + {Junction}) / 2", y), Pin, "spacing", Grid(2, $"pin_width + {Junction}", 1, "0"));
            }
        }
    }
}
