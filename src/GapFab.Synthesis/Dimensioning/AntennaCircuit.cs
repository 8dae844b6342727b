using System.Numerics;
using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>
/// Sizes an antenna as a chain of inverters and lines, and judges what is within its reach. The last resonator is the slot together with the guide behind it.
/// A slot at its own resonance has a quarter wave there and the least radiation Q. A shorter one has up to a half wave, which stores more.
/// </summary>
internal static class AntennaCircuit
{
    /// <summary>The reflection that a slot with no post must have to spare. Nothing can make up for the pilot's body being smaller than the real one.</summary>
    private const double Spare = 0.035;

    /// <summary>The least radiation Q counts as this much higher, since tuning loses its hold on the Q as that nears its least.</summary>
    private const double Caution = 1.05;

    /// <summary>The brief with its order settled, and its first guess.</summary>
    /// <exception cref="LimitException">It is out of reach. The message names the nearest that is not.</exception>
    public static (AntennaBrief Brief, AntennaSizes Sizes) Require(AntennaBrief brief, AntennaPieces pieces)
    {
        AntennaBrief? Fewest(AntennaBrief asked) => Enumerable.Range(asked.FewestResonators, AntennaBrief.MostResonators + 1 - asked.FewestResonators)
            .Select(order => asked with { Order = order }).FirstOrDefault(each => Size(each, pieces).Sizes is not null);
        var settled = brief.Order is null ? Fewest(brief) ?? brief with { Order = AntennaBrief.MostResonators } : brief;
        var (sizes, obstacle) = Size(settled, pieces);
        if (sizes is not null)
        {
            return (settled, sizes);
        }

        var widths = Enumerable.Range(1, 150).SelectMany(step => new[] { Math.Pow(1.04, -step), Math.Pow(1.04, step) }).Select(factor => Math.Round(factor * brief.Bandwidth, 3));
        var nearest = widths.Select(width => settled with { Bandwidth = width })
            .FirstOrDefault(other => other.Bandwidth > 0 && other.Filter.Edges.Min >= brief.Guide.From && other.Filter.Edges.Max <= brief.Guide.To && Size(other, pieces).Sizes is not null);
        string[] offers = [.. nearest is null ? [] : new[] { Invariant($"--bandwidth {nearest.Bandwidth}") }, .. Fewest(brief) is { } other ? [Invariant($"--order {other.Order}")] : Array.Empty<string>()];
        throw new LimitException($"{obstacle} {(offers.Length == 0 ? "No nearby antenna can be made either: ask for less return loss, or use another guide." : $"The nearest that can be made is {string.Join(", or ", offers)}.")}");
    }

    private static (AntennaSizes? Sizes, string? Obstacle) Size(AntennaBrief brief, AntennaPieces pieces)
    {
        var (order, band) = (brief.Filter.Order, brief.Filter.Band);
        if (order == 1 && pieces.Slots.MinBy(slot => Mismatch(slot, band.Fraction)) is var bare && Mismatch(bare, band.Fraction) + Spare <= Math.Pow(10, -brief.ReturnLoss / 20))
        {
            return (new(bare.Length, [], []), null);
        }

        // The last post's planes move little with its height, so the slot is chosen for a middling one.
        var (beta, m, middling) = (brief.PhaseConstant(brief.Centre), brief.Ladder, pieces.Posts.MinBy(post => Math.Abs(post.Inverter - 0.25)));
        var stretch = Math.Pow(Math.Tau / brief.Wavelength / beta, 2);
        double Stored(SlotLoad slot) => slot.Slope + stretch * (Behind(slot) + middling.Behind) * (1 + slot.Susceptance * slot.Susceptance) / 2;
        double RadiationQ(SlotLoad slot) => Stored(slot) / slot.Conductance;

        // A post can only weaken the coupling of a lone resonator to its port.
        var usable = pieces.Slots.TakeWhile(slot => slot.Susceptance < 0.3 && (order > 1 || slot.Conductance < 0.9 * (1 + slot.Susceptance * slot.Susceptance))).ToList();
        var (least, most, wanted) = (Caution * usable.Min(RadiationQ), RadiationQ(usable[0]), brief.RadiationQ);

        // One resonator is there to match and not to filter, so it is made no narrower than its post needs.
        wanted = order == 1 ? Math.Min(wanted, 2 * least) : wanted;
        if (order > 1 && band.Fraction < Reach.NarrowestBand)
        {
            return (null, Reach.TooNarrow);
        }

        if (wanted < least || wanted > most)
        {
            return (null, Invariant($"Order {order} needs a radiation Q of {wanted:0.#} for this band and return loss, but a slot in this guide gives from {least:0.#} to {most:0}."));
        }

        var slot = usable.First(each => RadiationQ(each) <= wanted);
        double[] slopes = [.. Enumerable.Repeat(stretch * Math.PI / 2, order - 1), Stored(slot) / (1 + slot.Susceptance * slot.Susceptance)];
        var posts = new Coupler[order];
        double Run(int k) => posts[k].Behind + (k + 1 < order ? Math.PI + posts[k + 1].Behind : Behind(slot));
        for (var pass = 0; pass < 3; pass++)
        {
            for (var k = 0; k < order; k++)
            {
                var inverter = k > 0 ? m.Coefficient(k, k + 1, band) * Math.Sqrt(slopes[k - 1] * slopes[k]) : Math.Sqrt(slopes[0] / (order == 1 ? wanted : m.ExternalQ(band).Source));
                if (inverter < pieces.Posts[^1].Inverter || (order > 1 && inverter > pieces.Posts[0].Inverter))
                {
                    return (null, Invariant($"The {(k == 0 ? "feed's coupling" : $"coupling of resonators {k} and {k + 1}")} is too {(inverter < 0.5 ? "weak" : "strong")} for a post of any height."));
                }

                posts[k] = pieces.Posts.First(post => post.Inverter <= inverter);
            }

            for (var k = 0; k + 1 < order; k++)
            {
                slopes[k] = (stretch * Run(k) - posts[k].Drift - posts[k + 1].Drift) / 2;
            }
        }

        // Both to second order in frequency: a slot off its own resonance adds a reactance to the resonator before, and its damping pulls the guide behind it.
        var share = slot.Slope / Stored(slot);
        double Pull(int k) => k == order - 2 ? Math.Atan(Math.Pow(posts[^1].Inverter * share, 2) * slot.Susceptance)
            : k == order - 1 ? -Math.Pow(slot.Conductance * (1 - share) / (1 + slot.Susceptance * slot.Susceptance), 2) * slot.Susceptance : 0;
        return (new(slot.Length, [.. posts.Select(post => post.Height)], [.. Enumerable.Range(0, order).Select(k => (Run(k) + Pull(k)) / beta)]), null);
    }

    /// <summary>In radians: the length of shorted guide that resonates with a slot.</summary>
    private static double Behind(SlotLoad slot) => Math.PI / 2 - Math.Atan(slot.Susceptance);

    /// <summary>The greater of a slot's reflections at the two edges of a band.</summary>
    private static double Mismatch(SlotLoad slot, double fraction) =>
        new Complex(slot.Conductance, Math.Abs(slot.Susceptance) + Math.Abs(slot.Slope) * fraction) is var load ? ((1 - load) / (1 + load)).Magnitude : 1;
}
