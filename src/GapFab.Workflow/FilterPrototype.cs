using System.Text.Json.Nodes;
using GapFab.Design;
using GapFab.Formats;
using GapFab.Report;
using GapFab.Synthesis.Prototypes;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>An ideal band-pass filter to be worked out. Give its order, or a rejection from which the order follows.</summary>
/// <param name="CentreGhz">The geometric mean of the band's edges, as in the textbooks.</param>
/// <param name="BandwidthGhz">Of the equal-ripple band; for a Butterworth filter, between the 3 dB points.</param>
public sealed record PrototypeRequest(double CentreGhz, double BandwidthGhz)
{
    /// <summary>The number of resonators.</summary>
    public int? Order { get; init; }

    /// <summary>So many dB that must be rejected at a frequency.</summary>
    public (double Db, double AtGhz)? Rejection { get; init; }

    /// <summary>Of a Chebyshev filter. With neither this nor a ripple, the filter is a Butterworth one.</summary>
    public double? ReturnLossDb { get; init; }

    /// <summary>Of a Chebyshev filter, instead of its return loss.</summary>
    public double? RippleDb { get; init; }

    /// <summary>A Chebyshev filter's transmission zeros, at least two fewer than its order.</summary>
    public IReadOnlyList<double> ZerosGhz { get; init; } = [];

    /// <summary>Of each resonator, for the response.</summary>
    public double UnloadedQ { get; init; } = double.PositiveInfinity;

    /// <summary>Of the lumped filter's source.</summary>
    public double Ohms { get; init; } = 50;
}

/// <summary>An ideal filter: its element values, its folded coupling matrix and its response. It is a circuit, and verifies no part.</summary>
public sealed class FilterPrototype
{
    private const int MostResonators = Specification.MostResonators;

    private readonly PrototypeRequest request;
    private readonly Passband band;
    private readonly Ladder? ladder;
    private readonly CouplingMatrix matrix;
    private readonly Network response;

    /// <exception cref="InputException">The request contradicts itself.</exception>
    public FilterPrototype(PrototypeRequest request)
    {
        (this.request, band) = (request, new(request.CentreGhz, request.BandwidthGhz / request.CentreGhz));
        Check();
        var ripple = request.RippleDb ?? (request.ReturnLossDb is { } returnLoss ? Ladder.Complement(returnLoss) : null);
        double[] zeros = [.. request.ZerosGhz.Select(band.Omega)];
        Ladder LadderOf(int order) => ripple is { } level ? Ladder.Chebyshev(order, level) : Ladder.Butterworth(order);
        CouplingMatrix MatrixOf(int order) => zeros.Length == 0 ? LadderOf(order).Inverters() : new Chebyshev(order, Ladder.Complement(ripple!.Value), zeros).Folded();
        int Needed(double decibels, double omega) => zeros.Length > 0
            ? Enumerable.Range(zeros.Length + 2, MostResonators - zeros.Length - 1).FirstOrDefault(order => Loss(MatrixOf(order), omega, 0) >= decibels, MostResonators + 1)
            : ripple is { } level ? Ladder.ChebyshevOrder(level, decibels, omega) : Ladder.ButterworthOrder(decibels, omega);
        var order = request.Order ?? Needed(request.Rejection!.Value.Db, band.Omega(request.Rejection.Value.AtGhz));
        Require(order is >= 1 and <= MostResonators, $"The order would be {order}, but must be from 1 to {MostResonators}.", "Ask for fewer resonators, or less rejection.");
        Require(zeros.Length == 0 || zeros.Length <= order - 2, $"A filter of order {order} has too few resonators for {zeros.Length} zeros.", Invariant($"The nearest is --order {zeros.Length + 2}."));
        (ladder, matrix) = (zeros.Length == 0 ? LadderOf(order) : null, MatrixOf(order));
        var reach = zeros.Append(request.Rejection is { } line ? band.Omega(line.AtGhz) : 0).Select(omega => 1.5 * Math.Abs(omega)).Append(4).Max();
        response = matrix.Response(band, new Sweep(band.Gigahertz(-reach), band.Gigahertz(reach), 801).Frequencies(), request.UnloadedQ);
    }

    /// <summary>The number of resonators.</summary>
    public int Order => matrix.Order;

    /// <summary>The low-pass ladder from the source g0 to the load; empty for a filter with zeros, which is no ladder.</summary>
    public IReadOnlyList<double> G => ladder?.G ?? [];

    /// <summary>At each port.</summary>
    public double ExternalQ => matrix.ExternalQ(band).Source;

    /// <summary>At the centre, with the resonators' Q.</summary>
    public double InsertionLossDb => Math.Max(0, Loss(matrix, 0, band.Dissipation(request.UnloadedQ)));

    /// <summary>An entry of the normalised folded matrix. Row 0 is the source and row <see cref="Order"/> + 1 the load.</summary>
    public double Coupling(int row, int column) => Math.Round(matrix[row, column], 8) + 0.0;

