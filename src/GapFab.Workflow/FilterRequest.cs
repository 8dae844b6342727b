using GapFab.Design;
using GapFab.Synthesis.Dimensioning;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>A band-pass filter to be designed.</summary>
/// <param name="CentreGhz">Midway between the band's edges.</param>
/// <param name="BandwidthGhz">Of the equal-ripple band.</param>
/// <param name="Order">The number of resonators.</param>
/// <param name="ReturnLossDb">The least within the band.</param>
public sealed record FilterRequest(double CentreGhz, double BandwidthGhz, int Order, double ReturnLossDb)
{
    /// <summary>Transmission zeros: none for an inline filter, or one on each side for a folded one.</summary>
    public IReadOnlyList<double> ZerosGhz { get; init; } = [];

    /// <summary>The ports' guide, such as <c>WR-28</c>; null for the one that suits the band.</summary>
    public string? Guide { get; init; }

    /// <summary>Whether the pins stand on walls of half their height.</summary>
    public bool PinsOnWall { get; init; }

    /// <summary>Whether each cavity has a tuning screw in the lid.</summary>
    public bool TuningScrews { get; init; }

    internal FilterBrief Brief() => new(CentreGhz, BandwidthGhz, Order, ReturnLossDb, [.. ZerosGhz.Order()], GuideOf(Guide, CentreGhz, BandwidthGhz), PinsOnWall, TuningScrews);

    /// <summary>The guide that is named, or else the one that suits a band.</summary>
    internal static Guide GuideOf(string? name, double centre, double bandwidth) => name is null
        ? FilterBrief.GuideFor(new(centre - bandwidth / 2, centre + bandwidth / 2)) ?? Guides.All.MinBy(each => Math.Abs((each.From + each.To) / 2 - centre))!
        : Guides.Find(name) ?? throw new InputException(null, null, Invariant($"Unknown guide {Spelling.Quote(name)}."), $"Use one of {string.Join(", ", Guides.All.Select(each => each.Name))}.");
}
