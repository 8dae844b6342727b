using System.Numerics;
using GapFab.Design;
using GapFab.Fields;
using GapFab.Fields.Algebra;
using GapFab.Fields.Loss;
using GapFab.Fields.Scattering;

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
    private readonly Effect?[] slopes;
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

    /// <summary>What one mm of an error does.</summary>
    /// <param name="Equations">To each band's small model.</param>
    /// <param name="Outside">To S at each frequency, through the space round an antenna. That space is far from resonance, so S is linear in it.</param>
    private sealed record Effect(double[][] Equations, Complex[][,]? Outside);

    public Network Nominal { get; }

    /// <summary>Whether the model knows what a pattern does.</summary>
    public bool Follows(int pattern) => slopes[pattern] is not null || strides.ContainsKey(pattern);

    /// <param name="sizes">In mm, for each pattern.</param>
    /// <param name="loss">A factor on the walls' resistance.</param>
    public Network Response(double[] sizes, double loss = 1)
    {
        var models = bases.Select((basis, b) => basis?.With(Enumerable.Range(0, sizes.Length).Where(p => sizes[p] != 0 && slopes[p] is not null).Select(p => (slopes[p]!.Equations[b], sizes[p])))).ToArray();
        Complex Scaled(Complex impedance) => new(loss * impedance.Real, impedance.Imaginary);
        var walls = new WallImpedance(f => Scaled(specimen.Walls.Floors(f)), f => Scaled(specimen.Walls.Walls(f)));
        return new(specimen.Frequencies, [.. specimen.Frequencies.Select((f, i) => WithStrides(WithOutside(models[bandOf[i]]!.At(f * Band.PerGigahertz, Skin.Of(walls, f)).S, i, sizes), i, sizes))]);
    }

    private static Complex[,] Sum(Complex[,] first, double firstWeight, Complex[,] second, double secondWeight)
    {
        var sum = new Complex[first.GetLength(0), first.GetLength(0)];
        for (var entry = 0; entry < sum.Length; entry++)
        {
            var (i, j) = Math.DivRem(entry, sum.GetLength(0));
            sum[i, j] = firstWeight * first[i, j] + secondWeight * second[i, j];
        }

        return sum;
    }

    private Complex[,] WithOutside(Complex[,] s, int point, double[] sizes)
    {
        for (var p = 0; p < sizes.Length; p++)
        {
            s = slopes[p]?.Outside is { } outside ? Sum(s, 1, outside[point], sizes[p]) : s;
        }

        return s;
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

    private Effect? Slopes(Solution solution, Pattern pattern, double step)
    {
        var (part, ports) = specimen.Faces.With(Pattern.Deviation(specimen.Faces.Count, [(pattern, step)]));
        var holds = solution.Enclosure.Radiates && !specimen.Faces.ResizesOpening(pattern);
        List<ReducedModel>? moved = holds && solution.Bands.Select(band => HeldOutside.Moved(band, part, ports)).OfType<ReducedModel>().ToList() is var held && held.Count == bases.Length
            ? held : solution.Moved(part, ports)?.Bands.Select(band => band.Reduced).ToList();
        var found = moved?.Select((model, b) => bases[b] is { } basis ? basis.Slope(model, step) : []).ToArray();
        if (moved is null || found!.Contains(null))
        {
            return null;
        }

        Complex[,] Outside(double gigahertz, int point)
        {
            var (model, k, skin) = (bases[bandOf[point]]!.With([]), gigahertz * Band.PerGigahertz, Skin.Of(specimen.Walls, gigahertz));
            return Sum((model with { Surroundings = moved[bandOf[point]].Surroundings }).At(k, skin).S, 1 / step, model.At(k, skin).S, -1 / step);
        }

        return new(found!, moved[0].Surroundings.Exterior == solution.Bands[0].Reduced.Surroundings.Exterior ? null : [.. specimen.Frequencies.Select(Outside)]);
    }
}