    /// <summary>The values, a line each, for people.</summary>
    public IEnumerable<string> Describe() =>
    [
        Invariant($"Order {Order}; external Q {ExternalQ:0.##}; insertion loss at the centre {InsertionLossDb:0.00} dB."),
        .. ladder is null ? [] : new[] { $"g: {string.Join("  ", G.Select(g => Invariant($"{g:0.0000}")))}" },
        .. CouplingMatrix.FoldedPlaces(Order).Where(at => Math.Abs(matrix[at.Row, at.Column]) > 5e-6).Select(Entry),
        .. Lumped().Select((each, i) => Invariant($"{(each.Shunt ? "shunt" : "series")} resonator {i + 1} at {request.Ohms} ohms: {each.Inductance * 1e9:G5} nH, {each.Capacitance * 1e12:G5} pF")),
    ];

    /// <summary>Writes the response: as Touchstone if the name ends in <c>.s2p</c>, and else as a page with its plot.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Write(string path) => OutputFile.Write(path, writer =>
    {
        var note = double.IsFinite(request.UnloadedQ) ? Invariant($"An ideal circuit, with an unloaded Q of {request.UnloadedQ}") : "An ideal lossless circuit";
        if (path.EndsWith(".s2p", StringComparison.OrdinalIgnoreCase))
        {
            TouchstoneWriter.Write(writer, response, [note]);
            return;
        }

        Section[] sections = [new("response", "Response", ResponsePlot.Magnitudes([new("", response)]).ToHtml()), new("values", "Values", Blocks.List(Describe().Select(line => Html.Of($"{line}"))))];
        writer.Write(Page.Render("Filter prototype", note, sections, Html.Empty));
    });

    /// <summary>What <c>gapfab synth prototype --json</c> prints.</summary>
    public string ToJson() => JsonOutput.Text(new JsonObject
    {
        ["order"] = Order,
        ["g"] = JsonOutput.Numbers(G),
        ["coupling_matrix"] = JsonOutput.List(Enumerable.Range(0, Order + 2), row => JsonOutput.Numbers(Enumerable.Range(0, Order + 2).Select(column => Coupling(row, column)))),
        ["external_q"] = ExternalQ,
        ["insertion_loss_db"] = InsertionLossDb,
        ["lumped"] = JsonOutput.List(Lumped(), each => new JsonObject { ["shunt"] = each.Shunt, ["inductance_nh"] = each.Inductance * 1e9, ["capacitance_pf"] = each.Capacitance * 1e12 }),
    });

    private static double Loss(CouplingMatrix matrix, double omega, double dissipation) => -20 * Math.Log10(matrix.At(omega, dissipation).S21.Magnitude + 1e-15);

    private static void Require(bool holds, FormattableString cause, string remedy)
    {
        if (!holds)
        {
            throw new InputException(null, null, Invariant(cause), remedy);
        }
    }

    private LumpedResonator[] Lumped() => ladder?.Lumped(band, request.Ohms) ?? [];

    private string Entry((int Row, int Column) at) => Invariant($"m[{at.Row},{at.Column}] = {matrix[at.Row, at.Column]:0.00000}") + (
        at.Row == at.Column ? Invariant($"  resonance {matrix.ResonanceGhz(at.Row, band):0.0000} GHz")
        : at.Row > 0 && at.Column <= Order ? Invariant($"  k = {matrix.Coefficient(at.Row, at.Column, band):G4}")
        : "");

    private void Check()
    {
        bool Outside(double gigahertz) => gigahertz > 0 && Math.Abs(band.Omega(gigahertz)) is > 1.001 and < 1e4;
        Require(band is { Centre: > 0 and <= Limits.HighestFrequency, Fraction: > 1e-6 and < 1 }, $"A band {request.BandwidthGhz} GHz wide about {request.CentreGhz} GHz is not possible.", "Give both in GHz.");
        Require(request.Order is null != request.Rejection is null, $"Either the order or a rejection is needed.", "Give --order, or --rejection with --at.");
        Require(request.ReturnLossDb is null || request.RippleDb is null, $"The ripple follows from the return loss.", "Give only one of them.");
        Require(request is { ReturnLossDb: null or (>= 1 and <= 60), RippleDb: null or (>= 1e-5 and <= 6) }, $"The return loss must be from 1 to 60 dB, and the ripple from 0.00001 to 6 dB.", "Give it as a positive number.");
        Require(request is { UnloadedQ: >= 1, Ohms: > 0 }, $"Q must be at least 1, and the impedance positive.", "Correct the value.");
        Require(request.Rejection is not { } line || (line.Db is > 0 and <= 300 && Outside(line.AtGhz)), $"A rejection must be from 0 to 300 dB, outside the passband.", "Correct --rejection or --at.");
        Require(request.ZerosGhz.Count == 0 || (request.ReturnLossDb ?? request.RippleDb) is not null, $"A Butterworth filter has no zeros.", "Give --return-loss.");
        Require(
            request.ZerosGhz.Count <= MostResonators - 2 && request.ZerosGhz.All(Outside),
            $"There may be up to {MostResonators - 2} zeros, all outside the passband, {band.Gigahertz(-1):0.###} to {band.Gigahertz(1):0.###} GHz.", "Correct --zeros.");
    }
}
