using GapFab.Design;
using GapFab.Fields;
using GapFab.Synthesis.Extraction;
using GapFab.Synthesis.Numerics;
using static System.FormattableString;

namespace GapFab.Synthesis.Tuning;

/// <summary>Settings that have been solved, and how they fare.</summary>
/// <param name="Response">At the design's own sweep.</param>
internal sealed record Trial(double[] Settings, Reading Reading, double Cost, Network Response);

/// <summary>Moves a design's knobs towards an aim. Each step is the best that a linear reading promises within a region of trust.</summary>
internal sealed class Descent(Bench bench, Aim aim)
{
    /// <summary>The share of a knob's range by which it moves for a slope, on the same mesh and on a new one.</summary>
    private const double FineStep = 3e-4, CoarseStep = 0.02;

    /// <summary>The miss that moving a knob through its whole range counts for, so that of equal steps the shortest is taken.</summary>
    private const double Reluctance = 0.02;

    /// <summary>The share of its range within which a coupling matrix's slopes are as good as new.</summary>
    private const double Fresh = 0.02;

    private (double[] At, double[][] Columns)? slopes;

    /// <summary>The share of its range that a knob may move before the slopes are found anew. An antenna's cost a solve of its outside, so they serve until they mislead.</summary>
    private double Freshness => aim.Gauge.Order == 0 ? 0.002 : bench.File.Design.Ports.Count == 1 ? 0.25 : Fresh;

    /// <summary>A descent that starts with this one's slopes.</summary>
    /// <param name="next">With the same gauge.</param>
    public Descent Towards(Aim next) => new(bench, next) { slopes = slopes };

    public Trial Try(double[] settings, Fidelity fidelity, FilterModel? near = null)
    {
        var (solution, walls) = (bench.Solve(settings, fidelity), bench.Walls(fidelity));
        var reading = aim.Gauge.Read(solution, walls, near);
        return new(settings, reading, aim.Cost(reading.Numbers), solution.Response(walls));
    }

    /// <param name="words">What this stage is called in the progress.</param>
    /// <returns>The best trial, which may be the start.</returns>
    public Trial Run(string words, double[] start, Fidelity fidelity, int mostSteps, FilterModel? near = null)
    {
        var (best, radius) = (Try(start, fidelity, near), 0.3);
        Report(words, 0, best);
        for (var step = 1; step <= mostSteps && best.Cost > aim.Enough && radius > 1e-4; step++)
        {
            var columns = Slopes(best, fidelity);
            var stale = Moved(slopes!.Value.At, best.Settings) >= Fresh;
            var (settings, promised) = Step(best, columns, radius);
            if (promised > 0.97 * best.Cost && stale)
            {
                slopes = null;
                continue;
            }

            if (promised > 0.97 * best.Cost)
            {
                break;
            }

            var length = Moved(settings, best.Settings);
            var trial = Bench.Attempt(() => Try(settings, fidelity, best.Reading.Model));
            if (trial?.Cost > (best.Cost + promised) / 2)
            {
                // A long step along a curved valley lands on its side. A short one from there finds the floor again.
                var (aside, back) = (trial, Step(trial, columns, 0.5 * length, 30 * Reluctance * Math.Sqrt(trial.Cost)));
                trial = back.Cost < best.Cost && Bench.Attempt(() => Try(back.Settings, fidelity, aside.Reading.Model)) is { } second && second.Cost < aside.Cost ? second : aside;
            }

            var gain = trial is null ? -1 : (Math.Sqrt(best.Cost) - Math.Sqrt(trial.Cost)) / (Math.Sqrt(best.Cost) - Math.Sqrt(promised));
            radius = gain > 0.6 ? Math.Min(0.5, Math.Max(radius, 2 * length)) : gain > 0.1 || stale ? radius : 0.4 * length;
            slopes = stale && gain < 0.4 ? null : slopes;
            best = gain > 0 ? trial! : best;
            Report(words, step, best);
        }

        return best;
    }

