using GapFab.Design;
using GapFab.Design.Processes;
using static System.FormattableString;
using static GapFab.Synthesis.Dimensioning.Draft;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>Cavities in a row along x, with an inductive iris between each two.</summary>
internal sealed class InlineLayout(FilterBrief brief, Sizes sizes, Process process) : FilterLayout(brief, sizes, process)
{
    protected override Point2 Middle(int cavity) => new(3 * cavity - 1.5 * (Brief.Order + 1), 0);

    protected override string AddFeatures()
    {
        var order = Brief.Order;
        var feed = Math.Max(2, (int)Math.Ceiling((Housing.LeastLength / Lattice.Pitch - 3 * order - 1) / 2));
        var (columns, first) = (3 * order + 1 + 2 * feed, -1.5 * order - feed);
        Draft.Block("pins", (Pitches(first), Pitches(-2.5)), Pin, "pin_height", Grid(columns, "pitch", 2, Pitches(5)));
        Wall("walls", ("0", Pitches(-2.5)), ("length", "pin_width"), Grid(1, "0", 2, Pitches(5)));
        foreach (var (port, x) in new[] { (1, first), (2, 1.5 * order + 1) })
        {
            Draft.Block(Invariant($"feed pins {port}"), (Pitches(x), Pitches(-1.5)), Pin, "pin_height", Grid(feed, "pitch", 2, Pitches(3)));
        }

        var run = $"length / 2 - {Pitches(1.5 * order)}";
        Wall("feed walls", ($"-length / 4 - {Pitches(0.75 * order)}", Pitches(-1.5)), (run, "pin_width"), Grid(2, $"length / 2 + {Pitches(1.5 * order)}", 2, Pitches(3)));
        for (var iris = 0; 2 * iris <= order; iris++)
        {
            var (opening, x) = (OpeningName(iris), 3 * iris - 1.5 * order);
            Draft.Block(
                iris == 0 ? "feed irises" : Invariant($"irises {iris}-{iris + 1}"), (Pitches(x), $"-(3 * pitch + pin_width + {opening}) / 4"), ("pin_width", $"(3 * pitch + pin_width - {opening}) / 2"),
                "spacing", Grid(x == 0 ? 1 : 2, Pitches(-2 * x), 2, $"(3 * pitch + pin_width + {opening}) / 2"));
        }

        for (var cavity = 1; cavity <= order; cavity++)
        {
            var inset = InsetName(Math.Min(cavity, order + 1 - cavity));
            var (y, depth, across) = ($"-1.5 * pitch + {inset} / 2", $"pin_width + {inset}", $"3 * pitch - {inset}");
            Draft.Block(Invariant($"tuning pins {cavity}"), (Pitches(Middle(cavity).X - 0.5), y), ("pin_width", depth), "pin_height", Grid(2, "pitch", 2, across));
            Wall(Invariant($"tuning walls {cavity}"), (Pitches(Middle(cavity).X), y), ("3 * pitch - pin_width", depth), Grid(1, "0", 2, across));
        }

        return Housing.Add(Draft, Lattice, columns, 2.5, 0);
    }
}
