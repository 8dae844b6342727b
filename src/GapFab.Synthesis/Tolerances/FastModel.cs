using System.Numerics;
using GapFab.Design;
using GapFab.Fields;
using GapFab.Fields.Algebra;
using GapFab.Fields.Loss;

namespace GapFab.Synthesis.Tolerances;

/// <summary>A part with all that the verifier needs to solve it with any deviation.</summary>
/// <param name="Frequencies">Rising, in GHz, within the analysis's sweep.</param>
internal sealed record Specimen(PartFaces Faces, Analysis Analysis, WallImpedance Walls, double[] Frequencies, SolveOptions Options)
{
    public Solution Solve(IEnumerable<(Pattern, double)> errors, bool useSymmetry = true)
    {
        var (part, ports) = Faces.With(Pattern.Deviation(Faces.Count, errors));
        return Verifier.Solve(part, ports, Analysis, Options with { EstimateError = false, UseSymmetry = useSymmetry, Progress = null });
    }

    public Network Response(IEnumerable<(Pattern, double)> errors) => Solve(errors).Response(Walls, Frequencies);
}

/// <summary>
/// The response of a part with small errors, without a solve. The field equations are taken as linear in each error, and then solved.
/// So resonances move and couplings change as they should, where S itself is far from linear.
/// </summary>
internal sealed class FastModel
{
    /// <summary>In mm: small enough to keep the mesh, and large against rounding.</summary>
    private const double Nudge = 1e-4;

    /// <summary>In mm: the step for an error that changes the mesh, large against the noise that a new mesh brings.</summary>
    private const double Stride = 0.02;

    private const int MostSolvedAfresh = 12;

    private readonly Specimen specimen;
    private readonly SmallBasis?[] bases;
    private readonly int[] bandOf;
    private readonly double[]?[]?[] slopes;
    private readonly Dictionary<int, (Network Less, Network More)> strides = [];

    public FastModel(Specimen specimen, IReadOnlyList<Pattern> patterns)
    {
        var (solution, frequencies) = (specimen.Solve([], useSymmetry: false), specimen.Frequencies);
        this.specimen = specimen;
        bandOf = Array.ConvertAll(frequencies, f => solution.Bands.Index().First(band => ReferenceEquals(band.Item, Solution.BandAt(solution.Bands, f))).Index);
        bases = [.. solution.Bands.Select((band, b) => bandOf.Contains(b) ? new SmallBasis(band, frequencies.Where((_, i) => bandOf[i] == b), specimen.Walls) : null)];
        var done = 0;
        slopes = Work.Map(patterns.Count, p =>
        {
            specimen.Options.Cancel.ThrowIfCancellationRequested();
            specimen.Options.Progress?.Invoke(FormattableString.Invariant($"error {Interlocked.Increment(ref done)} of {patterns.Count}"));
            return Slopes(solution, patterns[p], Nudge) ?? Slopes(solution, patterns[p], -Nudge);
        });

        Nominal = solution.Response(specimen.Walls, frequencies);
        foreach (var p in Enumerable.Range(0, patterns.Count).Where(p => slopes[p] is null).Take(MostSolvedAfresh))
        {
            try
            {
                strides[p] = (specimen.Response([(patterns[p], -Stride)]), specimen.Response([(patterns[p], Stride)]));
            }
            catch (LimitException)
            {
                // The pattern is then among those that the model says it leaves out.
            }
        }
    }

    public Network Nominal { get; }

    /// <summary>Whether the model knows what a pattern does.</summary>
    public bool Follows(int pattern) => slopes[pattern] is not null || strides.ContainsKey(pattern);

    /// <param name="sizes">In mm, for each pattern.</param>
    /// <param name="loss">A factor on the walls' resistance.</param>
    public Network Response(double[] sizes, double loss = 1)
    {
        var models = bases.Select((basis, b) => basis?.With(Enumerable.Range(0, sizes.Length).Where(p => sizes[p] != 0 && slopes[p] is not null).Select(p => (slopes[p]![b]!, sizes[p])))).ToArray();
        Complex Scaled(Complex impedance) => new(loss * impedance.Real, impedance.Imaginary);
        var walls = new WallImpedance(f => Scaled(specimen.Walls.Floors(f)), f => Scaled(specimen.Walls.Walls(f)));
        return new(specimen.Frequencies, [.. specimen.Frequencies.Select((f, i) => WithStrides(models[bandOf[i]]!.At(f * Band.PerGigahertz, Skin.Of(walls, f)).S, i, sizes))]);
    }

    /// <summary>An error that parts flush faces counts by the parabola through three whole solves.</summary>
    private Complex[,] WithStrides(Complex[,] s, int point, double[] sizes)
    {
        foreach (var (p, (less, more)) in strides)
        {
            var x = sizes[p] / Stride;
            for (var entry = 0; entry < s.Length && x != 0; entry++)
            {
                var (i, j) = Math.DivRem(entry, Nominal.Ports);
                s[i, j] += x * (x + 1) / 2 * more.S[point][i, j] + x * (x - 1) / 2 * less.S[point][i, j] - x * x * Nominal.S[point][i, j];
            }
        }

        return s;
    }

    private double[]?[]? Slopes(Solution solution, Pattern pattern, double step)
    {
        var (part, ports) = specimen.Faces.With(Pattern.Deviation(specimen.Faces.Count, [(pattern, step)]));
        var found = solution.Moved(part, ports)?.Bands.Select((band, b) => bases[b] is { } basis ? basis.Slope(band.Reduced, step) : []).ToArray();
        return found is null || found.Contains(null) ? null : found;
    }
}