    /// <summary>The settings that do best if the reading moves as the slopes say, and the cost that they would have.</summary>
    /// <param name="columns">For each knob, the reading's change over its whole range.</param>
    public (double[] Settings, double Cost) Step(Trial from, double[][] columns, double radius, double reluctance = Reluctance)
    {
        double[] Predict(double[] shares)
        {
            var numbers = (double[])from.Reading.Numbers.Clone();
            for (var knob = 0; knob < shares.Length; knob++)
            {
                Add(numbers, columns[knob], shares[knob]);
            }

            return numbers;
        }

        Interval[] bounds = [.. bench.Knobs.Zip(from.Settings, (knob, value) =>
            new Interval(Math.Max(-radius, (knob.Range.Min - value) / knob.Range.Length), Math.Min(radius, (knob.Range.Max - value) / knob.Range.Length)))];
        var shares = LeastSquares.Minimise(step => [.. aim.Misses(Predict(step)), .. step.Select(share => reluctance * share)], new double[bounds.Length], bounds);
        return ([.. bench.Knobs.Select((knob, i) => shares[i] == 0 ? from.Settings[i] : knob.Tidy(from.Settings[i] + shares[i] * knob.Range.Length))], aim.Cost(Predict(shares)));
    }

    public static void Add(double[] numbers, double[] change, double times)
    {
        for (var i = 0; i < numbers.Length; i++)
        {
            numbers[i] += times * change[i];
        }
    }

    public void Report(string words, int step, Trial trial)
    {
        var line = bench.File.Design.Specification!.Judge(trial.Response)[0];
        bench.Making.Say(Invariant($"{words}{(step == 0 ? "" : Invariant($", step {step}"))}: {line.Name} {line.Worst:F1} dB"));
    }

    /// <summary>The greatest share of its range by which any knob differs.</summary>
    private double Moved(double[] from, double[] to) => bench.Knobs.Select((knob, i) => Math.Abs(to[i] - from[i]) / knob.Range.Length).Max();

    /// <summary>Slopes come from the drawn part, which moves smoothly whatever the process does, and serve until the knobs have moved on.</summary>
    private double[][] Slopes(Trial at, Fidelity fidelity)
    {
        if (slopes is { } known && Moved(known.At, at.Settings) < Freshness)
        {
            return known.Columns;
        }

        fidelity = fidelity == Fidelity.Sketch ? fidelity : Fidelity.Drawn;
        Reading Read(Solution solution, FilterModel? near) => aim.Gauge.Read(solution, bench.Walls(fidelity), near, trust: true);
        (Solution Solution, Reading Reading) Origin(bool useSymmetry) => bench.Solve(at.Settings, fidelity, useSymmetry) is var solution ? (solution, Read(solution, at.Reading.Model)) : default;
        var (origin, whole) = (Origin(true), new Lazy<(Solution Solution, Reading Reading)>(() => Origin(false)));
        double[]? Column(int knob, (Solution Solution, Reading Reading) from, double share)
        {
            var range = bench.Knobs[knob].Range;
            var towardsMiddle = Math.CopySign(share, range.Middle - at.Settings[knob]);
            var moved = Bench.With(at.Settings, knob, at.Settings[knob] + towardsMiddle * range.Length);
            return Bench.Attempt(() => (share == FineStep ? bench.Move(from.Solution, moved, fidelity) : bench.Solve(moved, fidelity)) is { } solution
                ? Read(solution, from.Reading.Model).Numbers.Zip(from.Reading.Numbers, (after, before) => (after - before) / towardsMiddle).ToArray()
                : null);
        }

        // A knob may break the mirror symmetry, or even part two flush faces.
        slopes = (at.Settings, [.. bench.Knobs.Select((_, knob) => Column(knob, origin, FineStep)
            ?? (origin.Solution.Enclosure.Mirrors.Count > 0 ? Column(knob, whole.Value, FineStep) : null)
            ?? Column(knob, origin, CoarseStep)
            ?? new double[at.Reading.Numbers.Length])]);
        return slopes.Value.Columns;
    }
}
