using System.Numerics;
using GapFab.Design;
using GapFab.Synthesis.Tuning;
using MathNet.Numerics.Interpolation;
using static System.FormattableString;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>A post across the guide, as an impedance inverter between two planes.</summary>
/// <param name="Inverter">Over the guide's impedance. It falls through zero as the post grows to its own resonance.</param>
/// <param name="Behind">In radians of guide: how far beyond the post's middle each of those planes lies.</param>
/// <param name="Drift">The slope of <paramref name="Behind"/> against the logarithm of frequency.</param>
internal readonly record struct Coupler(double Height, double Inverter, double Behind, double Drift);

/// <summary>A slot as it loads the guide at the inner face of its wall, over the guide's admittance.</summary>
/// <param name="Slope">Half the slope of the susceptance against the logarithm of frequency: the energy that it stores.</param>
internal readonly record struct SlotLoad(double Length, double Conductance, double Susceptance, double Slope);

/// <summary>An antenna's post and its slot, each solved alone at a few sizes and interpolated finely between them. Sizes rise along each list.</summary>
internal sealed record AntennaPieces(IReadOnlyList<Coupler> Posts, IReadOnlyList<SlotLoad> Slots)
{
    private const int Steps = 400;

    /// <summary>In wavelengths: from a slot that hardly radiates to one past its resonance.</summary>
    private static readonly double[] SlotLengths = [0.29, 0.38, 0.46, 0.54];

    public static AntennaPieces Solve(AntennaBrief brief, AntennaLayout layout, Making making)
    {
        making.Say("Solving a post and the slot, each alone");
        return new(SolvePosts(brief, layout, making), SolveSlots(brief, layout, making));
    }

    private static Coupler[] SolvePosts(AntennaBrief brief, AntennaLayout layout, Making making)
    {
        var (guide, reach, range) = (brief.Guide, 0.3 * brief.Wavelength, layout.PostHeights);
        var bench = new Bench(Invariant($$"""
            {
              "gapfab": 1,
              "parameters": {"height": {{range.Middle}} },
              "plates": {"x": [{{-reach}}, {{reach}}], "y": [{{-guide.A / 2}}, {{guide.A / 2}}], "spacing": {{guide.B}}, "base": 1, "lid": 1},
              "features": [{"type": "post", "at": [0, 0], "diameter": {{layout.PostDiameter}}, "height": "height"}],
              "ports": [{"side": "-x", "at": 0, "guide": "{{guide.Name}}"}, {"side": "+x", "at": 0, "guide": "{{guide.Name}}"}],
              "analysis": {"sweep": {"from": {{0.99 * brief.Centre}}, "to": {{1.01 * brief.Centre}}, "points": 3}, "sides": "metal"}
            }
            """), "post.json", making, [new("height", range)]);
        double[] heights = [.. Enumerable.Range(0, 8).Select(i => double.Lerp(range.Min, range.Max, Math.Sin(i * Math.PI / 15) / Math.Sin(7 * Math.PI / 15)))];
        var solved = Array.ConvertAll(heights, height =>
        {
            // The even and odd reflections have unit size, so their phases are well defined for a post of any height.
            var response = bench.Solve([height], Fidelity.Sketch).Response(WallImpedance.Lossless);
            var halves = response.Frequencies.Zip(response.S, (gigahertz, s) => Complex.FromPolarCoordinates(1, 2 * reach * brief.PhaseConstant(gigahertz)) is var turn
                ? (Even: Turn(-(s[0, 0] + s[1, 0]) * turn), Odd: Turn(-(s[0, 0] - s[1, 0]) * turn)) : default).ToArray();
            double Behind(int i) => (halves[i].Even + halves[i].Odd) / 4;
            return new Coupler(height, Math.Tan((halves[1].Even - halves[1].Odd) / 4), Behind(1), (Behind(2) - Behind(0)) / 0.02);
        });
        var (inverter, behind, drift) = (Curve(heights, solved, post => post.Inverter), Curve(heights, solved, post => post.Behind), Curve(heights, solved, post => post.Drift));
        return [.. Across(heights).Select(height => new Coupler(height, inverter(height), behind(height), drift(height)))];
    }

    private static SlotLoad[] SolveSlots(AntennaBrief brief, AntennaLayout layout, Making making)
    {
        var lengths = Array.ConvertAll(SlotLengths, share => share * brief.Wavelength);
        var bench = new Bench(layout.Pilot(), "slot.json", making, [new(AntennaLayout.SlotName, new(lengths[0], lengths[^1]))]);
        var solved = Array.ConvertAll(lengths, length =>
        {
            var response = bench.Solve([length], Fidelity.Sketch).Response(WallImpedance.Lossless);
            var loads = response.Frequencies.Zip(response.S, (gigahertz, s) => s[0, 0] * Complex.FromPolarCoordinates(1, 2 * layout.PilotFeed * brief.PhaseConstant(gigahertz)))
                .Select(reflection => (1 - reflection) / (1 + reflection)).ToArray();
            return new SlotLoad(length, loads[1].Real, loads[1].Imaginary, (loads[2].Imaginary - loads[0].Imaginary) / 0.04);
        });

        // A short slot's susceptance goes as the inverse cube of its length.
        var (conductance, susceptance, slope) = (
            Curve(lengths, solved, slot => Math.Log(slot.Conductance)), Curve(lengths, solved, slot => slot.Susceptance * Math.Pow(slot.Length, 3)), Curve(lengths, solved, slot => slot.Slope * Math.Pow(slot.Length, 3)));
        return [.. Across(lengths).Select(length => new SlotLoad(length, Math.Exp(conductance(length)), susceptance(length) / Math.Pow(length, 3), slope(length) / Math.Pow(length, 3)))];
    }

    /// <summary>A phase from −π/2 to 3π/2, which holds both a clear guide's and a solid post's without a jump.</summary>
    private static double Turn(Complex wave) => (wave * -Complex.ImaginaryOne).Phase + Math.PI / 2;

    private static Func<double, double> Curve<T>(double[] sizes, T[] solved, Func<T, double> figure) =>
        (sizes.Length > 4 ? CubicSpline.InterpolateNaturalSorted(sizes, [.. solved.Select(figure)]) : (IInterpolation)NevillePolynomialInterpolation.InterpolateSorted(sizes, [.. solved.Select(figure)])).Interpolate;

    private static IEnumerable<double> Across(double[] sizes) => Enumerable.Range(0, Steps + 1).Select(i => double.Lerp(sizes[0], sizes[^1], (double)i / Steps));
}
