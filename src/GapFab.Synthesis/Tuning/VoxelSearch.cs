using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Synthesis.Tuning;

/// <summary>
/// Tunes a printed part, whose flat faces move a voxel at a time. It solves what each knob's next few stops do, one at a time,
/// anneals over their sums, and solves the choice. Round features move smoothly and take up what is left.
/// </summary>
internal sealed class VoxelSearch(Bench bench, Aim aim)
{
    private const int StopsEachWay = 2, Surveys = 3, ChoicesASurvey = 3, Moves = 30_000;

    private readonly Descent descent = new(bench, aim);
    private readonly Random random = new(1);

    /// <summary>A setting of one knob, and what it adds to the reading.</summary>
    private sealed record Stop(double Value, double[] Change);

    /// <param name="Slope">Over the whole range, for a knob that the print follows smoothly; zero for one that it does not.</param>
    private sealed record Menu(List<Stop> Stops, double[] Slope);

    public Trial Run(string words, double[] start, Extraction.FilterModel? near)
    {
        var (best, step) = (descent.Try(start, Fidelity.Made, near), 0);
        descent.Report(words, step, best);

        // Whole voxels seldom allow the full margin. This is about half of it on every line.
        for (var (survey, before) = (0, double.MaxValue); survey < Surveys && best.Cost > 0.05 && best.Cost < 0.8 * before; survey++)
        {
            (before, var menus, var latest) = (best.Cost, Survey(best), best);
            for (var choice = 0; choice < ChoicesASurvey && best.Cost > aim.Enough; choice++)
            {
                var settings = Choose(latest, menus);
                if (settings.SequenceEqual(latest.Settings) || Bench.Attempt(() => descent.Try(settings, Fidelity.Made, best.Reading.Model)) is not { } trial)
                {
                    break;
                }

                (latest, best) = (trial, trial.Cost < best.Cost ? trial : best);
                descent.Report(words, ++step, best);
            }
        }

        return best;
    }

    private static double[] Shape(Part part) =>
        [.. part.Base.Prisms.Concat(part.Lid.Prisms).Where(prism => prism.Source is not Hole).SelectMany(prism =>
            prism.Plan.Bounds is var box ? new[] { box.MinX, box.MaxX, box.MinY, box.MaxY, prism.Z.Min, prism.Z.Max, prism.Plan.Area }.Select(value => Math.Round(value, 8)) : [])];

    private Menu[] Survey(Trial at)
    {
        bench.Making.Say("Solving what one voxel more or less does to each parameter");
        var (solution, walls) = (bench.Solve(at.Settings, Fidelity.Snapped, useSymmetry: false), bench.Walls(Fidelity.Snapped));
        var origin = aim.Gauge.Read(solution, walls, at.Reading.Model, trust: true);
        double[]? Change(int knob, double value) => Bench.Attempt(() =>
        {
            var settings = Bench.With(at.Settings, knob, value);
            var moved = bench.Move(solution, settings, Fidelity.Snapped) ?? bench.Solve(settings, Fidelity.Snapped);
            return aim.Gauge.Read(moved, walls, origin.Model, trust: true).Numbers.Zip(origin.Numbers, (after, before) => after - before).ToArray();
        });

        var (voxel, none) = (bench.Making.Process.Printer!.Voxel, new double[origin.Numbers.Length]);
        var stride = 0.5 * Math.Min(voxel.Z, Math.Min(voxel.X, voxel.Y)) / Units.Millimetres(bench.File.Unit)!.Value;
        return [.. bench.Knobs.Select((knob, i) =>
        {
            double[]? ShapeAt(double value) => Bench.Attempt(() => Shape(bench.Build(Bench.With(at.Settings, i, value), Fidelity.Snapped).Part));
            var (now, nudge) = (at.Settings[i], Math.CopySign(0.02 * stride, knob.Range.Middle - at.Settings[i]));
            if (ShapeAt(now + nudge) is { } near && ShapeAt(now + 2 * nudge) is { } far && !near.SequenceEqual(far) && Change(i, now + nudge) is { } change)
            {
                double[] slope = [.. change.Select(each => each * knob.Range.Length / nudge)];
                var values = Enumerable.Range(-12, 25).Select(k => k == 0 ? now : knob.Tidy(now + k * knob.Range.Length / 40)).Distinct();
                return new Menu([.. values.Select(value => new Stop(value, [.. slope.Select(each => each * (value - now) / knob.Range.Length)]))], slope);
            }

            var stops = Plateaus(knob, now, -stride, ShapeAt).Concat(Plateaus(knob, now, stride, ShapeAt));
            return new Menu([new(now, none), .. stops.Select(value => Change(i, value) is { } moved ? new Stop(value, moved) : null).OfType<Stop>()], none);
        })];
    }

