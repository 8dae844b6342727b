using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Loss;

namespace GapFab.Fields.Eigen;

/// <summary>What a periodic line carries.</summary>
/// <param name="Bands">The span of each band of the diagram within the sweep.</param>
/// <param name="SingleMode">Where exactly one mode travels.</param>
/// <param name="Cutoff">Where the mode of the widest such span starts, in GHz. Null if that is below the sweep, as for a quasi-TEM mode.</param>
/// <param name="Attenuation">Within the single-mode spans, in dB/cm.</param>
internal sealed record LineModes(List<Interval> Bands, List<Interval> SingleMode, double? Cutoff, List<(double Gigahertz, double PerCentimetre)> Attenuation)
{
    private const double Step = 1e-3;

    public static LineModes Of(Dispersion line, WallImpedance walls, CancellationToken cancel)
    {
        var (points, sweep) = (line.Points, line.Sweep);
        double Clamped(BlochPoint point, int band) => Math.Clamp(point.Band(band), sweep.Min, sweep.Max);
        var numbers = line.Bands;

        // Each stretch of a band between two points is one mode at the frequencies that it spans.
        var stretches = (from band in numbers
                         from pair in points.Zip(points.Skip(1))
                         let ends = new[] { Clamped(pair.First, band), Clamped(pair.Second, band) }
                         select (Band: band, Span: new Interval(ends.Min(), ends.Max()))).ToList();
        var stops = stretches.SelectMany(stretch => new[] { stretch.Span.Min, stretch.Span.Max }).Distinct().Order().ToList();
        List<int> Travelling(double at) => [.. stretches.Where(stretch => stretch.Span.Min < at && at < stretch.Span.Max).Select(stretch => stretch.Band)];
        var single = new List<Interval>();
        foreach (var span in stops.Zip(stops.Skip(1), (from, to) => new Interval(from, to)).Where(span => Travelling(span.Middle).Count == 1))
        {
            // A band folded at the zone's edge goes on after a gap too narrow to count as a stopband.
            if (single.Count > 0 && span.Min - single[^1].Max < Dispersion.NarrowestGap * span.Min)
            {
                single[^1] = single[^1] with { Max = span.Max };
            }
            else
            {
                single.Add(span);
            }
        }

        single.RemoveAll(span => span.Length < Dispersion.NarrowestGap * span.Max);
        var cutoff = single.Count == 0 ? double.NaN : Travelling(single.MaxBy(span => span.Length).Min * (1 + 1e-9)).Select(points[0].Band).DefaultIfEmpty(double.NaN).Min();
        var samples = points.Where(point => point.Along is > 0.01 and < 0.99 && point.Along * 16 % 1 == 0)
            .SelectMany(point => point.Gigahertz.Where(at => single.Exists(span => span.Min < at && at < span.Max)).Select(at => (point.Along, At: at)))
            .OrderBy(sample => sample.At).ToList();
        return new LineModes(
            [.. numbers.Select(band => new Interval(points.Min(point => Clamped(point, band)), points.Max(point => Clamped(point, band))))],
            single, double.IsFinite(cutoff) ? cutoff : null,
            [.. Work.Map(samples.Count, i => (samples[i].At, Loss(line, samples[i].Along, samples[i].At, walls, cancel)))]);
    }

    /// <summary>α = k/(2 Q v), with the group velocity v from a small step in phase.</summary>
    private static double Loss(Dispersion line, double along, double gigahertz, WallImpedance walls, CancellationToken cancel)
    {
        var k = gigahertz * Band.PerGigahertz;
        var phase = line.Path.Phase(along);
        var spectrum = line.Model.At(phase, cancel);
        var mode = spectrum.Between(0.999 * k, 1.001 * k, spectrum.Below(0.999 * k), spectrum.Below(1.001 * k)).MinBy(found => Math.Abs(found.K - k))!;
        var field = mode.Field();
        double Stored(double shift) => line.Model.Stored(field, line.Path.Phase(along + shift), k);
        var period = line.Cell.Repeats[0] ? line.Cell.Outline.X.Length : line.Cell.Outline.Y.Length;
        var velocity = Math.Abs(Stored(Step) - Stored(-Step)) / (2 * k) / (2 * Step * Math.PI / period);
        var currents = WallCurrents.Between(line.Model.Field, line.Model.Unfold(field, phase));
        var damping = Resonances.Damping(currents, 0, k, walls) + Resonances.Damping(currents, 1, k, walls);
        return 200 / Math.Log(10) * k * Math.Abs(damping.Imaginary) / (2 * velocity);
    }
}
