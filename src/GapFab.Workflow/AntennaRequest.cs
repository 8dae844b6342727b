using GapFab.Synthesis.Dimensioning;

namespace GapFab.Workflow;

/// <summary>A slot antenna, or a filtering one, to be designed.</summary>
/// <param name="CentreGhz">Midway between the band's edges.</param>
/// <param name="BandwidthGhz">Of the matched band.</param>
public sealed record AntennaRequest(double CentreGhz, double BandwidthGhz)
{
    /// <summary>The number of resonators, with the slot as the last. Null gives an antenna the fewest that will do, and a filtering antenna three.</summary>
    public int? Order { get; init; }

    /// <summary>The least within the band. Null gives an antenna 10 dB, and a filtering antenna 16 dB, which is a ripple of about 0.1 dB.</summary>
    public double? ReturnLossDb { get; init; }

    /// <summary>The port's guide, such as <c>WR-28</c>; null for the one that suits the band.</summary>
    public string? Guide { get; init; }

    internal AntennaBrief Brief(bool filters) =>
        new(CentreGhz, BandwidthGhz, Order ?? (filters ? 3 : null), ReturnLossDb ?? (filters ? 16 : 10), FilterRequest.GuideOf(Guide, CentreGhz, BandwidthGhz), filters);
}