    /// <summary>The middle of each of the next few stretches over which the print stays the same.</summary>
    private static IEnumerable<double> Plateaus(Knob knob, double now, double stride, Func<double, double[]?> shapeAt)
    {
        var (shape, since, found) = (shapeAt(now), (double?)null, 0);
        for (var k = 1; k <= 24 && found < StopsEachWay; k++)
        {
            var value = now + k * stride;
            var next = value >= knob.Range.Min && value <= knob.Range.Max ? shapeAt(value) : null;
            if (next is null || !next.SequenceEqual(shape ?? []))
            {
                if (since is { } first)
                {
                    found++;
                    yield return knob.Tidy((first + value - stride) / 2);
                }

                (shape, since) = (next, value);
                found = next is null ? StopsEachWay : found;
            }
        }
    }

    /// <summary>The stops whose changes, added to what was last solved, do best.</summary>
    private double[] Choose(Trial latest, Menu[] menus)
    {
        int[] chosen = [.. menus.Select((menu, i) => menu.Stops.Index().MinBy(stop => Math.Abs(stop.Item.Value - latest.Settings[i])).Index)];
        var numbers = (double[])latest.Reading.Numbers.Clone();
        for (var i = 0; i < menus.Length; i++)
        {
            Descent.Add(numbers, menus[i].Slope, (menus[i].Stops[chosen[i]].Value - latest.Settings[i]) / bench.Knobs[i].Range.Length);
        }

        var (best, cost) = ((Chosen: chosen, Numbers: numbers, Cost: aim.Cost(numbers)), aim.Cost(numbers));
        for (var move = 0; move < Moves && best.Cost > 0.1 * aim.Enough; move++)
        {
            bench.Making.Cancel.ThrowIfCancellationRequested();
            var (next, moved) = Propose(menus, chosen, numbers);
            var temperature = 2 * Math.Pow(0.03, (double)move / Moves);
            if (aim.Cost(moved) is var tried && Math.Log(tried / cost) < -temperature * Math.Log(random.NextDouble()))
            {
                (chosen, numbers, cost) = (next, moved, tried);
                best = cost < best.Cost ? (chosen, numbers, cost) : best;
            }
        }

        var stopped = latest with { Settings = [.. menus.Select((menu, i) => menu.Stops[best.Chosen[i]].Value)], Reading = latest.Reading with { Numbers = best.Numbers } };
        return descent.Step(stopped, [.. menus.Select(menu => menu.Slope)], 0.1).Settings;
    }

    /// <summary>One knob goes to any stop. That alone mostly detunes the part, so up to two others then undo as much of it as they can.</summary>
    private (int[] Chosen, double[] Numbers) Propose(Menu[] menus, int[] chosen, double[] numbers)
    {
        var (next, change) = ((int[])chosen.Clone(), new double[numbers.Length]);
        var judged = aim.Gauge.Order > 0 ? 2 * aim.Gauge.Order + 1 : numbers.Length;
        double Left(int knob, int stop)
        {
            var (to, from, sum) = (menus[knob].Stops[stop].Change, menus[knob].Stops[next[knob]].Change, 0.0);
            for (var i = 0; i < judged; i++)
            {
                sum += (change[i] + to[i] - from[i]) * (change[i] + to[i] - from[i]);
            }

            return sum;
        }

        var first = random.Next(menus.Length);
        var move = (Knob: first, Stop: random.Next(menus[first].Stops.Count));
        for (var more = random.Next(3); more >= 0; more--)
        {
            Descent.Add(change, menus[move.Knob].Stops[move.Stop].Change, 1);
            Descent.Add(change, menus[move.Knob].Stops[next[move.Knob]].Change, -1);
            next[move.Knob] = move.Stop;
            move = more == 0 ? move : Enumerable.Range(0, menus.Length).Where(knob => knob != first && random.Next(2) == 0)
                .SelectMany(knob => Enumerable.Range(0, menus[knob].Stops.Count).Select(stop => (Knob: knob, Stop: stop))).DefaultIfEmpty(move).MinBy(other => Left(other.Knob, other.Stop));
        }

        Descent.Add(change, numbers, 1);
        return (next, change);
    }
}
