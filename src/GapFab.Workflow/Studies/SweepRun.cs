using System.Globalization;
using GapFab.Design;
using GapFab.Fields;
using GapFab.Report;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>A parameter and the values that it takes, in the design's unit.</summary>
internal sealed record SweepAxis(string Name, double[] Values);

/// <summary>What was found at one point of a sweep.</summary>
/// <param name="Figures">In the order of <see cref="SweepRun.Figures"/>; null where one does not exist.</param>
/// <param name="Levels">In dB, out of each port for a wave into port 1.</param>
internal sealed record SweepPoint(double?[] Figures, double[] Frequencies, double[][] Levels, string? Error);

/// <summary>The grid of a sweep, and the work at each of its points.</summary>
internal sealed class SweepRun
{
    private const int MostKept = 401, Resonances = 3;

    private readonly GapDesign design;
    private readonly SweepOf of;
    private readonly ShopOptions options;
    private readonly IProgress<string>? progress;
    private readonly CancellationToken cancellation;

    public SweepRun(GapDesign design, IReadOnlyList<string> ranges, SweepOf of, ShopOptions options, IProgress<string>? progress, CancellationToken cancellation)
    {
        (this.design, this.of, this.options, this.progress, this.cancellation) = (design, of, options, progress, cancellation);
        Axes = [.. ranges.Select(Axis)];
        if (Axes.Count == 0 || Axes.DistinctBy(axis => axis.Name).Count() < Axes.Count)
        {
            throw new InputException(null, null, Axes.Count == 0 ? "No parameter is varied." : "A parameter is varied twice.", "Give --vary NAME=FROM:TO:COUNT once for each.");
        }

        Count = Axes.Aggregate(1.0, (count, axis) => count * axis.Values.Length) is <= Limits.Solves and var points ? (int)points
            : throw new InputException(null, null, Invariant($"The sweep has more than the limit of {Limits.Solves:N0} points."), "Use fewer values, or fewer parameters at once.");
        new Job(design, options, null, cancellation).RequireAnalysis();
        if (of == SweepOf.Response && design.Part.Ports.Count == 0)
        {
            throw new InputException(design.FileName, null, "The design has no ports, so it has no S-parameters.", "Add \"ports\", or give --of stopband or --of resonances.");
        }
    }

    public IReadOnlyList<SweepAxis> Axes { get; }

    public int Count { get; }

    public IReadOnlyList<SweepFigure> Figures => of switch
    {
        SweepOf.Stopband => [new("from_ghz", "Stopband from", "GHz"), new("to_ghz", "Stopband to", "GHz")],
        SweepOf.Resonances => [.. Enumerable.Range(1, Resonances).SelectMany(n => new SweepFigure[] { new(Invariant($"f{n}_ghz"), Invariant($"Resonance {n}"), "GHz"), new(Invariant($"q{n}"), Invariant($"Q {n}"), "") })],
        _ =>
        [
            new("centre_ghz", "Centre", "GHz"), new("bandwidth_ghz", "3 dB width", "GHz"), new("insertion_loss_db", "Least loss", "dB"),
            new("best_match_ghz", "Best match at", "GHz"), new("best_match_db", "Best match", "dB"), new("margin_db", "Margin", "dB"),
        ],
    };

    /// <summary>The parameters' values at a point.</summary>
    public double[] Values(int point) => [.. Axes.Select((axis, a) => axis.Values[point / Axes.Skip(a + 1).Aggregate(1, (count, later) => count * later.Values.Length) % axis.Values.Length])];

    public SweepPoint Point(int point)
    {
        progress?.Report(Invariant($"Point {point + 1} of {Count}"));
        try
        {
            var varied = design.Varied(Axes.Zip(Values(point), (axis, value) => new ParameterOverride(axis.Name, NumberText.Exact(value))));
            return of switch
            {
                SweepOf.Stopband => Only(Shop.Stopband(varied, Periodicity.Lattice, options, null, cancellation).Stopbands.MaxBy(band => band.ToGhz - band.FromGhz) is { } widest ? [widest.FromGhz, widest.ToGhz] : []),
                SweepOf.Resonances => Only(Shop.Resonances(varied, options, null, cancellation).Resonances.SelectMany(found => new double?[] { found.FrequencyGhz, found.Q })),
                _ => Response(new Job(varied, options, null, cancellation)),
            };
        }
        catch (Exception e) when (e is InputException or LimitException)
        {
            // The file's name is left out, as shards may know it by different paths.
            return Only([]) with { Error = e.Message.Replace(design.FileName + ":", "line ", StringComparison.Ordinal) };
        }
    }

    /// <summary>Rounded, since the last digits of a solve depend on the number of cores.</summary>
    private SweepPoint Only(IEnumerable<double?> figures) => new([.. Figures.Select((_, i) => figures.ElementAtOrDefault(i) is { } value && double.IsFinite(value) ? Math.Round(value, 6) + 0.0 : (double?)null)], [], [], null);

    private SweepPoint Response(Job job)
    {
        var network = Verifier.Solve(job.Solved, job.Design.Ports, job.RequireAnalysis(), job.Solving("Solving") with { EstimateError = false }).Predict(job.Walls).Network;
        var (band, specification) = (Bands.HalfPower(network), job.Design.Specification);
        var (match, at) = ResponsePlot.Decibels(network, 0, 0).Zip(network.Frequencies).Min();
        var stride = (network.Frequencies.Count + MostKept - 1) / MostKept;
        double[] Kept(IEnumerable<double> values) => [.. values.Where((_, i) => i % stride == 0)];
        return Only([band?.Middle, band?.Length, network.Ports < 2 ? null : ResponseSection.Best(network, null).Loss, at, -match, specification?.Judge(network).Min(line => line.Margin)]) with
        {
            Frequencies = Kept(network.Frequencies.Select(Units.Snap)),
            Levels = [.. Enumerable.Range(0, network.Ports).Select(port => Kept(ResponsePlot.Decibels(network, port, 0).Select(level => Math.Round(level, 4))))],
        };
    }

    private SweepAxis Axis(string range)
    {
        InputException Error(string cause, string remedy = "Write NAME=FROM:TO:COUNT or NAME=A,B,C, as in pitch=2.1:2.3:5.") => new(null, null, $"--vary {Spelling.Quote(range)}: {cause}", remedy);
        if (range.Split('=', 2, StringSplitOptions.TrimEntries) is not [var typed, { Length: > 0 } values])
        {
            throw Error("There are no values.");
        }

        var names = design.Parameters.Select(parameter => parameter.Name).ToList();
        var name = names.Find(known => known == typed) ?? names.Find(known => Spelling.Same(known, typed)) ?? throw Error("The design has no such parameter.", Spelling.Suggest(typed, names));
        double Value(string text) => NumberText.TryParse(text, out var number) ? number : design.ValueOf(name, text);
        switch (values.Split(':'))
        {
            case [var from, var to, var steps]:
                var (first, last) = (Value(from), Value(to));
                return int.TryParse(steps, NumberStyles.Integer, CultureInfo.InvariantCulture, out var count) && count is >= 2 and <= Limits.Solves
                    ? new(name, [.. Enumerable.Range(0, count).Select(i => Units.Snap(double.Lerp(first, last, i / (count - 1.0))))])
                    : throw Error(Invariant($"The count must be a whole number from 2 to the limit of {Limits.Solves:N0}."));
            case [var list]:
                return new(name, [.. list.Split(list.Contains(';') ? ';' : ',', Limits.Solves + 1, StringSplitOptions.TrimEntries).Select(Value)]);
            default:
                throw Error("A range has three parts.");
        }
    }
}
