using System.Numerics;
using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Loss;
using GapFab.Fields.Scattering;
using GapFab.Geometry;

namespace GapFab.Fields;

/// <summary>How far a result may be from the exact answer for its geometry: its distance from a neighbouring level.</summary>
/// <param name="S">The most for any complex S-parameter at any point of the sweep.</param>
/// <param name="Gigahertz">The shift in frequency that best accounts for that.</param>
/// <param name="Unshifted">What the shift leaves of <paramref name="S"/>.</param>
internal sealed record ErrorEstimate(double S, double Gigahertz, double Unshifted);

/// <summary>Where the power into one port goes at one frequency, as parts of one, besides the ports' own waves.</summary>
internal readonly record struct PowerLost(double Walls, double Leaked, double HigherModes);

/// <param name="Lost">By frequency, then by the port that is driven.</param>
/// <param name="PowerBalance">The most by which power out and power lost miss the power in.</param>
/// <param name="Reciprocity">The largest |S_ij − S_ji|.</param>
internal sealed record Prediction(
    Network Network, PowerLost[][] Lost, ErrorEstimate? Error, double PowerBalance, double Reciprocity, bool Converged, int Unknowns, IReadOnlyList<Finding> Findings);

/// <summary>A solved part. Any walls and any frequency within its sweep now cost only a small dense solve.</summary>
internal sealed class Solution(Enclosure enclosure, double[] frequencies, SolveOptions options, List<BandModel> fine, List<List<BandModel>> others)
{
    private const int MostCompared = 401;

    public Enclosure Enclosure => enclosure;

    /// <summary>Why an antenna was not solved round its body, with the remedy.</summary>
    public string? NoFarField { get; init; }

    public IReadOnlyList<BandModel> Bands => fine;

    public Complex[,] At(double gigahertz, WallImpedance walls) => Evaluate(fine, gigahertz, walls).S;

    /// <summary>The S-parameters alone, at the sweep's points or at others within it.</summary>
    public Network Response(WallImpedance walls, double[]? at = null)
    {
        at ??= frequencies;
        return new Network(at, Work.Map(at.Length, i => At(at[i], walls)));
    }

    /// <summary>
    /// The solution for a part that differs by a small move, exact to first order in it, for a small part of a solve's cost.
    /// With moves of about 1e-4 mm it gives derivatives free of the noise that a new mesh brings.
    /// Null if the move changes the layout or the symmetry: where flush faces part, say.
    /// </summary>
    /// <param name="ports">The ports, if they move too.</param>
    public Solution? Moved(Part nearby, IReadOnlyList<Port>? ports = null)
    {
        var moved = new Enclosure(nearby, ports ?? enclosure.Ports, enclosure.MetalSides, enclosure.Mirrors.Count > 0) { Radiates = enclosure.Radiates, BodyMargin = enclosure.BodyMargin };
        var bands = moved.Mirrors.Select(mirror => mirror.Axis).SequenceEqual(enclosure.Mirrors.Select(mirror => mirror.Axis)) ? fine.ConvertAll(band => Movement.To(band, moved)) : [null];
        return bands.Contains(null) ? null : new Solution(moved, frequencies, options, [.. bands.OfType<BandModel>()], []);
    }

