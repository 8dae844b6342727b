using GapFab.Design;
using GapFab.Fields.Algebra;

namespace GapFab.Fields.Eigen;

/// <summary>The Bloch modes within the sweep at one place on the path.</summary>
/// <param name="First">The number of modes below the sweep, which numbers the bands alike at every place.</param>
internal sealed record BlochPoint(double Along, int First, double[] Gigahertz)
{
    /// <summary>A band's frequency here; infinite, with a sign, where it is outside the sweep.</summary>
    public double Band(int band) => band < First ? double.NegativeInfinity : band - First < Gigahertz.Length ? Gigahertz[band - First] : double.PositiveInfinity;
}

/// <param name="Error">In GHz, for the worse edge: its distance from the next coarser level's. Null if that was not solved.</param>
internal sealed record Stopband(Interval Gigahertz, double? Error);

/// <summary>The dispersion diagram of a lattice or a periodic line, and its stopbands.</summary>
internal sealed record Dispersion(PeriodicCell Cell, BlochModel Model, BrillouinPath Path, Interval Sweep, List<BlochPoint> Points, List<Stopband> Stopbands)
{
    /// <summary>Bands that cross leave a gap no wider than this part of its frequency once both edges have been searched for.</summary>
    public const double NarrowestGap = 0.003;

    /// <summary>The numbers of the bands that enter the sweep.</summary>
    public List<int> Bands => [.. Points.SelectMany(point => Enumerable.Range(point.First, point.Gigahertz.Length)).Distinct().Order()];

    /// <param name="rough">A level to use instead of the options', with three samples a leg and no search between them, where a glance is enough.</param>
    public static Dispersion Of(PeriodicCell cell, Interval sweep, SolveOptions? options = null, Resolution? rough = null)
    {
        options ??= new SolveOptions();
        if (cell.Map.Zones.All(zone => zone.Count == 0))
        {
            throw new LimitException("The cell is solid metal, so no wave travels in it. Make the pins smaller or lower.");
        }

        var (band, path) = (Band.Gigahertz(sweep.Min, sweep.Max), BrillouinPath.Of(cell));
        var model = new BlochModel(cell, band, rough ?? Resolution.Levels[(int)options.Refinement], options);
        var solved = 0;
        BlochPoint Solve(BlochModel level, double along, Interval window)
        {
            options.Progress?.Invoke(FormattableString.Invariant($"phase {Interlocked.Increment(ref solved)}"));
            var (spectrum, (low, high)) = (level.At(path.Phase(along), options.Cancel), Band.Gigahertz(window.Min, window.Max));
            var below = spectrum.Below(low);
            var modes = spectrum.Between(low, high, below, spectrum.Below(high));
            return new BlochPoint(along, below / 2, [.. modes.Where((_, i) => i % 2 == 0).Select(mode => mode.K / Band.PerGigahertz)]);
        }

        var perLeg = rough is not null ? 3 : path.Legs == 1 ? 16 : 8;
        var points = new List<BlochPoint>(Work.Map(perLeg * path.Legs + 1, i => Solve(model, (double)i / perLeg, sweep)));
        var coarse = new Lazy<BlochModel>(() => new BlochModel(cell, band, Resolution.Levels[(int)options.Refinement - 1], options));
        var stopbands = new List<Stopband>();
        for (var lower = points.Min(point => point.First) - 1; lower < points.Max(point => point.First + point.Gigahertz.Length); lower++)
        {
            var index = lower;
            Interval Gap() => new(Math.Max(sweep.Min, points.Max(point => point.Band(index))), Math.Min(sweep.Max, points.Min(point => point.Band(index + 1))));
            bool Open() => Gap().Length > NarrowestGap * Gap().Max;
            for (var round = 0; round < 6 && rough is null && Open(); round++)
            {
                double[] places = [.. Closer(points, point => point.Band(index)).Concat(Closer(points, point => -point.Band(index + 1))).Distinct()];
                points.AddRange(Work.Map(places.Length, i => Solve(model, places[i], sweep)));
                points.Sort((a, b) => a.Along.CompareTo(b.Along));
            }

            double Error(BlochPoint at, int edge) => !double.IsFinite(at.Band(edge)) ? 0 : Solve(coarse.Value, at.Along, new Interval(0.97 * at.Band(edge), 1.03 * at.Band(edge)))
                .Gigahertz.Select(other => Math.Abs(other - at.Band(edge))).Append(0.03 * at.Band(edge)).Min();
            if (Open())
            {
                var (top, bottom) = (points.MaxBy(point => point.Band(index))!, points.MinBy(point => point.Band(index + 1))!);
                stopbands.Add(new Stopband(Gap(), options.EstimateError ? Math.Max(Error(top, index), Error(bottom, index + 1)) : null));
            }
        }

        return new Dispersion(cell, model, path, sweep, points, stopbands);
    }

    /// <summary>
    /// Places to look for a higher value than the points have: on both sides of each peak that could still rise to the top,
    /// if it rose as steeply as it falls to its neighbours.
    /// </summary>
    private static IEnumerable<double> Closer(List<BlochPoint> points, Func<BlochPoint, double> value)
    {
        var top = points.Max(value);
        for (var i = 0; i < points.Count && double.IsFinite(top); i++)
        {
            var (left, right) = (points[Math.Max(0, i - 1)], points[Math.Min(points.Count - 1, i + 1)]);
            var (here, drop) = (value(points[i]), value(points[i]) - Math.Min(value(left), value(right)));

            // At a corner of the zone a band is level, so a peak there that stands after a closer look is exact.
            var settled = points[i].Along % 1 == 0 && right.Along - left.Along < (i == 0 || i == points.Count - 1 ? 0.04 : 0.08);
            if (here >= Math.Max(value(left), value(right)) && here + drop > top + 2e-4 * Math.Abs(top) && !settled)
            {
                foreach (var beside in new[] { left, right }.Where(point => point != points[i]))
                {
                    yield return (points[i].Along + beside.Along) / 2;
                }
            }
        }
    }
}