    public Prediction Predict(WallImpedance walls)
    {
        var answers = Work.Map(frequencies.Length, i => Evaluate(fine, frequencies[i], walls));
        var (lost, balance, reciprocity) = (new PowerLost[answers.Length][], 0.0, 0.0);
        for (var i = 0; i < answers.Length; i++)
        {
            var (s, _, _, leaked, converted, imbalance) = answers[i];
            (lost[i], balance) = (new PowerLost[leaked.Length], Math.Max(balance, imbalance));
            for (var from = 0; from < leaked.Length; from++)
            {
                var rest = 1 - leaked[from] - converted[from];
                for (var to = 0; to < leaked.Length; to++)
                {
                    rest -= Math.Pow(s[to, from].Magnitude, 2);
                    reciprocity = Math.Max(reciprocity, (s[to, from] - s[from, to]).Magnitude);
                }

                lost[i][from] = new PowerLost(rest > 1e-12 ? rest : 0, Math.Max(0, leaked[from]), Math.Max(0, converted[from]));
            }
        }

        if (!double.IsFinite(balance + reciprocity))
        {
            throw new LimitException("The verifier's equations are singular for this part and sweep. Move the sweep's ends slightly, or use another --accuracy.");
        }

        var network = new Network(frequencies, Array.ConvertAll(answers, answer => answer.S));
        var error = others.ConvertAll(other => Estimate(network, other, walls)).MaxBy(estimate => estimate.S);
        var doubt = Cautions.Unconverged(error, fine.Max(band => band.Unsettled), frequencies[^1], options.Refinement);
        return new Prediction(network, lost, error, balance, reciprocity, doubt is null, fine.Max(band => band.Field.Count),
            [.. doubt is null ? [] : (Finding[])[doubt], .. Cautions.HigherModes(enclosure.Ports, frequencies[^1]), .. Cautions.Leakage(enclosure, frequencies, lost)]);
    }

    /// <summary>The group delay from one port to another in ns, from the model's own slope, so it is as good on a coarse sweep.</summary>
    public double[] GroupDelay(int to, int from, WallImpedance walls) => Work.Map(frequencies.Length, i =>
    {
        var (band, step) = (BandAt(fine, frequencies[i]), 1e-7 * frequencies[i]);
        return -(Evaluate(band, frequencies[i] + step, walls).S[to, from] * Complex.Conjugate(Evaluate(band, frequencies[i] - step, walls).S[to, from])).Phase / (2 * step * Math.Tau);
    });

    public static BandModel BandAt(IReadOnlyList<BandModel> bands, double gigahertz)
    {
        var i = 0;
        while (i + 1 < bands.Count && 2 * gigahertz * Band.PerGigahertz > bands[i].Field.Scale.Band.High + bands[i + 1].Field.Scale.Band.Low)
        {
            i++;
        }

        return bands[i];
    }

    public static Scatter Evaluate(BandModel band, double gigahertz, WallImpedance walls)
    {
        var skin = Skin.Of(walls, gigahertz);
        return band.Reduced.Currents is null && skin != default
            ? throw new InvalidOperationException("This part was solved without wall loss.")
            : band.Reduced.At(gigahertz * Band.PerGigahertz, skin);
    }

    private static Scatter Evaluate(List<BandModel> bands, double gigahertz, WallImpedance walls) => Evaluate(BandAt(bands, gigahertz), gigahertz, walls);

    private ErrorEstimate Estimate(Network network, List<BandModel> other, WallImpedance walls)
    {
        var stride = (frequencies.Length + MostCompared - 1) / MostCompared;
        var points = Work.Map((frequencies.Length + stride - 1) / stride, i =>
        {
            var (at, band) = (frequencies[i * stride], BandAt(other, frequencies[i * stride]));
            return (Complex[][,])[network.S[i * stride], Evaluate(band, at, walls).S, Evaluate(band, at * (1 + 1e-7), walls).S];
        });

        var (differences, slopes) = (new List<Complex>(), new List<Complex>());
        for (var i = 0; i < points.Length; i++)
        {
            for (var entry = 0; entry < network.Ports * network.Ports; entry++)
            {
                var (row, column) = (entry / network.Ports, entry % network.Ports);
                differences.Add(points[i][0][row, column] - points[i][1][row, column]);
                slopes.Add((points[i][2][row, column] - points[i][1][row, column]) / (1e-7 * frequencies[i * stride]));
            }
        }

        var (along, steepness, largest, left) = (0.0, 1e-30, 0.0, 0.0);
        for (var i = 0; i < slopes.Count; i++)
        {
            along += (differences[i] * Complex.Conjugate(slopes[i])).Real;
            steepness += (slopes[i] * Complex.Conjugate(slopes[i])).Real;
        }

        for (var i = 0; i < slopes.Count; i++)
        {
            (largest, left) = (Math.Max(largest, differences[i].Magnitude), Math.Max(left, (differences[i] - along / steepness * slopes[i]).Magnitude));
        }

        return new ErrorEstimate(largest, Math.Abs(along / steepness), left);
    }
}
